using System;
using System.Collections.Generic;
using System.Linq;
using System.Threading.Tasks;
using UnityEngine;

namespace Cardo
{
    /// <summary>The game objects of the tiles that a world holds.</summary>
    internal sealed class WorldObjects : IDisposable
    {
        /// <summary>Once all tiles are there, the viewer goes this many metres before the world is asked again.</summary>
        const double Stride = 10;

        /// <summary>One call of World.Stream, with all that its tile needs from the library.</summary>
        sealed class Delivery
        {
            public double East, North, Radius;
            public TileChanges Changes;
            public Model Model;
            public readonly Dictionary<ulong, MaterialData> NewMaterials = new Dictionary<ulong, MaterialData>();
        }

        sealed class Tile
        {
            public ObjectGroup Group;
            public Double3 Middle;
            public ulong[] Materials;
        }

        readonly World world;
        readonly bool colliders;
        readonly Transform parent;
        readonly Materials materials;
        readonly Dictionary<Chunk, Tile> shown = new Dictionary<Chunk, Tile>();
        Task<Delivery> fetching;
        Delivery latest;
        Double3 origin;

        public WorldObjects(World world, bool colliders, Material template, Transform parent)
        {
            this.world = world;
            this.colliders = colliders;
            this.parent = parent;
            materials = new Materials(id => latest.NewMaterials[id], template);
        }

        public bool IsComplete { get; private set; }

        /// <summary>Shows the tile that another thread has finished, if any, and starts on the next. It never waits.</summary>
        public void Step(double east, double north, double radius)
        {
            if (fetching?.IsCompleted == true)
            {
                latest = fetching.GetAwaiter().GetResult();
                fetching = null;
                Show(latest);
            }
            IsComplete = latest != null && latest.Changes.Built == null && latest.Radius == radius &&
                         Math.Abs(latest.East - east) < Stride && Math.Abs(latest.North - north) < Stride;
            if (IsComplete || fetching != null) return;
            var known = new HashSet<ulong>(materials.Ids);
            fetching = Task.Run(() => Fetch(new Delivery { East = east, North = north, Radius = radius }, known));
        }

        /// <summary>Moves the tiles so that this place in the world is at their parent.</summary>
        public void MeasureFrom(Double3 place)
        {
            if (place.X == origin.X && place.Z == origin.Z) return;
            origin = place;
            foreach (Tile tile in shown.Values) tile.Group.Root.transform.localPosition = ObjectGroup.Vector(tile.Middle.From(origin));
        }

        public void SetVisible(bool visible)
        {
            foreach (Tile tile in shown.Values) tile.Group.SetVisible(visible);
        }

        public void Dispose()
        {
            foreach (Tile tile in shown.Values) tile.Group.Dispose();
            materials.Dispose();
        }

        Delivery Fetch(Delivery delivery, HashSet<ulong> known)
        {
            delivery.Changes = world.Stream(delivery.East, delivery.North, delivery.Radius);
            if (delivery.Changes.Built == null) return delivery;
            delivery.Model = world.MeshTile(delivery.Changes.Built.Value, id =>
            {
                if (!known.Contains(id)) delivery.NewMaterials[id] = world.GetMaterial(id);
            });
            return delivery;
        }

        void Show(Delivery delivery)
        {
            foreach (Chunk index in delivery.Changes.Evicted.Where(shown.ContainsKey))
            {
                shown[index].Group.Dispose();
                shown.Remove(index);
            }
            if (delivery.Model != null) Add(delivery.Changes.Built.Value, delivery.Model);
            // This comes last, because the new tile may count on a material of one that was evicted.
            if (delivery.Changes.Evicted.Count > 0) materials.KeepOnly(shown.Values.SelectMany(tile => tile.Materials));
        }

        void Add(Chunk index, Model model)
        {
            var group = new ObjectGroup(model.Name, model.ExactOrigin.From(origin), parent);
            shown.Add(index, new Tile { Group = group, Middle = model.ExactOrigin, Materials = model.Meshes.SelectMany(data => data.Materials).ToArray() });
            foreach (MeshData data in model.Meshes) group.AddLayer(data, materials, colliders);
        }
    }
}
