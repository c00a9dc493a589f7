// A stand-in for the members of UnityEngine that the package uses, with Unity's signatures. It shows that the scripts
// compile and that their own logic holds, and nothing about Unity. This file has the objects and their life cycle.
using System;
using System.Collections;
using System.Collections.Generic;
using System.Linq;
using StandIn;

namespace UnityEngine
{
    public enum HideFlags { None = 0, DontSave = 52 }

    public class Object
    {
        public Object() { Engine.Alive.Add(this); }
        public string name { get; set; }
        public HideFlags hideFlags { get; set; }
        public static implicit operator bool(Object exists) => exists != null && Engine.Alive.Contains(exists);
        public static void Destroy(Object obj) => DestroyImmediate(obj);

        public static void DestroyImmediate(Object obj)
        {
            if (obj) obj.End();
            Engine.Alive.Remove(obj);
        }

        internal virtual void End() { }
    }

    public sealed class GameObject : Object
    {
        internal readonly List<Component> Components = new List<Component>();

        public GameObject(string name, params Type[] components)
        {
            this.name = name;
            transform = AddComponent<Transform>();
            foreach (Type type in components) AddComponent(type);
        }

        public Transform transform { get; }
        public int layer { get; set; }
        public bool activeSelf { get; private set; } = true;
        public bool activeInHierarchy => activeSelf && (transform.parent == null || transform.parent.gameObject.activeInHierarchy);
        public T AddComponent<T>() where T : Component => (T)AddComponent(typeof(T));
        public T GetComponent<T>() => Components.OfType<T>().FirstOrDefault();
        public T GetComponentInParent<T>() => GetComponent<T>() != null || !transform.parent ? GetComponent<T>() : transform.parent.gameObject.GetComponentInParent<T>();

        public T[] GetComponentsInChildren<T>(bool includeInactive) => !includeInactive && !activeInHierarchy ? new T[0] :
            Components.OfType<T>().Concat(transform.Children.SelectMany(child => child.gameObject.GetComponentsInChildren<T>(includeInactive))).ToArray();

        public Component AddComponent(Type componentType)
        {
            var component = (Component)Activator.CreateInstance(componentType, true);
            component.gameObject = this;
            Components.Add(component);
            (component as Behaviour)?.Notice();
            return component;
        }

        public void SetActive(bool value)
        {
            activeSelf = value;
            foreach (Behaviour behaviour in GetComponentsInChildren<Behaviour>(true)) behaviour.Notice();
        }

        internal override void End()
        {
            SetActive(false);
            foreach (Component component in Components.ToArray()) DestroyImmediate(component);
            foreach (Transform child in transform.Children.ToArray()) DestroyImmediate(child.gameObject);
            transform.SetParent(null, false);
        }
    }

    public class Component : Object
    {
        public GameObject gameObject { get; internal set; }
        public Transform transform => gameObject.transform;
        internal override void End() => gameObject.Components.Remove(this);
    }

    /// <summary>It has no rotation or scale.</summary>
    public class Transform : Component
    {
        internal readonly List<Transform> Children = new List<Transform>();

        public Transform parent { get; private set; }
        public Vector3 localPosition { get; set; }
        public Matrix4x4 localToWorldMatrix => Matrix4x4.TRS(position, new Quaternion(), Vector3.one);
        public int childCount => Children.Count;
        public Transform GetChild(int index) => Children[index];
        public bool IsChildOf(Transform parent) => this == parent || this.parent?.IsChildOf(parent) == true;
        public Vector3 InverseTransformPoint(Vector3 position) => position - this.position;
        public Vector3 TransformPoint(Vector3 position) => position + this.position;
        public Vector3 TransformVector(Vector3 vector) => vector;

        public Vector3 position
        {
            get { return parent == null ? localPosition : parent.position + localPosition; }
            set { localPosition += value - position; }
        }

        public void SetParent(Transform parent, bool worldPositionStays)
        {
            this.parent?.Children.Remove(this);
            this.parent = parent;
            parent?.Children.Add(this);
        }
    }

    public class Behaviour : Component
    {
        bool isEnabled = true;
        internal bool IsRunning;

        public bool enabled
        {
            get { return isEnabled; }
            set { isEnabled = value; Notice(); }
        }

        internal virtual void Notice()
        {
            if (IsRunning == (enabled && gameObject.activeInHierarchy)) return;
            IsRunning = !IsRunning;
            Engine.Send(this, IsRunning ? "OnEnable" : "OnDisable");
        }
    }

    public sealed class Coroutine { }

    /// <summary>As in Unity, its coroutines go on while it is disabled, and are dropped when its object is deactivated.</summary>
    public class MonoBehaviour : Behaviour
    {
        readonly List<IEnumerator> coroutines = new List<IEnumerator>();
        bool started;

        public Coroutine StartCoroutine(IEnumerator routine)
        {
            if (!gameObject.activeInHierarchy) throw new InvalidOperationException("A coroutine cannot start on an inactive object.");
            if (routine.MoveNext()) coroutines.Add(routine);
            return new Coroutine();
        }

        internal void Frame()
        {
            if (IsRunning && !started)
            {
                started = true;
                Engine.Send(this, "Start");
            }
            foreach (IEnumerator routine in coroutines.ToArray())
            {
                if (!routine.MoveNext()) coroutines.Remove(routine);
            }
            if (IsRunning) Engine.Send(this, "LateUpdate");
        }

        internal override void Notice()
        {
            if (!gameObject.activeInHierarchy) coroutines.Clear();
            base.Notice();
        }

        internal override void End()
        {
            enabled = false;
            Engine.Send(this, "OnDestroy");
            base.End();
        }
    }

    public class ScriptableObject : Object
    {
        public static T CreateInstance<T>() where T : ScriptableObject => Activator.CreateInstance<T>();
    }

    public class TextAsset : Object
    {
        public TextAsset(string text) { this.text = text; }
        public string text { get; }
        public byte[] bytes => System.Text.Encoding.UTF8.GetBytes(text);
    }

    public sealed class Camera : Behaviour
    {
        static Camera latest;
        public Camera() { latest = this; }
        public static Camera main => latest ? latest : null;
    }

    public class Time { public static float deltaTime => 0.05f; }

    public class Application
    {
        public static bool isPlaying => Engine.IsPlaying;
        public static string streamingAssetsPath => ".";
        public static bool IsPlaying(Object obj) => isPlaying;
    }

    public class Debug
    {
        public static void LogWarning(object message, Object context) => Engine.Warnings.Add(message.ToString());
        public static void LogError(object message, Object context) => Engine.Errors.Add(message.ToString());
    }

    public class MissingReferenceException : Exception { public MissingReferenceException(string message) : base(message) { } }
    public sealed class ExecuteAlways : Attribute { }
    public sealed class DisallowMultipleComponent : Attribute { }
    public class DefaultExecutionOrder : Attribute
    {
        public DefaultExecutionOrder(int order) { this.order = order; }
        public int order { get; }
    }

    public sealed class PreferBinarySerialization : Attribute { }
    public sealed class HideInInspector : Attribute { }
    public sealed class SerializeField : Attribute { }
    public sealed class AddComponentMenu : Attribute { public AddComponentMenu(string menuName) { } }
    public sealed class TooltipAttribute : Attribute { public TooltipAttribute(string tooltip) { } }
    public sealed class RangeAttribute : Attribute { public RangeAttribute(float min, float max) { } }
    public sealed class MinAttribute : Attribute { public MinAttribute(float min) { } }
}

namespace UnityEngine.Events
{
    public delegate void UnityAction();
    public delegate void UnityAction<T0>(T0 arg0);

    public class UnityEvent
    {
        UnityAction listeners;
        public void AddListener(UnityAction call) => listeners += call;
        public void Invoke() => listeners?.Invoke();
    }

    public class UnityEvent<T0>
    {
        UnityAction<T0> listeners;
        public void AddListener(UnityAction<T0> call) => listeners += call;
        public void Invoke(T0 arg0) => listeners?.Invoke(arg0);
    }
}

namespace UnityEngine.SceneManagement
{
    /// <summary>There is only one.</summary>
    public struct Scene
    {
        public GameObject[] GetRootGameObjects() => Engine.Alive.OfType<GameObject>().Where(item => !item.transform.parent).ToArray();
    }

    public class SceneManager
    {
        public static void MoveGameObjectToScene(GameObject go, Scene scene) { }
    }
}
