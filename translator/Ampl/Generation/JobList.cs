using System.Diagnostics;
using System.Runtime.ExceptionServices;
using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Host;
using Ampl.Options;
using Hosting;

namespace Ampl.Generation;

/// <summary>The pieces of work of one generation. Those that are safe to share run on several threads; the first error in their order is thrown.</summary>
internal sealed class JobList(Model model, Progress progress, long problemSize)
{
    private const int SmallestShared = 10_000;
    private const int PiecesPerFamily = 16;

    private readonly List<(Entity Entity, Action Run, bool IsShareable)> _jobs = [];
    private readonly bool _isTimed = model.Options[Option.GenTimes];
    private readonly bool _usesThreads = model.Threads > 1 && problemSize >= SmallestShared && !model.Options[Option.GenTimes];

    private Entity? _longRow;

    /// <summary>Adds the work on the members of an entity, and returns the places where the results of its pieces will be.</summary>
    public T[] Add<T>(Entity entity, Func<long, long, T> run, bool mayShare = true)
    {
        long count = entity.Domain().Count;

        // A declaration without any loop is done sooner than it is made ready for threads.
        bool isShareable = _usesThreads && mayShare && entity.SlotCount > 0 && ThreadPreparation.TryRun(entity, problemSize);
        long size = Math.Max(1, isShareable ? (count + PiecesPerFamily - 1) / PiecesPerFamily : count);
        _longRow ??= isShareable && count == 1 && entity is ObjectiveEntity ? entity : null;
        T[] results = new T[(count + size - 1) / size];
        foreach (int piece in Enumerable.Range(0, results.Length))
        {
            _jobs.Add((entity, () => results[piece] = run(piece * size, Math.Min(count, (piece + 1) * size)), isShareable));
        }

        return results;
    }

    public void Run()
    {
        Exception?[] failures = new Exception?[_jobs.Count];
        int end = _jobs.Count;
        for (int job = 0; job < end; job++)
        {
            if (!_jobs[job].IsShareable && (failures[job] = Attempt(job)) is not null)
            {
                end = job;
            }
        }

        int next = -1;
        int running = 0;
        void Work()
        {
            Interlocked.Increment(ref running);
            for (int job; (job = Interlocked.Increment(ref next)) < Volatile.Read(ref end);)
            {
                if (_jobs[job].IsShareable && (failures[job] = Attempt(job)) is not null)
                {
                    Volatile.Write(ref end, 0);
                }
            }

            // The first thread to run out of work helps a long row, such as an objective, with the parameters that it will need.
            if (Interlocked.Decrement(ref running) > 0 && _longRow is { } row && Interlocked.Exchange(ref _longRow, null) is not null)
            {
                IEnumerable<ParameterEntity> needed = row.Dependencies.OfType<ParameterEntity>()
                    .Where(parameter => parameter is { IsComputed: true, Mentions.IsRecursive: false });
                foreach (ParameterEntity parameter in needed.OrderByDescending(parameter => parameter.Layout.Set.Count))
                {
                    ComputeAhead(parameter, () => Volatile.Read(ref running) > 0);
                }
            }
        }

        List<Thread> helpers = Threads.StartHelpers(Math.Min(_jobs.Count(job => job.IsShareable), model.Threads) - 1, Work, Frame.StackSize);
        Work();
        helpers.ForEach(helper => helper.Join());
        if (Array.Find(failures, failure => failure is not null) is { } first)
        {
            ExceptionDispatchInfo.Throw(first);
        }
    }

    private static void ComputeAhead(ParameterEntity parameter, Func<bool> isWanted)
    {
        try
        {
            parameter.ComputeAhead(isWanted);
        }
        catch (OutOfMemoryException)
        {
            // On a helper it would end the process. The row meets it again, and reports it.
        }
    }

    private Exception? Attempt(int job)
    {
        Entity entity = _jobs[job].Entity;
        progress.Activity = $"generating {entity.Name}";
        (long started, long allocated) = _isTimed ? (Stopwatch.GetTimestamp(), GC.GetAllocatedBytesForCurrentThread()) : default;
        try
        {
            _jobs[job].Run();
        }
        catch (Exception error)
        {
            return error;
        }

        if (_isTimed)
        {
            progress.EndEntity(entity.Name, Stopwatch.GetElapsedTime(started).TotalSeconds, GC.GetAllocatedBytesForCurrentThread() - allocated);
        }

        return null;
    }
}
