using System;
using System.Collections.Generic;
using UnityEngine;
using UnityEngine.Events;

namespace Cardo
{
    /// <summary>In play, streams the endless world round a viewer. While it is disabled, its tiles are hidden and kept.</summary>
    [DisallowMultipleComponent, AddComponentMenu("Cardo/World")]
    public sealed class CardoWorld : MonoBehaviour
    {
        [Tooltip("A recipe's JSON")] public TextAsset recipe;
        public List<CardoCity.InputFile> files = new List<CardoCity.InputFile>();
        [Tooltip("Each is KEY=VALUE, such as seed=7")] public List<string> settings = new List<string>();
        [Range(0, 2), Tooltip("The level of detail of every tile")] public int detail = 1;
        public bool colliders = true;
        [Tooltip("Each material is a copy of this, whose shader must multiply by the vertex colour")] public Material template;
        [Min(1), Tooltip("The megabytes of meshes and plans that the library keeps. Tiles are taken down as it drops them")]
        public int budget = 512;
        [Tooltip("Without one, tiles are built round the main camera, and nothing is recentred")] public Transform viewer;
        [Min(0), Tooltip("In metres")] public float radius = 800;
        [Tooltip("The place in the world that is at this object, in metres. Recentring changes it")] public double originEast, originNorth;
        [Min(0), Tooltip("When the viewer is this many metres from this object, it and the tiles are moved back. 0 for never")]
        public float recentreAt = 2000;
        [Tooltip("Hears the move, in the scene's space, to add to whatever else stands in the world")]
        public UnityEvent<Vector3> onRecentred = new UnityEvent<Vector3>();

        WorldObjects objects;
        // Otherwise, reloading scripts would turn null into "".
        [NonSerialized] string problem;

        /// <summary>Null until the first frame, or if it could not be opened.</summary>
        public World World { get; private set; }
        /// <summary>Why streaming has stopped, or null.</summary>
        public string Problem => problem;
        /// <summary>Whether every tile within the radius is there, as far as the budget allows.</summary>
        public bool IsComplete => objects != null && objects.IsComplete;
        /// <summary>Give this to World.Find, for points in this object's space.</summary>
        public Double3 Origin => new Double3(originEast, 0, originNorth);

        /// <summary>Tells a traffic to let go of the world.</summary>
        internal event Action Clearing;

        /// <summary>Takes everything down. The next frame starts again, with the settings as they are then.</summary>
        public void Clear()
        {
            Clearing?.Invoke();
            objects?.Dispose();
            objects = null;
            World?.Dispose();
            World = null;
            problem = null;
#if UNITY_EDITOR
            UnityEditor.AssemblyReloadEvents.beforeAssemblyReload -= Clear;
#endif
        }

        void Open()
        {
            Options options = Inputs.OptionsOf(settings, files);
            options.Settings.Insert(0, "export.lod=" + detail);
            Layers layers = colliders ? Layers.Visible | Layers.Collider : Layers.Visible;
            World = World.Open(recipe ? recipe.text : "{}", budget * 1000000L, layers, lodEverywhere: true, options: options);
            objects = new WorldObjects(World, colliders, template, transform);
#if UNITY_EDITOR
            // Reloading scripts would lose the handle, and leave the objects behind.
            UnityEditor.AssemblyReloadEvents.beforeAssemblyReload += Clear;
#endif
        }

        /// <summary>Positions are floats, which are a millimetre apart at 10 km. So the viewer is kept near this object.</summary>
        void Recentre()
        {
            Vector3 place = transform.InverseTransformPoint(viewer.position);
            if (recentreAt <= 0 || Math.Max(Math.Abs(place.x), Math.Abs(place.z)) < recentreAt || transform.IsChildOf(viewer)) return;
            var back = new Vector3(-(float)Math.Round(place.x), 0, -(float)Math.Round(place.z));
            originEast -= back.x;
            originNorth -= back.z;
            // A camera moves with its player, but a parent that it shares with the world stays.
            Transform moved = viewer;
            while (moved.parent && !transform.IsChildOf(moved.parent)) moved = moved.parent;
            Vector3 move = transform.TransformVector(back);
            moved.position += move;
            objects?.MeasureFrom(Origin);
            onRecentred.Invoke(move);
            Physics.SyncTransforms();
        }

        void Stream(Transform eye)
        {
            if (World == null) Open();
            Vector3 place = transform.InverseTransformPoint(eye.position);
            objects.MeasureFrom(Origin);
            objects.Step(originEast + place.x, originNorth + place.z, radius);
        }

        void LateUpdate()
        {
            if (viewer) Recentre();
            if (problem != null || (!viewer && !Camera.main)) return;
            try
            {
                Stream(viewer ? viewer : Camera.main.transform);
            }
            catch (Exception error) when (LibraryFault.Is(error) || error is CardoException || error is MissingReferenceException)
            {
                problem = LibraryFault.Explain(error) ?? error.Message;
                Debug.LogError(problem, this);
            }
        }

        void OnEnable() => objects?.SetVisible(true);

        void OnDisable()
        {
            if (gameObject.activeInHierarchy) objects?.SetVisible(false);
        }

        void OnDestroy() => Clear();
    }
}
