using System;
using System.Collections.Generic;
using System.Diagnostics;
using System.Linq;
using System.Reflection;
using System.Threading;
using UnityEditor;
using UnityEngine;
using UnityEngine.Rendering;
using Object = UnityEngine.Object;

namespace StandIn
{
    public sealed class UniversalRenderPipelineAsset : RenderPipelineAsset { }
    public sealed class HDRenderPipelineAsset : RenderPipelineAsset { }

    /// <summary>How tests drive the stand-in and look into it. Unity has nothing of this name.</summary>
    public static class Engine
    {
        static readonly HashSet<Object> Objects = new HashSet<Object>();
        static readonly int MainThread = Thread.CurrentThread.ManagedThreadId;

        public static readonly List<string> Warnings = new List<string>(), Errors = new List<string>();
        /// <summary>What the last frame drew by instancing.</summary>
        public static readonly List<KeyValuePair<Mesh, Matrix4x4>> Instances = new List<KeyValuePair<Mesh, Matrix4x4>>();
        public static bool IsPlaying = true;
        /// <summary>Null for the built-in one.</summary>
        public static RenderPipelineAsset Pipeline;
        public static string ResourcesFolder;

        /// <summary>Every object that has not been destroyed. As in Unity, they are for the main thread alone.</summary>
        public static HashSet<Object> Alive
        {
            get
            {
                if (Thread.CurrentThread.ManagedThreadId != MainThread) throw new InvalidOperationException("An object is used off the main thread.");
                return Objects;
            }
        }

        public static string TerrainShader =>
            Pipeline == null ? "Nature/Terrain/Standard" : Pipeline is HDRenderPipelineAsset ? "HDRP/TerrainLit" : "Universal Render Pipeline/Terrain/Lit";

        public static void Frame()
        {
            Instances.Clear();
            foreach (MonoBehaviour behaviour in Alive.OfType<MonoBehaviour>().OrderBy(OrderOf).ToArray()) behaviour.Frame();
            Interlocked.Exchange(ref EditorApplication.delayCall, null)?.Invoke();
        }

        /// <summary>Runs at least one frame.</summary>
        public static void RunUntil(Func<bool> isDone)
        {
            Stopwatch clock = Stopwatch.StartNew();
            for (Frame(); !isDone(); Frame())
            {
                if (clock.Elapsed.TotalMinutes > 3) throw new TimeoutException(string.Join("\n", Errors));
                Thread.Sleep(2);
            }
        }

        public static void ReloadScripts() => AssemblyReloadEvents.Raise();

        public static void Reset()
        {
            foreach (GameObject root in new UnityEngine.SceneManagement.Scene().GetRootGameObjects()) Object.Destroy(root);
            Frame();
            Alive.Clear();
            Warnings.Clear();
            Errors.Clear();
            IsPlaying = true;
            Pipeline = null;
        }

        static int OrderOf(MonoBehaviour behaviour) => behaviour.GetType().GetCustomAttribute<DefaultExecutionOrder>()?.order ?? 0;

        internal static void Send(Behaviour behaviour, string message) =>
            behaviour.GetType().GetMethod(message, BindingFlags.Instance | BindingFlags.NonPublic)?.Invoke(behaviour, null);
    }
}
