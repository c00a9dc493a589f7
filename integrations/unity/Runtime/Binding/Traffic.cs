using System;
using System.Runtime.InteropServices;

namespace Cardo
{
    /// <summary>
    /// The vehicles and people of a city or world, which stays in memory until this is disposed. Axes and failures are as
    /// for City. Calls from several threads take turns, and none makes garbage once the arrays are large enough.
    /// </summary>
    public sealed unsafe class Traffic : IDisposable
    {
        /// <summary>For a count: as many as scene.traffic, scene.people and scene.time give each district.</summary>
        public const int AsTheScene = -1;

        readonly Native.TrafficHandle handle;
        readonly PinnedOptions worldOptions;
        Obstacle[] onThePlan = new Obstacle[0];

        internal Traffic(Native.TrafficHandle handle, SafeHandle owner, PinnedOptions worldOptions = null)
        {
            this.handle = handle;
            this.worldOptions = worldOptions;
            handle.Hold(owner);
        }

        /// <summary>A call that is under way finishes first.</summary>
        public void Dispose() => handle.Dispose();

        /// <summary>
        /// Moves on by 0 to 3600 seconds. The first step places the agents, and takes longer, as does the first after an edit
        /// or in a new province.
        /// </summary>
        public void Step(double seconds)
        {
            lock (handle) Native.Check(Native.cardo_traffic_step(handle, seconds));
            worldOptions?.Rethrow();
        }

        /// <summary>From the next step on, keeps all agents near a place.</summary>
        /// <param name="radius">In a city, 0 is the whole map again. In a world it may be 2000 at most.</param>
        public void Focus(double east, double north, double radius)
        {
            lock (handle) Native.Check(Native.cardo_traffic_focus(handle, east, north, radius));
        }

        /// <summary>Replaces all obstacles with the first <paramref name="count"/> of these.</summary>
        public void SetObstacles(Obstacle[] obstacles, int count)
        {
            if (count < 0 || count > LengthOf(obstacles)) throw new ArgumentOutOfRangeException(nameof(count));
            lock (handle)
            {
                if (onThePlan.Length < count) onThePlan = new Obstacle[obstacles.Length];
                for (int i = 0; i < count; ++i) onThePlan[i] = new Obstacle(obstacles[i].Position.Swapped(), obstacles[i].Radius);
                fixed (Obstacle* first = onThePlan) Native.Check(Native.cardo_traffic_obstacles(handle, first, (IntPtr)count));
            }
        }

        /// <summary>Fills an array, or null, with as many as fit, as of the last step. Returns how many there are in all.</summary>
        public int GetAgents(Agent[] agents)
        {
            IntPtr count;
            fixed (Agent* first = agents)
            {
                lock (handle) Native.Check(Native.cardo_traffic_agents(handle, first, (IntPtr)LengthOf(agents), &count));
                for (int i = Math.Min((int)count, LengthOf(agents)); i-- > 0;) first[i].Position = first[i].Position.Swapped();
            }
            return (int)count;
        }

        /// <summary>As GetAgents.</summary>
        public int GetSignals(Signal[] signals)
        {
            IntPtr count;
            fixed (Signal* first = signals)
            {
                lock (handle) Native.Check(Native.cardo_traffic_signals(handle, first, (IntPtr)LengthOf(signals), &count));
                for (int i = Math.Min((int)count, LengthOf(signals)); i-- > 0;) first[i].Position = first[i].Position.Swapped();
            }
            return (int)count;
        }

        /// <summary>
        /// As GetAgents, for all that there is to draw near an eye: bodies, wheels, limbs and lamps, in order of model. Their
        /// positions are from the point at height 0 under the eye.
        /// </summary>
        public int GetInstances(Double3 eye, double radius, Instance[] instances)
        {
            var from = new Native.Point { X = eye.X, Y = eye.Z, Z = eye.Y };
            IntPtr count;
            fixed (Instance* first = instances)
            {
                lock (handle) Native.Check(Native.cardo_traffic_instances(handle, &from, radius, first, (IntPtr)LengthOf(instances), &count));
                for (int i = Math.Min((int)count, LengthOf(instances)); i-- > 0;) first[i] = first[i].Mirrored();
            }
            return (int)count;
        }

        static int LengthOf(Array items) => items?.Length ?? 0;
    }
}
