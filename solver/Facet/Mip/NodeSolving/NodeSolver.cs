using System.Runtime.InteropServices;
using Facet.Mip.Branching;
using Facet.Mip.Heuristics;
using Facet.Mip.Modeling;
using Facet.Mip.Nodes;
using Facet.Mip.Propagation;
using Facet.Mip.Relaxations;
using Facet.Mip.Symmetry;
using Facet.Mip.Threading;
using Facet.Mip.Tree;
using Facet.Model;

namespace Facet.Mip.NodeSolving;

/// <summary>Solves one node: propagation, the LP, cuts and heuristics, until it is closed or has two children.</summary>
internal sealed class NodeSolver
{
    private readonly TreeLink _link;
    private readonly Workspace _workspace;
    private readonly Domain _domain;
    private readonly Relaxation _lp;
    private readonly Portfolio _heuristics;
    private readonly CutManager _cuts;
    private readonly Navigator _navigator;
    private readonly Candidates _candidates;
    private readonly BranchSelector _selector;
    private readonly LeafJudge _judge;
    private readonly List<Bound> _bounds = [];
    private readonly List<Bound> _deduced = [];
    private PathStep? _lastStep;

    public NodeSolver(TreeLink link, Portfolio heuristics, CutManager cuts, INestedSearch nested)
    {
        _link = link;
        _workspace = link.Workspace;
        _domain = _workspace.Domain;
        _lp = _workspace.Lp;
        _heuristics = heuristics;
        _cuts = cuts;
        _navigator = new Navigator(_workspace);
        _candidates = new Candidates(_workspace.Model, _domain);
        _selector = new BranchSelector(_workspace, _candidates);
        _judge = new LeafJudge(_workspace, link, _candidates, nested);
    }

    public IRootTask[] RootTasks { get; init; } = [];

    private SymmetryBreaker? Symmetry => field ??= _link.Plan?.Symmetry is { } group ? new SymmetryBreaker(_workspace, group) : null;

    /// <summary>Adds the children to the list, the one to be solved first last; or the node itself, if it must wait.</summary>
    public void Solve(Node node, List<Node> open)
    {
        RunRootTasks();
        long start = _workspace.Now;
        long iterations = _lp.Iterations;
        int count = open.Count;
        _bounds.Clear();
        _bounds.AddRange(node.Branching);
        LpStatus? status = Visit(node);
        ObserveBranching(node, status);
        _selector.StartNode(_workspace.Now - start, _lp.Iterations - iterations);
        _judge.StartNode();
        _cuts.StartNode(node, ObjectiveAfter(status));
        NodeRecord? record = Settle(node, status, open);
        _workspace.AuditBounds(node);
        _workspace.AuditSuccessors(node, CollectionsMarshal.AsSpan(open)[count..]);
        if (record is { } solved)
        {
            _link.ReportSolved(solved);
            if (open.Count == count)
            {
                _link.ReportClosed(node);
            }
        }
    }

    /// <summary>Runs one heuristic from a basis of the root, which another thread is still working on.</summary>
    public void SeekSolutionAtRoot(NodeBasis basis)
    {
        if (VisitRoot(basis))
        {
            _heuristics.RunWhileIdle();
        }
    }

    private void RunRootTasks()
    {
        foreach (IRootTask task in RootTasks)
        {
            if (task.DueBasis is { } basis)
            {
                task.Run(VisitRoot(basis));
            }
        }
    }

    private bool VisitRoot(NodeBasis basis) => Visit(new Node(null, [], double.NegativeInfinity) { Basis = basis }) == LpStatus.Optimal;

    /// <summary>Moves to a node and solves its LP; null if propagation alone closes it.</summary>
    private LpStatus? Visit(Node node)
    {
        if (!_navigator.MoveTo(node) || !BreakSymmetry(node))
        {
            _workspace.Learner.LearnFromDomain();
            _lastStep = null;
            return null;
        }

        if (node.Basis is { } basis && (node.Parent is null || node.Parent != _lastStep))
        {
            _cuts.Purge();
            _lp.RestoreBasis(basis);
        }

        _lastStep = null;
        return SolveRelaxation();
    }

    /// <summary>False if every solution of the node has a twin elsewhere.</summary>
    private bool BreakSymmetry(Node node)
    {
        _deduced.Clear();
        Symmetry?.SpreadGlobalBounds();
        Symmetry?.Deduce(node, _deduced);
        Impose(node, _deduced);
        return _deduced.Count == 0 || _domain.Propagate();
    }

    private LpStatus SolveRelaxation() => _workspace.SolveRelaxation(_workspace.Settings.MipAlgorithm, isRoot: false);

    private double ObjectiveAfter(LpStatus? status) => status == LpStatus.Optimal ? _lp.Objective : double.PositiveInfinity;

    private void ObserveBranching(Node node, LpStatus? status)
    {
        if (node.Side >= 0 && status is null or LpStatus.Optimal or LpStatus.ObjectiveLimit or LpStatus.Infeasible)
        {
            double gain = status is null or LpStatus.Infeasible ? double.NaN : Math.Max(0, _lp.Objective - node.ParentObjective);
            double unitGain = gain / Math.Max(node.Distance, Tolerances.Feasibility);
            _workspace.Observe(new Observation(node.Side, unitGain, _navigator.Inferences, status != LpStatus.Optimal));
        }
    }

    /// <summary>Goes on from the first LP. Returns the node's line in the log, or null if the node was put back.</summary>
    private NodeRecord? Settle(Node node, LpStatus? status, List<Node> open)
    {
        double bound = node.LowerBound;
        for (int round = 0; status == LpStatus.Optimal; round++)
        {
            double objective = _lp.Objective;
            bound = Math.Max(bound, objective);
            if (!_candidates.Collect(_lp.Values, _workspace.Settings.Integrality))
            {
                if (_judge.CutsOffIntegralPoint(bound))
                {
                    status = SolveRelaxation();
                    continue;
                }

                if (_judge.JudgeIntegralPoint(bound) is { } split)
                {
                    Branch(node, split, bound, open);
                }

                return new NodeRecord(objective, 0, node.Depth);
            }

            if (_workspace.Incumbent.IsWithinGap(bound))
            {
                open.Add(new Node(node.Parent, node.Branching, bound) { IsPinned = node.IsPinned, Basis = node.Basis });
                return new NodeRecord(objective, _candidates.Found.Count, node.Depth);
            }

            if (!NeedsAnotherRound(node, round))
            {
                Choice choice = _selector.Select(objective);
                if (!choice.Down.IsCutOff && !choice.Up.IsCutOff)
                {
                    Branch(node, choice, bound, open);
                    return new NodeRecord(objective, _candidates.Found.Count, node.Depth);
                }

                Impose(node, BranchBounds(node, choice.Candidate, up: choice.Down.IsCutOff));
            }

            status = _domain.Propagate() ? SolveRelaxation() : null;
            _cuts.FinishRound(ObjectiveAfter(status));
            if (status is null)
            {
                _workspace.Learner.LearnFromDomain();
            }
        }

        return SettleWithoutOptimum(node, status, bound, open);
    }

    private NodeRecord? SettleWithoutOptimum(Node node, LpStatus? status, double bound, List<Node> open)
    {
        if (status is null or LpStatus.Infeasible or LpStatus.ObjectiveLimit)
        {
            if (status is { } pruned)
            {
                _workspace.Learner.LearnFromLp(pruned);
            }

            return new NodeRecord(status == LpStatus.ObjectiveLimit ? double.PositiveInfinity : double.NaN, 0, node.Depth);
        }

        if (status is LpStatus.Unbounded or LpStatus.Failed)
        {
            Candidate? ofSet = _lp.PrimalRay is { } ray ? _candidates.SplitSetAlong(ray) : _candidates.SplitOpenSet();
            if ((ofSet ?? (status == LpStatus.Failed ? _candidates.SplitOpenColumn() : null)) is { } split)
            {
                Branch(node, LeafJudge.Blindly(split), bound, open, hasOptimum: false);
                return new NodeRecord(bound, 0, node.Depth);
            }

            if (_judge.JudgeWithoutOptimum(bound, status == LpStatus.Unbounded))
            {
                return new NodeRecord(bound, 0, node.Depth);
            }
        }

        open.Add(node);
        _link.HaltAfterLp(status);
        return null;
    }

    /// <summary>Fixes by reduced cost, separates and runs heuristics; true if the LP solution is then out of date.</summary>
    private bool NeedsAnotherRound(Node node, int round)
    {
        if (_workspace.Settings.ReducedCostFixing && double.IsFinite(_workspace.Cutoff))
        {
            _deduced.Clear();
            _workspace.Learner.DeduceFromReducedCosts(_deduced);
            _workspace.AddWork(3L * _workspace.Model.DiscreteColumns.Length);
            int count = _domain.ChangeCount;
            Impose(node, _deduced);
            if (_deduced.Count > 0 && (!_domain.Propagate() || IsLpSolutionOutside(count)))
            {
                return true;
            }
        }

        return (round == 0 && _heuristics.RunAtNode(_candidates)) || _cuts.SeparateAtNode(node.Depth, _link.Plan);
    }

    private bool IsLpSolutionOutside(int firstPosition)
    {
        ReadOnlySpan<double> values = _lp.Values;
        for (int position = firstPosition; position < _domain.ChangeCount; position++)
        {
            ref readonly TrailEntry entry = ref _domain.Trail[position];
            if (_workspace.Model.IsDiscrete[entry.Side >> 1] && new Bound(entry.Side, entry.Value).ViolationAt(values) > Tolerances.Feasibility)
            {
                return true;
            }
        }

        return false;
    }

    private void Impose(Node node, IReadOnlyList<Bound> bounds)
    {
        for (int index = 0; index < bounds.Count; index++)
        {
            _bounds.Add(bounds[index]);
            _domain.Tighten(bounds[index]);
            if (node.Depth == 0)
            {
                _workspace.Learner.AddGlobalBound(bounds[index]);
            }
        }
    }

    private Bound[] BranchBounds(Node node, in Candidate candidate, bool up) =>
        !up && candidate.Entity < _workspace.Model.ColumnCount && Symmetry is { } symmetry
            ? symmetry.WidenDownBranch(Bound.AtMost(candidate.Entity, candidate.Split), node)
            : _candidates.Branch(candidate, up);

    private void Branch(Node node, in Choice choice, double bound, List<Node> open, bool hasOptimum = true)
    {
        Candidate candidate = choice.Candidate;
        PathStep step = new(node.Parent, [.. _bounds], node.IsPinned ? node.Branching.Length : 0);
        NodeBasis? basis = hasOptimum ? _lp.CaptureBasis() : null;
        double objective = hasOptimum ? _lp.Objective : bound;
        double estimate = hasOptimum ? _selector.Estimate(objective) - Math.Min(choice.Down.Gain, choice.Up.Gain) : bound;
        bool prefersUp = _selector.PrefersUp(choice, objective);
        foreach (bool up in (ReadOnlySpan<bool>)[!prefersUp, prefersUp])
        {
            Trial trial = up ? choice.Up : choice.Down;
            Bound[] branching = BranchBounds(node, candidate, up);
            bool teaches = hasOptimum && !choice.IsTried && (branching.Length == 1 || candidate.Entity >= _workspace.Model.ColumnCount);
            open.Add(new Node(step, branching, Math.Max(bound, trial.Bound))
            {
                IsPinned = up || candidate.Entity >= _workspace.Model.ColumnCount,
                Estimate = Math.Max(estimate, bound) + trial.Gain,
                Side = teaches ? Pseudocosts.SideOf(candidate.Entity, up) : -1,
                Distance = candidate.Distance(up),
                ParentObjective = objective,
                Basis = basis,
            });
        }

        _cuts.Age();
        _navigator.Extend(step);
        _lastStep = step;
    }
}
