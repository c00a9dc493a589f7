// CardoWorld on the stand-in. ComponentTests runs these.
using System.Linq;
using Cardo;
using StandIn;
using UnityEngine;
using static Checks;
using static ComponentTests;
using Object = UnityEngine.Object;

static class WorldComponentTests
{
    /// <summary>Its tiles are 200 m wide, and its viewer starts in the middle of tile (0, 0).</summary>
    static CardoWorld NewWorld(float radius)
    {
        CardoWorld world = new GameObject("World").AddComponent<CardoWorld>();
        world.settings.AddRange(new[] { "seed=7", "world.town_spacing=2000", "export.chunk_size=200" });
        world.radius = radius;
        world.viewer = new GameObject("Viewer").transform;
        world.viewer.position = new Vector3(100, 50, 100);
        return world;
    }

    static Transform[] Tiles(CardoWorld world) => Enumerable.Range(0, world.transform.childCount).Select(world.transform.GetChild).ToArray();
    static bool IsAt(Transform item, float x, float z) => item.position.x == x && item.position.z == z;

    static void Settle(CardoWorld world)
    {
        Engine.RunUntil(() => world.IsComplete || world.Problem != null);
        Expect(world.Problem == null, world.Problem);
    }

    public static void TilesFollowTheViewerAndEvictedOnesAreFreed()
    {
        CardoWorld world = NewWorld(110);
        world.detail = 2;
        world.budget = 12;
        world.recentreAt = 0;
        Settle(world);
        Transform first = Tiles(world)[0];
        Expect(Tiles(world).Length == 5 && IsAt(first, 100, 100), "five tiles, the nearest first");
        Expect(first.gameObject.GetComponentsInChildren<MeshCollider>(false).Length > 1, "colliders");
        Material ground = Drawn(first).SelectMany(renderer => renderer.sharedMaterials).First(material => material.name.StartsWith("ground_"));
        for (int steps = 0; first && steps < 40; ++steps)
        {
            world.viewer.position += new Vector3(0, 0, 200);
            Settle(world);
            Expect(Tiles(world).Count(tile => IsAt(tile, 100, world.viewer.position.z)) == 1, "one tile under the viewer");
        }
        Expect(!first && !ground && !ground.GetTexture("_MainTex"), "the first tile to go, with its painting");
        Material[] used = Drawn(world).SelectMany(renderer => renderer.sharedMaterials).Distinct().ToArray();
        Expect(used.All(material => material), "the others to keep their materials");
        Expect(Engine.Alive.OfType<Mesh>().Count() == Tiles(world).Sum(tile => tile.childCount), "no mesh without an object");
    }

    public static void TheViewerIsKeptNearTheOriginWithItsPlayer()
    {
        CardoWorld world = NewWorld(0);
        world.recentreAt = 150;
        world.originEast = 9000000;
        Transform level = new GameObject("Level").transform, player = new GameObject("Player").transform;
        world.transform.SetParent(level, false);
        player.SetParent(level, false);
        world.viewer.SetParent(player, false);
        var moves = new Vector3();
        world.onRecentred.AddListener(move => moves += move);
        Settle(world);
        Transform first = Tiles(world).Single();
        Expect(IsAt(first, 100, 100) && moves.magnitude == 0, "a tile 9000 km out to stand at the viewer");

        player.position += new Vector3(200.25f, 0, 0);
        Settle(world);
        Expect(moves.x == -300 && moves.y == 0 && moves.z == -100 && world.originEast == 9000300 && world.originNorth == 100, "one move");
        Expect(IsAt(world.viewer, 0.25f, 0) && IsAt(player, -99.75f, -100) && IsAt(level, 0, 0), "the player to move, and not the level");
        Expect(IsAt(first, -200, 0) && IsAt(Tiles(world)[1], 0, 0), "old and new tiles side by side");
    }

    public static void WithoutAViewerItFollowsTheCameraAndNeverMovesIt()
    {
        CardoWorld world = NewWorld(0);
        world.viewer = null;
        world.recentreAt = 50;
        Engine.Frame();
        Expect(world.World == null, "nothing without a camera");
        new GameObject("Camera", typeof(Camera)).transform.position = new Vector3(-100, 0, 300);
        Settle(world);
        Expect(IsAt(Tiles(world).Single(), -100, 300) && IsAt(Camera.main.transform, -100, 300), "the camera's tile");
    }

    public static void DisablingKeepsTheTilesAndDestroyingFreesThem()
    {
        CardoWorld world = NewWorld(0);
        Settle(world);
        Renderer[] drawn = Drawn(world);
        World held = world.World;
        world.enabled = false;
        Engine.Frame();
        Expect(Drawn(world).Length == 0, "nothing drawn");
        world.enabled = true;
        Settle(world);
        Expect(drawn.Length > 0 && Drawn(world).SequenceEqual(drawn) && world.World == held, "the same objects and world");
        world.radius = 110;
        Engine.Frame();
        Expect(!world.IsComplete, "a tile under way");
        Object.Destroy(world);
        Expect(NothingIsLeft(), "no objects");
    }

    public static void ABadSettingIsToldOnceAndClearStartsAgain()
    {
        CardoWorld world = NewWorld(0);
        world.settings.Add("terrain.water=island");
        Engine.Frame();
        Engine.Frame();
        Expect(Engine.Errors.Single() == world.Problem && world.Problem.Contains("terrain.water"), "one error");
        world.settings.Remove("terrain.water=island");
        world.Clear();
        Settle(world);
        Expect(Tiles(world).Length == 1, "a tile");
    }
}
