using System;
using System.Collections.Generic;

namespace Cardo
{
    /// <summary>What is asked of one step of the traffic, and what came of it. Its arrays are used again and again.</summary>
    internal sealed class TrafficFrame
    {
        public double Seconds, FocusRadius, DrawRadius;
        public Double3 Focus, Eye;
        public Obstacle[] Obstacles = new Obstacle[0];
        public int ObstacleCount;

        public Agent[] Agents = new Agent[0];
        public Signal[] Signals = new Signal[0];
        public Instance[] Instances = new Instance[0];
        public int AgentCount, SignalCount, InstanceCount;
        /// <summary>Those that no earlier frame has needed.</summary>
        public readonly Dictionary<int, Model> NewModels = new Dictionary<int, Model>();
        public readonly Dictionary<ulong, MaterialData> NewMaterials = new Dictionary<ulong, MaterialData>();

        public void Step(Traffic traffic)
        {
            traffic.Focus(Focus.X, Focus.Z, FocusRadius);
            traffic.SetObstacles(Obstacles, ObstacleCount);
            traffic.Step(Seconds);
            do AgentCount = traffic.GetAgents(Agents); while (Grow(ref Agents, AgentCount));
            do SignalCount = traffic.GetSignals(Signals); while (Grow(ref Signals, SignalCount));
            do InstanceCount = traffic.GetInstances(Eye, DrawRadius, Instances); while (Grow(ref Instances, InstanceCount));
        }

        /// <summary>Whether the array was too short, and has been replaced.</summary>
        public static bool Grow<T>(ref T[] items, int count)
        {
            if (count <= items.Length) return false;
            Array.Resize(ref items, count + count / 2);
            return true;
        }
    }
}
