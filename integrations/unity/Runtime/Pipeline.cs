using UnityEngine;
using UnityEngine.Rendering;

namespace Cardo
{
    /// <summary>What depends on the render pipeline. Each material is new, and has no maps yet.</summary>
    internal static class Pipeline
    {
        static bool IsBuiltIn => !GraphicsSettings.currentRenderPipeline;
        static bool IsHighDefinition => !IsBuiltIn && GraphicsSettings.currentRenderPipeline.GetType().Name.StartsWith("HDRenderPipeline");

        /// <summary>False in a pipeline that has no Shader Graph.</summary>
        public static bool HasSurfaces => ShaderOf(false);

        /// <summary>With one of Cardo's shaders. They are in Resources, so every player has them, and they need no keyword.</summary>
        public static Material Surface(bool cutout)
        {
            if (!HasSurfaces) throw new MissingReferenceException("Cardo has no shader for this render pipeline. Give it a template material.");
            var material = new Material(ShaderOf(cutout)) { enableInstancing = true };
            if (cutout && IsBuiltIn)
            {
                material.SetFloat("_Cutoff", 0.5f);
                material.SetFloat("_Cull", (float)CullMode.Off);
                // A camera's depth and normals are drawn by a shader that this tag chooses.
                material.SetOverrideTag("RenderType", "TransparentCutout");
                material.renderQueue = (int)RenderQueue.AlphaTest;
            }
            if (cutout && IsHighDefinition)
            {
                // HDRP's editor would set these from the graph's two-sidedness; nothing does in a player.
                material.SetFloat("_CullMode", (float)CullMode.Off);
                material.SetFloat("_CullModeForward", (float)CullMode.Off);
            }
            return material;
        }

        /// <summary>For a Terrain. A pipeline has a default one only in the editor. Null if its shader is not there.</summary>
        public static Material Ground()
        {
            Shader shader = Shader.Find(IsBuiltIn ? "Nature/Terrain/Standard" : IsHighDefinition ? "HDRP/TerrainLit" : "Universal Render Pipeline/Terrain/Lit");
            if (!shader) return null;
            var material = new Material(shader);
            // There are five biomes. The other pipelines draw the fifth in a second pass.
            if (IsHighDefinition) material.EnableKeyword("_TERRAIN_8_LAYERS");
            return material;
        }

        static Shader ShaderOf(bool cutout) => Resources.Load<Shader>(IsBuiltIn ? "CardoTinted" : cutout ? "CardoCutout" : "CardoSolid");
    }
}
