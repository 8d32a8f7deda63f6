using Facet.LinearAlgebra;

namespace Facet.Mip.Cuts;

/// <summary>What the separators read of a solved relaxation. Its rows are the program's, followed by the cuts.</summary>
internal interface ICutRelaxation
{
    ReadOnlySpan<double> Values { get; }

    /// <summary>The columns' lower bounds at the root, not those of the node.</summary>
    ReadOnlySpan<double> Lower { get; }

    ReadOnlySpan<double> Upper { get; }

    IReadOnlyList<Cut> Cuts { get; }

    ReadOnlySpan<double> Duals { get; }

    /// <summary>The column at a position of the basis, or the column count plus a row.</summary>
    int BasicVariable(int position);

    /// <summary>An estimate of the squared norm of a row of the basis inverse.</summary>
    double EdgeWeight(int position);

    /// <summary>Fills an empty vector with a row of the basis inverse, as multipliers of the unscaled rows, up to a factor.</summary>
    void BasisInverseRow(int position, IndexedVector result);
}
