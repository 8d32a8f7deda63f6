using Facet.Model;

namespace Facet.Mip.Results;

/// <summary>The outcome of solving a mixed-integer program, in minimization form.</summary>
internal sealed record MipResult(MipOutcome Outcome)
{
    /// <summary>The best solution found, if any. It has been checked against the original program.</summary>
    public double[]? Values { get; init; }

    public double Objective { get; init; } = double.PositiveInfinity;

    /// <summary>No solution has a lower objective than this.</summary>
    public double BestBound { get; init; } = double.NegativeInfinity;

    /// <summary>Subproblems solved below the root, those of a resumed search included.</summary>
    public long Nodes { get; init; }

    /// <summary>Simplex iterations, those of a resumed search included.</summary>
    public long Iterations { get; init; }

    /// <summary><see cref="Values"/> with the dual values and basis of the LP that fixes the integer variables.</summary>
    public LpSolution? FixedSolution { get; init; }

    /// <summary>Why the <c>endtree</c> file could not be written, if so. The rest of the result stands.</summary>
    public string? Warning { get; init; }
}
