using System.Runtime.ExceptionServices;
using Facet.Mip.Modeling;
using Facet.Mip.Nodes;
using Facet.Mip.Relaxations;
using Facet.Mip.Results;
using Facet.Mip.Tree;
using Facet.Model;
using Hosting;

namespace Facet.Mip.Threading;

/// <summary>
/// The threads that search one tree. The leader is the caller's own; the helpers start only once the model has shown that it
/// takes some work.
/// </summary>
internal sealed class Team
{
    private const long WorkBeforeStart = 5_000_000;
    private const int StackBytes = 16 << 20;

    private readonly SearchState _state;
    private readonly SharedTree _tree;
    private readonly SearchModel _model;
    private readonly Roster _roster;
    private readonly Action<TreeLink> _help;
    private readonly List<Thread> _threads = [];
    private ExceptionDispatchInfo? _failure;

    /// <summary>Each helper runs <paramref name="help"/>, which must return once its link says that the search is over.</summary>
    public Team(SearchState state, SharedTree tree, SearchModel model, int size, BranchHistory[] histories, Action<TreeLink> help)
    {
        _state = state;
        _tree = tree;
        _model = model;
        _help = help;
        _roster = new Roster(size);
        _roster.Enlist(0, state.Context.Meter!, []);
        Leader = new TreeLink(state, tree, _roster, 0, model, state.Context, histories);
    }

    public TreeLink Leader { get; }

    public bool CanHaveHelpers => _roster.Size > 1;

    /// <summary>Like <see cref="TreeLink.HoldRoot"/>, and lets the helpers look for solutions from an optimal basis meanwhile.</summary>
    public void ShareRoot(double bound, NodeBasis basis)
    {
        Leader.HoldRoot(bound, basis);
        Recruit();
    }

    /// <summary>Starts the helpers if the time has come.</summary>
    public void Recruit()
    {
        if (!CanHaveHelpers || Leader.HasCompany)
        {
            return;
        }

        Workspace leader = Leader.Workspace;
        long now = leader.Now;
        if (now - leader.StartTime < WorkBeforeStart || Leader.IsOver)
        {
            return;
        }

        Leader.HasCompany = true;
        List<Action> helpers = [];
        for (int index = 1; index < _roster.Size; index++)
        {
            helpers.Add(Enlist(index, now, leader));
        }

        for (int helper = 0; helper < helpers.Count; helper++)
        {
            if (_failure is null && Threads.TryStart(helpers[helper], StackBytes) is { } thread)
            {
                _threads.Add(thread);
                continue;
            }

            // The others must not wait for the turn of a thread that never started.
            Fail(new ThreadShortageException($"Cannot start {_roster.Size} threads, {Shortage.Describe()}. Try threads=1."));
            _roster.Retire(helper + 1);
        }
    }

    /// <summary>Waits for the threads to end, which they do at their next turn once the tree is over or abandoned.</summary>
    public void Dismiss()
    {
        if (!Leader.IsOver)
        {
            _roster.IsBroken = true;
        }

        _roster.Retire(0);
        _threads.ForEach(thread => thread.Join());
        _failure?.Throw();
    }

    /// <summary>Seats a helper that knows what the leader does, and returns what its thread is to run.</summary>
    private Action Enlist(int index, long now, Workspace leader)
    {
        WorkMeter clock = new();
        clock.Add(now);
        _roster.Enlist(index, clock, leader.Domain.TightenedBounds(global: true));
        BranchHistory[] histories = leader.Pseudocosts.Snapshot();
        return () => Help(index, clock, histories);
    }

    private void Help(int index, WorkMeter clock, BranchHistory[] histories)
    {
        try
        {
            TreeLink link = new(_state, _tree, _roster, index, _model, _state.Context with { Meter = clock, Progress = null }, histories);
            link.Synchronize();
            _help(link);
        }
        catch (Exception exception)
        {
            Fail(exception);
        }
        finally
        {
            _roster.Retire(index);
        }
    }

    private void Fail(Exception exception)
    {
        Interlocked.CompareExchange(ref _failure, ExceptionDispatchInfo.Capture(exception), null);
        _roster.IsBroken = true;
    }
}
