using Facet.LinearAlgebra;
using Facet.Mip.Cuts.Rounding;

namespace Facet.Mip.Cuts.Separators;

/// <summary>
/// Cuts from the tableau rows of fractional basic integers. A row is rebuilt from its multipliers and the original data, so
/// an inexact basis inverse can weaken a cut but cannot make it invalid.
/// </summary>
internal sealed class GomorySeparator(SeparationPoint point, EquationCutter cutter, bool triesCovers) : ISeparator
{
    private const double LeastFractionality = 0.0001;
    private const int MostRows = 500;

    // How often each column's row has been tried, so that a limited search moves on to others.
    private readonly int[] _attempts = new int[point.ColumnCount];
    private IndexedVector _multipliers = new(0);

    public void Separate(ICutRelaxation relaxation, long workLimit)
    {
        if (_multipliers.Values.Length < point.RowCount)
        {
            _multipliers = new IndexedVector(2 * point.RowCount);
        }

        List<(double Rank, int Position)> candidates = [];
        for (int position = 0; position < point.RowCount; position++)
        {
            int variable = relaxation.BasicVariable(position);
            double fractionality = point.Fractionality(variable);
            if (point.IsIntegral[variable] && fractionality >= LeastFractionality)
            {
                // Every other round favours short rows of the basis inverse, which give sparse cuts.
                double promise = point.Serial % 2 == 0 ? fractionality / relaxation.EdgeWeight(position) : fractionality;
                candidates.Add((-promise / (variable < point.ColumnCount ? 1 + (0.2 * _attempts[variable]) : 4), position));
            }
        }

        candidates.Sort();
        for (int k = 0; k < Math.Min(candidates.Count, MostRows) && point.Work < workLimit; k++)
        {
            int variable = relaxation.BasicVariable(candidates[k].Position);
            if (variable < point.ColumnCount)
            {
                _attempts[variable]++;
            }

            _multipliers.Clear();
            relaxation.BasisInverseRow(candidates[k].Position, _multipliers);
            point.Work += 100 + (30 * _multipliers.Count);
            if (Aggregate() && cutter.Equation[variable] is double pivot && Math.Abs(pivot) > 1e-9)
            {
                cutter.TryCut(1 / pivot, CutKind.Gomory, triesCovers);
                cutter.TryCut(-1 / pivot, CutKind.Gomory, triesCovers);
            }
        }
    }

    private bool Aggregate()
    {
        double largest = 0;
        foreach (int row in _multipliers.Nonzeros)
        {
            largest = Math.Max(largest, Math.Abs(_multipliers.Values[row]));
        }

        cutter.Begin();
        foreach (int row in _multipliers.Nonzeros)
        {
            if (Math.Abs(_multipliers.Values[row]) > 1e-12 * largest)
            {
                cutter.AddRow(row, _multipliers.Values[row]);
            }
        }

        return largest > 0;
    }
}
