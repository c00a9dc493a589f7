using System;
using System.Collections;
using System.Threading;
using UnityEditor;
using UnityEngine;

namespace Cardo
{
    [CustomEditor(typeof(CardoCity))]
    internal sealed class CityInspector : Editor
    {
        SettingsForm form;

        public override void OnInspectorGUI()
        {
            var city = (CardoCity)target;
            DrawDefaultInspector();
            try
            {
                form = form ?? new SettingsForm();
            }
            catch (Exception error) when (LibraryFault.Is(error))
            {
                EditorGUILayout.HelpBox(LibraryFault.Explain(error), MessageType.Error);
                return;
            }
            DrawButtons(city);
            CityGizmos.DrawChoices();
            form.Draw(city);
        }

        static void DrawButtons(CardoCity city)
        {
            EditorGUILayout.BeginHorizontal();
            if (GUILayout.Button("Build")) EditorApplication.delayCall += () => Build(city);
            using (new EditorGUI.DisabledScope(city.City == null))
            {
                if (GUILayout.Button("Clear")) city.Clear();
                if (GUILayout.Button("Export...")) EditorApplication.delayCall += () => Export(city.City);
            }
            EditorGUILayout.EndHorizontal();
        }

        static void Build(CardoCity city) => Report(() =>
        {
            for (IEnumerator steps = city.Build(); steps.MoveNext(); Thread.Sleep(5))
            {
                if (EditorUtility.DisplayCancelableProgressBar("Cardo", city.Stage ?? "", city.City == null ? 0.2f : 0.6f)) city.Clear();
            }
            SceneView.RepaintAll();
        });

        static void Export(City city)
        {
            string path = EditorUtility.SaveFilePanel("Export the city", "Assets", "city.glb", "");
            if (path != "") Report(() => city.Export(path, new Options { Settings = { "export.engine=unity" } }));
            AssetDatabase.Refresh();
        }

        static void Report(Action work)
        {
            try
            {
                work();
            }
            catch (Exception error) when (LibraryFault.Is(error) || error is CardoException)
            {
                EditorUtility.DisplayDialog("Cardo", LibraryFault.Explain(error) ?? error.Message, "OK");
            }
            finally
            {
                EditorUtility.ClearProgressBar();
            }
        }
    }
}
