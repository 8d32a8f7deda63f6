using Facet.Model;

namespace Facet.Mip.Nodes;

/// <summary>What stays the same through all the restarts of a search.</summary>
/// <param name="Original">The program against which solutions are checked.</param>
/// <param name="Nesting">How many searches this one serves as a heuristic.</param>
/// <param name="StartTime">The work clock when the search began.</param>
/// <param name="Auditor">Only tests have one.</param>
internal sealed record SearchScope(LinearProgram Original, int Nesting, long StartTime, ISearchAuditor? Auditor);
