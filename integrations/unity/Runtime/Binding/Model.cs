using System.Collections.Generic;

namespace Cardo
{
    /// <summary>In the order that Unity keeps a vertex's attributes. V counts from the texture's bottom.</summary>
    public struct Vertex
    {
        public Float3 Position, Normal;
        /// <summary>Linear, to multiply the texture by.</summary>
        public Rgba Tint;
        public float U, V;
    }

    /// <summary>Laid out as in cardo.h.</summary>
    public struct Instance
    {
        public int Model;
        /// <summary>From the chunk's origin.</summary>
        public Float3 Position;
        /// <summary>A quaternion.</summary>
        public float X, Y, Z, W;
        public float Scale;

        /// <summary>From the library's mesh axes.</summary>
        internal Instance Mirrored() => new Instance { Model = Model, Position = Position.Mirrored(), X = -X, Y = -Y, Z = Z, W = W, Scale = Scale };
    }

    /// <summary>One layer of a model, with a submesh for each material. Triangles are clockwise.</summary>
    public sealed class MeshData
    {
        public Layers Layer { get; }
        public Vertex[] Vertices { get; }
        public List<ulong> Materials { get; } = new List<ulong>();
        public List<List<int>> Submeshes { get; } = new List<List<int>>();
        /// <summary>Whether 16 bits are too few for its indices. Some graphics drivers reserve 65535.</summary>
        public bool NeedsWideIndices => Vertices.Length > ushort.MaxValue;

        internal unsafe MeshData(Native.Part** parts, int count)
        {
            Layer = parts[0]->Layer;
            int total = 0;
            for (int i = 0; i < count; ++i) total += (int)parts[i]->VertexCount;
            Vertices = new Vertex[total];
            for (int i = 0, first = 0; i < count; first += (int)parts[i++]->VertexCount) Add(parts[i], first);
        }

        unsafe void Add(Native.Part* part, int first)
        {
            for (int i = 0; i < (int)part->VertexCount; ++i)
            {
                Native.Vertex from = part->Vertices[i];
                Vertices[first + i] = new Vertex
                {
                    Position = from.Position.Mirrored(), Normal = from.Normal.Mirrored(), Tint = from.Tint, U = from.U, V = 1 - from.V
                };
            }
            if (!Materials.Contains(part->Material))
            {
                Materials.Add(part->Material);
                Submeshes.Add(new List<int>((int)part->IndexCount));
            }
            List<int> indices = Submeshes[Materials.IndexOf(part->Material)];
            for (int i = 0; i < (int)part->IndexCount; i += 3)
            {
                indices.Add(first + part->Indices[i]);
                indices.Add(first + part->Indices[i + 2]);
                indices.Add(first + part->Indices[i + 1]);
            }
        }
    }

    /// <summary>A chunk or tile, or a tree or prop that instances share.</summary>
    public sealed class Model
    {
        public string Name { get; }
        public Float3 Origin => ExactOrigin.From(new Double3());
        public Double3 ExactOrigin { get; }
        /// <summary>One for each layer that has triangles.</summary>
        public List<MeshData> Meshes { get; } = new List<MeshData>();
        public Instance[] Instances { get; }

        internal unsafe Model(Native.Mesh* mesh)
        {
            Name = Native.Text(mesh->Name);
            ExactOrigin = new Double3(mesh->Origin.X, mesh->Origin.Y, -mesh->Origin.Z);
            for (int first = 0, end = 0; first < (int)mesh->PartCount; first = end)
            {
                while (end < (int)mesh->PartCount && mesh->Parts[end]->Layer == mesh->Parts[first]->Layer) ++end;
                Meshes.Add(new MeshData(mesh->Parts + first, end - first));
            }
            Instances = new Instance[(int)mesh->InstanceCount];
            for (int i = 0; i < Instances.Length; ++i) Instances[i] = mesh->Instances[i].Mirrored();
        }

        /// <summary>Copies the mesh, and frees it.</summary>
        internal static unsafe Model Take(Native.Mesh* mesh)
        {
            try
            {
                return new Model(mesh);
            }
            finally
            {
                Native.cardo_mesh_free(mesh);
            }
        }
    }
}
