// CardoTraffic on the stand-in. ComponentTests runs these.
using System;
using System.Linq;
using System.Reflection;
using System.Threading;
using System.Threading.Tasks;
using Cardo;
using StandIn;
using UnityEngine;
using static Checks;
using static ComponentTests;
using Object = UnityEngine.Object;

static class TrafficComponentTests
{
    static CardoTraffic NewTraffic(Component source)
    {
        CardoTraffic traffic = source.gameObject.AddComponent<CardoTraffic>();
        traffic.vehicles = 15;
        traffic.people = 20;
        return traffic;
    }

    static CardoCity PlainCity()
    {
        CardoCity city = NewCity();
        city.choices.detail = 2;
        city.choices.colliders = false;
        return city;
    }

    static CardoTraffic Ready(CardoTraffic traffic)
    {
        Engine.RunUntil(() => traffic.IsReady || traffic.Problem != null);
        Expect(traffic.Problem == null, traffic.Problem);
        return traffic;
    }

    /// <summary>Until so many more steps are shown. They take turns with two arrays.</summary>
    static void Play(CardoTraffic traffic, int steps)
    {
        for (int i = 0; i < steps; ++i)
        {
            Agent[] shown = traffic.Agents.Array;
            Engine.RunUntil(() => traffic.Agents.Array != shown || traffic.Problem != null);
            Expect(traffic.Problem == null, traffic.Problem);
        }
    }

    static uint[] Ids(CardoTraffic traffic) => traffic.Agents.Select(agent => agent.Id).ToArray();

    static bool VehiclesAreDrawn(CardoTraffic traffic) => Engine.Instances.Count > 0 && traffic.Agents.Where(agent => agent.Kind != AgentKind.Person)
        .All(agent => Engine.Instances.Any(drawn => (drawn.Value.GetPosition() - traffic.InScene(agent.Position)).magnitude < 0.01));

    public static void AgentsAreDrawnWhereTheyAre()
    {
        CardoCity city = PlainCity();
        city.transform.position = new Vector3(1000, 5, -70);
        city.choices.template = new Material(new Shader());
        new GameObject("Camera", typeof(Camera)).transform.position = new Vector3(1030, 40, 0);
        CardoTraffic traffic = NewTraffic(city);
        traffic.drawRadius = 900;
        Agent[] first = Ready(traffic).Agents.ToArray();
        Play(traffic, 10);
        Expect(first.Length == 35 && !traffic.Agents.SequenceEqual(first) && VehiclesAreDrawn(traffic), "35 that move");
        Expect(traffic.Signals.Count == city.City.Find("lane").Concat(city.City.Find("walk")).Count(way => way.Number("cycle") > 0), "every signal");

        traffic.people = 0;
        Engine.RunUntil(() => traffic.Agents.Count == 15);
        traffic.drawRadius = 0;
        Play(traffic, 2);
        Expect(Engine.Instances.Count == 0, "none beyond the radius");
    }

    public static void PlayingMakesNoGarbage()
    {
        CardoTraffic traffic = NewTraffic(PlainCity());
        traffic.obstacles.Add(new CardoTraffic.MovingObstacle { transform = traffic.transform, radius = 1 });
        Play(Ready(traffic), 5);
        var update = (Action)typeof(CardoTraffic).GetMethod("LateUpdate", BindingFlags.Instance | BindingFlags.NonPublic).CreateDelegate(typeof(Action), traffic);
        int clean = 0;
        for (int i = 0; i < 40; ++i, Thread.Sleep(5))
        {
            Engine.Instances.Clear();
            long before = GC.GetAllocatedBytesForCurrentThread();
            update();
            if (GC.GetAllocatedBytesForCurrentThread() == before) ++clean;
        }
        Expect(clean > 30, "garbage only for a new model, but the clean frames are " + clean);
    }

    public static void TheySurviveDisablingAndEditsAndANewCityGetsNewOnes()
    {
        CardoCity city = PlainCity();
        CardoTraffic traffic = Ready(NewTraffic(city));
        uint[] ids = Ids(traffic);
        foreach (Behaviour part in new Behaviour[] { traffic, city })
        {
            part.enabled = false;
            Engine.Frame();
            Expect(Engine.Instances.Count == 0, "nothing drawn");
            part.enabled = true;
            Engine.Frame();
            Expect(Engine.Instances.Count > 0, "them back at once");
        }
        City first = city.City;
        Task editing = Task.Run(() => RaiseABuilding(first));
        Engine.RunUntil(() => editing.IsCompleted);
        editing.Wait();
        Play(traffic, 3);
        Expect(Ids(traffic).Intersect(ids).Count() > 25, "the same agents");

        traffic.enabled = false;
        city.StartCoroutine(city.Build());
        Expect(!traffic.IsReady && traffic.Agents.Count == 0, "none of the old city");
        traffic.enabled = true;
        Expect(Ready(traffic).Agents.Count == 35 && city.City != first, "new ones");
        Engine.ReloadScripts();
        Engine.Frame();
        Expect(NothingIsLeft() && Engine.Instances.Count == 0 && Engine.Errors.Count == 0, "nothing left");
    }

    public static void ObstaclesStopThemAndOneThatFallsIsPassedOver()
    {
        CardoTraffic traffic = NewTraffic(PlainCity());
        traffic.people = 0;
        foreach (Agent agent in Ready(traffic).Agents)
        {
            Transform item = new GameObject("Obstacle").transform;
            item.position = traffic.InScene(agent.Position);
            traffic.obstacles.Add(new CardoTraffic.MovingObstacle { transform = item, radius = 99 });
        }
        traffic.obstacles.Add(new CardoTraffic.MovingObstacle());
        Play(traffic, 160);
        float held = traffic.Agents.Average(agent => agent.Speed);
        foreach (CardoTraffic.MovingObstacle obstacle in traffic.obstacles.Where(each => each.transform))
            obstacle.transform.position += new Vector3(0, -1e7f, 0);
        Play(traffic, 160);
        Expect(traffic.Agents.Average(agent => agent.Speed) > 2 * held, "them to drive on");
    }

    public static void InAWorldTheyFollowTheViewerThroughRecentring()
    {
        CardoWorld world = new GameObject("World").AddComponent<CardoWorld>();
        world.settings.AddRange(new[] { "seed=7", "world.town_spacing=1000", "export.chunk_size=100" });
        world.detail = 2;
        world.radius = 0;
        world.recentreAt = 50;
        world.originEast = 1000;
        world.viewer = new GameObject("Viewer").transform;
        CardoTraffic traffic = NewTraffic(world);
        traffic.focusRadius = 200;
        traffic.drawRadius = 900;
        Ready(traffic);
        world.viewer.position += new Vector3(60, 0, 0);
        Engine.Frame();
        Expect(world.originEast == 1060 && VehiclesAreDrawn(traffic), "them to move with the tiles");
        Expect(traffic.Agents.All(agent => Math.Abs(agent.Position.X - 1000) < 300), "them near the viewer");
        Object.Destroy(world.gameObject);
        Expect(NothingIsLeft(), "no objects");
    }

    public static void WithoutACityItSaysSoOnce()
    {
        CardoTraffic traffic = NewTraffic(new GameObject("Alone").transform);
        Engine.Frame();
        Engine.Frame();
        Expect(Engine.Errors.Single() == traffic.Problem && traffic.Problem.Contains("needs a Cardo City"), "one error");
    }
}
