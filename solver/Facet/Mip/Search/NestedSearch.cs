using Facet.Mip.Heuristics;
using Facet.Mip.Modeling;
using Facet.Mip.Nodes;
using Facet.Mip.Tree;
using Facet.Model;

namespace Facet.Mip.Search;

/// <summary>A branch and cut inside a workspace. It starts from the workspace's pseudocosts, and is charged to its clock and iterations.</summary>
internal sealed class NestedSearch(Workspace workspace) : INestedSearch
{
    public NestedResult Run(LinearProgram program, double cutoff, long nodeLimit, long workLimit)
    {
        long start = workspace.Now;
        SolveContext context = workspace.Context.ForInnerSearch(nodeLimit, workspace.IterationsLeft);
        SearchState inner = new(new MipProblem(program), context, cutoff, workspace.Nesting + 1)
        {
            IsRecalled = () => workspace.Now - start > workLimit || workspace.ShouldStop(),
        };
        new BranchAndCut(inner) { Experience = workspace.Pseudocosts }.Run();
        workspace.AddIterations(inner.Iterations);
        return new NestedResult(inner.Best, inner.Halt);
    }
}
