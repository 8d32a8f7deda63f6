using System.Runtime.InteropServices;

namespace Hosting;

/// <summary>
/// Threads within the limits of the process. A stack takes memory only where it is used, but all of it counts against
/// <c>ulimit -v</c> and <c>-d</c>. The main thread gets an eighth of such a limit, and its helpers share another.
/// </summary>
internal static class Threads
{
    private const int SmallStack = 256 << 10;

    // A helper of the solver has a stack of its own, and one in the runtime's pool.
    private const int WorkerBytes = 24 << 20;

    // The pool's manager, a signal's handler and a rival method need threads too.
    private const int OtherThreads = 3;
    private const int FewProcesses = 512;

    /// <summary>How many threads may work at once, the calling one included. It is the largest integer where nothing is limited.</summary>
    public static int Most => Room.Workers;

    /// <summary>Whether the limit on processes is so low that it may well be met.</summary>
    public static bool AreScarce => ProcessLimits.Processes <= FewProcesses;

    public static int MainStack(int least, int wanted) => (int)Math.Clamp(ProcessLimits.ReservedBytes / 8, least, wanted);

    public static int HelperStack(int least, int wanted) => (int)Math.Clamp(ProcessLimits.ReservedBytes / 64, least, wanted);

    /// <summary>Starts up to so many helpers, for work that the calling thread could also do alone.</summary>
    public static List<Thread> StartHelpers(int count, Action work, int stackBytes)
    {
        List<Thread> started = [];
        while (started.Count < count && started.Count < HelpersThatFit(stackBytes) && TryStart(work, stackBytes) is { } thread)
        {
            started.Add(thread);
        }

        return started;
    }

    /// <summary>Starts a background thread, or returns null if the system refuses one.</summary>
    public static Thread? TryStart(Action work, int stackBytes = 0)
    {
        Thread thread = new(work.Invoke, stackBytes) { IsBackground = true };
        try
        {
            thread.Start();
            return thread;
        }
        catch (OutOfMemoryException)
        {
            return null;
        }
    }

    /// <summary>Whether the limit on processes is within reach. Threads that failed together may have ended since, hence the margin.</summary>
    public static bool AreExhausted() => HasRoomFor(16 * OtherThreads * SmallStack) && Spare(OtherThreads) < OtherThreads;

    /// <summary>Whether the system would grant so much more memory now.</summary>
    public static unsafe bool HasRoomFor(int bytes)
    {
        try
        {
            NativeMemory.Free(NativeMemory.Alloc((nuint)bytes));
            return true;
        }
        catch (OutOfMemoryException)
        {
            return false;
        }
    }

    private static long HelpersThatFit(int stackBytes) => ProcessLimits.ReservedBytes / 8 / stackBytes;

    /// <summary>The limit counts all the user's processes, so only trying tells how many more threads there can be.</summary>
    private static int Spare(int wanted)
    {
        using ManualResetEventSlim counted = new();
        List<Thread> started = [];
        while (started.Count < wanted && TryStart(counted.Wait, SmallStack) is { } thread)
        {
            started.Add(thread);
        }

        counted.Set();
        started.ForEach(thread => thread.Join());
        return started.Count;
    }

    private static class Room
    {
        public static readonly int Workers = (int)Math.Min(
            1 + HelpersThatFit(WorkerBytes),
            AreScarce ? Math.Max(1, Spare(Environment.ProcessorCount + OtherThreads) - OtherThreads) : int.MaxValue);
    }
}
