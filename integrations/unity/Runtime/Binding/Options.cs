using System;
using System.Collections.Generic;
using System.Linq;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using System.Threading;
using System.Threading.Tasks;

namespace Cardo
{
    public sealed class Options
    {
        /// <summary>Each is "KEY=VALUE".</summary>
        public List<string> Settings { get; } = new List<string>();
        /// <summary>Maps, textures, styles, kits and models, under the names that the recipe gives them.</summary>
        public Dictionary<string, byte[]> Files { get; } = new Dictionary<string, byte[]>();
        /// <summary>Where the names of other input files start from.</summary>
        public string Folder { get; set; }
        /// <summary>Hears a stage and the share of it that is done, on a working thread. False cancels.</summary>
        public Func<string, double, bool> Progress { get; set; }
        /// <summary>0 uses every core, and 1 starts no thread.</summary>
        public int Threads { get; set; }
        /// <summary>Lends your own threads: it runs the action that many times, and returns when all of those have.</summary>
        public Action<Action, int> RunTasks { get; set; }
        /// <summary>Lots and buildings are designed when they are first needed. It is the same city.</summary>
        public bool OnDemand { get; set; }
    }

    /// <summary>Holds options still in memory for one call, or for the life of a world.</summary>
    internal sealed unsafe class PinnedOptions : IDisposable
    {
        // IL2CPP calls back only into static methods that have an attribute of this name.
        sealed class MonoPInvokeCallbackAttribute : Attribute
        {
            public MonoPInvokeCallbackAttribute(Type type) { }
        }

        static readonly Native.Progress Listener = Hear;
        static readonly Native.RunTasks Runner = Run;
        readonly List<GCHandle> handles = new List<GCHandle>();
        readonly Func<string, double, bool> progress;
        readonly Action<Action, int> runTasks;
        ExceptionDispatchInfo thrown;

        public Native.Options Plain;

        public PinnedOptions(Options options)
        {
            Plain.StructSize = (IntPtr)sizeof(Native.Options);
            if (options == null) return;
            Plain.Settings = Pin(options.Settings.Select(setting => Pin(Native.Utf8(setting))).ToArray());
            Plain.SettingCount = (IntPtr)options.Settings.Count;
            Plain.Files = Pin(options.Files.Select(file => new Native.File
            {
                Name = Pin(Native.Utf8(file.Key)), Bytes = Pin(file.Value), Size = (IntPtr)(file.Value?.Length ?? 0)
            }).ToArray());
            Plain.FileCount = (IntPtr)options.Files.Count;
            Plain.Folder = Pin(Native.Utf8(options.Folder));
            Plain.Threads = options.Threads;
            Plain.OnDemand = options.OnDemand ? 1 : 0;
            progress = options.Progress;
            runTasks = options.RunTasks;
            // Before it ends or reloads, Mono waits for every thread that has called back, and the library's own live on.
            if (runTasks == null && progress != null) runTasks = (task, count) => Parallel.For(0, count, _ => task());
            handles.Add(GCHandle.Alloc(this));
            Plain.User = Plain.Scheduler = GCHandle.ToIntPtr(handles.Last());
            if (progress != null) Plain.Progress = Marshal.GetFunctionPointerForDelegate(Listener);
            if (runTasks != null) Plain.RunTasks = Marshal.GetFunctionPointerForDelegate(Runner);
        }

        /// <summary>Throws what a callback threw, or else the call's own failure.</summary>
        public void Check(Status status)
        {
            Rethrow();
            Native.Check(status);
        }

        /// <summary>Throws what a callback threw, once.</summary>
        public void Rethrow() => Interlocked.Exchange(ref thrown, null)?.Throw();

        public void Dispose() => handles.ForEach(handle => handle.Free());

        IntPtr Pin(Array array)
        {
            if (array == null) return IntPtr.Zero;
            handles.Add(GCHandle.Alloc(array, GCHandleType.Pinned));
            return handles.Last().AddrOfPinnedObject();
        }

        [MonoPInvokeCallback(typeof(Native.RunTasks))]
        static void Run(IntPtr scheduler, IntPtr task, IntPtr work, int count)
        {
            var self = (PinnedOptions)GCHandle.FromIntPtr(scheduler).Target;
            var native = Marshal.GetDelegateForFunctionPointer<Native.Task>(task);
            try
            {
                self.runTasks(() => native(work), count);
            }
            catch (Exception error)
            {
                // The library does what is left on this thread.
                self.thrown = ExceptionDispatchInfo.Capture(error);
            }
        }

        [MonoPInvokeCallback(typeof(Native.Progress))]
        static int Hear(IntPtr user, IntPtr stage, double done)
        {
            var self = (PinnedOptions)GCHandle.FromIntPtr(user).Target;
            try
            {
                return self.progress(Native.Text((byte*)stage), done) ? 1 : 0;
            }
            catch (Exception error)
            {
                self.thrown = ExceptionDispatchInfo.Capture(error);
                return 0;
            }
        }
    }
}
