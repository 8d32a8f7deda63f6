using Facet.Mip.Heuristics;
using Facet.Mip.Modeling;
using Facet.Mip.Nodes;
using Facet.Mip.Tree;
using Facet.Model;

namespace Facet.Mip.Search;

/// <summary>A branch and cut inside a workspace. It starts from the workspace's pseudocosts, and is charged to its clock and iterations.</summary>
internal sealed class NestedSearch(Workspace workspace) : INestedSearch
{
    public NestedResult Run(LinearProgram program, double cutoff, long nodeLimit, long workLimit) =>
        Run(program, workspace.Pseudocosts, cutoff, nodeLimit, workLimit);

    public NestedResult Run(Restriction part, double cutoff, long nodeLimit, long workLimit) =>
        Run(part.Program, new Pseudocosts(workspace.Pseudocosts.Inherit(part.Columns, part.Columns.Length, int.MaxValue)), cutoff, nodeLimit, workLimit);

    private NestedResult Run(LinearProgram program, Pseudocosts experience, double cutoff, long nodeLimit, long workLimit)
    {
        long start = workspace.Now;

        // The meter also stops an LP, between whose iterations nobody asks whether the search is recalled.
        WorkMeter meter = new(workspace.Context.Meter);
        meter.LimitTo(long.CreateSaturating(1.2 * workLimit));
        SolveContext context = workspace.Context.ForInnerSearch(nodeLimit, workspace.IterationsLeft) with { Meter = meter };
        SearchState inner = new(new MipProblem(program), context, cutoff, workspace.Nesting + 1)
        {
            IsRecalled = () => workspace.Now - start > workLimit || workspace.ShouldStop(),
        };
        new BranchAndCut(inner) { Experience = experience }.Run();
        workspace.AddIterations(inner.Iterations);
        return new NestedResult(inner.Best, inner.Halt);
    }
}
