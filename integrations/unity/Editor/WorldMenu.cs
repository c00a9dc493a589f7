using UnityEditor;
using UnityEngine;

namespace Cardo
{
    internal static class WorldMenu
    {
        [MenuItem("GameObject/3D Object/Cardo World")]
        static void Create()
        {
            Selection.activeGameObject = new GameObject("World", typeof(CardoWorld));
            Undo.RegisterCreatedObjectUndo(Selection.activeGameObject, "Create a world");
        }
    }
}
