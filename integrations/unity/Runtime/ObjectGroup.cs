using System;
using System.Collections.Generic;
using UnityEngine;
using UnityEngine.Rendering;
using Object = UnityEngine.Object;

namespace Cardo
{
    /// <summary>Objects that are never saved, and are destroyed together.</summary>
    internal class Owner : IDisposable
    {
        readonly List<Object> owned = new List<Object>();

        public T Own<T>(T item) where T : Object
        {
            item.hideFlags = HideFlags.DontSave;
            owned.Add(item);
            return item;
        }

        public Mesh MeshOf(MeshData data, string name)
        {
            Mesh mesh = Own(new Mesh { name = name, indexFormat = data.NeedsWideIndices ? IndexFormat.UInt32 : IndexFormat.UInt16 });
            mesh.SetVertexBufferParams(data.Vertices.Length,
                new VertexAttributeDescriptor(VertexAttribute.Position, VertexAttributeFormat.Float32, 3),
                new VertexAttributeDescriptor(VertexAttribute.Normal, VertexAttributeFormat.Float32, 3),
                new VertexAttributeDescriptor(VertexAttribute.Color, VertexAttributeFormat.UNorm8, 4),
                new VertexAttributeDescriptor(VertexAttribute.TexCoord0, VertexAttributeFormat.Float32, 2));
            mesh.SetVertexBufferData(data.Vertices, 0, 0, data.Vertices.Length);
            mesh.subMeshCount = data.Submeshes.Count;
            for (int i = 0; i < data.Submeshes.Count; ++i) mesh.SetTriangles(data.Submeshes[i], i);
            mesh.RecalculateBounds();
            if (data.Layer != Layers.Collider) mesh.RecalculateTangents();
            return mesh;
        }

        public virtual void Dispose()
        {
            foreach (Object item in owned)
            {
                if (!item) continue;
                if (Application.isPlaying) Object.Destroy(item);
                else Object.DestroyImmediate(item);
            }
            owned.Clear();
        }
    }

    /// <summary>A game object, its children and their meshes.</summary>
    internal sealed class ObjectGroup : Owner
    {
        public GameObject Root { get; }

        public ObjectGroup(string name, Float3 origin, Transform parent)
        {
            Root = Under(parent, name);
            Root.transform.localPosition = Vector(origin);
        }

        public static Vector3 Vector(Float3 value) => new Vector3(value.X, value.Y, value.Z);

        public GameObject Child(string name) => Under(Root.transform, name);

        public void SetVisible(bool visible)
        {
            if (Root) Root.SetActive(visible);
        }

        /// <summary>A child that draws a layer, or collides, or both.</summary>
        public void AddLayer(MeshData data, Materials materials, bool colliders)
        {
            GameObject child = Child(data.Layer.ToString());
            Mesh mesh = MeshOf(data);
            if (data.Layer != Layers.Collider) materials.Draw(child, mesh, data);
            if (colliders && (data.Layer & (Layers.Terrain | Layers.Street | Layers.Rail | Layers.Collider)) != 0)
                child.AddComponent<MeshCollider>().sharedMesh = mesh;
        }

        public Mesh MeshOf(MeshData data) => MeshOf(data, Root.name);

        GameObject Under(Transform parent, string name)
        {
            GameObject item = Own(new GameObject(name) { layer = parent.gameObject.layer });
            item.transform.SetParent(parent, false);
            return item;
        }
    }
}
