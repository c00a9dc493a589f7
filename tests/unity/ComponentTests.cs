// The components and the editor's scripts, on the stand-in. The argument is the package's Resources folder.
using System;
using System.Collections;
using System.IO;
using System.Linq;
using Cardo;
using StandIn;
using UnityEditor.AssetImporters;
using UnityEditor.Build;
using UnityEngine;
using UnityEngine.Rendering;
using static Checks;
using Object = UnityEngine.Object;

static class ComponentTests
{
    static readonly Func<RenderPipelineAsset>[] Pipelines = { () => null, () => new UniversalRenderPipelineAsset(), () => new HDRenderPipelineAsset() };

    static int Main(string[] arguments)
    {
        Engine.ResourcesFolder = arguments[0];
        return RunAll(typeof(ComponentTests), Engine.Reset) + RunAll(typeof(WorldComponentTests), Engine.Reset) +
               RunAll(typeof(TrafficComponentTests), Engine.Reset);
    }

    static T EditorScript<T>(string name) => (T)Activator.CreateInstance(Type.GetType($"Cardo.{name}, Cardo.Editor"), true);
    internal static Renderer[] Drawn(Component under) => under.gameObject.GetComponentsInChildren<Renderer>(false);
    internal static bool NothingIsLeft() => Engine.Alive.All(item => item.hideFlags != HideFlags.DontSave);

    internal static CardoCity NewCity()
    {
        CardoCity city = new GameObject("City").AddComponent<CardoCity>();
        city.recipe = new TextAsset("{\"seed\": 7, \"size\": 400, \"scene\": {\"time\": 23}}");
        return city;
    }

    static CardoCity Built(CardoCity city)
    {
        bool built = false;
        city.onBuilt.AddListener(() => built = true);
        Engine.RunUntil(() => built);
        return city;
    }

    internal static Chunk[] RaiseABuilding(City city)
    {
        Float3 at = city.Find("building").Select(building => new Float3(building.Points.Average(point => point.X), 0, building.Points.Average(point => point.Z)))
            .First(middle => city.FindAt(middle)[0].Layer == "building");
        return city.Edit(FormattableString.Invariant($"{{\"op\": \"set_building\", \"height\": 77, \"at\": [{at.X}, {at.Z}]}}"));
    }

    public static void EachPipelineGetsEveryMapWithoutAKeyword()
    {
        foreach (Func<RenderPipelineAsset> pipeline in Pipelines)
        {
            Engine.Pipeline = pipeline();
            Material[] materials = Drawn(Built(NewCity())).SelectMany(renderer => renderer.sharedMaterials).Distinct().ToArray();
            foreach (string map in new[] { "_MainTex", "_MetallicGlossMap", "_BumpMap", "_EmissionMap" })
                Expect(materials.Any(material => material.GetTexture(map)), map);
            Expect(materials.Any(material => material.GetFloat("_Glow") == 1), "lights at night");
            Expect(materials.All(material => material.shaderKeywords.Length == 0), "no keyword");
            Expect(materials.All(material => material.GetTexture("_MetallicGlossMap") || material.GetFloat("_Metallic") == 0), "no chrome");
            Material leaves = materials.Single(material => material.name == "leaves"), asphalt = materials.Single(material => material.name == "asphalt");
            if (Engine.Pipeline) Expect(leaves.shader.name == "CardoCutout" && asphalt.shader.name == "CardoSolid", "the two graphs");
            else Expect(leaves.GetFloat("_Cutoff") == 0.5f && leaves.GetFloat("_Cull") == 0 && !(asphalt.GetFloat("_Cutoff") > 0), "leaves cut out");
            if (Engine.Pipeline is HDRenderPipelineAsset) Expect(leaves.GetFloat("_CullMode") == 0 && leaves.GetFloat("_CullModeForward") == 0, "both sides");
            Engine.Reset();
        }
    }

    public static void ATemplateIsCopiedAndGetsUnitysKeywords()
    {
        CardoCity city = NewCity();
        city.choices.template = new Material(Shader.Find(Engine.TerrainShader));
        Material[] materials = Drawn(Built(city)).SelectMany(renderer => renderer.sharedMaterials).ToArray();
        Expect(materials.All(material => material != city.choices.template && material.shader == city.choices.template.shader), "copies");
        Expect(materials.First(material => material.name == "leaves").shaderKeywords.Contains("_ALPHATEST_ON"), "a keyword");
        city.Clear();
        Expect(city.choices.template && NothingIsLeft(), "only the template to be left");
    }

    public static void DisablingHidesTheCityAndKeepsItsEdits()
    {
        CardoCity city = Built(NewCity());
        string before = city.City.Hash;
        IEnumerator refresh = city.Refresh(RaiseABuilding(city.City));
        Engine.RunUntil(() => !refresh.MoveNext());
        string edited = city.City.Hash;
        Renderer[] drawn = Drawn(city);
        foreach (Action<bool> turn in new Action<bool>[] { on => city.enabled = on, city.gameObject.SetActive })
        {
            turn(false);
            Engine.Frame();
            Expect(Drawn(city).Length == 0, "nothing drawn");
            turn(true);
            Engine.Frame();
            Expect(drawn.Length > 0 && Drawn(city).SequenceEqual(drawn) && city.City.Hash == edited, "the same objects and city");
        }
        Expect(edited != before && city.City.Undo().Length > 0 && city.City.Hash == before, "the edit to be undone");
    }

    public static void WorkThatIsCutShortGoesOnAfterwards()
    {
        int whole = Drawn(Built(NewCity())).Length, builds = 0;
        CardoCity city = NewCity();
        city.onBuilt.AddListener(() => ++builds);
        foreach (Func<bool> moment in new Func<bool>[] { () => true, () => Drawn(city).Length > 0 })
        {
            Engine.RunUntil(moment);
            Expect(builds == 0, "an unfinished city");
            city.gameObject.SetActive(false);
            Engine.Frame();
            city.gameObject.SetActive(true);
        }
        city.enabled = false;
        Engine.RunUntil(() => builds > 0);
        Expect(Drawn(city).Length == 0, "new objects to be hidden too");
        city.enabled = true;
        Engine.Frame();
        Renderer[] drawn = Drawn(city);
        Expect(builds == 1 && drawn.Length == whole && city.Stage == null, "the whole city, once");

        city.StartCoroutine(city.Refresh(RaiseABuilding(city.City)));
        city.gameObject.SetActive(false);
        city.gameObject.SetActive(true);
        Engine.RunUntil(() => !drawn.All(renderer => renderer));
    }

    public static void ALaterBuildCancelsAnEarlierOne()
    {
        CardoCity city = NewCity();
        int builds = 0;
        city.onBuilt.AddListener(() => ++builds);
        Engine.Frame();
        city.settings.Add("size=200");
        city.StartCoroutine(city.Build());
        Built(city);
        Expect(builds == 1 && city.City.Bounds.East == 100, "the second city alone");
    }

    public static void ABadRecipeIsThrownFromBuild()
    {
        CardoCity city = NewCity();
        city.buildOnStart = false;
        city.settings.Add("sise=200");
        IEnumerator build = city.Build();
        Expect(Throws<CardoException>(() => Engine.RunUntil(() => !build.MoveNext())).Message.Contains("sise") && city.Stage == null, "its name");
    }

    public static void DestroyingOrReloadingLeavesNothing()
    {
        foreach (Action<CardoCity> end in new Action<CardoCity>[] { Object.Destroy, own => Engine.ReloadScripts(), own => { Engine.IsPlaying = false; Object.Destroy(own.gameObject); } })
        {
            CardoCity city = NewCity();
            city.choices.terrain = true;
            City plan = Built(city).City;
            city.enabled = false;
            Expect(!NothingIsLeft(), "objects");
            end(city);
            Engine.Frame();
            Expect(NothingIsLeft(), "no objects");
            Throws<ObjectDisposedException>(() => plan.Find("street"));
        }
    }

    public static void APlayersSceneHoldsWhatATerrainNeeds()
    {
        foreach (Func<RenderPipelineAsset> pipeline in Pipelines)
        {
            Engine.Pipeline = pipeline();
            CardoCity city = NewCity();
            city.choices.terrain = true;
            city.choices.terrainLayers[1] = new TerrainLayer { normalMapTexture = new Texture2D(1, 1) };
            var processor = EditorScript<IProcessSceneWithReport>("PlayerPlaceholder");
            processor.OnProcessScene(new UnityEngine.SceneManagement.Scene(), null);
            Expect(!Engine.Alive.OfType<Terrain>().Any(), "no placeholder in play");
            Engine.IsPlaying = false;
            processor.OnProcessScene(new UnityEngine.SceneManagement.Scene(), null);
            Engine.IsPlaying = true;
            Terrain placeholder = Engine.Alive.OfType<Terrain>().Single();
            Material[] kept = placeholder.gameObject.GetComponent<Renderer>().sharedMaterials;
            Material used = Built(city).gameObject.GetComponentsInChildren<Terrain>(false).Single().materialTemplate;
            Expect(!placeholder.gameObject.activeSelf && placeholder.terrainData, "a hidden terrain");
            Expect(used.shader.name == placeholder.materialTemplate.shader.name && used.shaderKeywords.SequenceEqual(placeholder.materialTemplate.shaderKeywords), "the same variant");
            Expect(kept.Any(material => material.shaderKeywords.Contains("_NORMALMAP")), "the variant for the city's own layer");
            Expect(Drawn(city).SelectMany(renderer => renderer.sharedMaterials)
                       .All(material => kept.Any(own => own.enableInstancing && own.shader.name == material.shader.name)), "instanced variants");
            city.enabled = false;
            Expect(city.gameObject.GetComponentsInChildren<Terrain>(false).Length == 0, "the terrain to be hidden");
            Engine.Reset();
        }
    }

    public static void TheImporterChecksASavedCityAndTheInspectorDraws()
    {
        using (City city = City.Generate("{\"size\": 300}"))
        {
            city.Export("town.cardo");
            var context = new AssetImportContext { assetPath = "town.cardo" };
            EditorScript<ScriptedImporter>("CardoImporter").OnImportAsset(context);
            CardoCity component = NewCity();
            component.savedCity = (CardoAsset)context.mainObject;
            Expect(component.savedCity.hash == city.Hash && Built(component).City.Hash == city.Hash, "the same hash");
            var inspector = EditorScript<UnityEditor.Editor>("CityInspector");
            inspector.target = component;
            inspector.OnInspectorGUI();
        }
        Expect(Engine.Errors.Count == 0, "no error");
        File.WriteAllText("bad.cardo", "no city");
        EditorScript<ScriptedImporter>("CardoImporter").OnImportAsset(new AssetImportContext { assetPath = "bad.cardo" });
        Expect(Engine.Errors.Single().StartsWith("bad.cardo: "), "an error");
    }
}
