namespace Facet.Mip.Results;

/// <summary>How the solution of a mixed-integer program ended.</summary>
internal enum MipOutcome
{
    Optimal,
    OptimalWithinGap,

    /// <summary>Even the linear relaxation has no solution.</summary>
    Infeasible,

    /// <summary>The relaxation has a solution, but no integer one meets the cutoff.</summary>
    IntegerInfeasible,

    Unbounded,
    SolutionLimit,
    NodeLimit,
    TimeLimit,
    IterationLimit,
    TreeMemoryLimit,
    Interrupted,

    /// <summary>Numerical trouble left a part of the tree undecided.</summary>
    Failure,

    /// <summary>A solution is as good as <c>lowerobjstop</c> or <c>upperobjstop</c> asks.</summary>
    ObjectiveLimit,
}
