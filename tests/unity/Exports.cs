// Writes the city of seed 7, 800 m across, to each file named.
using Cardo;

static class Exports
{
    static void Main(string[] files)
    {
        using (City city = City.Generate("{\"seed\": 7, \"size\": 800}"))
        {
            foreach (string file in files) city.Export(file);
        }
    }
}
