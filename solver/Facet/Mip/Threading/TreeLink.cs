using Facet.Mip.Modeling;
using Facet.Mip.Nodes;
using Facet.Mip.Relaxations;
using Facet.Mip.Results;
using Facet.Mip.Solutions;
using Facet.Mip.Tree;
using Facet.Model;

namespace Facet.Mip.Threading;

/// <summary>
/// Joins one thread's workspace to the shared tree. It gathers what the thread has to report, and keeps the thread's view of
/// the search; both are exchanged in each turn. A method that needs the tree takes a turn of its own, so none may be called in one.
/// </summary>
internal sealed class TreeLink : ISearchLink
{
    // The work between turns grows with the search, as each turn makes a thread wait for those that are behind.
    private const long LeastQuantum = 2_000_000;
    private const long GreatestQuantum = 20_000_000;
    private const long ProgressInterval = 50_000_000;
    private const int LongestSharedNogood = 8;

    private readonly SearchState _state;
    private readonly SharedTree _tree;
    private readonly Roster _roster;
    private readonly int _index;
    private readonly WorkMeter _clock;
    private readonly long _searchStart;
    private readonly News _outbox = new();
    private readonly News _received = new();
    private readonly List<NodeRecord> _records = [];
    private double _closedShare;
    private long _reportedIterations;
    private long _lastTurn;
    private long _lastProgress = long.MinValue / 2;

    public TreeLink(SearchState state, SharedTree tree, Roster roster, int index, SearchModel model, SolveContext context, BranchHistory[] histories)
    {
        _state = state;
        _tree = tree;
        _roster = roster;
        _index = index;
        _clock = context.Meter!;
        _searchStart = state.Scope.StartTime;
        _lastTurn = _clock.Spent;
        HasCompany = index > 0;
        Workspace = new Workspace(model, state.Scope, this, index, context, histories);
    }

    public Workspace Workspace { get; }

    /// <summary>How many threads the search may use.</summary>
    public int ThreadCount => _roster.Size;

    /// <summary>Whether other threads have been started.</summary>
    public bool HasCompany { get; private set; }

    public double LowerBound { get; private set; } = double.NegativeInfinity;

    public TreePlan? Plan { get; private set; }

    /// <summary>The root's basis, for as long as no node below the root has been solved.</summary>
    public NodeBasis? RootBasis { get; private set; }

    public bool IsOver { get; private set; }

    public long IterationsLeft { get; private set; }

    public bool IsDue => !HasCompany || _clock.Spent - _lastTurn > Math.Clamp((_lastTurn - _searchStart) / 50, LeastQuantum, GreatestQuantum);

    public void ReportSolved(NodeRecord record) => _records.Add(record);

    /// <summary>Notes that nothing is left to search below a node.</summary>
    public void ReportClosed(Node node) => _closedShare += node.Share;

    public void ShareObservation(in Observation observation)
    {
        if (HasCompany)
        {
            _outbox.Observations.Add(observation);
        }
    }

    public void ShareBound(Bound bound) => _outbox.Bounds.Add(bound);

    public void ShareNogood(ReadOnlySpan<Bound> nogood)
    {
        if (HasCompany && nogood.Length <= LongestSharedNogood)
        {
            _outbox.Nogoods.Add([.. nogood]);
        }
    }

    /// <summary>Takes a turn only to report and to catch up.</summary>
    public void Synchronize() => TakeTurn().Dispose();

    public void Poll()
    {
        if (IsDue)
        {
            Synchronize();
        }
    }

    public bool Offer(Solution solution)
    {
        using Turn turn = TakeTurn();
        return _tree.Offer(solution);
    }

    /// <summary>Gives up on a node with this bound, for numerical trouble.</summary>
    public void LeaveUndecided(double bound)
    {
        using Turn turn = TakeTurn();
        _tree.LeaveUndecided(bound);
    }

    public void HaltAsUnbounded()
    {
        using Turn turn = TakeTurn();
        _state.HaltFor(MipOutcome.Unbounded);
    }

    /// <summary>Halts for the limit that has cut a node's LP short.</summary>
    public void HaltAfterLp(LpStatus? status)
    {
        using Turn turn = TakeTurn();
        if (!_state.CheckLimits() && status == LpStatus.IterationLimit)
        {
            _state.HaltFor(MipOutcome.IterationLimit);
        }
    }

    /// <summary>Halts for the reason that a nested search did, unless this search had recalled it.</summary>
    public void HaltAfterNestedSearch(MipOutcome reason)
    {
        using Turn turn = TakeTurn();
        if (!_tree.IsRestarting && !_state.CheckLimits())
        {
            _state.HaltFor(reason);
        }
    }

    public void ShowRemark(string remark)
    {
        using Turn turn = TakeTurn();
        _state.ShowRemark(remark);
    }

    /// <summary>Reports that this thread is at work on the root, and the bound that it has reached.</summary>
    public void HoldRoot(double bound)
    {
        using Turn turn = TakeTurn();
        turn.Hold(new HeldNodes(1, bound));
    }

    /// <summary>Hands the root, which is null if it is closed, over to the tree.</summary>
    public void ReleaseRoot(Node? root, TreePlan? plan, bool restarts)
    {
        using Turn turn = TakeTurn();
        turn.Hold(HeldNodes.None);
        _tree.Plant(root, plan);
        if (restarts)
        {
            _tree.RequestRestart();
        }
    }

    /// <summary>Waits for this thread's turn and reports. No work may be counted until the result is disposed of.</summary>
    public Turn TakeTurn()
    {
        Workspace.UpdateClock();
        if (HasCompany)
        {
            _roster.AwaitTurn(_index, _clock);
        }

        Report();
        _roster.ExchangeNews(_index, _outbox, _received);
        return new Turn(this);
    }

    private void Report()
    {
        _state.AddIterations(Workspace.Iterations - _reportedIterations);
        _reportedIterations = Workspace.Iterations;
        _tree.AddProgress(_closedShare);
        _closedShare = 0;
        foreach (NodeRecord record in _records)
        {
            _tree.CountSolved(record);
            if (!record.IsRoot)
            {
                _roster.UseReservedNode(_index);
            }
        }

        _records.Clear();
    }

    private long ReserveNodes()
    {
        if (_state.NodesLeft <= 0)
        {
            _state.HaltFor(MipOutcome.NodeLimit);
        }

        return _roster.ReserveNodes(_index, _state.NodesLeft);
    }

    private void EndTurn()
    {
        _tree.Recount(_roster.Held);
        if (_roster.IsBroken)
        {
            _state.HaltFor(MipOutcome.Failure);
        }

        if (!_tree.IsOver)
        {
            _state.CheckLimits();
        }

        Incumbent incumbent = _state.Incumbent;
        CopyView();
        _lastTurn = _clock.Spent;
        if (_index == 0 && _lastTurn - _lastProgress > ProgressInterval)
        {
            _lastProgress = _lastTurn;
            _state.ShowProgress();
        }

        Turnstile.Leave(_clock);

        // What follows touches only this thread's own data, so the others need not wait for it.
        Workspace.Learner.Receive(_received.Observations, _received.Bounds, _received.Nogoods);
        _received.Clear();
        Workspace.AdoptIncumbent(incumbent);
    }

    private void CopyView()
    {
        LowerBound = _state.LowerBound;
        IterationsLeft = _state.IterationsLeft;
        Plan = _tree.Plan;
        RootBasis = _tree.RootBasis;
        IsOver = _tree.IsOver;
        HasCompany = _roster.HasHelpers;
    }

    /// <summary>The right to touch the shared tree.</summary>
    internal readonly ref struct Turn(TreeLink link)
    {
        public SharedTree Tree => link._tree;

        /// <summary>Declares the nodes that this thread keeps outside the queue.</summary>
        public void Hold(HeldNodes held) => link._roster.Hold(link._index, held);

        /// <summary>Returns a share of what the <c>nodes</c> limit leaves, so that the threads together meet it exactly.</summary>
        public long ReserveNodes() => link.ReserveNodes();

        /// <summary>Gives up what is left of this thread's share.</summary>
        public void ReleaseNodes() => link._roster.ReleaseNodes(link._index);

        public void Dispose() => link.EndTurn();
    }
}
