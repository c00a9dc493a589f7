using System.Collections.Generic;
using UnityEngine;
using UnityEngine.Rendering;

namespace Cardo
{
    /// <summary>The meshes and materials of a traffic, and its instanced draws.</summary>
    internal sealed class TrafficDrawing : Owner
    {
        /// <summary>The most that Unity draws in one call.</summary>
        const int Batch = 1023;

        struct Piece
        {
            public Mesh Mesh;
            public int Submesh;
            public Material Material;
        }

        readonly Dictionary<int, List<Piece>> models = new Dictionary<int, List<Piece>>();
        readonly Matrix4x4[] matrices = new Matrix4x4[Batch];
        readonly Materials materials;
        TrafficFrame latest;

        public TrafficDrawing(Material template) { materials = new Materials(id => latest.NewMaterials[id], template); }

        /// <summary>Takes the frame's new models and materials. Every frame must come here before it is drawn.</summary>
        public void Learn(TrafficFrame frame)
        {
            latest = frame;
            foreach (KeyValuePair<int, Model> model in frame.NewModels) models[model.Key] = PiecesOf(model.Value);
            frame.NewModels.Clear();
            frame.NewMaterials.Clear();
        }

        /// <param name="origin">The place in the city or world that is at the transform.</param>
        public void Draw(TrafficFrame frame, Transform space, Double3 origin, int layer)
        {
            Matrix4x4 toScene = space.localToWorldMatrix;
            Vector3 underEye = ObjectGroup.Vector(new Double3(frame.Eye.X, 0, frame.Eye.Z).From(origin));
            for (int i = 0; i < frame.InstanceCount;)
            {
                int model = frame.Instances[i].Model, count = 0;
                while (count < Batch && i < frame.InstanceCount && frame.Instances[i].Model == model)
                    matrices[count++] = toScene * MatrixOf(frame.Instances[i++], underEye);
                foreach (Piece piece in models[model])
                    Graphics.DrawMeshInstanced(piece.Mesh, piece.Submesh, piece.Material, matrices, count, null, ShadowCastingMode.On, true, layer);
            }
        }

        public override void Dispose()
        {
            base.Dispose();
            materials.Dispose();
        }

        static Matrix4x4 MatrixOf(Instance item, Vector3 from) =>
            Matrix4x4.TRS(from + ObjectGroup.Vector(item.Position), new Quaternion(item.X, item.Y, item.Z, item.W), Vector3.one * item.Scale);

        List<Piece> PiecesOf(Model model)
        {
            var pieces = new List<Piece>();
            foreach (MeshData data in model.Meshes)
            {
                Mesh mesh = MeshOf(data, model.Name);
                for (int i = 0; i < data.Materials.Count; ++i)
                {
                    Material material = materials.Get(data.Materials[i]);
                    // A template may have it off.
                    material.enableInstancing = true;
                    pieces.Add(new Piece { Mesh = mesh, Submesh = i, Material = material });
                }
            }
            return pieces;
        }
    }
}
