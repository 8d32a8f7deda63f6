using Facet.Directives;
using Facet.Mip.Branching;
using Facet.Mip.Modeling;
using Facet.Mip.Nodes;
using Facet.Mip.Relaxations;
using Facet.Mip.Symmetry;
using Facet.Model;

namespace Facet.Mip.Search;

/// <summary>Prepares the root with global bounds, rounds of cuts and heuristics, and then queues it as the first node.</summary>
internal sealed class RootSolver(Worker worker, Team team, RestartRule restart)
{
    // The first LP counts as hard once the dual method has spent this much on it.
    private const long HardLpWork = 400_000_000;
    private const long HardLpWorkPerNonzero = 1500;
    private const int LargeLp = 500_000;

    private readonly Workspace _workspace = worker.Workspace;
    private readonly Candidates _candidates = new(worker.Workspace.Model, worker.Workspace.Domain);
    private readonly List<Bound> _deduced = [];
    private double _bound = double.NegativeInfinity;
    private bool _isClosed;

    private long IterationsLeft => Math.Max(0, _workspace.Link.IterationsLeft);

    /// <summary>What a resumed search needs to know in place of solving the root again.</summary>
    public static TreePlan PlanFor(Workspace workspace, bool separatesCuts) =>
        new(separatesCuts, workspace.Nesting == 0 ? SymmetryGroup.Of(workspace.Model, workspace.Context) : null);

    /// <param name="start">The root of a saved search that had not finished it.</param>
    public void Solve(Node? start)
    {
        _bound = start?.LowerBound ?? _bound;
        Publish(null);
        bool isOpen = SolveFirstLp(start?.Basis) && Strengthen();
        bool restarts = !_isClosed && !_workspace.Link.IsOver && restart.IsWorthwhileAtRoot && !_workspace.Incumbent.IsWithinGap(_bound);
        TreePlan? plan = _workspace.Link.IsOver ? null : isOpen && !restarts ? PlanFor(_workspace, worker.Solver.Cuts.AreEffective) : new(false, null);
        NodeBasis basis = _workspace.Lp.CaptureBasis();
        restart.Root = new RootReport(
            _workspace.Elapsed,
            Math.Max(_bound, _workspace.Link.LowerBound),
            _workspace.Incumbent.Objective,
            plan?.Symmetry is null ? basis.TightCuts : [],
            LacksCuts: worker.Solver.Cuts is { WasCutShort: true, AreEffective: true });
        using Workspace.Turn turn = _workspace.TakeTurn();
        turn.Tree.Plan = restarts ? null : plan;
        turn.Tree.IsRestarting = restarts;
        _workspace.Link.Seat.HeldCount = 0;
        _workspace.Link.Seat.HeldBound = double.PositiveInfinity;
        if (!_isClosed)
        {
            turn.Tree.Add(new Node(null, [], _bound) { Basis = basis });
        }
    }

    private bool SolveFirstLp(NodeBasis? basis)
    {
        if (_workspace.Link.IsOver)
        {
            return false;
        }

        LpMethod method = RootMethod.Of(_workspace.Settings);
        _isClosed = !_workspace.Learner.ApplyGlobally();
        if (_isClosed)
        {
            return false;
        }

        if (_workspace.Model.NonzeroCount > LargeLp && _workspace.Incumbent.Best is null && _workspace.Nesting == 0)
        {
            worker.Solver.Heuristics.RunWithoutLp();
        }

        if (basis is not null)
        {
            _workspace.Lp.RestoreBasis(basis);
        }
        else if (RootMethod.NeedsLpSolver(_workspace.Settings))
        {
            _workspace.Lp.SolveRootAfresh(method, IterationsLeft);
        }
        else if (!_workspace.Lp.TrySolveWithin(HardLpWork + (HardLpWorkPerNonzero * _workspace.Model.NonzeroCount), IterationsLeft))
        {
            SolveHardLp(method);
        }

        Publish(null);
        return !_workspace.Link.IsOver && Evaluate();
    }

    /// <summary>Looks for a solution first, as a time limit may come before the LP's optimum, and then lets the methods race.</summary>
    private void SolveHardLp(LpMethod method)
    {
        worker.Solver.Heuristics.RunWithoutLp();
        Publish(null);
        if (method == LpMethod.Automatic && _workspace.Nesting == 0 && !_workspace.Link.IsOver)
        {
            _workspace.Lp.SolveRootAfresh(method, IterationsLeft);
            _workspace.AddWork(_workspace.Elapsed);
        }
    }

    /// <summary>False if the root needs nothing more, or the search must end or restart.</summary>
    private bool Strengthen()
    {
        CutManager cuts = worker.Solver.Cuts;
        Remark($"Root relaxation: {_workspace.Model.RowCount} rows, {_workspace.Model.ColumnCount} columns");
        worker.Solver.Heuristics.RunBeforeCuts();
        if (!Evaluate())
        {
            return false;
        }

        bool isOpen = AddCuts(cuts);
        if (cuts.Summary is { Length: > 0 } summary)
        {
            Remark($"Cuts: {summary}");
        }

        if (!isOpen)
        {
            return false;
        }

        while (!restart.IsWorthwhileAtRoot && worker.Solver.Heuristics.RunAfterCuts())
        {
            if (!Evaluate())
            {
                return false;
            }
        }

        cuts.Review();
        return Evaluate();
    }

    private bool AddCuts(CutManager cuts)
    {
        cuts.BeginRoot();
        while (!restart.IsWorthwhileAtRoot && cuts.SeparateAtRoot())
        {
            if (!Evaluate())
            {
                return false;
            }

            worker.Solver.Heuristics.RunBetweenCuts();
        }

        _workspace.Lp.DropSlackCuts(0);
        return Evaluate();
    }

    /// <summary>Brings the LP in line with all that is known; false unless it then has a fractional optimum that matters.</summary>
    private bool Evaluate()
    {
        Learner learner = _workspace.Learner;
        do
        {
            LpStatus status = learner.ApplyGlobally() ? _workspace.SolveLp() : LpStatus.Infeasible;
            _isClosed = status is LpStatus.Infeasible or LpStatus.ObjectiveLimit;
            if (status != LpStatus.Optimal)
            {
                Publish(null);
                return false;
            }

            _bound = Math.Max(_bound, _workspace.Lp.Objective);
            _deduced.Clear();
            if (_workspace.Settings.ReducedCostFixing)
            {
                learner.ReducedCosts.RememberRoot(_workspace.Lp);
                learner.ReducedCosts.Deduce(_workspace.Lp, _workspace.Domain, _workspace.Cutoff, _deduced);
                _deduced.ForEach(learner.AddGlobalBound);
            }
        }
        while (_deduced.Count > 0);

        Publish(_workspace.Link.Tree.Seats.Length > 1 ? _workspace.Lp.CaptureBasis() : null);
        return !_workspace.Link.IsOver
            && _bound <= _workspace.Cutoff
            && !_workspace.Incumbent.IsWithinGap(_bound)
            && _candidates.Collect(_workspace.Lp.Values, _workspace.Settings.Integrality);
    }

    private void Publish(NodeBasis? basis)
    {
        using Workspace.Turn turn = _workspace.TakeTurn();
        _workspace.Link.Seat.HeldCount = 1;
        _workspace.Link.Seat.HeldBound = _bound;
        if (basis is not null)
        {
            turn.Tree.RootBasis = basis;
            team.Recruit(turn.Tree);
        }
    }

    private void Remark(string text)
    {
        if (_workspace.Settings.MipDisplay >= 2)
        {
            using Workspace.Turn turn = _workspace.TakeTurn();
            turn.Tree.State.Log.ShowRemark($"{text}; objective {_workspace.Model.Program.ObjectiveSign * _workspace.Lp.Objective:G10}");
        }
    }
}
