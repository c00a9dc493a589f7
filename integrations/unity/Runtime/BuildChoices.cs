using System;
using UnityEngine;

namespace Cardo
{
    /// <summary>Which objects are made of a city.</summary>
    [Serializable]
    public sealed class BuildChoices
    {
        [Range(0, 2), Tooltip("The finest level of detail. The coarser ones join it in LOD groups")] public int detail = 1;
        public bool colliders = true;
        [Tooltip("Makes the ground and its trees a Unity Terrain, in place of meshes")] public bool terrain;
        [Tooltip("Sand, grass, forest, rock and snow. Empty ones are plain colours")]
        public TerrainLayer[] terrainLayers = new TerrainLayer[5];
        [Tooltip("Each material is a copy of this, whose shader must multiply by the vertex colour")] public Material template;
    }
}
