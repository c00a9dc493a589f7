using System;

namespace Cardo
{
    /// <summary>The ways in which a call fails for want of the right native library.</summary>
    public static class LibraryFault
    {
        const string Remedy = "Cardo's release package, cardo-unity-VERSION.tgz, has the library for Windows and Linux on x86-64. " +
                              "Remove any other copy from Assets/Plugins, and start Unity again.";

        public static bool Is(Exception error) => CauseOf(error) != null;

        /// <summary>What is wrong and what to do about it. Null for any other kind of exception.</summary>
        public static string Explain(Exception error) => Is(error) ? $"{CauseOf(error)} ({error.Message}). {Remedy}" : null;

        static string CauseOf(Exception error)
        {
            if (error is DllNotFoundException) return "Cardo's native library, or one that it needs, is missing or cannot be loaded";
            if (error is EntryPointNotFoundException) return "Cardo's native library is older than this package, and lacks a function";
            if (error is BadImageFormatException) return "Cardo's native library is damaged, or is for another system or processor";
            return null;
        }
    }
}
