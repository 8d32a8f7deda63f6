using Facet.Mip.Modeling;
using Facet.Mip.Search;
using Facet.Model;

namespace Facet.Mip.Heuristics;

/// <summary>Solves a variant of the model by a search of its own, on this thread and within limits.</summary>
internal static class NestedSearch
{
    public static SearchState Run(Workspace workspace, LinearProgram program, double cutoff, long nodeLimit, long workLimit)
    {
        long start = workspace.Now;
        SolveContext context = workspace.Context.ForInnerSearch(nodeLimit, workspace.Link.IterationsLeft);
        SearchState inner = new(new MipProblem(program), context, cutoff)
        {
            Nesting = workspace.Nesting + 1,
            IsRecalled = () => workspace.Now - start > workLimit || workspace.ShouldStop(),
        };
        new BranchAndCut(inner) { Experience = workspace.Pseudocosts }.Run();
        workspace.AddIterations(inner.Iterations);
        return inner;
    }
}
