using Facet.Mip.Modeling;
using Facet.Mip.Nodes;
using Facet.Mip.Relaxations;
using Facet.Mip.Results;
using Facet.Mip.Solutions;
using Facet.Mip.Tree;
using Facet.Model;

namespace Facet.Mip.Threading;

/// <summary>
/// Joins one thread's workspace to the shared tree. It gathers what the thread has to report, and keeps the thread's view of the
/// search. Equal work does not take equal time, so in company the thread posts a <see cref="Turn"/>, works on, and collects it after a
/// lag. It waits only for a thread that is more than the lag behind.
/// </summary>
internal sealed class TreeLink : ISearchLink
{
    private const long LeastQuantum = 2_000_000;
    private const long GreatestQuantum = 20_000_000;
    private const long GreatestLag = 400_000_000;
    private const long ProgressInterval = 50_000_000;
    private const double SpareSurcharge = 1.25;
    private const int LongestSharedNogood = 8;

    private readonly Roster _roster;
    private readonly int _index;
    private readonly WorkMeter _clock;
    private readonly long _searchStart;
    private readonly Func<Turn> _newTurn;
    private readonly Queue<Turn> _posted = new();
    private readonly Stack<Turn> _unused = new();
    private Turn _next;
    private TreeView _view;
    private long _reportedIterations;
    private long _lastPost;
    private long _lastProgress = long.MinValue / 2;

    public TreeLink(SearchState state, SharedTree tree, Roster roster, int index, SearchModel model, SolveContext context, BranchHistory[] histories)
    {
        _roster = roster;
        _index = index;
        _clock = context.Meter!;
        _searchStart = state.Scope.StartTime;
        _newTurn = () => new Turn(state, tree, roster, index);
        _next = _newTurn();
        _view = _view with { LowerBound = double.NegativeInfinity };
        _lastPost = _clock.Spent;
        HasCompany = index > 0;
        Workspace = new Workspace(model, state.Scope, this, index, context, histories);
    }

    public Workspace Workspace { get; }

    /// <summary>How many threads the search may use.</summary>
    public int ThreadCount => _roster.Size;

    /// <summary>Whether other threads have been started.</summary>
    public bool HasCompany { get; set; }

    /// <summary>Whether another thread had no node, as of the last turn that was collected.</summary>
    public bool HasSpareCompany { get; private set; }

    /// <summary>Whether the thread only fills its time. So that nobody waits for it, its clock then runs fast and its lag is short.</summary>
    public bool IsSpare
    {
        get;
        set
        {
            field = value;
            _clock.Discount = value ? 1 / SpareSurcharge : 1;
        }
    }

    /// <summary>The search as of the last turn that was collected.</summary>
    public ref readonly TreeView View => ref _view;

    public double LowerBound => _view.LowerBound;

    public TreePlan? Plan => _view.Plan;

    public bool IsOver => _view.IsOver;

    public long IterationsLeft => _view.IterationsLeft;

    /// <summary>The work between two turns in company.</summary>
    public long Quantum => Math.Clamp((_lastPost - _searchStart) / 100, LeastQuantum, GreatestQuantum);

    /// <summary>The work after which a turn is collected. All that the others have learnt arrives so much later.</summary>
    public long Lag => IsSpare ? Quantum : Math.Clamp((_lastPost - _searchStart) / 30, LeastQuantum, GreatestLag);

    public void ReportSolved(NodeRecord record) => _next.SolvedNodes.Add(record);

    /// <summary>Notes that nothing is left to search below a node.</summary>
    public void ReportClosed(Node node) => _next.ClosedShare += node.Share;

    public void ShareObservation(in Observation observation)
    {
        if (HasCompany)
        {
            _next.News.Observations.Add(observation);
        }
    }

    public void ShareBound(Bound bound) => _next.News.Bounds.Add(bound);

    public void ShareNogood(ReadOnlySpan<Bound> nogood)
    {
        if (HasCompany && nogood.Length <= LongestSharedNogood)
        {
            _next.News.Nogoods.Add([.. nogood]);
        }
    }

    /// <summary>In company it waits for the next turn, so that the log does not change the search.</summary>
    public void ShowRemark(string remark)
    {
        _next.Remarks.Add(remark);
        if (!HasCompany)
        {
            Synchronize();
        }
    }

    /// <summary>Takes a turn only to report and to catch up.</summary>
    public void Synchronize() => Call(null);

    public void Poll()
    {
        if (!HasCompany || _clock.Spent - _lastPost > Quantum)
        {
            Send(null);
        }
    }

    public bool Offer(Solution solution)
    {
        bool isTaken = false;
        Call(turn => isTaken = turn.Tree.Offer(solution));
        return isTaken;
    }

    /// <summary>Gives up on a node with this bound, for numerical trouble.</summary>
    public void LeaveUndecided(double bound) => Send(turn => turn.Tree.LeaveUndecided(bound));

    public void RequestRestart() => Call(turn => turn.Tree.RequestRestart());

    public void HaltAsUnbounded() => Call(turn => turn.State.HaltFor(MipOutcome.Unbounded));

    /// <summary>Halts for the limit that has cut a node's LP short.</summary>
    public void HaltAfterLp(LpStatus? status) => Call(turn =>
    {
        if (!turn.State.CheckLimits() && status == LpStatus.IterationLimit)
        {
            turn.State.HaltFor(MipOutcome.IterationLimit);
        }
    });

    /// <summary>Halts for the reason that a nested search did, unless this search had recalled it.</summary>
    public void HaltAfterNestedSearch(MipOutcome reason) => Call(turn =>
    {
        if (!turn.Tree.IsRestarting && !turn.State.CheckLimits())
        {
            turn.State.HaltFor(reason);
        }
    });

    /// <summary>Reports that this thread is at work on the root, the bound that it has reached, and any basis for the others to work from.</summary>
    public void HoldRoot(double bound, NodeBasis? basis = null) => Send(turn =>
    {
        turn.Hold(new HeldNodes(1, bound));
        turn.Tree.RootBasis = basis ?? turn.Tree.RootBasis;
    });

    /// <summary>Hands the root, which is null if it is closed, over to the tree.</summary>
    public void ReleaseRoot(Node? root, TreePlan? plan, bool restarts) => Call(turn =>
    {
        turn.Hold(HeldNodes.None);
        turn.Tree.Plant(root, plan);
        if (restarts)
        {
            turn.Tree.RequestRestart();
        }
    });

    /// <summary>Takes a turn with an errand, and waits for it.</summary>
    public void Call(Action<Turn>? errand) => Collect(Send(errand));

    /// <summary>Posts a turn with an errand, and collects those that are due. Returns its time, by which it can be collected sooner.</summary>
    public long Send(Action<Turn>? errand)
    {
        Turn turn = Seal(errand);
        if (HasCompany)
        {
            _posted.Enqueue(turn);
            _roster.Post(_index, _clock, turn.Run);
            Collect(Workspace.Context.ShouldStop ? _lastPost : _lastPost - Lag);
        }
        else
        {
            turn.Run();
            _clock.Add(1);
            Adopt(turn);
        }

        return _lastPost;
    }

    /// <summary>Waits for the turns that were posted up to a time, and catches up with them.</summary>
    public void Collect(long time)
    {
        while (_posted.TryPeek(out Turn? turn) && turn.Time <= time)
        {
            _roster.Await(_index, turn.Time);
            Adopt(_posted.Dequeue());
        }
    }

    /// <summary>Completes the turn that has been gathered, and begins the next.</summary>
    private Turn Seal(Action<Turn>? errand)
    {
        Turn turn = _next;
        _next = _unused.Count > 0 ? _unused.Pop() : _newTurn();
        _lastPost = Workspace.Now;
        turn.Time = _lastPost;
        turn.Errand = errand;
        turn.View = _view;
        turn.Iterations = Workspace.Iterations - _reportedIterations;
        _reportedIterations = Workspace.Iterations;
        turn.WantsProgress = _index == 0 && _lastPost - _lastProgress > ProgressInterval;
        _lastProgress = turn.WantsProgress ? _lastPost : _lastProgress;
        return turn;
    }

    private void Adopt(Turn turn)
    {
        _view = turn.View;
        HasSpareCompany = turn.HasSpareCompany;
        if (turn.Progress is { } progress)
        {
            Workspace.Context.Progress?.Invoke(progress);
        }

        Workspace.Learner.Receive(turn.News.Observations, turn.News.Bounds, turn.News.Nogoods);
        Workspace.AdoptIncumbent(_view.Incumbent);
        turn.News.Clear();
        _unused.Push(turn);
    }
}
