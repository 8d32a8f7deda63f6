using Facet.Model;

namespace Facet.LinearAlgebra;

/// <summary>
/// Shares loops among the threads that a solve may use at the moment. How a loop is cut depends on the size of the problem alone,
/// so sums, and with them the results, are the same on any number of threads.
/// </summary>
/// <param name="context">Says how many threads there are.</param>
/// <param name="work">The work of one round of the method that the loops belong to.</param>
internal sealed class Crew(SolveContext context, double work)
{
    // Below this, waking a thread for each loop costs more than it saves.
    private const double LeastSharedWork = 3e6;
    private const int SharedPieces = 24;

    /// <summary>Whether loops are cut into pieces at all.</summary>
    public bool Shares { get; } = work >= LeastSharedWork;

    /// <summary>The most threads that may work at once.</summary>
    public int Size => Shares ? context.Settings.ThreadCount : 1;

    private int PieceCount => Shares ? SharedPieces : 1;

    /// <summary>Hands out tasks in order, so that a task only ever waits for one that is already running.</summary>
    /// <param name="taskCount">The number of tasks.</param>
    /// <param name="run">Takes the number of its thread, and that of the task.</param>
    public void Run(int taskCount, Action<int, int> run)
    {
        int threads = Math.Min(Math.Min(Size, taskCount), context.FreeThreads?.Invoke() ?? Size);
        if (threads <= 1)
        {
            for (int task = 0; task < taskCount; task++)
            {
                run(0, task);
            }

            return;
        }

        int taken = -1;
        Parallel.For(0, threads, thread =>
        {
            for (int task = Interlocked.Increment(ref taken); task < taskCount; task = Interlocked.Increment(ref taken))
            {
                run(thread, task);
            }
        });
    }

    /// <summary>Runs a loop in pieces, each given by its start and end.</summary>
    public void Sweep(int length, Action<int, int> piece) => Run(PieceCount, (_, task) => piece(Cut(length, task), Cut(length, task + 1)));

    /// <summary>Runs a loop in pieces, and combines what they return from the first to the last.</summary>
    public T Fold<T>(int length, Func<int, int, T> piece, Func<T, T, T> combine)
    {
        T[] parts = new T[PieceCount];
        Run(parts.Length, (_, task) => parts[task] = piece(Cut(length, task), Cut(length, task + 1)));
        T whole = parts[0];
        foreach (T part in (ReadOnlySpan<T>)parts[1..])
        {
            whole = combine(whole, part);
        }

        return whole;
    }

    public double Sum(int length, Func<int, int, double> piece) => Fold(length, piece, static (left, right) => left + right);

    private int Cut(int length, int piece) => (int)((long)length * piece / PieceCount);
}
