using System;
using System.Reflection;

static class Checks
{
    /// <summary>Runs each public static method as a test, and returns the number that failed.</summary>
    public static int RunAll(Type tests, Action afterEach = null)
    {
        int failures = 0;
        foreach (MethodInfo test in tests.GetMethods(BindingFlags.Static | BindingFlags.Public))
        {
            try
            {
                test.Invoke(null, null);
                Console.WriteLine("passed " + test.Name);
            }
            catch (TargetInvocationException error)
            {
                Console.Error.WriteLine(test.Name + ": " + error.InnerException);
                ++failures;
            }
            afterEach?.Invoke();
        }
        return failures;
    }

    public static void Expect(bool holds, string what)
    {
        if (!holds) throw new Exception("expected " + what);
    }

    public static T Throws<T>(Action work) where T : Exception
    {
        try { work(); }
        catch (T error) { return error; }
        throw new Exception("expected " + typeof(T).Name);
    }
}
