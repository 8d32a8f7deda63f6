using System.Runtime.InteropServices;
using Facet.LinearAlgebra;
using Facet.Mip.Cuts;
using Facet.Mip.Modeling;
using Facet.Mip.Propagation;

namespace Facet.Mip.Relaxations;

/// <summary>
/// The one inequality behind a pruned LP: (c - A'y) x ≤ cutoff - y'b for dual values y, or the same without c and the cutoff
/// for a dual ray. It holds for every improving solution whatever y is (Witzig, Berthold and Heinz, 2017).
/// </summary>
internal sealed class DualProof(SearchModel model, Relaxation lp, Trail trail)
{
    private const double Negligible = 1e-10;

    private readonly IndexedVector _sum = new(model.ColumnCount);
    private readonly List<Term> _terms = [];
    private readonly int[] _costColumns = [.. Enumerable.Range(0, model.ColumnCount).Where(column => model.Program.Costs[column] != 0)];

    public ReadOnlySpan<Term> Terms => CollectionsMarshal.AsSpan(_terms);

    public double Limit { get; private set; }

    public long Work { get; private set; }

    /// <summary>Builds the inequality, and tells whether the local bounds violate it. A ray has no cutoff.</summary>
    public bool TryBuild(ReadOnlySpan<double> multipliers, double? cutoff)
    {
        _sum.Clear();
        Limit = 0;
        if (cutoff is { } limit)
        {
            Limit = limit - model.Program.Offset;
            foreach (int column in _costColumns)
            {
                _sum.Add(column, model.Program.Costs[column]);
            }
        }

        int rowCount = model.RowCount;
        for (int row = 0; row < multipliers.Length; row++)
        {
            double y = multipliers[row];
            if (row < rowCount && y != 0)
            {
                AddRow(model.Rows.ColumnIndices(row), model.Rows.ColumnValues(row), y, y > 0 ? model.Program.RowLower[row] : model.Program.RowUpper[row]);
            }
            else if (y < 0)
            {
                Cut cut = lp.Cuts[row - rowCount];
                AddRow(cut.Columns, cut.Values, y, cut.Upper);
            }
        }

        Work += multipliers.Length + (8L * _sum.Count);
        return CollectTerms();
    }

    private void AddRow(ReadOnlySpan<int> columns, ReadOnlySpan<double> values, double multiplier, double side)
    {
        if (double.IsInfinity(side))
        {
            return;
        }

        Limit -= multiplier * side;
        Work += 2 * columns.Length;
        for (int k = 0; k < columns.Length; k++)
        {
            _sum.Add(columns[k], -multiplier * values[k]);
        }
    }

    /// <summary>Keeps the terms whose bounds are local, and moves the others to the right-hand side.</summary>
    private bool CollectTerms()
    {
        _terms.Clear();
        double activity = 0;
        double magnitude = 0;
        foreach (int column in _sum.Nonzeros)
        {
            double weight = Math.Abs(_sum.Values[column]);
            int side = (2 * column) + (_sum.Values[column] < 0 ? 1 : 0);
            double global = trail.GlobalBounds[side];
            if (weight < Negligible && double.IsInfinity(global))
            {
                continue;
            }

            if (trail.Bounds[side] == global || weight < Negligible)
            {
                Limit -= weight * global;
                magnitude += Math.Abs(weight * global);
            }
            else
            {
                _terms.Add(new Term(side, weight));
                activity += weight * trail.Bounds[side];
            }
        }

        Limit += 1e-11 * magnitude;
        return activity > Limit + Tolerances.Feasibility;
    }
}
