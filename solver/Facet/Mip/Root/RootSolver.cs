using Facet.Directives;
using Facet.Mip.Branching;
using Facet.Mip.Heuristics;
using Facet.Mip.Nodes;
using Facet.Mip.Relaxations;
using Facet.Mip.Symmetry;
using Facet.Mip.Threading;
using Facet.Mip.Tree;
using Facet.Model;

namespace Facet.Mip.Root;

/// <summary>Prepares the root with global bounds, rounds of cuts and heuristics, and then queues it as the first node.</summary>
internal sealed class RootSolver(Workspace workspace, Team team, Portfolio heuristics, CutRounds cuts, RestartRule restart, RootHistory history)
{
    private readonly TreeLink _link = team.Leader;
    private readonly Candidates _candidates = new(workspace.Model, workspace.Domain);
    private double _bound = double.NegativeInfinity;
    private bool _isClosed;

    private long IterationsLeft => Math.Max(0, workspace.IterationsLeft);

    /// <summary>Looks for symmetries. A resumed search needs this in place of solving the root again.</summary>
    public TreePlan MakePlan(bool separatesCuts) =>
        new(separatesCuts, workspace.Nesting == 0 ? SymmetryGroup.Of(workspace.Model, workspace.Context, workspace.TotalElapsed) : null);

    /// <param name="start">The root of a saved search that had not finished it.</param>
    public void Solve(Node? start)
    {
        _bound = start?.LowerBound ?? _bound;
        _link.HoldRoot(_bound);
        bool isOpen = SolveFirstLp(start?.Basis) && Strengthen();
        bool restarts = !_isClosed && !workspace.IsOver && restart.IsWorthwhileAtRoot && !workspace.Incumbent.IsWithinGap(_bound);
        TreePlan? plan = workspace.IsOver ? null : isOpen && !restarts ? MakePlan(cuts.AreEffective) : new(false, null);
        NodeBasis basis = workspace.Lp.CaptureBasis();
        restart.Root = new RootReport(
            workspace.Elapsed,
            Math.Max(_bound, workspace.LowerBound),
            workspace.Incumbent.Objective,
            basis,
            plan?.Symmetry is null ? basis.TightCuts : [],
            LacksCuts: cuts is { WasCutShort: true, AreEffective: true });
        Node? root = _isClosed ? null : new Node(null, [], _bound) { Basis = basis };
        _link.ReleaseRoot(root, restarts ? null : plan, restarts);
    }

    private bool SolveFirstLp(NodeBasis? basis)
    {
        if (workspace.IsOver)
        {
            return false;
        }

        LpMethod method = RootMethod.Of(workspace.Settings);
        if (workspace.Model.Indicators.Length > 0 && workspace.Learner.ApplyGlobally())
        {
            restart.ProbedBounds = new IndicatorProbing(workspace).Run();
        }

        _isClosed = !workspace.Learner.ApplyGlobally();
        if (_isClosed)
        {
            return false;
        }

        if (basis is not null)
        {
            workspace.Lp.RestoreBasis(basis);
        }
        else if (RootMethod.NeedsLpSolver(workspace.Settings))
        {
            workspace.Lp.SolveRootAfresh(method, IterationsLeft);
        }
        else
        {
            // A time limit may come before the LP's optimum, so heuristics that need none get their turns meanwhile.
            FirstLp first = new(workspace.Lp, IterationsLeft, heuristics.RunWithoutLp) { FavorsBarrier = history.HasUsedBarrier };
            first.Solve(FirstLp.HeadStart(workspace.Model.NonzeroCount), method == LpMethod.Automatic);
            history.HasUsedBarrier = workspace.Lp.HasUsedBarrier;
        }

        _link.HoldRoot(_bound);
        return !workspace.IsOver && Evaluate();
    }

    /// <summary>False if the root needs nothing more, or the search must end or restart.</summary>
    private bool Strengthen()
    {
        Remark($"Root relaxation: {workspace.Model.RowCount} rows, {workspace.Model.ColumnCount} columns");
        heuristics.RunBeforeCuts();
        if (!Evaluate())
        {
            return false;
        }

        if (!AddCuts())
        {
            return false;
        }

        while (!restart.IsWorthwhileAtRoot && heuristics.RunAfterCuts())
        {
            if (!Evaluate())
            {
                return false;
            }
        }

        if (cuts.DeserveMore && !restart.IsWorthwhileAtRoot && !AddCuts())
        {
            return false;
        }

        cuts.Review();
        return Evaluate();
    }

    private bool AddCuts()
    {
        bool isOpen = AddRounds();
        if (cuts.Summary is { Length: > 0 } summary)
        {
            Remark($"Cuts: {summary}");
        }

        return isOpen;
    }

    private bool AddRounds()
    {
        while (!restart.IsWorthwhileAtRoot && cuts.AddRound())
        {
            if (!Evaluate())
            {
                return false;
            }

            heuristics.RunBetweenCuts();
        }

        workspace.Lp.DropSlackCuts(0);
        return Evaluate();
    }

    /// <summary>Brings the LP in line with all that is known; false unless it then has a fractional optimum that matters.</summary>
    private bool Evaluate()
    {
        Learner learner = workspace.Learner;
        do
        {
            LpStatus status = learner.ApplyGlobally() ? workspace.SolveRelaxation(LpMethod.Dual, isRoot: true) : LpStatus.Infeasible;
            _isClosed = status is LpStatus.Infeasible or LpStatus.ObjectiveLimit;
            if (status != LpStatus.Optimal)
            {
                _link.HoldRoot(_bound);
                return false;
            }

            _bound = Math.Max(_bound, workspace.Lp.Objective);
        }
        while (workspace.Settings.ReducedCostFixing && learner.LearnFromRoot());

        if (team.CanHaveHelpers)
        {
            team.ShareRoot(_bound, workspace.Lp.CaptureBasis());
        }
        else
        {
            _link.HoldRoot(_bound);
        }

        return !workspace.IsOver
            && _bound <= workspace.Cutoff
            && !workspace.Incumbent.IsWithinGap(_bound)
            && _candidates.Collect(workspace.Lp.Values, workspace.Settings.Integrality);
    }

    private void Remark(string text)
    {
        if (workspace.Settings.MipDisplay >= 2)
        {
            _link.ShowRemark($"{text}; objective {workspace.Original.ObjectiveSign * workspace.Lp.Objective:G10}");
        }
    }
}
