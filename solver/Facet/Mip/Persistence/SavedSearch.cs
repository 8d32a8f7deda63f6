using Facet.Mip.Modeling;
using Facet.Mip.Tree;

namespace Facet.Mip.Persistence;

/// <summary>The contents of a tree file.</summary>
internal sealed record SavedSearch
{
    public required ulong Fingerprint { get; init; }

    public required long Nodes { get; init; }

    public required long Iterations { get; init; }

    /// <summary>What has been left out of the tree has a greater objective than this.</summary>
    public required double Cutoff { get; init; }

    public required double LowerBound { get; init; }

    public required ObjectiveLattice Lattice { get; init; }

    /// <summary>The incumbent, in the original columns.</summary>
    public required double[]? Values { get; init; }

    /// <summary>The presolves that lead to the model of <see cref="Tree"/>, in order.</summary>
    public required Stage[] Stages { get; init; }

    public required TreeSnapshot? Tree { get; init; }
}

/// <summary>One presolve, and the program that repeating it must give.</summary>
internal sealed record Stage(Recipe Recipe, ulong Fingerprint, int ColumnCount, int RowCount);
