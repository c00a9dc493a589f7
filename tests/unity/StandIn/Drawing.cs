// The stand-in's values, meshes, materials and terrains. They keep what tests look at, and draw nothing.
using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using StandIn;
using UnityEngine.Rendering;

namespace UnityEngine
{
    public struct Vector2 { }
    public struct Mathf { public const float Deg2Rad = (float)Math.PI / 180; }

    public struct Vector3
    {
        public float x, y, z;
        public Vector3(float x, float y, float z) { this.x = x; this.y = y; this.z = z; }
        public static Vector3 forward => new Vector3(0, 0, 1);
        public static Vector3 one => new Vector3(1, 1, 1);
        public float magnitude => (float)Math.Sqrt(x * x + y * y + z * z);
        public static Vector3 operator +(Vector3 a, Vector3 b) => new Vector3(a.x + b.x, a.y + b.y, a.z + b.z);
        public static Vector3 operator -(Vector3 a, Vector3 b) => a + b * -1;
        public static Vector3 operator *(Vector3 a, float d) => new Vector3(a.x * d, a.y * d, a.z * d);
    }

    /// <summary>It turns nothing.</summary>
    public struct Quaternion
    {
        public float x, y, z, w;
        public Quaternion(float x, float y, float z, float w) { this.x = x; this.y = y; this.z = z; this.w = w; }
        public Vector3 eulerAngles => new Vector3();
        public static Quaternion Euler(float x, float y, float z) => new Quaternion();
        public static Vector3 operator *(Quaternion rotation, Vector3 point) => point;
    }

    /// <summary>In a product, the left one only moves.</summary>
    public struct Matrix4x4
    {
        Vector3 position;
        public Quaternion rotation { get; private set; }
        public Vector3 GetPosition() => position;
        public static Matrix4x4 TRS(Vector3 pos, Quaternion q, Vector3 s) => new Matrix4x4 { position = pos, rotation = q };
        public static Matrix4x4 operator *(Matrix4x4 lhs, Matrix4x4 rhs) => TRS(lhs.position + rhs.position, rhs.rotation, Vector3.one);
    }

    public struct Color
    {
        public Color(float r, float g, float b, float a = 1) { }
        public Color gamma => this;
        public static readonly Color white, grey, red, green, yellow, cyan, magenta;
    }

    public struct Color32
    {
        public static implicit operator Color32(Color c) => new Color32();
    }

    public enum TextureFormat { RGBA32 = 4 }
    public class Texture : Object { public int anisoLevel { get; set; } }

    public sealed class Texture2D : Texture
    {
        readonly int bytes;
        public Texture2D(int width, int height) { bytes = 4 * width * height; }
        public Texture2D(int width, int height, TextureFormat textureFormat, bool mipChain, bool linear) : this(width, height) { }
        public void SetPixel(int x, int y, Color color) { }
        public void Apply(bool updateMipmaps = true, bool makeNoLongerReadable = false) { }

        public void SetPixelData<T>(T[] data, int mipLevel, int sourceDataStartIndex = 0)
        {
            if (data.Length * Marshal.SizeOf<T>() != bytes) throw new ArgumentException("The pixels do not fit the texture.");
        }
    }

    public sealed class Shader : Object
    {
        /// <summary>Null for one of Unity's own.</summary>
        internal HashSet<string> Properties;

        /// <summary>Finds only the terrain shader of the pipeline in use.</summary>
        public static Shader Find(string name) => name == Engine.TerrainShader ? new Shader { name = name } : null;
    }

    public sealed class Resources
    {
        /// <summary>Reads the names of a shader's properties from the package's file.</summary>
        public static T Load<T>(string path) where T : Object
        {
            string file = Directory.GetFiles(Engine.ResourcesFolder).SingleOrDefault(own => Path.GetFileNameWithoutExtension(own) == path);
            if (file == null) return null;
            bool isGraph = file.EndsWith(".shadergraph");
            if (isGraph && !GraphicsSettings.currentRenderPipeline) return null;
            MatchCollection names = Regex.Matches(File.ReadAllText(file), isGraph ? "\"m_OverrideReferenceName\": \"(\\w+)\"" : "(_\\w+) \\(\"");
            var shader = new Shader { name = path, Properties = new HashSet<string>(names.Cast<Match>().Select(match => match.Groups[1].Value)) };
            // HDRP adds these to every graph.
            if (isGraph && GraphicsSettings.currentRenderPipeline is HDRenderPipelineAsset) shader.Properties.UnionWith(new[] { "_CullMode", "_CullModeForward" });
            return shader as T;
        }
    }

    /// <summary>Unlike Unity's, it refuses a property that its shader lacks.</summary>
    public class Material : Object
    {
        readonly Dictionary<string, object> values = new Dictionary<string, object>();
        readonly List<string> keywords = new List<string>();

        public Material(Shader shader) { this.shader = shader; }
        public Material(Material source) : this(source.shader) { }
        public Shader shader { get; set; }
        public bool enableInstancing { get; set; }
        public int renderQueue { get; set; }
        public string[] shaderKeywords => keywords.ToArray();
        public Texture mainTexture { set { SetTexture("_MainTex", value); } }
        public void EnableKeyword(string keyword) => keywords.Add(keyword);
        public void SetOverrideTag(string tag, string val) { }
        public void SetFloat(string name, float value) => Set(name, value);
        public void SetColor(string name, Color value) => Set(name, value);
        public void SetTexture(string name, Texture value) => Set(name, value);
        public float GetFloat(string name) => values.ContainsKey(name) ? (float)values[name] : float.NaN;
        public Texture GetTexture(string name) => values.ContainsKey(name) ? (Texture)values[name] : null;

        void Set(string name, object value)
        {
            if (shader.Properties?.Contains(name) == false) throw new ArgumentException($"{shader.name} has no property {name}.");
            values[name] = value;
        }
    }

    public sealed class Mesh : Object
    {
        int stride;
        public IndexFormat indexFormat { get; set; }
        public int subMeshCount { get; set; }
        public int vertexCount { get; private set; }
        public void SetTriangles(List<int> triangles, int submesh) { }
        public void RecalculateBounds() { }
        public void RecalculateTangents() { }

        public void SetVertexBufferParams(int vertexCount, params VertexAttributeDescriptor[] attributes)
        {
            this.vertexCount = vertexCount;
            stride = attributes.Sum(attribute => attribute.Bytes);
        }

        public void SetVertexBufferData<T>(T[] data, int dataStart, int meshBufferStart, int count, int stream = 0) where T : struct
        {
            if (Marshal.SizeOf<T>() != stride || count != vertexCount) throw new ArgumentException("The vertices do not fit the buffer.");
        }
    }

    public sealed class MaterialPropertyBlock { }

    public class Graphics
    {
        public static void DrawMeshInstanced(Mesh mesh, int submeshIndex, Material material, Matrix4x4[] matrices, int count,
                                             MaterialPropertyBlock properties, ShadowCastingMode castShadows, bool receiveShadows, int layer)
        {
            if (!mesh || !material || submeshIndex >= mesh.subMeshCount) throw new ArgumentException("There is no such mesh or material.");
            if (!material.enableInstancing) throw new InvalidOperationException("The material needs instancing.");
            if (count > Math.Min(1023, matrices.Length)) throw new ArgumentOutOfRangeException(nameof(count));
            for (int i = 0; submeshIndex == 0 && i < count; ++i) Engine.Instances.Add(new KeyValuePair<Mesh, Matrix4x4>(mesh, matrices[i]));
        }
    }

    public sealed class MeshFilter : Component { public Mesh sharedMesh { get; set; } }
    public class Renderer : Component { public Material[] sharedMaterials { get; set; } }
    public class MeshRenderer : Renderer { }
    public struct LOD { public LOD(float screenRelativeTransitionHeight, Renderer[] renderers) { } }

    public class LODGroup : Component
    {
        public void SetLODs(LOD[] lods) { }
        public void RecalculateBounds() { }
    }

    public class Collider : Component { public bool enabled { get; set; } }
    public class MeshCollider : Collider { public Mesh sharedMesh { get; set; } }
    public class TerrainCollider : Collider { }
    public class Physics { public static void SyncTransforms() { } }
    public sealed class TreePrototype { public GameObject prefab { get; set; } }

    public struct TreeInstance
    {
        public Vector3 position;
        public float widthScale, heightScale, rotation;
        public Color32 color, lightmapColor;
        public int prototypeIndex;
    }

    public sealed class TerrainLayer : Object
    {
        public Texture2D diffuseTexture { get; set; }
        public Texture2D normalMapTexture { get; set; }
        public Texture2D maskMapTexture { get; set; }
    }

    public sealed class TerrainData : Object
    {
        public int heightmapResolution { get; set; }
        public int alphamapResolution { get; set; }
        public Vector3 size { get; set; }
        public TerrainLayer[] terrainLayers { get; set; }
        public TreePrototype[] treePrototypes { get; set; }
        public void SetHeights(int xBase, int yBase, float[,] heights) { }
        public void SetAlphamaps(int x, int y, float[,,] map) { }
        public void SetTreeInstances(TreeInstance[] instances, bool snapToHeightmap) { }
    }

    public sealed class Terrain : Behaviour
    {
        public TerrainData terrainData { get; set; }
        public Material materialTemplate { get; set; }

        public static GameObject CreateTerrainGameObject(TerrainData assignTerrain)
        {
            var item = new GameObject("Terrain", typeof(TerrainCollider));
            item.AddComponent<Terrain>().terrainData = assignTerrain;
            return item;
        }
    }
}

namespace UnityEngine.Rendering
{
    public enum CullMode { Off, Front, Back }
    public enum ShadowCastingMode { Off, On }
    public enum RenderQueue { AlphaTest = 2450 }
    public enum IndexFormat { UInt16, UInt32 }
    public enum VertexAttribute { Position, Normal, Tangent, Color, TexCoord0 }
    public enum VertexAttributeFormat { Float32, Float16, UNorm8 }
    public abstract class RenderPipelineAsset : ScriptableObject { }
    public sealed class GraphicsSettings { public static RenderPipelineAsset currentRenderPipeline => Engine.Pipeline; }

    public struct VertexAttributeDescriptor
    {
        internal readonly int Bytes;

        public VertexAttributeDescriptor(VertexAttribute attribute, VertexAttributeFormat format, int dimension, int stream = 0)
        {
            Bytes = dimension * (format == VertexAttributeFormat.Float32 ? 4 : format == VertexAttributeFormat.Float16 ? 2 : 1);
        }
    }
}
