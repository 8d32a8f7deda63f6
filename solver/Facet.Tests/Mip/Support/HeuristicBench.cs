using Facet.Mip.Heuristics;
using Facet.Mip.Modeling;
using Facet.Mip.Nodes;
using Facet.Mip.Search;
using Facet.Mip.Solutions;
using Facet.Mip.Threading;
using Facet.Mip.Tree;
using Facet.Model;

namespace Facet.Tests.Mip.Support;

/// <summary>The open root of a program that has not been presolved, at which one heuristic can run alone.</summary>
internal sealed class HeuristicBench
{
    public const long AmpleWork = 2_000_000_000;

    public HeuristicBench(LinearProgram program, ISearchAuditor? auditor = null, int threads = 1)
    {
        MipProblem problem = new(program);
        SolveContext context = new(MipRun.Exact with { Threads = threads }) { Meter = new WorkMeter() };
        SearchState state = new(problem, context, double.PositiveInfinity, auditor: auditor);
        Recipe recipe = new([], [], double.PositiveInfinity) { Presolve = false, Aggregate = false, AggregationLimit = 0, KeepsPiecewiseSets = false };
        SearchModel model = new(Reduction.Make(problem, null, recipe, context), scansSets: false);
        state.AdoptLattice(ObjectiveLattice.Of(model.Program, model.IsIntegral));
        TreeLink link = new Team(state, new SharedTree(state), model, 1, new BranchHistory[2 * model.EntityCount], _ => { }).Leader;
        link.HoldRoot(double.NegativeInfinity);
        Workspace = link.Workspace;
        Sandbox = new Sandbox(Workspace);
        Nested = new NestedSearch(Workspace);
    }

    public Workspace Workspace { get; }

    public Sandbox Sandbox { get; }

    public INestedSearch Nested { get; }

    public double Objective => Workspace.Incumbent.Objective;

    public double[] SolveLp()
    {
        Assert.That(Workspace.Learner.ApplyGlobally(), Is.True);
        Assert.That(Workspace.SolveLp(), Is.EqualTo(LpStatus.Optimal));
        return [.. Workspace.Lp.Values];
    }

    public void AssertSolution(string? description = null)
    {
        Assert.That(Workspace.Incumbent.Best, Is.Not.Null, description);
        double[] values = Workspace.Incumbent.Best!.Values;
        Assert.That(SolutionChecker.IsFeasible(Workspace.Original, values) && SolutionChecker.IsIntegral(Workspace.Original, values, 0), Is.True, description);
    }
}
