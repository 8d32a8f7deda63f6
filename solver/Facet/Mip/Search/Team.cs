using System.Runtime.ExceptionServices;
using Facet.Mip.Branching;
using Facet.Mip.Results;
using Facet.Model;
using Formats.Hosting;

namespace Facet.Mip.Search;

/// <summary>The threads that help the first one. They start only once a model has shown that it takes some work.</summary>
internal sealed class Team(Workspace leader) : IDisposable
{
    private const long WorkBeforeStart = 5_000_000;
    private const int StackBytes = 16 << 20;

    private readonly List<Thread> _threads = [];
    private ExceptionDispatchInfo? _failure;

    /// <summary>Starts the threads if the time has come. The leader must be inside a turn.</summary>
    public void Recruit(SharedTree tree)
    {
        long now = leader.Context.Meter!.Spent;
        if (_threads.Count > 0 || _failure is not null || now - leader.StartTime < WorkBeforeStart || tree.IsOver)
        {
            return;
        }

        List<Action> helpers = [];
        for (int index = 1; index < tree.Seats.Length; index++)
        {
            WorkMeter clock = new();
            clock.Add(now);
            tree.Turnstile.Enlist(index, clock);
            tree.Seats[index].IsTaken = true;
            tree.Seats[index].Inbox.Bounds.AddRange(leader.Domain.TightenedBounds(global: true));
            (int seat, BranchHistory[] histories) = (index, leader.Pseudocosts.Snapshot());
            helpers.Add(() => Help(tree, seat, clock, histories));
        }

        for (int helper = 0; helper < helpers.Count; helper++)
        {
            if (_failure is null && Threads.TryStart(helpers[helper], StackBytes) is { } thread)
            {
                _threads.Add(thread);
                continue;
            }

            // The others must not wait for the turn of a thread that never started.
            _failure ??= ExceptionDispatchInfo.Capture(new ThreadShortageException($"Cannot start {tree.Seats.Length} threads, {Shortage.Describe()}. Try threads=1."));
            tree.State.HaltFor(MipOutcome.Failure);
            tree.Turnstile.Retire(helper + 1);
        }
    }

    /// <summary>Waits for the threads to end, which they do at their next turn once the tree is over or abandoned.</summary>
    public void Dispose()
    {
        SharedTree tree = leader.Link.Tree;
        if (!leader.Link.IsOver)
        {
            tree.State.HaltFor(MipOutcome.Failure);
        }

        tree.Turnstile.Retire(0);
        _threads.ForEach(thread => thread.Join());
        _failure?.Throw();
    }

    private void Help(SharedTree tree, int index, WorkMeter clock, BranchHistory[] histories)
    {
        try
        {
            Workspace workspace = new(tree, index, leader.Context with { Meter = clock, Progress = null }, histories);
            workspace.TakeTurn().Dispose();
            new Worker(workspace).Run();
        }
        catch (Exception exception)
        {
            _failure ??= ExceptionDispatchInfo.Capture(exception);
            tree.State.HaltFor(MipOutcome.Failure);
        }
        finally
        {
            tree.Turnstile.Retire(index);
        }
    }
}
