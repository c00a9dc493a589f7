// The binding's traffic and routes. BindingTests runs these.
using System;
using System.Linq;
using System.Runtime.InteropServices;
using Cardo;
using static Checks;

static class TrafficTests
{
    static readonly City Town = City.Generate("{\"seed\": 7, \"size\": 800}");

    static Traffic Started(Traffic traffic)
    {
        traffic.Step(1);
        return traffic;
    }

    static Agent[] AgentsOf(Traffic traffic)
    {
        var agents = new Agent[traffic.GetAgents(null)];
        traffic.GetAgents(agents);
        return agents;
    }

    static double Distance(Float3 a, Float3 b) => Math.Sqrt(Math.Pow(a.X - b.X, 2) + Math.Pow(a.Y - b.Y, 2) + Math.Pow(a.Z - b.Z, 2));

    public static void AnArrayTakesAsManyAsFit()
    {
        Expect(Marshal.SizeOf<Agent>() == 72 && Marshal.SizeOf<Signal>() == 40 && Marshal.SizeOf<Instance>() == 36, "the header's sizes");
        using (Traffic traffic = Town.OpenTraffic(40, 60))
        {
            Expect(traffic.GetAgents(new Agent[5]) == 0, "none before the first step");
            traffic.Step(0);
            Agent[] few = new Agent[5], all = AgentsOf(traffic);
            Expect(traffic.GetAgents(few) == 100 && few.SequenceEqual(all.Take(5)), "the first five of 100");
            Expect(all.Count(agent => agent.Kind == AgentKind.Person) == 60, "60 people");
        }
    }

    public static void ABodyStandsAndHeadsAsItsAgentOnUnitysAxes()
    {
        using (Traffic traffic = Started(Town.OpenTraffic(40, 0)))
        {
            var instances = new Instance[2000];
            foreach (Agent agent in AgentsOf(traffic))
            {
                Double3 at = agent.Position;
                int count = traffic.GetInstances(new Double3(at.X - 3, at.Y + 2, at.Z - 4), 10, instances);
                Instance q = instances.Take(count).Single(item => item.Model == agent.Model && Distance(item.Position, new Float3(3, (float)at.Y, 4)) < 0.01);
                // Where the quaternion takes X.
                var ahead = new Float3(1 - 2 * (q.Y * q.Y + q.Z * q.Z), 2 * (q.X * q.Y + q.W * q.Z), 2 * (q.X * q.Z - q.W * q.Y));
                double heading = agent.Heading * Math.PI / 180, pitch = agent.Pitch * Math.PI / 180, level = Math.Cos(pitch);
                Expect(Distance(ahead, new Float3((float)(level * Math.Sin(heading)), (float)Math.Sin(pitch), (float)(level * Math.Cos(heading)))) < 0.01, "its heading");
            }
        }
    }

    public static void ASignalIsAtItsLaneOrWalk()
    {
        using (Traffic traffic = Started(Town.OpenTraffic(1, 1)))
        {
            var signals = new Signal[traffic.GetSignals(null)];
            traffic.GetSignals(signals);
            Record[] lanes = Town.Find("lane"), walks = Town.Find("walk");
            Expect(signals.Any(signal => signal.IsForPeople) && signals.Any(signal => signal.Light == SignalLight.Green), "both kinds, and a green");
            foreach (Signal signal in signals)
            {
                Float3[] way = (signal.IsForPeople ? walks : lanes).Single(record => record.Id == signal.Id).Points;
                Expect(Distance(signal.IsForPeople ? way.First() : way.Last(), signal.Position.From(new Double3())) < 0.01, "its place");
            }
        }
    }

    public static void AFocusGathersThemAndObstaclesStopThem()
    {
        using (Traffic traffic = Town.OpenTraffic(30, 0))
        {
            traffic.Focus(-40, 120, 200);
            Agent[] agents = AgentsOf(Started(traffic));
            Expect(agents.All(agent => Distance(agent.Position.From(new Double3(-40, agent.Position.Y, 120)), new Float3()) < 230), "all near the focus");
            traffic.SetObstacles(Array.ConvertAll(agents, agent => new Obstacle(agent.Position, 20)), agents.Length);
            traffic.Step(8);
            float held = AgentsOf(traffic).Average(agent => agent.Speed);
            traffic.SetObstacles(null, 0);
            traffic.Step(8);
            Expect(AgentsOf(traffic).Average(agent => agent.Speed) > 2 * held, "them to drive on");
        }
    }

    public static void AFrameMakesNoGarbage()
    {
        using (Traffic traffic = Started(Town.OpenTraffic(40, 60)))
        {
            var frame = new { Agents = new Agent[100], Signals = new Signal[999], Instances = new Instance[999], Obstacles = new Obstacle[2] };
            long before = 0;
            for (int i = 0; i < 50; ++i)
            {
                if (i == 1) before = GC.GetAllocatedBytesForCurrentThread();
                traffic.Focus(i, 0, 300);
                traffic.SetObstacles(frame.Obstacles, 2);
                traffic.Step(0.02);
                traffic.GetAgents(frame.Agents);
                traffic.GetSignals(frame.Signals);
                traffic.GetInstances(new Double3(), 200, frame.Instances);
            }
            Expect(GC.GetAllocatedBytesForCurrentThread() == before, "no garbage");
        }
    }

    public static void ATrafficKeepsItsCityOrWorld()
    {
        City city = City.Generate("{\"seed\": 7, \"size\": 300}");
        World world = World.Open("{\"seed\": 7, \"world\": {\"town_spacing\": 1000}}");
        Traffic[] both = { city.OpenTraffic(), world.OpenTraffic(10, 10) };
        city.Dispose();
        world.Dispose();
        foreach (Traffic traffic in both)
        {
            traffic.Focus(0, 0, 200);
            Expect(Started(traffic).GetAgents(null) > 0, "agents");
            traffic.Dispose();
            Throws<ObjectDisposedException>(() => traffic.Step(1));
        }
        Throws<ObjectDisposedException>(() => city.Find("lane"));
        Throws<ObjectDisposedException>(() => world.OpenTraffic());
    }

    public static void BadInputToATrafficNamesItsCause()
    {
        Expect(Throws<CardoException>(() => Town.OpenTraffic(-2)).Message.Contains("vehicles"), "the count");
        using (Traffic traffic = Town.OpenTraffic())
        {
            Expect(Throws<CardoException>(() => traffic.Step(-1)).Message.Contains("seconds"), "the step");
            Throws<ArgumentOutOfRangeException>(() => traffic.SetObstacles(new Obstacle[1], 2));
        }
    }

    public static void TheFastestRouteNamesItsLanesAndTurns()
    {
        Float3 from = new Float3(-250, 0, -250), to = new Float3(250, 0, 250);
        Record route = Town.Route("fastest", from, to);
        Expect(route.Number("seconds") <= Town.Route("drive", from, to).Number("seconds"), "no slower than the shortest");
        foreach (string layer in new[] { "lane", "turn" })
            Expect(route.Ids(layer + "s").Any() && !route.Ids(layer + "s").Except(Town.Find(layer).Select(record => record.Id)).Any(), layer);
        Expect(Town.Route("walk", from, to).Ids("lanes").Length == 0, "none on foot");
    }
}
