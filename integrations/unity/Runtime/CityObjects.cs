using System;
using System.Collections;
using System.Collections.Generic;
using System.Linq;
using System.Threading.Tasks;
using UnityEngine;

namespace Cardo
{
    /// <summary>The game objects of one city.</summary>
    internal sealed class CityObjects : IDisposable
    {
        /// <summary>The shares of the screen's height at which a chunk's buildings leave each level of detail.</summary>
        static readonly float[] Transitions = { 0.9f, 0.35f, 0.005f };

        sealed class ChunkModels
        {
            public Model Rest, Plants;
            public Model[] Buildings;
        }

        readonly City city;
        readonly BuildChoices choices;
        readonly Transform parent;
        readonly Materials materials;
        readonly CityTerrain terrain;
        readonly Dictionary<Chunk, ObjectGroup> shown = new Dictionary<Chunk, ObjectGroup>();
        bool visible = true;

        public CityObjects(City city, BuildChoices choices, Transform parent)
        {
            this.city = city;
            this.choices = choices;
            this.parent = parent;
            materials = new Materials(city.GetMaterial, choices.template);
            if (choices.terrain) terrain = new CityTerrain(city, choices, materials, parent);
        }

        /// <summary>Meshes on other threads, a few chunks ahead, and makes one chunk's objects in each step.</summary>
        public IEnumerator Show(Chunk[] chunks)
        {
            var pending = new Queue<Task<ChunkModels>>();
            int started = 0;
            foreach (Chunk chunk in chunks)
            {
                while (started < chunks.Length && pending.Count < Environment.ProcessorCount)
                {
                    Chunk next = chunks[started++];
                    pending.Enqueue(Task.Run(() => Mesh(next)));
                }
                do yield return null; while (!pending.Peek().IsCompleted);
                Replace(chunk, pending.Dequeue().GetAwaiter().GetResult());
                shown[chunk].SetVisible(visible);
            }
            if (terrain == null) yield break;
            Task<Landscape> sampling = Task.Run(() => new Landscape(city));
            while (!sampling.IsCompleted) yield return null;
            terrain.Show(sampling.GetAwaiter().GetResult());
            terrain.SetVisible(visible);
        }

        /// <summary>It holds for objects that are made later, too.</summary>
        public void SetVisible(bool value)
        {
            visible = value;
            foreach (ObjectGroup group in shown.Values) group.SetVisible(visible);
            terrain?.SetVisible(visible);
        }

        public void Dispose()
        {
            foreach (ObjectGroup group in shown.Values) group.Dispose();
            terrain?.Dispose();
            materials.Dispose();
        }

        ChunkModels Mesh(Chunk chunk)
        {
            Layers rest = Layers.Street | Layers.Water | Layers.Prop;
            if (terrain == null) rest |= Layers.Terrain | Layers.Vegetation;
            if (choices.colliders) rest |= Layers.Collider;
            return new ChunkModels
            {
                Rest = choices.detail == 0 ? city.MeshChunk(chunk, 0, rest, lodEverywhere: true) : city.MeshChunk(chunk, 1, rest),
                Plants = terrain == null ? null : city.MeshChunk(chunk, 1, Layers.Vegetation, true),
                Buildings = Enumerable.Range(choices.detail, 3 - choices.detail).Select(lod => city.MeshChunk(chunk, lod, Layers.Building)).ToArray()
            };
        }

        void Replace(Chunk chunk, ChunkModels models)
        {
            if (shown.ContainsKey(chunk)) shown[chunk].Dispose();
            ObjectGroup group = shown[chunk] = new ObjectGroup(models.Rest.Name, models.Rest.Origin, parent);
            foreach (MeshData data in models.Rest.Meshes.Concat(models.Plants?.Meshes ?? new List<MeshData>()))
                group.AddLayer(data, materials, choices.colliders);
            terrain?.SetTrees(chunk, models.Plants);
            if (models.Buildings[0].Meshes.Count == 0) return;

            var levels = new LOD[models.Buildings.Length];
            for (int i = 0; i < levels.Length; ++i)
            {
                MeshData data = models.Buildings[i].Meshes[0];
                Renderer renderer = materials.Draw(group.Child("Building_LOD" + i), group.MeshOf(data), data);
                levels[i] = new LOD(Transitions[choices.detail + i], new[] { renderer });
            }
            LODGroup lods = group.Root.AddComponent<LODGroup>();
            lods.SetLODs(levels);
            lods.RecalculateBounds();
        }
    }
}
