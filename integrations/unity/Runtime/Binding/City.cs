using System;
using System.Collections.Generic;
using System.Linq;
using System.Runtime.InteropServices;

namespace Cardo
{
    /// <summary>
    /// A city. cardo.h describes each call; here all places and meshes are on Unity's axes, and only the JSON of a
    /// recipe or an edit has [east, north]. A failure throws CardoException, and cancelling OperationCanceledException.
    /// Any number of threads may use it.
    /// </summary>
    public sealed unsafe class City : IDisposable
    {
        readonly Native.CityHandle handle;

        City(Native.CityHandle handle) { this.handle = handle; }

        public static string Version => Native.Text(Native.cardo_version());

        public static City Generate(string recipe = "{}", Options options = null)
        {
            if (recipe == null) throw new ArgumentNullException(nameof(recipe));
            using (var pinned = new PinnedOptions(options))
            {
                Native.CityHandle handle;
                pinned.Check(Native.cardo_generate(Native.Utf8(recipe), ref pinned.Plain, out handle));
                return new City(handle);
            }
        }

        /// <summary>From the bytes of a .cardo file or a recipe.</summary>
        public static City Open(byte[] bytes, Options options = null)
        {
            if (bytes == null) throw new ArgumentNullException(nameof(bytes));
            using (var pinned = new PinnedOptions(options))
            {
                Native.CityHandle handle;
                pinned.Check(Native.cardo_open(bytes, (IntPtr)bytes.Length, ref pinned.Plain, out handle));
                return new City(handle);
            }
        }

        /// <summary>Calls that are under way finish first.</summary>
        public void Dispose() => handle.Dispose();

        public string Hash
        {
            get
            {
                Native.Records* records;
                Native.Check(Native.cardo_find(handle, Native.Utf8("city"), null, &records));
                string hash = Native.Text(Native.cardo_text(records->Items[0], Native.Utf8("hash")));
                Native.cardo_records_free(records);
                return hash;
            }
        }

        public Area Bounds
        {
            get
            {
                Float3[] corners = Find("city")[0].Points;
                return new Area(corners.Min(at => at.X), corners.Min(at => at.Z), corners.Max(at => at.X), corners.Max(at => at.Z));
            }
        }

        public Chunk[] Chunks => ChunksOf(Find("chunk"));

        public Record[] Find(string layer, Area? area = null)
        {
            Area box = area.GetValueOrDefault();
            Native.Records* records;
            Native.Check(Native.cardo_find(handle, Native.Utf8(layer), area.HasValue ? &box : null, &records));
            return Record.Take(records);
        }

        /// <summary>The building, lot, block, street and water at a place, as far as there are any.</summary>
        public Record[] FindAt(Float3 place)
        {
            Native.Records* records;
            Native.Check(Native.cardo_find_at(handle, place.X, place.Z, &records));
            return Record.Take(records);
        }

        /// <summary>
        /// The shortest way by "walk" or "drive", or the "fastest" drive, with its "length" and "seconds". A drive has the Ids
        /// of its "lanes" and "turns" too. Null if there is none.
        /// </summary>
        public Record Route(string mode, Float3 from, Float3 to)
        {
            var start = new Native.Point { X = from.X, Y = from.Z };
            var end = new Native.Point { X = to.X, Y = to.Z };
            Native.Records* records;
            Native.Check(Native.cardo_route(handle, Native.Utf8(mode), &start, &end, &records));
            return Record.Take(records).FirstOrDefault();
        }

        /// <summary>A grid of a field, indexed [north, east] from the south-west corner.</summary>
        public float[,] Sample(string field, Area area, int columns, int rows)
        {
            var values = new float[Math.Max(rows, 1), Math.Max(columns, 1)];
            fixed (float* first = values)
                Native.Check(Native.cardo_sample(handle, Native.Utf8(field), &area, columns, rows, first));
            return values;
        }

        /// <summary>Returns the chunks to mesh again.</summary>
        public Chunk[] Edit(string edit, Options options = null)
        {
            Native.Records* changed;
            using (var pinned = new PinnedOptions(options))
                pinned.Check(Native.cardo_edit(handle, Native.Utf8(edit), ref pinned.Plain, &changed));
            return ChunksOf(Record.Take(changed));
        }

        /// <summary>Takes an index from the layer "edit". The city is generated again, so all chunks are returned.</summary>
        public Chunk[] RemoveEdit(int index, Options options = null)
        {
            Native.Records* changed;
            using (var pinned = new PinnedOptions(options))
                pinned.Check(Native.cardo_remove_edit(handle, index, ref pinned.Plain, &changed));
            return ChunksOf(Record.Take(changed));
        }

        public Chunk[] Undo()
        {
            Native.Records* changed;
            Native.Check(Native.cardo_undo(handle, &changed));
            return ChunksOf(Record.Take(changed));
        }

        /// <summary>The level of detail changes only buildings and trees, unless it is <paramref name="lodEverywhere"/>.</summary>
        public Model MeshChunk(Chunk chunk, int lod = 1, Layers layers = Layers.Visible, bool instanced = false, bool lodEverywhere = false)
        {
            Native.Mesh* mesh;
            uint flags = Native.Flags(layers, instanced, lodEverywhere);
            Native.Check(Native.cardo_mesh_chunk(handle, chunk.Column, chunk.Row, lod, flags, &mesh));
            // The city keeps a far chunk's painted ground only if it is asked for before the mesh is freed.
            for (int i = 0; lodEverywhere && lod == 2 && i < (int)mesh->PartCount; ++i)
            {
                Native.Material* material;
                Native.cardo_get_material(handle, mesh->Parts[i]->Material, &material);
            }
            return Model.Take(mesh);
        }

        /// <summary>The model that instances name.</summary>
        public Model MeshModel(int model)
        {
            Native.Mesh* mesh;
            Native.Check(Native.cardo_mesh_model(handle, model, &mesh));
            return Model.Take(mesh);
        }

        public MaterialData GetMaterial(ulong id)
        {
            // The pixels are the city's, so it must outlast the copying.
            bool held = false;
            try
            {
                handle.DangerousAddRef(ref held);
                Native.Material* material;
                Native.Check(Native.cardo_get_material(handle, id, &material));
                return new MaterialData(material);
            }
            finally
            {
                if (held) handle.DangerousRelease();
            }
        }

        /// <summary>Builds nothing yet. It follows the city's edits. Where there is no room for so many, there are fewer.</summary>
        public Traffic OpenTraffic(int vehicles = Traffic.AsTheScene, int people = Traffic.AsTheScene)
        {
            Native.TrafficHandle traffic;
            Native.Check(Native.cardo_traffic_open(handle, vehicles, people, out traffic));
            return new Traffic(traffic, handle);
        }

        public void Export(string path, Options options = null)
        {
            using (var pinned = new PinnedOptions(options))
                pinned.Check(Native.cardo_export(handle, Native.Utf8(path), ref pinned.Plain));
        }

        /// <summary>The file of that name, and any that belong beside it, without touching the disk.</summary>
        public Dictionary<string, byte[]> ExportToMemory(string name, Options options = null)
        {
            Native.Files* files = null;
            try
            {
                using (var pinned = new PinnedOptions(options))
                    pinned.Check(Native.cardo_export_to_memory(handle, Native.Utf8(name), ref pinned.Plain, &files));
                var copies = new Dictionary<string, byte[]>();
                for (Native.File* file = files->Items; file < files->Items + (int)files->Count; ++file)
                {
                    var bytes = new byte[checked((int)(long)file->Size)];
                    Marshal.Copy(file->Bytes, bytes, 0, bytes.Length);
                    copies.Add(Native.Text((byte*)file->Name), bytes);
                }
                return copies;
            }
            finally
            {
                Native.cardo_files_free(files);
            }
        }

        static Chunk[] ChunksOf(Record[] records) =>
            Array.ConvertAll(records, record => new Chunk((int)record.Number("column"), (int)record.Number("row")));
    }
}
