using System.Collections.Generic;
using UnityEngine;
using UnityEngine.Rendering;

namespace Cardo
{
    /// <summary>A city's materials, each made when it is first drawn.</summary>
    internal sealed class Materials : Owner
    {
        readonly City city;
        readonly Material template;
        readonly Dictionary<ulong, Material> made = new Dictionary<ulong, Material>();

        public Materials(City city, Material template)
        {
            this.city = city;
            this.template = template ? template : Own(new Material(DefaultShader()));
        }

        public Renderer Draw(GameObject item, Mesh mesh, MeshData data)
        {
            item.AddComponent<MeshFilter>().sharedMesh = mesh;
            MeshRenderer renderer = item.AddComponent<MeshRenderer>();
            renderer.sharedMaterials = data.Materials.ConvertAll(Get).ToArray();
            return renderer;
        }

        static Shader DefaultShader()
        {
            Shader shader = GraphicsSettings.currentRenderPipeline
                ? Shader.Find("Universal Render Pipeline/Particles/Lit")
                : Resources.Load<Shader>("CardoTinted");
            if (!shader) throw new MissingReferenceException("Give the city a template material for this render pipeline.");
            return shader;
        }

        Material Get(ulong id)
        {
            if (made.ContainsKey(id)) return made[id];
            MaterialData data = city.GetMaterial(id);
            Material material = made[id] = Own(new Material(template) { name = data.Name });
            if (data.Colour != null) material.mainTexture = TextureOf(data.Colour, false);
            material.SetFloat("_Smoothness", data.MetallicGloss == null ? data.Smoothness : 1);
            material.SetFloat("_Metallic", data.MetallicGloss == null ? 0 : 1);
            material.SetFloat("_Cutoff", data.Cutout ? 0.5f : 0);
            material.SetFloat("_Cull", (float)(data.Cutout ? CullMode.Off : CullMode.Back));
            if (data.Cutout) material.EnableKeyword("_ALPHATEST_ON");
            if (data.Normal != null)
            {
                material.SetTexture("_BumpMap", TextureOf(data.Normal, true));
                material.EnableKeyword("_NORMALMAP");
            }
            if (data.Emissive != null)
            {
                material.SetTexture("_EmissionMap", TextureOf(data.Emissive, false));
                material.SetColor("_EmissionColor", new Color(data.Glow, data.Glow, data.Glow).gamma);
                material.EnableKeyword("_EMISSION");
            }
            if (data.MetallicGloss == null) return material;
            Texture2D finish = TextureOf(data.MetallicGloss, true);
            material.SetTexture("_MetallicGlossMap", finish);
            material.SetTexture("_OcclusionMap", finish);
            material.EnableKeyword("_METALLICSPECGLOSSMAP");
            material.EnableKeyword("_OCCLUSIONMAP");
            return material;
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
