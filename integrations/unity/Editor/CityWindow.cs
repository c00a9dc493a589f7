using UnityEditor;
using UnityEngine;

namespace Cardo
{
    /// <summary>A city's inspector, which stays while other things are selected.</summary>
    internal sealed class CityWindow : EditorWindow
    {
        [SerializeField] CardoCity city;
        Editor inspector;
        Vector2 scroll;

        [MenuItem("Window/Cardo")]
        static void Open() => GetWindow<CityWindow>("Cardo");

        [MenuItem("GameObject/3D Object/Cardo City")]
        static void Create()
        {
            Selection.activeGameObject = new GameObject("City", typeof(CardoCity));
            Undo.RegisterCreatedObjectUndo(Selection.activeGameObject, "Create a city");
        }

        void OnGUI()
        {
            if (!city && Selection.activeGameObject) city = Selection.activeGameObject.GetComponentInParent<CardoCity>();
            city = (CardoCity)EditorGUILayout.ObjectField("City", city, typeof(CardoCity), true);
            if (!city)
            {
                if (GUILayout.Button("Create a city")) Create();
                return;
            }
            Editor.CreateCachedEditor(city, null, ref inspector);
            scroll = EditorGUILayout.BeginScrollView(scroll);
            inspector.OnInspectorGUI();
            EditorGUILayout.EndScrollView();
        }

        void OnDisable() => DestroyImmediate(inspector);
    }
}
