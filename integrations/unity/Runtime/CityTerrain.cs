using System.Collections.Generic;
using System.Linq;
using UnityEngine;

namespace Cardo
{
    /// <summary>The ground and its trees as a Unity Terrain.</summary>
    internal sealed class CityTerrain : Owner
    {
        static readonly Color[] BiomeColours =
        {
            new Color(0.76f, 0.69f, 0.52f, 0), new Color(0.38f, 0.48f, 0.24f, 0), new Color(0.24f, 0.32f, 0.17f, 0),
            new Color(0.48f, 0.46f, 0.43f, 0), new Color(0.94f, 0.95f, 0.97f, 0)
        };

        readonly City city;
        readonly BuildChoices choices;
        readonly Materials materials;
        readonly Transform parent;
        readonly List<ObjectGroup> prototypes = new List<ObjectGroup>();
        readonly Dictionary<Chunk, Model> plants = new Dictionary<Chunk, Model>();
        GameObject item;

        public CityTerrain(City city, BuildChoices choices, Materials materials, Transform parent)
        {
            this.city = city;
            this.choices = choices;
            this.materials = materials;
            this.parent = parent;
        }

        public void SetTrees(Chunk chunk, Model model) => plants[chunk] = model;

        public void Show(Landscape landscape)
        {
            Dispose();
            // The resolution comes first, because setting it changes the size.
            TerrainData data = Own(new TerrainData { heightmapResolution = landscape.Heights.GetLength(0) });
            data.size = ObjectGroup.Vector(landscape.Size);
            data.SetHeights(0, 0, landscape.Heights);
            data.terrainLayers = Enumerable.Range(0, BiomeColours.Length).Select(LayerOf).ToArray();
            data.alphamapResolution = landscape.Splats.GetLength(0);
            data.SetAlphamaps(0, 0, landscape.Splats);

            item = Own(Terrain.CreateTerrainGameObject(data));
            Material ground = Pipeline.Ground();
            if (ground) item.GetComponent<Terrain>().materialTemplate = Own(ground);
            item.transform.SetParent(parent, false);
            item.transform.localPosition = ObjectGroup.Vector(landscape.Corner);
            item.GetComponent<TerrainCollider>().enabled = choices.colliders;

            Instance[] trees = plants.Values.SelectMany(landscape.Place).ToArray();
            List<int> models = trees.Select(tree => tree.Model).Distinct().ToList();
            data.treePrototypes = models.ConvertAll(PrototypeOf).ToArray();
            data.SetTreeInstances(trees.Select(tree => new TreeInstance
            {
                prototypeIndex = models.IndexOf(tree.Model),
                position = ObjectGroup.Vector(tree.Position),
                rotation = new Quaternion(tree.X, tree.Y, tree.Z, tree.W).eulerAngles.y * Mathf.Deg2Rad,
                widthScale = tree.Scale,
                heightScale = tree.Scale,
                color = Color.white,
                lightmapColor = Color.white
            }).ToArray(), true);
        }

        public void SetVisible(bool visible)
        {
            if (item) item.SetActive(visible);
        }

        public override void Dispose()
        {
            prototypes.ForEach(group => group.Dispose());
            prototypes.Clear();
            base.Dispose();
        }

        TerrainLayer LayerOf(int biome)
        {
            if (biome < choices.terrainLayers.Length && choices.terrainLayers[biome]) return choices.terrainLayers[biome];
            Texture2D plain = Own(new Texture2D(1, 1));
            plain.SetPixel(0, 0, BiomeColours[biome]);
            plain.Apply();
            return Own(new TerrainLayer { name = Landscape.Biomes[biome], diffuseTexture = plain });
        }

        TreePrototype PrototypeOf(int number)
        {
            Model model = city.MeshModel(number);
            // It must be active to be a prototype, so it is kept far out of sight.
            var group = new ObjectGroup(model.Name, new Float3(0, -100000, 0), parent);
            prototypes.Add(group);
            Renderer renderer = materials.Draw(group.Child("Tree"), group.MeshOf(model.Meshes[0]), model.Meshes[0]);
            // Without a LOD group, a terrain neither turns a tree nor accepts its shader.
            group.Root.AddComponent<LODGroup>().SetLODs(new[] { new LOD(0.002f, new[] { renderer }) });
            return new TreePrototype { prefab = group.Root };
        }
    }
}
