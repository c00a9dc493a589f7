using System;
using UnityEditor;
using UnityEngine;

namespace Cardo
{
    /// <summary>Draws a selected city's chunks, and the chosen layers around the scene view's pivot.</summary>
    internal static class CityGizmos
    {
        const float Reach = 200;
        static readonly string[] Names = { "street", "lane", "turn", "walk", "entrance", "spawn" };
        static readonly Color[] Colours = { Color.white, Color.yellow, Color.red, Color.cyan, Color.green, Color.magenta };
        static int chosen = 1;

        public static void DrawChoices()
        {
            EditorGUI.BeginChangeCheck();
            chosen = EditorGUILayout.MaskField("Gizmos", chosen, Names);
            if (EditorGUI.EndChangeCheck()) SceneView.RepaintAll();
        }

        [DrawGizmo(GizmoType.InSelectionHierarchy)]
        static void Draw(CardoCity city, GizmoType type)
        {
            if (city.City == null || !SceneView.lastActiveSceneView) return;
            Gizmos.matrix = city.transform.localToWorldMatrix;
            Vector3 pivot = city.transform.InverseTransformPoint(SceneView.lastActiveSceneView.pivot);
            var near = new Area(pivot.x - Reach, pivot.z - Reach, pivot.x + Reach, pivot.z + Reach);
            Gizmos.color = Color.grey;
            foreach (Record chunk in city.City.Find("chunk")) DrawShape(chunk);
            for (int layer = 0; layer < Names.Length; ++layer)
            {
                Gizmos.color = Colours[layer];
                if ((chosen & (1 << layer)) != 0) Array.ForEach(city.City.Find(Names[layer], near), DrawShape);
            }
        }

        static void DrawShape(Record record)
        {
            Vector3[] points = Array.ConvertAll(record.Points, at => new Vector3(at.X, at.Y + 0.2f, at.Z));
            for (int i = 1; i < points.Length; ++i) Gizmos.DrawLine(points[i - 1], points[i]);
            if (record.RingSizes.Length > 0) Gizmos.DrawLine(points[points.Length - 1], points[0]);
            if (points.Length > 1) return;
            Gizmos.DrawSphere(points[0], 0.4f);
            Gizmos.DrawRay(points[0], Quaternion.Euler(0, (float)record.Number("heading"), 0) * Vector3.forward * 2);
        }
    }
}
