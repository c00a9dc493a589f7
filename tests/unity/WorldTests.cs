// The binding's endless world. BindingTests runs these.
using System;
using System.Collections.Generic;
using System.Linq;
using System.Threading.Tasks;
using Cardo;
using static Checks;

static class WorldTests
{
    const string Recipe = "{\"seed\": 7, \"world\": {\"town_spacing\": 2000}, \"export\": {\"chunk_size\": 200}}";

    static List<TileChanges> StreamAll(World world, double east, double north, double radius)
    {
        var steps = new List<TileChanges>();
        do steps.Add(world.Stream(east, north, radius)); while (steps.Last().Built != null);
        return steps;
    }

    public static void TheNearestTileComesFirstAndNorthIsZ()
    {
        using (World world = World.Open(Recipe))
        {
            Expect(world.Bytes == 0, "nothing built yet");
            List<TileChanges> steps = StreamAll(world, 90, 320, 100);
            Expect(steps.Select(step => step.Built).SequenceEqual(new Chunk?[] { new Chunk(0, 1), new Chunk(0, 2), new Chunk(-1, 1), null }), "three tiles");
            Model tile = world.MeshTile(new Chunk(0, 1));
            Expect(world.Bytes > 0 && tile.ExactOrigin.X == 100 && tile.ExactOrigin.Z == 300 && tile.Origin.Z == 300, "its middle");
            Record[] buildings = world.Find(new Chunk(0, 1), "building");
            Expect(buildings.Length > 0 && buildings.All(building => Math.Abs(building.Points.Average(at => at.Z) - 300) < 130), "its buildings");
        }
    }

    public static void TheBudgetEvictsWhatIsLeftBehind()
    {
        const long budget = 30000000;
        using (World world = World.Open(Recipe, budget))
        {
            var held = new HashSet<Chunk>();
            for (int east = -700; east < 5000 && (east == -700 || held.Contains(new Chunk(-4, 0))); east += 200)
            {
                foreach (TileChanges step in StreamAll(world, east, 100, 120))
                {
                    Expect(step.Evicted.All(held.Remove) && (step.Built == null || held.Add(step.Built.Value)), "each change once");
                    Expect(world.Bytes <= budget, "the budget to hold");
                }
            }
            Expect(held.Count > 0 && !held.Contains(new Chunk(-4, 0)), "the first tile to go");
        }
    }

    public static void PlacesFarOutStayExact()
    {
        var index = new Chunk(44000, -44000);
        using (World world = World.Open(Recipe.Replace("200}", "201}"), layers: Layers.Terrain))
        {
            Double3 middle = world.MeshTile(index).ExactOrigin;
            Expect(middle.X == 44000.5 * 201 && middle.Z == -43999.5 * 201, "an origin that no float holds");
            Float3[] trees = world.Find(index, "tree", middle).Select(tree => tree.Points[0]).ToArray();
            Expect(trees.Length > 0 && trees.All(at => Math.Abs(at.X) < 101 && Math.Abs(at.Z) < 101), "trees round the middle");
            Expect(trees.Any(at => Math.Abs(at.X * 8 - Math.Round(at.X * 8)) > 0.1), "more than the whole metres of a float");
        }
    }

    public static void InstancesHaveModelsAndPartsHaveMaterials()
    {
        using (World world = World.Open(Recipe, instanced: true))
        {
            Model tile = world.MeshTile(new Chunk(0, 0));
            Expect(tile.Instances.Length > 0 && world.MeshModel(tile.Instances[0].Model).Meshes[0].Vertices.Length > 0, "a model");
            MeshData street = tile.Meshes.Single(mesh => mesh.Layer == Layers.Street);
            Expect(street.Materials.Select(world.GetMaterial).Any(material => material.Name == "asphalt" && material.Colour.Width > 0), "asphalt");
        }
    }

    public static void AFarTileThatIsNotKeptStillGivesItsPaintedGround()
    {
        using (World world = World.Open(Recipe, 0, lodEverywhere: true, options: new Options { Settings = { "export.lod=2" } }))
        {
            var names = new List<string>();
            world.MeshTile(new Chunk(0, 0), id => names.Add(world.GetMaterial(id).Name));
            Expect(world.Bytes == 0 && names.Count(name => name.StartsWith("ground_")) == 1, "its painting, once");
        }
    }

    public static void LentThreadsLastAsLongAsTheWorld()
    {
        int loops = 0;
        bool fails = false;
        Action<Action, int> run = (task, count) =>
        {
            if (fails) throw new FormatException();
            ++loops;
            Parallel.For(0, count, i => task());
        };
        using (World world = World.Open(Recipe, options: new Options { Threads = 2, RunTasks = run }))
        {
            loops = 0;
            GC.Collect();
            GC.WaitForPendingFinalizers();
            Expect(world.Stream(100, 100, 0).Built != null && loops > 0, "work on the lent threads");
            fails = true;
            Throws<FormatException>(() => world.MeshTile(new Chunk(10, 0)));
            fails = false;
            Expect(world.MeshTile(new Chunk(0, 0)).Meshes.Count > 0, "the failure to be told once");
        }
    }

    public static void AWorldsFailuresAreExceptions()
    {
        Expect(Throws<CardoException>(() => World.Open("{\"terrain\": {\"water\": \"island\"}}")).Message.Contains("terrain.water"), "the setting's name");
        Throws<ArgumentOutOfRangeException>(() => World.Open(Recipe, -1));
        World world = World.Open(Recipe);
        Expect(Throws<CardoException>(() => world.Find(new Chunk(0, 0), "straße")).Message.Contains("straße"), "the layer's name");
        Throws<CardoException>(() => world.Stream(0, 0, -1));
        world.Dispose();
        Throws<ObjectDisposedException>(() => world.Stream(0, 0, 1));
    }
}
