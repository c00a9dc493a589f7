using System.Collections.Generic;
using System.Linq;
using UnityEngine;

namespace Cardo
{
    internal static class Inputs
    {
        /// <summary>Any other file that a recipe names is looked for in StreamingAssets.</summary>
        public static Options OptionsOf(List<string> settings, List<CardoCity.InputFile> files)
        {
            var options = new Options { Folder = Application.streamingAssetsPath };
            options.Settings.AddRange(settings);
            foreach (CardoCity.InputFile file in files.Where(file => file.contents)) options.Files[file.name] = file.contents.bytes;
            return options;
        }
    }
}
