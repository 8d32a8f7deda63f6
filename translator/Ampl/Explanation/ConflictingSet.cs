namespace Ampl.Explanation;

/// <summary>Which bounds of a row or column take part in a conflict.</summary>
[Flags]
internal enum Sides
{
    Lower = 1,
    Upper = 2,
    Both = Lower | Upper,
}

/// <summary>Rows and bounds of an instance that cannot all hold.</summary>
internal sealed record ConflictingSet(List<(int Row, Sides Sides)> Rows, List<(int Column, Sides Sides)> Bounds)
{
    /// <summary>A logical constraint that takes part, or -1.</summary>
    public int Logical { get; init; } = -1;

    /// <summary>Whether they can hold once fractional values are allowed.</summary>
    public bool NeedsIntegrality { get; init; }

    /// <summary>Whether each is known to be needed.</summary>
    public bool IsIrreducible { get; init; } = true;
}
