using System;
using System.Runtime.InteropServices;
using System.Text;

// The library fills these structs.
#pragma warning disable 649

namespace Cardo
{
    /// <summary>cardo.h, member for member.</summary>
    internal static unsafe class Native
    {
        const string Library = "cardo";
        const CallingConvention C = CallingConvention.Cdecl;
        const uint Instanced = 65536, LodEverywhere = 131072;

        internal struct File { public IntPtr Name, Bytes, Size; }
        internal struct Files { public File* Items; public IntPtr Count; }
        internal struct Point { public double X, Y, Z; }
        internal struct Property { public byte* Name, Text; public double Number; }
        internal struct Records { public Record** Items; public IntPtr Count; }
        internal struct Image { public IntPtr Pixels; public int Width, Height; }
        internal struct Vertex { public Float3 Position, Normal; public float U, V; public Rgba Tint; }
        internal struct Material
        {
            public byte* Name;
            public Image Colour, Finish;
            public float Roughness;
            public int Cutout;
            public Image Normal, Emissive;
            public float Glow;
        }

        internal struct Options
        {
            public IntPtr StructSize, Settings, SettingCount, Files, FileCount, Folder, Progress, User;
            public int Threads;
            public IntPtr RunTasks, Scheduler;
            public int OnDemand;
        }

        internal struct Record
        {
            public byte* Layer;
            public long Id;
            public Property* Properties;
            public IntPtr PropertyCount;
            public Point* Points;
            public IntPtr PointCount;
            public IntPtr* RingSizes;
            public IntPtr RingCount;
        }

        internal struct Part
        {
            public ulong Material;
            public Vertex* Vertices;
            public IntPtr VertexCount;
            public ushort* Indices;
            public IntPtr IndexCount;
            public Layers Layer;
        }

        internal struct Mesh
        {
            public byte* Name;
            public Point Origin;
            public Part** Parts;
            public IntPtr PartCount;
            public Instance* Instances;
            public IntPtr InstanceCount;
        }

        internal sealed class CityHandle : SafeHandle
        {
            public CityHandle() : base(IntPtr.Zero, true) { }
            public override bool IsInvalid => handle == IntPtr.Zero;

            protected override bool ReleaseHandle()
            {
                cardo_city_free(handle);
                return true;
            }
        }

        internal sealed class WorldHandle : SafeHandle
        {
            /// <summary>The world calls their RunTasks for as long as it lasts.</summary>
            public PinnedOptions Options;

            public WorldHandle() : base(IntPtr.Zero, true) { }
            public override bool IsInvalid => handle == IntPtr.Zero;

            protected override bool ReleaseHandle()
            {
                cardo_world_free(handle);
                Options?.Dispose();
                return true;
            }
        }

        internal sealed class TrafficHandle : SafeHandle
        {
            SafeHandle owner;

            public TrafficHandle() : base(IntPtr.Zero, true) { }
            public override bool IsInvalid => handle == IntPtr.Zero;

            /// <summary>The city or world is then not freed before this, even if it is disposed.</summary>
            public void Hold(SafeHandle cityOrWorld)
            {
                bool held = false;
                cityOrWorld.DangerousAddRef(ref held);
                owner = cityOrWorld;
            }

            protected override bool ReleaseHandle()
            {
                cardo_traffic_free(handle);
                owner?.DangerousRelease();
                return true;
            }
        }

        [UnmanagedFunctionPointer(C)]
        internal delegate int Progress(IntPtr user, IntPtr stage, double done);
        [UnmanagedFunctionPointer(C)]
        internal delegate void Task(IntPtr work);
        [UnmanagedFunctionPointer(C)]
        internal delegate void RunTasks(IntPtr scheduler, IntPtr task, IntPtr work, int count);

        [DllImport(Library, CallingConvention = C)]
        internal static extern byte* cardo_version();
        [DllImport(Library, CallingConvention = C)]
        internal static extern byte* cardo_error();
        [DllImport(Library, CallingConvention = C)]
        internal static extern Status cardo_generate(byte[] recipe, ref Options options, out CityHandle city);
        [DllImport(Library, CallingConvention = C)]
        internal static extern Status cardo_open(byte[] bytes, IntPtr size, ref Options options, out CityHandle city);
        [DllImport(Library, CallingConvention = C)]
        internal static extern void cardo_city_free(IntPtr city);
        [DllImport(Library, CallingConvention = C)]
        internal static extern Status cardo_find(CityHandle city, byte[] layer, Area* box, Records** records);
        [DllImport(Library, CallingConvention = C)]
        internal static extern Status cardo_find_at(CityHandle city, double x, double y, Records** records);
        [DllImport(Library, CallingConvention = C)]
        internal static extern Status cardo_route(CityHandle city, byte[] mode, Point* from, Point* to, Records** records);
        [DllImport(Library, CallingConvention = C)]
        internal static extern Status cardo_settings(byte[] recipe, Records** records);
        [DllImport(Library, CallingConvention = C)]
        internal static extern byte* cardo_text(Record* record, byte[] name);
        [DllImport(Library, CallingConvention = C)]
        internal static extern double cardo_number(Record* record, byte[] name);
        [DllImport(Library, CallingConvention = C)]
        internal static extern void cardo_records_free(Records* records);
        [DllImport(Library, CallingConvention = C)]
        internal static extern Status cardo_sample(CityHandle city, byte[] field, Area* box, int columns, int rows, float* values);
        [DllImport(Library, CallingConvention = C)]
        internal static extern Status cardo_edit(CityHandle city, byte[] edit, ref Options options, Records** changed);
        [DllImport(Library, CallingConvention = C)]
        internal static extern Status cardo_remove_edit(CityHandle city, int index, ref Options options, Records** changed);
        [DllImport(Library, CallingConvention = C)]
        internal static extern Status cardo_undo(CityHandle city, Records** changed);
        [DllImport(Library, CallingConvention = C)]
        internal static extern Status cardo_mesh_chunk(CityHandle city, int column, int row, int lod, uint flags, Mesh** mesh);
        [DllImport(Library, CallingConvention = C)]
        internal static extern Status cardo_mesh_model(CityHandle city, int model, Mesh** mesh);
        [DllImport(Library, CallingConvention = C)]
        internal static extern void cardo_mesh_free(Mesh* mesh);
        [DllImport(Library, CallingConvention = C)]
        internal static extern Status cardo_get_material(CityHandle city, ulong id, Material** material);
        [DllImport(Library, CallingConvention = C)]
        internal static extern Status cardo_export(CityHandle city, byte[] path, ref Options options);
        [DllImport(Library, CallingConvention = C)]
        internal static extern Status cardo_export_to_memory(CityHandle city, byte[] name, ref Options options, Files** files);
        [DllImport(Library, CallingConvention = C)]
        internal static extern void cardo_files_free(Files* files);
        [DllImport(Library, CallingConvention = C)]
        internal static extern Status cardo_world_open(byte[] recipe, uint flags, UIntPtr budget, ref Options options, out WorldHandle world);
        [DllImport(Library, CallingConvention = C)]
        internal static extern void cardo_world_free(IntPtr world);
        [DllImport(Library, CallingConvention = C)]
        internal static extern Status cardo_world_stream(WorldHandle world, double x, double y, double radius, Records** changes);
        [DllImport(Library, CallingConvention = C)]
        internal static extern UIntPtr cardo_world_bytes(WorldHandle world);
        [DllImport(Library, CallingConvention = C)]
        internal static extern Status cardo_world_mesh(WorldHandle world, int column, int row, Mesh** mesh);
        [DllImport(Library, CallingConvention = C)]
        internal static extern Status cardo_world_find(WorldHandle world, int column, int row, byte[] layer, Records** records);
        [DllImport(Library, CallingConvention = C)]
        internal static extern Status cardo_world_model(WorldHandle world, int model, Mesh** mesh);
        [DllImport(Library, CallingConvention = C)]
        internal static extern Status cardo_world_material(WorldHandle world, ulong id, Material** material);
        [DllImport(Library, CallingConvention = C)]
        internal static extern void cardo_world_material_free(Material* material);
        [DllImport(Library, CallingConvention = C)]
        internal static extern Status cardo_traffic_open(CityHandle city, int vehicles, int people, out TrafficHandle traffic);
        [DllImport(Library, CallingConvention = C)]
        internal static extern Status cardo_world_traffic(WorldHandle world, int vehicles, int people, out TrafficHandle traffic);
        [DllImport(Library, CallingConvention = C)]
        internal static extern void cardo_traffic_free(IntPtr traffic);
        [DllImport(Library, CallingConvention = C)]
        internal static extern Status cardo_traffic_focus(TrafficHandle traffic, double x, double y, double radius);
        [DllImport(Library, CallingConvention = C)]
        internal static extern Status cardo_traffic_obstacles(TrafficHandle traffic, Obstacle* obstacles, IntPtr count);
        [DllImport(Library, CallingConvention = C)]
        internal static extern Status cardo_traffic_step(TrafficHandle traffic, double seconds);
        [DllImport(Library, CallingConvention = C)]
        internal static extern Status cardo_traffic_agents(TrafficHandle traffic, Agent* agents, IntPtr room, IntPtr* count);
        [DllImport(Library, CallingConvention = C)]
        internal static extern Status cardo_traffic_signals(TrafficHandle traffic, Signal* signals, IntPtr room, IntPtr* count);
        [DllImport(Library, CallingConvention = C)]
        internal static extern Status cardo_traffic_instances(TrafficHandle traffic, Point* eye, double radius, Instance* instances, IntPtr room, IntPtr* count);

        internal static uint Flags(Layers layers, bool instanced, bool lodEverywhere) =>
            (uint)layers | (instanced ? Instanced : 0) | (lodEverywhere ? LodEverywhere : 0);

        internal static void Check(Status status)
        {
            if (status == Status.Cancelled) throw new OperationCanceledException(Text(cardo_error()));
            if (status != Status.Ok) throw new CardoException(status, Text(cardo_error()));
        }

        internal static byte[] Utf8(string text) => text == null ? null : Encoding.UTF8.GetBytes(text + "\0");

        internal static string Text(byte* utf8)
        {
            if (utf8 == null) return null;
            int length = 0;
            while (utf8[length] != 0) ++length;
            return Encoding.UTF8.GetString(utf8, length);
        }
    }
}
