using System;
using System.Collections.Generic;
using System.Linq;

namespace Cardo
{
    /// <summary>What one call of World.Stream did. Take the evicted tiles down first: one of them may be the one built.</summary>
    public sealed class TileChanges
    {
        /// <summary>Tiles that earlier calls built, and that have been dropped since.</summary>
        public List<Chunk> Evicted { get; } = new List<Chunk>();
        /// <summary>Null once all are there, or the budget is full of nearer ones.</summary>
        public Chunk? Built { get; }

        internal unsafe TileChanges(Native.Records* changes)
        {
            for (int i = 0; i < (int)changes->Count; ++i)
            {
                Native.Record* change = changes->Items[i];
                var tile = new Chunk((int)Native.cardo_number(change, Native.Utf8("column")), (int)Native.cardo_number(change, Native.Utf8("row")));
                if (Native.Text(change->Layer) == "evicted") Evicted.Add(tile);
                if (Native.Text(change->Layer) == "built") Built = tile;
            }
        }
    }

    /// <summary>
    /// The endless world, whose tiles are squares of export.chunk_size with detail export.lod. Axes, failures and threads
    /// are as for City. Any call may build a tile or plan a province, so keep them off a game's main thread.
    /// </summary>
    public sealed unsafe class World : IDisposable
    {
        readonly Native.WorldHandle handle;

        World(Native.WorldHandle handle) { this.handle = handle; }

        /// <summary>Builds nothing yet. The options' Progress is not called, and their RunTasks is kept.</summary>
        /// <param name="budget">The most bytes of meshes and plans to keep.</param>
        public static World Open(string recipe = "{}", long budget = 256000000, Layers layers = Layers.Visible, bool instanced = false,
                                 bool lodEverywhere = false, Options options = null)
        {
            if (recipe == null) throw new ArgumentNullException(nameof(recipe));
            if (budget < 0) throw new ArgumentOutOfRangeException(nameof(budget));
            var pinned = new PinnedOptions(options);
            try
            {
                Native.WorldHandle handle;
                uint flags = Native.Flags(layers, instanced, lodEverywhere);
                Native.Check(Native.cardo_world_open(Native.Utf8(recipe), flags, (UIntPtr)(ulong)budget, ref pinned.Plain, out handle));
                handle.Options = pinned;
                return new World(handle);
            }
            catch
            {
                pinned.Dispose();
                throw;
            }
        }

        /// <summary>Calls that are under way finish first.</summary>
        public void Dispose() => handle.Dispose();

        /// <summary>How much of the budget is in use.</summary>
        public long Bytes => (long)(ulong)Native.cardo_world_bytes(handle);

        /// <summary>Builds the nearest missing tile within a radius of a place. All three are in metres.</summary>
        public TileChanges Stream(double east, double north, double radius)
        {
            Native.Records* records;
            Native.Check(Native.cardo_world_stream(handle, east, north, radius, &records));
            var changes = new TileChanges(records);
            Native.cardo_records_free(records);
            return Checked(changes);
        }

        /// <summary>From the cache, or else built now. Its ExactOrigin is the tile's middle.</summary>
        /// <param name="hearMaterial">Hears each of its materials once, while GetMaterial is sure to have it. A far tile's
        /// painted ground may be gone later.</param>
        public Model MeshTile(Chunk tile, Action<ulong> hearMaterial = null)
        {
            Native.Mesh* mesh;
            Native.Check(Native.cardo_world_mesh(handle, tile.Column, tile.Row, &mesh));
            try
            {
                var model = new Model(mesh);
                foreach (ulong id in model.Meshes.SelectMany(data => data.Materials).Distinct()) hearMaterial?.Invoke(id);
                return Checked(model);
            }
            finally
            {
                Native.cardo_mesh_free(mesh);
            }
        }

        /// <summary>The records of a plan or gameplay layer that belong to a tile.</summary>
        /// <param name="origin">Their points are measured from here. Far out, only a place nearby keeps them precise.</param>
        public Record[] Find(Chunk tile, string layer, Double3 origin = default(Double3))
        {
            Native.Records* records;
            Native.Check(Native.cardo_world_find(handle, tile.Column, tile.Row, Native.Utf8(layer), &records));
            return Checked(Record.Take(records, origin));
        }

        /// <summary>The model that instances name, in any tile.</summary>
        public Model MeshModel(int model)
        {
            Native.Mesh* mesh;
            Native.Check(Native.cardo_world_model(handle, model, &mesh));
            return Model.Take(mesh);
        }

        /// <summary>Paints it anew, which takes milliseconds.</summary>
        public MaterialData GetMaterial(ulong id)
        {
            Native.Material* material;
            Native.Check(Native.cardo_world_material(handle, id, &material));
            try
            {
                return new MaterialData(material);
            }
            finally
            {
                Native.cardo_world_material_free(material);
            }
        }

        /// <summary>As for a city. Its focus is at first the 500 m round the origin.</summary>
        public Traffic OpenTraffic(int vehicles = Traffic.AsTheScene, int people = Traffic.AsTheScene)
        {
            Native.TrafficHandle traffic;
            Native.Check(Native.cardo_world_traffic(handle, vehicles, people, out traffic));
            return new Traffic(traffic, handle, handle.Options);
        }

        /// <summary>Throws what RunTasks threw while the result was made.</summary>
        T Checked<T>(T result)
        {
            handle.Options.Rethrow();
            return result;
        }
    }
}
