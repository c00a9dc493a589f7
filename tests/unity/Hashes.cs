// Prints the hash of each recipe file. The first argument is the folder of their input files.
using System;
using System.IO;
using System.Linq;
using Cardo;

static class Hashes
{
    static void Main(string[] arguments)
    {
        foreach (string recipe in arguments.Skip(1))
        {
            using (City city = City.Generate(File.ReadAllText(recipe), new Options { Folder = arguments[0] })) Console.WriteLine(city.Hash);
        }
    }
}
