namespace Facet.Presolve;

internal enum PresolveEffort
{
    Full,

    /// <summary>Little probing, for problems that a heuristic solves in passing.</summary>
    Light,

    /// <summary>Much probing, for a problem that has proved hard.</summary>
    Thorough,

    /// <summary>Exactly the reductions of release 1.0.0, which its tree files need to be repeated.</summary>
    FirstRelease,
}

/// <summary>What the search asks of presolve besides the directives.</summary>
internal sealed record MipPresolveOptions
{
    public PresolveEffort Effort { get; init; }

    /// <summary>Solutions with a greater objective value, offset included, may be discarded.</summary>
    public double Cutoff { get; init; } = double.PositiveInfinity;

    /// <summary>
    /// Columns that stay in the problem, and lose only values that no solution has. Members of special ordered sets and cones are
    /// protected in any case.
    /// </summary>
    public bool[]? ProtectedColumns { get; init; }
}
