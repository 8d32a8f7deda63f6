using Facet.Implications;
using Facet.Mip.Cuts.Rounding;

namespace Facet.Mip.Cuts.Separators;

/// <summary>
/// Rounds tight rows, and paths of them. A continuous column far from its bounds spoils a rounding, so another tight row is
/// added to cancel it, until a cut is found or the path grows too long.
/// </summary>
internal sealed class AggregationSeparator(SeparationPoint point, VariableBounds bounds, EquationCutter cutter, bool triesCovers) : ISeparator
{
    private const int LongestPath = 6;
    private const int MostRowsTried = 40;
    private const double OpposingCost = 100;
    private const double GreatestMultiplier = 1e4;

    private readonly List<int> _path = [];
    private readonly List<int> _starts = [];
    private readonly List<(int Column, (int Row, double Value) Entry)> _links = [];
    private Groups<(int Row, double Value)> _tightRows = new(0, []);
    private uint _random = 1;

    /// <summary>The side from which the path's first inequality bounds the sum, or zero. A row that opposes it leaves its slack in the cut.</summary>
    private int _orientation;

    public void Separate(ICutRelaxation relaxation, long workLimit)
    {
        Survey();
        int first = (int)(NextRandom() * _starts.Count);
        for (int k = 0; k < _starts.Count && point.Work < workLimit; k++)
        {
            int row = _starts[(first + k) % _starts.Count];
            Begin(row);
            if (!TryCut())
            {
                Follow(row, 1);
                Follow(row, -1);
            }
        }
    }

    private double NextRandom()
    {
        _random = (_random * 1664525) + 1013904223;
        return (_random >> 8) / (double)(1 << 24);
    }

    /// <summary>Finds the tight rows that hold anything off its bounds, and those through which each loose column can be cancelled.</summary>
    private void Survey()
    {
        _starts.Clear();
        _links.Clear();
        for (int row = 0; row < point.RowCount; row++)
        {
            ReadOnlySpan<int> columns = point.Distance(point.ColumnCount + row) <= SeparationPoint.Tolerance ? point.RowColumns(row) : [];
            bool isPromising = false;
            point.Work += 2 * columns.Length;
            for (int k = 0; k < columns.Length; k++)
            {
                int column = columns[k];
                if (point.Distance(column) > SeparationPoint.Tolerance)
                {
                    isPromising = true;
                    if (!point.Program.IsInteger(column) && bounds.Distance(column) > SeparationPoint.Tolerance)
                    {
                        _links.Add((column, (row, point.RowValues(row)[k])));
                    }
                }
            }

            if (isPromising && row < point.Program.RowCount)
            {
                _starts.Add(row);
            }
        }

        _tightRows = new Groups<(int, double)>(point.ColumnCount, _links);
    }

    private void Begin(int row)
    {
        _path.Clear();
        _path.Add(row);
        cutter.Begin();
        cutter.AddRow(row, 1);
        _orientation = SideOf(row);
    }

    /// <summary>1 for a tight row at its upper bound, -1 at its lower, and 0 for an equation.</summary>
    private int SideOf(int row)
    {
        int activity = point.ColumnCount + row;
        return point.Lower[activity] == point.Upper[activity] ? 0 : point.Upper[activity] - point.Values[activity] <= SeparationPoint.Tolerance ? 1 : -1;
    }

    private bool TryCut()
    {
        bool covers = triesCovers && _path.Count > 1;
        return cutter.TryCut(1, CutKind.MixedIntegerRounding, covers) | cutter.TryCut(-1, CutKind.MixedIntegerRounding, covers);
    }

    /// <summary>Extends a path that leaves its first row through a column whose coefficient has the given sign.</summary>
    private void Follow(int row, int sign)
    {
        if (_path.Count > 1)
        {
            Begin(row);
        }

        while (_path.Count < LongestPath && Extend(sign) && !TryCut())
        {
        }
    }

    private bool Extend(int sign)
    {
        int bestRow = -1;
        double bestMultiplier = 0;
        double bestScore = 0;
        point.Work += 2 * cutter.Equation.Indices.Length;
        foreach (int column in cutter.Equation.Indices)
        {
            double coefficient = cutter.Equation[column];
            if (column >= point.ColumnCount || coefficient == 0 || _tightRows[column].IsEmpty || (_path.Count == 1 && sign * coefficient < 0))
            {
                continue;
            }

            double score = Math.Abs(coefficient) * Math.Min(bounds.Distance(column), 1e9) * (sign * coefficient > 0 ? 1000 : 1);
            if (score > bestScore && ChooseRow(column, coefficient) is ( >= 0, _) choice)
            {
                (bestRow, bestMultiplier, bestScore) = (choice.Row, choice.Multiplier, score);
            }
        }

        if (bestRow >= 0)
        {
            _path.Add(bestRow);
            cutter.AddRow(bestRow, bestMultiplier);
            _orientation = _orientation != 0 ? _orientation : SideOf(bestRow) * Math.Sign(bestMultiplier);
        }

        return bestRow >= 0;
    }

    /// <summary>Prefers equations, the program's own rows short ones and those that do not oppose the path, with some chance for the others.</summary>
    private (int Row, double Multiplier) ChooseRow(int column, double coefficient)
    {
        int best = -1;
        double bestMultiplier = 0;
        double leastCost = double.PositiveInfinity;
        ReadOnlySpan<(int Row, double Value)> rows = _tightRows[column];
        int count = Math.Min(rows.Length, MostRowsTried);
        int first = count < rows.Length ? (int)(NextRandom() * rows.Length) : 0;
        point.Work += 5 * count;
        for (int k = 0; k < count; k++)
        {
            (int row, double value) = rows[(first + (int)((long)k * rows.Length / count)) % rows.Length];
            double multiplier = -coefficient / value;
            int activity = point.ColumnCount + row;
            double cost = point.RowColumns(row).Length * (0.2 + NextRandom())
                * (point.Lower[activity] == point.Upper[activity] ? 1 : row < point.Program.RowCount ? 3 : 10)
                * (_orientation * SideOf(row) * multiplier < 0 ? OpposingCost : 1);
            if (cost < leastCost && Math.Abs(multiplier) is <= GreatestMultiplier and >= 1 / GreatestMultiplier && !_path.Contains(row))
            {
                (best, bestMultiplier, leastCost) = (row, multiplier, cost);
            }
        }

        return (best, bestMultiplier);
    }
}
