// Run by tests/cli/unity_package.py, in a folder that holds saved.cardo and top.png, whose upper half is white.
using System;
using System.Collections.Generic;
using System.Globalization;
using System.IO;
using System.Linq;
using System.Runtime.InteropServices;
using System.Threading;
using Cardo;
using static Checks;

static class BindingTests
{
    const string Recipe = "{\"seed\": 7, \"size\": 800}";
    static readonly City Town = City.Generate(Recipe);

    static int Main() => RunAll(typeof(BindingTests)) + RunAll(typeof(WorldTests)) + RunAll(typeof(TrafficTests));

    static Float3 Minus(Float3 a, Float3 b) => new Float3(a.X - b.X, a.Y - b.Y, a.Z - b.Z);
    static Float3 Plus(Float3 a, Float3 b, float times = 1) => new Float3(a.X + times * b.X, a.Y + times * b.Y, a.Z + times * b.Z);
    static Float3 Cross(Float3 a, Float3 b) => new Float3(a.Y * b.Z - a.Z * b.Y, a.Z * b.X - a.X * b.Z, a.X * b.Y - a.Y * b.X);
    static float Dot(Float3 a, Float3 b) => a.X * b.X + a.Y * b.Y + a.Z * b.Z;
    static double Distance(Float3 a, Float3 b) => Math.Sqrt(Dot(Minus(a, b), Minus(a, b)));

    static Options WithPicture(string setting) =>
        new Options { Settings = { setting }, Files = { { "ü/map.png", File.ReadAllBytes("top.png") } } };

    public static void ASavedCityOpensAndExports()
    {
        using (City city = City.Open(File.ReadAllBytes("saved.cardo")))
        {
            Expect(city.Hash == Town.Hash, "the same hash");
            city.Export("miasto ż.layout.json", new Options { Settings = { "export.gameplay=yes" } });
            Expect(File.ReadAllText("miasto ż.layout.json").Contains("\"lane\""), "lanes");
        }
    }

    public static void ARecipeMayStartWithAByteOrderMark()
    {
        using (City city = City.Generate("\uFEFF" + Recipe)) Expect(city.Hash == Town.Hash && city.Hash.Length == 16, "the same hash");
    }

    public static void TheHostLendsThreadsAndTakesFilesInMemory()
    {
        int loops = 0;
        var options = new Options
        {
            Threads = 3,
            RunTasks = (task, count) => { ++loops; System.Threading.Tasks.Parallel.For(0, count, i => task()); }
        };
        using (City city = City.Generate(Recipe, options))
        using (City again = City.Open(city.ExportToMemory("ż.cardo")["ż.cardo"]))
            Expect(loops > 0 && again.Hash == Town.Hash, "the same hash");
        Throws<FormatException>(() => City.Generate(Recipe, new Options { Threads = 2, RunTasks = (task, count) => int.Parse("x") }));
    }

    public static void ACityOnDemandIsTheSameCity()
    {
        var stages = new System.Collections.Generic.HashSet<string>();
        var options = new Options { OnDemand = true, Progress = (stage, done) => { stages.Add(stage); return true; } };
        using (City city = City.Generate(Recipe, options))
            Expect(stages.Contains("streets") && !stages.Contains("buildings") && city.Hash == Town.Hash, "the same hash");
    }

    public static void FailuresAreExceptions()
    {
        CardoException error = Throws<CardoException>(() => City.Generate("{\"größe\": 1}"));
        Expect(error.Status == Status.BadInput && error.Message.Contains("größe"), "the key's name");
        Expect(Throws<CardoException>(() => Town.Undo()).Status == Status.Refused, "a refusal");
        Throws<OperationCanceledException>(() => City.Generate(Recipe, new Options { Progress = (stage, done) => false }));
        Throws<FormatException>(() => City.Generate(Recipe, new Options { Progress = (stage, done) => int.Parse(stage) > 0 }));
        City gone = City.Generate("{\"size\": 200}");
        gone.Dispose();
        Throws<ObjectDisposedException>(() => gone.Find("street"));
    }

    public static void NorthIsZInRecordsMeshesAndTerrain()
    {
        const string flat = "{\"size\": 400, \"terrain\": {\"method\": \"flat\", \"water\": \"none\"}, \"streets\": {\"method\": \"none\"}}";
        using (City city = City.Generate(flat, WithPicture("buildings.height_map=ü/map.png")))
        {
            Record[] buildings = city.Find("building");
            Expect(buildings.Length > 10 && buildings.All(building => building.Points.All(at => at.Z > -1)), "buildings in the north");
            Expect(city.Find("building", new Area(-200, -200, 200, -10)).Length == 0, "none in the south");
            Model model = city.MeshChunk(new Chunk(0, 0), 2, Layers.Building);
            Expect(model.Meshes[0].Vertices.Select(vertex => Plus(model.Origin, vertex.Position))
                        .All(at => at.Z > -2 && at.Z < 202 && at.X > -30), "walls in the north-east");
        }
        const string slope = "{\"size\": [600, 300], \"terrain\": {\"height_range\": [10, 60]}, \"streets\": {\"method\": \"none\"}}";
        using (City city = City.Generate(slope, WithPicture("terrain.file=ü/map.png")))
        {
            var land = new Landscape(city);
            Expect(land.Heights.GetLength(0) == 513 && land.Size.X == 600 && land.Size.Z == 300, "Unity's sizes");
            Expect(land.Heights[512, 0] > 0.99 && land.Heights[0, 512] < 0.01, "the north to be the last row");
            Expect(Math.Abs(land.Corner.Y - 10) < 0.5 && Math.Abs(land.Size.Y - 50) < 0.5, "heights in metres");
            Expect(Math.Abs(Enumerable.Range(0, 5).Sum(biome => land.Splats[40, 90, biome]) - 1) < 0.001, "weights that sum to 1");
        }
    }

    public static void TrianglesAreClockwiseAndIndicesWideEnough()
    {
        Expect(Marshal.SizeOf(typeof(Vertex)) == 36 && (int)Marshal.OffsetOf(typeof(Vertex), "Tint") == 24, "Unity's layout");
        MeshData[] meshes = Town.Chunks.SelectMany(chunk => Town.MeshChunk(chunk, 0).Meshes).ToArray();
        Expect(meshes.Any(mesh => mesh.NeedsWideIndices) && meshes.Any(mesh => !mesh.NeedsWideIndices), "both widths");
        foreach (MeshData mesh in meshes.Where(mesh => mesh.Layer != Layers.Vegetation))
        {
            int[] indices = mesh.Submeshes.SelectMany(own => own).ToArray();
            Expect(indices.Max() == mesh.Vertices.Length - 1 && mesh.NeedsWideIndices == indices.Max() >= 65535, "every vertex used");
            double facing = 0, all = 0;
            for (int i = 0; i < indices.Length; i += 3)
            {
                Vertex first = mesh.Vertices[indices[i]];
                // This is how Unity finds the front of a triangle.
                Float3 front = Cross(Minus(mesh.Vertices[indices[i + 1]].Position, first.Position),
                                     Minus(mesh.Vertices[indices[i + 2]].Position, first.Position));
                facing += Dot(front, first.Normal);
                all += Math.Sqrt(Dot(front, front));
            }
            Expect(facing > 0.8 * all, mesh.Layer + " to face its normals");
        }
    }

    public static void AFarChunkIsLighterAndKeepsItsPaintedGround()
    {
        MeshData near = Town.MeshChunk(new Chunk(0, 0), 2, Layers.Street).Meshes[0];
        MeshData far = Town.MeshChunk(new Chunk(0, 0), 2, Layers.Street, lodEverywhere: true).Meshes[0];
        Expect(far.Vertices.Length < near.Vertices.Length / 4 && far.Materials.Count == 1, "one light submesh");
        Expect(Town.GetMaterial(far.Materials[0]).Name.StartsWith("ground_"), "its painting");
    }

    public static void InstancesMatchMergedProps()
    {
        Model merged = Town.MeshChunk(new Chunk(0, 0), 1, Layers.Prop);
        Instance[] instances = Town.MeshChunk(new Chunk(0, 0), 1, Layers.Prop, true).Instances;
        int tried = 0;
        foreach (Instance instance in instances.Where((own, i) => i % 5 == 0))
        {
            Model model = Town.MeshModel(instance.Model);
            if (!model.Name.StartsWith("car")) continue;
            var axis = new Float3(instance.X, instance.Y, instance.Z);
            Float3 at = model.Meshes[0].Vertices[0].Position;
            at = Plus(instance.Position, Plus(at, Cross(axis, Plus(Cross(axis, at), at, instance.W)), 2), instance.Scale);
            Expect(merged.Meshes[0].Vertices.Min(vertex => Distance(vertex.Position, at)) < 0.15, "a car's corner in place");
            ++tried;
        }
        Expect(tried > 3, "cars");
    }

    public static void TreesStandOnTheTerrain()
    {
        var land = new Landscape(Town, 1);
        int side = land.Heights.GetLength(0) - 1;
        Instance[] trees = Town.Chunks.SelectMany(chunk => land.Place(Town.MeshChunk(chunk, 1, Layers.Vegetation, true))).ToArray();
        Expect(trees.Length > 100 && trees.Average(tree => land.Size.Y * Math.Abs(tree.Position.Y -
            land.Heights[(int)Math.Round(tree.Position.Z * side), (int)Math.Round(tree.Position.X * side)])) < 0.4, "feet on the ground");
    }

    public static void PicturesStartAtTheBottom()
    {
        using (City city = City.Generate("{\"size\": 400}", WithPicture("export.textures=[[\"asphalt\", \"ü/map.png\"]]")))
        {
            MaterialData[] materials = city.Chunks.SelectMany(chunk => city.MeshChunk(chunk).Meshes)
                .SelectMany(mesh => mesh.Materials).Distinct().Select(city.GetMaterial).ToArray();
            byte[] pixels = materials.Single(material => material.Name == "asphalt").Colour.Pixels;
            Expect(pixels[0] == 0 && pixels[pixels.Length - 4] == 255, "black, then white");
            Expect(materials.Any(material => material.Cutout), "leaves");
            // Unity multiplies a normal map's red by its alpha.
            Expect(materials.Any(material => material.Normal != null) &&
                   materials.All(material => material.Normal == null || material.Normal.Pixels.Where((value, i) => i % 4 == 3).Min() == 255), "opaque normal maps");
            Expect(materials.Any(material => material.MetallicGloss?.Pixels.Where((value, i) => i % 4 == 3).Max() > 180), "smooth glass");
        }
        MeshData walls = Town.MeshChunk(new Chunk(0, 0), 1, Layers.Building).Meshes[0];
        Expect(walls.Submeshes.Sum(indices => Enumerable.Range(0, indices.Count / 3).Sum(i =>
        {
            Vertex a = walls.Vertices[indices[3 * i]], b = walls.Vertices[indices[3 * i + 1]];
            return Math.Abs(a.Normal.Y) < 0.01 ? Math.Sign((b.V - a.V) * (b.Position.Y - a.Position.Y)) : 0;
        })) > 100, "V to grow up a wall");
    }

    public static void RoutesAndEditsTakeUnitysPlaces()
    {
        using (City city = City.Generate(Recipe))
        {
            Record door = city.Find("entrance")[20];
            Record route = city.Route("walk", city.Find("spawn")[0].Points[0], door.Points[0]);
            Expect(Distance(route.Points.Last(), door.Points[0]) < 30 && route.Number("length") > 0, "a walk to the door");
            double heading = door.Number("heading") * Math.PI / 180;
            Float3 inside = Plus(door.Points[0], new Float3((float)Math.Sin(heading), 0, (float)Math.Cos(heading)), -2);
            Expect(city.FindAt(inside)[0].Id == door.Id, "its building behind it");
            Chunk[] changed = city.Edit(FormattableString.Invariant($"{{\"op\": \"set_building\", \"height\": 77, \"at\": [{inside.X}, {inside.Z}]}}"));
            Expect(Math.Abs(city.FindAt(inside)[0].Number("height") - 77) < 0.01, "the new height");
            Expect(changed.Length > 0 && city.Undo().SequenceEqual(changed) && city.Hash == Town.Hash, "an exact undo");
        }
    }

    public static void EditsAreListedAndRemoved()
    {
        using (City city = City.Generate(Recipe))
        {
            Record door = city.Find("entrance")[20];
            double heading = door.Number("heading") * Math.PI / 180;
            Float3 inside = Plus(door.Points[0], new Float3((float)Math.Sin(heading), 0, (float)Math.Cos(heading)), -2);
            foreach (int height in new[] { 77, 55 })
                city.Edit(FormattableString.Invariant($"{{\"op\": \"set_building\", \"height\": {height}, \"at\": [{inside.X}, {inside.Z}]}}"));
            Expect(city.Find("edit").Select(edit => edit.Text("state")).SequenceEqual(new[] { "replaced", "holds" }), "two states");
            Expect(city.RemoveEdit(1).Length > 0 && city.Find("edit").Single().Text("state") == "holds", "the first to hold again");
            Expect(Math.Abs(city.FindAt(inside)[0].Number("height") - 77) < 0.01, "its height");
            Throws<CardoException>(() => city.RemoveEdit(1));
        }
    }

    public static void SettingsWorkInAnyLocale()
    {
        Thread.CurrentThread.CurrentCulture = new CultureInfo("de-DE");
        Dictionary<string, Setting> all = Setting.All().ToDictionary(setting => setting.Key);
        var list = new List<string>();
        all["districts.coverage"].SetNumber(list, 0.9);
        all["districts.coverage"].SetNumber(list, 0.25);
        all["preset"].Set(list, "suburb");
        Expect(list.SequenceEqual(new[] { "districts.coverage=0.25", "preset=suburb" }), "one entry for each");
        Expect(all["districts.coverage"].GetNumber(list) == 0.25 && all["districts.coverage"].High == 1, "numbers");
        Expect(all["preset"].Choices.Contains("suburb"), "choices");
        var options = new Options();
        options.Settings.AddRange(list);
        using (City set = City.Generate(Recipe, options))
        using (City written = City.Generate("{\"seed\": 7, \"size\": 800, \"preset\": \"suburb\", \"districts\": {\"coverage\": 0.25}}"))
            Expect(set.Hash == written.Hash, "the same city as the recipe's");
    }
}
