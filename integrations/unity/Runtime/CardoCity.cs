using System;
using System.Collections;
using System.Collections.Generic;
using System.Text;
using System.Threading.Tasks;
using UnityEngine;
using UnityEngine.Events;

namespace Cardo
{
    /// <summary>
    /// Builds a city under itself. The scene keeps only what the city is made from. While the component is disabled, the
    /// city is hidden and kept, with its edits.
    /// </summary>
    [ExecuteAlways, DisallowMultipleComponent, AddComponentMenu("Cardo/City")]
    public sealed class CardoCity : MonoBehaviour
    {
        [Serializable]
        public struct InputFile
        {
            [Tooltip("The name that a setting gives it, such as hills.png")] public string name;
            [Tooltip("The file, with .bytes added to its name")] public TextAsset contents;
        }

        [Tooltip("A saved city. It takes the place of the recipe")] public CardoAsset savedCity;
        [Tooltip("A recipe's JSON")] public TextAsset recipe;
        public List<InputFile> files = new List<InputFile>();
        [HideInInspector] public List<string> settings = new List<string>();
        public BuildChoices choices = new BuildChoices();
        public bool buildOnStart = true;
        public UnityEvent onBuilt = new UnityEvent();

        // The work is kept here and not in a coroutine, because Unity drops those when a game object is deactivated.
        readonly Queue<IEnumerator> jobs = new Queue<IEnumerator>();
        IEnumerator building;
        Task<City> planning;
        CityObjects objects;
        volatile int builds;
        [NonSerialized] volatile string stage;

        /// <summary>Null until it is planned.</summary>
        public City City { get; private set; }
        /// <summary>What is being done, or null if nothing is.</summary>
        public string Stage => stage;

        /// <summary>Tells a traffic to let go of the city.</summary>
        internal event Action Clearing;

        /// <summary>
        /// Builds over many frames. Run it as a coroutine; a later Build or Clear cancels it. A fault in the recipe is thrown,
        /// and one in the native library is logged.
        /// </summary>
        public IEnumerator Build()
        {
            Clear();
#if UNITY_EDITOR
            // Reloading scripts would lose the handle, and leave the objects behind.
            UnityEditor.AssemblyReloadEvents.beforeAssemblyReload += Clear;
#endif
            jobs.Enqueue(building = PlanAndShow());
            for (IEnumerator steps = Finish(); steps.MoveNext();) yield return null;
        }

        /// <summary>Meshes chunks again, such as those that City.Edit returns. Run it as a coroutine.</summary>
        public IEnumerator Refresh(Chunk[] chunks)
        {
            if (objects == null) yield break;
            jobs.Enqueue(objects.Show(chunks));
            for (IEnumerator steps = Finish(); steps.MoveNext();) yield return null;
        }

        public void Clear()
        {
            Clearing?.Invoke();
            ++builds;
            stage = null;
            jobs.Clear();
            planning?.ContinueWith(task => task.Result.Dispose(), TaskContinuationOptions.OnlyOnRanToCompletion);
            planning = null;
            objects?.Dispose();
            objects = null;
            City?.Dispose();
            City = null;
#if UNITY_EDITOR
            UnityEditor.AssemblyReloadEvents.beforeAssemblyReload -= Clear;
#endif
        }

        IEnumerator PlanAndShow()
        {
            int build = builds;
            byte[] bytes = savedCity ? savedCity.bytes : recipe ? recipe.bytes : Encoding.UTF8.GetBytes("{}");
            Options options = Inputs.OptionsOf(settings, files);
            options.Progress = (name, done) => Hear(build, name);
            planning = Task.Run(() => City.Open(bytes, options));
            while (!planning.IsCompleted) yield return null;
            City = planning.GetAwaiter().GetResult();
            planning = null;
            foreach (Record warning in City.Find("warning")) Debug.LogWarning(warning.Text("message"), this);
            stage = "meshes";
            objects = new CityObjects(City, choices, transform);
            objects.SetVisible(enabled);
            for (IEnumerator steps = objects.Show(City.Chunks); steps.MoveNext();) yield return null;
        }

        /// <summary>Works until the jobs are done or cancelled. Several of these may share the work.</summary>
        IEnumerator Finish()
        {
            for (int build = builds; build == builds && jobs.Count > 0;)
            {
                if (Step()) yield return null;
            }
        }

        /// <summary>Whether the first job has more to do.</summary>
        bool Step()
        {
            IEnumerator job = jobs.Peek();
            bool more = false;
            try
            {
                more = job.MoveNext();
            }
            catch (Exception error) when (LibraryFault.Is(error))
            {
                Debug.LogError(LibraryFault.Explain(error), this);
                return false;
            }
            finally
            {
                if (!more)
                {
                    jobs.Dequeue();
                    stage = null;
                }
            }
            if (!more && job == building) onBuilt.Invoke();
            return more;
        }

        bool Hear(int build, string name)
        {
            if (build == builds) stage = name;
            return build == builds;
        }

        void Start()
        {
            if (buildOnStart && Application.IsPlaying(gameObject)) StartCoroutine(Build());
        }

        void OnEnable()
        {
            objects?.SetVisible(true);
            if (jobs.Count > 0 && Application.IsPlaying(gameObject)) StartCoroutine(Finish());
        }

        void OnDisable()
        {
            if (gameObject.activeInHierarchy) objects?.SetVisible(false);
        }

        void OnDestroy()
        {
#if UNITY_EDITOR
            // Outside play, Unity refuses to destroy a child at once while its parent is being destroyed.
            if (!Application.isPlaying && objects != null)
            {
                CityObjects left = objects;
                objects = null;
                UnityEditor.EditorApplication.delayCall += left.Dispose;
            }
#endif
            Clear();
        }
    }
}
