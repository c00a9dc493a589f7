using System;
using System.IO;
using UnityEditor.AssetImporters;
using UnityEngine;

namespace Cardo
{
    /// <summary>Makes a .cardo file an asset that a CardoCity can build.</summary>
    [ScriptedImporter(1, "cardo")]
    internal sealed class CardoImporter : ScriptedImporter
    {
        public override void OnImportAsset(AssetImportContext context)
        {
            CardoAsset asset = ScriptableObject.CreateInstance<CardoAsset>();
            asset.bytes = File.ReadAllBytes(context.assetPath);
            context.AddObjectToAsset("city", asset);
            context.SetMainObject(asset);
            try
            {
                using (City city = City.Open(asset.bytes))
                {
                    asset.buildings = city.Find("building").Length;
                    asset.hash = city.Hash;
                }
            }
            catch (CardoException error)
            {
                context.LogImportError(context.assetPath + ": " + error.Message);
            }
            catch (Exception error) when (LibraryFault.Is(error))
            {
                // The asset has its bytes, so it builds once the library is there.
                context.LogImportWarning(context.assetPath + " has not been checked. " + LibraryFault.Explain(error));
            }
        }
    }
}
