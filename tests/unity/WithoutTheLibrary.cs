// Prints what the importer, the inspector and the two components say, on the stand-in, when the native library is at fault.
using System;
using System.IO;
using System.Linq;
using Cardo;
using StandIn;
using UnityEditor.AssetImporters;
using UnityEngine;
using static Checks;

static class WithoutTheLibrary
{
    static T EditorScript<T>(string name) => (T)Activator.CreateInstance(Type.GetType($"Cardo.{name}, Cardo.Editor"), true);

    static void PrintTheOneMessage()
    {
        Console.WriteLine(Engine.Errors.Concat(Engine.Warnings).Single());
        Engine.Reset();
    }

    static void Main()
    {
        File.WriteAllText("town.cardo", "{}");
        var context = new AssetImportContext { assetPath = "town.cardo" };
        EditorScript<ScriptedImporter>("CardoImporter").OnImportAsset(context);
        Expect(((CardoAsset)context.mainObject).bytes.Length == 2, "the asset to have its bytes");
        PrintTheOneMessage();

        var inspector = EditorScript<UnityEditor.Editor>("CityInspector");
        inspector.target = new GameObject("City").AddComponent<CardoCity>();
        inspector.OnInspectorGUI();
        PrintTheOneMessage();

        CardoCity city = new GameObject("City").AddComponent<CardoCity>();
        city.onBuilt.AddListener(() => Expect(false, "no city"));
        Engine.RunUntil(() => Engine.Errors.Count > 0);
        PrintTheOneMessage();

        new GameObject("World").AddComponent<CardoWorld>().viewer = new GameObject("Viewer").transform;
        Engine.Frame();
        Engine.Frame();
        PrintTheOneMessage();

        // Mono on Linux reports a damaged library as a missing one.
        Expect(LibraryFault.Explain(new BadImageFormatException()).Contains("another system") && !LibraryFault.Is(new FormatException()), "only its own faults");
    }
}
