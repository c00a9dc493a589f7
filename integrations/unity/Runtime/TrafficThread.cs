using System;
using System.Collections.Generic;
using System.Linq;
using System.Runtime.ExceptionServices;
using System.Threading;

namespace Cardo
{
    /// <summary>
    /// Takes every step of a traffic on a thread of its own, since any may be long: the first, or one that meets an edit or a
    /// new province. It never makes its caller wait. A task for each step would make garbage.
    /// </summary>
    internal sealed class TrafficThread : IDisposable
    {
        readonly Traffic traffic;
        readonly Func<int, Model> modelOf;
        readonly Func<ulong, MaterialData> materialOf;
        readonly HashSet<int> knownModels = new HashSet<int>();
        readonly HashSet<ulong> knownMaterials = new HashSet<ulong>();
        readonly AutoResetEvent wake = new AutoResetEvent(false);
        volatile TrafficFrame working;
        volatile bool stopped;
        ExceptionDispatchInfo failure;

        /// <summary>It disposes of the traffic in the end.</summary>
        public TrafficThread(Traffic traffic, Func<int, Model> modelOf, Func<ulong, MaterialData> materialOf)
        {
            this.traffic = traffic;
            this.modelOf = modelOf;
            this.materialOf = materialOf;
            new Thread(Run) { Name = "Cardo traffic", IsBackground = true }.Start();
        }

        /// <summary>Whether it has done with the last frame. It throws whatever that step did.</summary>
        public bool IsFree()
        {
            if (working != null) return false;
            failure?.Throw();
            return true;
        }

        /// <summary>Leave the frame alone until it is free again.</summary>
        public void Begin(TrafficFrame frame)
        {
            working = frame;
            wake.Set();
        }

        public void Dispose()
        {
            stopped = true;
            wake.Set();
        }

        void Run()
        {
            while (wake.WaitOne() && !stopped)
            {
                try
                {
                    working.Step(traffic);
                    FetchModels(working);
                }
                catch (Exception error)
                {
                    failure = ExceptionDispatchInfo.Capture(error);
                }
                working = null;
            }
            traffic.Dispose();
        }

        void FetchModels(TrafficFrame frame)
        {
            for (int i = 0, last = -1; i < frame.InstanceCount; last = frame.Instances[i++].Model)
            {
                int number = frame.Instances[i].Model;
                if (number == last || !knownModels.Add(number)) continue;
                Model model = frame.NewModels[number] = modelOf(number);
                foreach (ulong id in model.Meshes.SelectMany(data => data.Materials))
                {
                    if (knownMaterials.Add(id)) frame.NewMaterials[id] = materialOf(id);
                }
            }
        }
    }
}
