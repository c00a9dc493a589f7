using System;
using System.Collections.Generic;
using System.Linq;
using UnityEngine;
using UnityEngine.Rendering;

namespace Cardo
{
    /// <summary>The materials of a city or a world, each made when it is first drawn.</summary>
    internal sealed class Materials : IDisposable
    {
        readonly Func<ulong, MaterialData> source;
        readonly Material template;
        readonly Dictionary<ulong, OwnedMaterial> made = new Dictionary<ulong, OwnedMaterial>();

        /// <param name="template">Null for Cardo's own shaders.</param>
        public Materials(Func<ulong, MaterialData> source, Material template)
        {
            this.source = source;
            this.template = template;
        }

        public IEnumerable<ulong> Ids => made.Keys;

        public Renderer Draw(GameObject item, Mesh mesh, MeshData data)
        {
            item.AddComponent<MeshFilter>().sharedMesh = mesh;
            MeshRenderer renderer = item.AddComponent<MeshRenderer>();
            renderer.sharedMaterials = data.Materials.ConvertAll(Get).ToArray();
            return renderer;
        }

        public void KeepOnly(IEnumerable<ulong> ids)
        {
            foreach (ulong id in made.Keys.Except(ids).ToArray())
            {
                made[id].Dispose();
                made.Remove(id);
            }
        }

        public void Dispose() => KeepOnly(new ulong[0]);

        public Material Get(ulong id)
        {
            if (!made.ContainsKey(id)) made[id] = new OwnedMaterial(source(id), template);
            return made[id].Material;
        }

        /// <summary>A material and its textures.</summary>
        sealed class OwnedMaterial : Owner
        {
            public Material Material { get; }

            public OwnedMaterial(MaterialData data, Material template)
            {
                Material = Own(template ? new Material(template) : Pipeline.Surface(data.Cutout));
                Material.name = data.Name;
                if (data.Colour != null) Material.mainTexture = TextureOf(data.Colour, false);
                Texture2D finish = data.MetallicGloss == null ? null : TextureOf(data.MetallicGloss, true);
                if (finish) Material.SetTexture("_MetallicGlossMap", finish);
                if (data.Normal != null) Material.SetTexture("_BumpMap", TextureOf(data.Normal, true));
                if (data.Emissive != null) Material.SetTexture("_EmissionMap", TextureOf(data.Emissive, false));
                Material.SetFloat("_Smoothness", data.MetallicGloss == null ? data.Smoothness : 1);
                Material.SetFloat("_Metallic", data.MetallicGloss == null ? 0 : 1);
                Material.SetFloat("_Glow", data.Emissive == null ? 0 : data.Glow);
                if (template) SetWhatUnitysShadersRead(data, finish);
            }

            void SetWhatUnitysShadersRead(MaterialData data, Texture2D finish)
            {
                Material.SetFloat("_Cutoff", data.Cutout ? 0.5f : 0);
                Material.SetFloat("_Cull", (float)(data.Cutout ? CullMode.Off : CullMode.Back));
                if (data.Cutout) Material.EnableKeyword("_ALPHATEST_ON");
                if (data.Normal != null) Material.EnableKeyword("_NORMALMAP");
                if (data.Emissive != null)
                {
                    Material.SetColor("_EmissionColor", new Color(data.Glow, data.Glow, data.Glow).gamma);
                    Material.EnableKeyword("_EMISSION");
                }
                if (!finish) return;
                Material.SetTexture("_OcclusionMap", finish);
                Material.EnableKeyword("_METALLICSPECGLOSSMAP");
                Material.EnableKeyword("_OCCLUSIONMAP");
            }

            Texture2D TextureOf(ImageData image, bool linear)
            {
                Texture2D texture = Own(new Texture2D(image.Width, image.Height, TextureFormat.RGBA32, true, linear) { anisoLevel = 8 });
                texture.SetPixelData(image.Pixels, 0);
                texture.Apply(true, true);
                return texture;
            }
        }
    }
}
