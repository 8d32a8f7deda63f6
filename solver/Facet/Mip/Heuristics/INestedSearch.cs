using Facet.Mip.Results;
using Facet.Mip.Solutions;
using Facet.Model;

namespace Facet.Mip.Heuristics;

/// <summary>The best solution of a nested search, in the columns of its program, and why it stopped early, if it did.</summary>
internal readonly record struct NestedResult(Solution? Best, MipOutcome? Halt);

/// <summary>Solves a variant of the model by a search of its own, on this thread and within limits.</summary>
internal interface INestedSearch
{
    NestedResult Run(LinearProgram program, double cutoff, long nodeLimit, long workLimit);

    NestedResult Run(Restriction part, double cutoff, long nodeLimit, long workLimit);
}
