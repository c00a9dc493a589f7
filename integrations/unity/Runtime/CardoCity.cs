using System;
using System.Collections;
using System.Collections.Generic;
using System.Linq;
using System.Text;
using System.Threading.Tasks;
using UnityEngine;
using UnityEngine.Events;

namespace Cardo
{
    /// <summary>Builds a city under itself. The scene keeps only what the city is made from.</summary>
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

        CityObjects objects;
        volatile int builds;
        volatile string stage;

        /// <summary>Null until it is planned.</summary>
        public City City { get; private set; }
        /// <summary>What is being done, or null if nothing is.</summary>
        public string Stage => stage;

        /// <summary>Builds over many frames. Run it as a coroutine; a later Build or Clear cancels it.</summary>
        public IEnumerator Build()
        {
            Clear();
            int build = builds;
            byte[] bytes = savedCity ? savedCity.bytes : recipe ? recipe.bytes : Encoding.UTF8.GetBytes("{}");
            var options = new Options { Folder = Application.streamingAssetsPath, Progress = (name, done) => Hear(build, name) };
            options.Settings.AddRange(settings);
            foreach (InputFile file in files.Where(file => file.contents)) options.Files[file.name] = file.contents.bytes;

            Task<City> planning = Task.Run(() => City.Open(bytes, options));
            try
            {
                while (!planning.IsCompleted) yield return null;
                if (build != builds) yield break;
                City = planning.GetAwaiter().GetResult();
                foreach (Record warning in City.Find("warning")) Debug.LogWarning(warning.Text("message"), this);
                objects = new CityObjects(City, choices, transform);
                for (IEnumerator steps = objects.Show(City.Chunks); Hear(build, "meshes") && steps.MoveNext();) yield return null;
                if (build == builds) onBuilt.Invoke();
            }
            finally
            {
                if (build == builds) stage = null;
                else if (planning.Status == TaskStatus.RanToCompletion) planning.Result.Dispose();
            }
        }

        /// <summary>Meshes chunks again, such as those that City.Edit returns. Run it as a coroutine.</summary>
        public IEnumerator Refresh(Chunk[] chunks)
        {
            int build = builds;
            for (IEnumerator steps = objects.Show(chunks); build == builds && steps.MoveNext();) yield return null;
        }

        public void Clear()
        {
            ++builds;
            stage = null;
            objects?.Dispose();
            objects = null;
            City?.Dispose();
            City = null;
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

        // This also comes before scripts are reloaded, which would lose the handle.
        void OnDisable() => Clear();
    }
}
