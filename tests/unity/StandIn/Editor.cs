// The stand-in's editor. Its controls return what they are given, and no button is ever pressed.
using System;
using StandIn;
using UnityEngine;
using Object = UnityEngine.Object;

namespace UnityEngine
{
    public sealed class GUIStyle { }
    public sealed class GUILayoutOption { }
    public class GUIContent { public GUIContent(string text, string tooltip) { } }

    public class GUILayout
    {
        public static bool Button(string text, params GUILayoutOption[] options) => false;
        public static bool Button(string text, GUIStyle style, params GUILayoutOption[] options) => false;
        public static GUILayoutOption Width(float width) => null;
    }

    public sealed class Gizmos
    {
        public static Color color { get; set; }
        public static Matrix4x4 matrix { get; set; }
        public static void DrawLine(Vector3 from, Vector3 to) { }
        public static void DrawRay(Vector3 from, Vector3 direction) { }
        public static void DrawSphere(Vector3 center, float radius) { }
    }
}

namespace UnityEditor
{
    public enum MessageType { None, Info, Warning, Error }
    public enum GizmoType { InSelectionHierarchy = 16 }
    public sealed class MenuItem : Attribute { public MenuItem(string itemName) { } }
    public sealed class DrawGizmo : Attribute { public DrawGizmo(GizmoType gizmo) { } }
    public class CustomEditor : Attribute { public CustomEditor(Type inspectedType) { } }
    public sealed class Selection { public static GameObject activeGameObject { get; set; } }
    public sealed class EditorStyles { public static GUIStyle miniButton => null; }
    public sealed class ObjectNames { public static string NicifyVariableName(string name) => name; }
    public sealed class AssetDatabase { public static void Refresh() { } }
    public sealed class PrefabUtility { public static void RecordPrefabInstancePropertyModifications(Object targetObject) { } }
    public class EditorWindow : ScriptableObject { public static T GetWindow<T>(string title) where T : EditorWindow => null; }

    public static class AssemblyReloadEvents
    {
        public delegate void AssemblyReloadCallback();
        public static event AssemblyReloadCallback beforeAssemblyReload;
        internal static void Raise() => beforeAssemblyReload?.Invoke();
    }

    public sealed class EditorApplication
    {
        public delegate void CallbackFunction();
        public static CallbackFunction delayCall;
    }

    public class Editor : ScriptableObject
    {
        public Object target { get; set; }
        public virtual void OnInspectorGUI() { }
        public bool DrawDefaultInspector() => false;
        public static void CreateCachedEditor(Object targetObject, Type editorType, ref Editor previousEditor) { }
    }

    public class SceneView : EditorWindow
    {
        public static SceneView lastActiveSceneView => null;
        public Vector3 pivot { get; set; }
        public static void RepaintAll() { }
    }

    public class Undo
    {
        public static void RecordObject(Object objectToUndo, string name) { }
        public static void RegisterCreatedObjectUndo(Object objectToUndo, string name) { }
    }

    public class EditorUtility
    {
        public static bool DisplayCancelableProgressBar(string title, string info, float progress) => false;
        public static void ClearProgressBar() { }
        public static bool DisplayDialog(string title, string message, string ok) => true;
        public static string SaveFilePanel(string title, string directory, string defaultName, string extension) => "";
    }

    public sealed class EditorGUI
    {
        public static void BeginChangeCheck() { }
        public static bool EndChangeCheck() => false;

        public struct DisabledScope : IDisposable
        {
            public DisabledScope(bool disabled) { }
            public void Dispose() { }
        }
    }

    public sealed class EditorGUILayout
    {
        public static void HelpBox(string message, MessageType type) => (type == MessageType.Error ? Engine.Errors : Engine.Warnings).Add(message);
        public static void BeginHorizontal() { }
        public static void EndHorizontal() { }
        public static Vector2 BeginScrollView(Vector2 scrollPosition) => scrollPosition;
        public static void EndScrollView() { }
        public static bool Foldout(bool foldout, string content, bool toggleOnLabelClick) => foldout;
        public static string TextField(string label, string text) => text;
        public static string DelayedTextField(GUIContent label, string text) => text;
        public static float Slider(GUIContent label, float value, float leftValue, float rightValue) => value;
        public static int Popup(GUIContent label, int selectedIndex, string[] displayedOptions) => selectedIndex;
        public static int MaskField(string label, int mask, string[] displayedOptions) => mask;
        public static Object ObjectField(string label, Object obj, Type objType, bool allowSceneObjects) => obj;
    }
}

namespace UnityEditor.AssetImporters
{
    public class ScriptedImporterAttribute : Attribute { public ScriptedImporterAttribute(int version, string ext) { } }
    public abstract class ScriptedImporter : Object { public abstract void OnImportAsset(AssetImportContext ctx); }

    public class AssetImportContext
    {
        public string assetPath { get; set; }
        public Object mainObject { get; private set; }
        public void AddObjectToAsset(string identifier, Object obj) { }
        public void SetMainObject(Object obj) => mainObject = obj;
        public void LogImportError(string msg, Object obj = null) => Engine.Errors.Add(msg);
        public void LogImportWarning(string msg, Object obj = null) => Engine.Warnings.Add(msg);
    }
}

namespace UnityEditor.Build
{
    public interface IOrderedCallback { int callbackOrder { get; } }
    public interface IProcessSceneWithReport : IOrderedCallback { void OnProcessScene(UnityEngine.SceneManagement.Scene scene, Reporting.BuildReport report); }
}

namespace UnityEditor.Build.Reporting
{
    public sealed class BuildReport : Object { }
}
