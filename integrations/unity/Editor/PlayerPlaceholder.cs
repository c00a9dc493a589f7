using System.Collections.Generic;
using System.Linq;
using UnityEditor.Build;
using UnityEditor.Build.Reporting;
using UnityEngine;
using UnityEngine.SceneManagement;

namespace Cardo
{
    /// <summary>
    /// A player has the terrain engine's resources, a terrain shader and the instanced variants of any shader only if a scene
    /// uses them. So the player's copy of each scene gets an inactive object that does. The saved scene is not changed.
    /// </summary>
    internal sealed class PlayerPlaceholder : IProcessSceneWithReport
    {
        public int callbackOrder => 0;

        public void OnProcessScene(Scene scene, BuildReport report)
        {
            // The editor calls this on entering play, too.
            if (Application.isPlaying) return;
            TerrainLayer[][] ownLayers = scene.GetRootGameObjects().SelectMany(root => root.GetComponentsInChildren<CardoCity>(true))
                .Select(city => city.choices.terrainLayers.Where(layer => layer).ToArray()).Where(layers => layers.Length > 0).ToArray();

            var placeholder = new GameObject("Cardo placeholder");
            placeholder.SetActive(false);
            SceneManager.MoveGameObjectToScene(placeholder, scene);
            Terrain terrain = placeholder.AddComponent<Terrain>();
            terrain.terrainData = new TerrainData();
            terrain.materialTemplate = Pipeline.Ground();
            placeholder.AddComponent<MeshRenderer>().sharedMaterials = Surfaces().Concat(ownLayers.Select(GroundFor)).Where(material => material).ToArray();
        }

        static IEnumerable<Material> Surfaces() => Pipeline.HasSurfaces ? new[] { Pipeline.Surface(false), Pipeline.Surface(true) } : new Material[0];

        /// <summary>With the keywords that a Terrain turns on for these layers.</summary>
        static Material GroundFor(TerrainLayer[] layers)
        {
            Material material = Pipeline.Ground();
            if (material && layers.Any(layer => layer.normalMapTexture)) material.EnableKeyword("_NORMALMAP");
            if (material && layers.Any(layer => layer.maskMapTexture)) material.EnableKeyword("_MASKMAP");
            return material;
        }
    }
}
