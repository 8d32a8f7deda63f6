using Facet.Implications;

namespace Facet.Mip.Cuts;

/// <summary>The bound Constant + Slope × x[Partner] on a column, with an integer partner or none (-1), and how far the point is from it.</summary>
internal readonly record struct AffineBound(int Partner, double Slope, double Constant, double Distance);

/// <summary>Bounds that depend on an integer column, from rows with two entries and from implications.</summary>
internal sealed class VariableBounds
{
    private const double GreatestSlope = 1e7;

    private readonly SeparationPoint _point;

    // Both are indexed by 2j for the lower bounds of column j, and by 2j + 1 for its upper bounds.
    private readonly Groups<AffineBound> _fromRows;
    private readonly Groups<(int Literal, double Value)> _implied;
    private readonly (int Serial, AffineBound Bound)[] _nearest;

    public VariableBounds(SeparationPoint point, ImplicationGraph implications)
    {
        _point = point;
        List<(int, AffineBound)> fromRows = [];
        for (int row = 0; row < point.Program.RowCount; row++)
        {
            if (point.RowColumns(row).Length == 2)
            {
                ReadRow(row, 0, fromRows);
                ReadRow(row, 1, fromRows);
            }
        }

        List<(int, (int, double))> implied = [];
        for (int literal = 0; literal < 2 * point.ColumnCount; literal++)
        {
            foreach (ImpliedBound bound in implications.ImpliedBounds(literal))
            {
                implied.Add(((2 * bound.Column) + (bound.IsUpper ? 1 : 0), (literal, bound.Value)));
            }
        }

        _fromRows = new Groups<AffineBound>(2 * point.ColumnCount, fromRows);
        _implied = new Groups<(int, double)>(2 * point.ColumnCount, implied);
        Columns = [.. Enumerable.Range(0, point.ColumnCount).Where(column => HasAny(2 * column) || HasAny((2 * column) + 1))];
        _nearest = new (int, AffineBound)[2 * point.ColumnCount];
    }

    /// <summary>The columns that have a variable bound.</summary>
    public int[] Columns { get; }

    /// <summary>A variable's own bound above (direction 1) or below (-1).</summary>
    public AffineBound Simple(int variable, int direction)
    {
        double bound = direction > 0 ? _point.Upper[variable] : _point.Lower[variable];
        return new AffineBound(-1, 0, bound, direction * (bound - _point.Values[variable]));
    }

    /// <summary>The bound nearest to the point, a variable one if there is a tie. Its distance is negative if it is violated.</summary>
    public AffineBound Nearest(int variable, int direction)
    {
        int side = (2 * variable) + (direction > 0 ? 1 : 0);
        if (variable >= _point.ColumnCount || !HasAny(side))
        {
            return Simple(variable, direction);
        }

        if (_nearest[side].Serial != _point.Serial)
        {
            _nearest[side] = (_point.Serial, Search(variable, direction, side));
        }

        return _nearest[side].Bound;
    }

    public double Distance(int column) => Math.Min(Nearest(column, 1).Distance, Nearest(column, -1).Distance);

    /// <summary>A column's variable bounds on one side: those from rows, then those that hold where a binary is zero.</summary>
    public List<AffineBound> All(int column, int direction)
    {
        int side = (2 * column) + (direction > 0 ? 1 : 0);
        double own = Simple(column, direction).Constant;
        List<AffineBound> all = [.. _fromRows[side]];
        foreach ((int literal, double value) in double.IsFinite(own) ? _implied[side] : [])
        {
            if (Literal.Sign(literal) < 0 && direction * (own - value) > SeparationPoint.Tolerance)
            {
                all.Add(new AffineBound(Literal.Column(literal), own - value, value, 0));
            }
        }

        return all;
    }

    private bool HasAny(int side) => _fromRows[side].Length + _implied[side].Length > 0;

    private AffineBound Search(int column, int direction, int side)
    {
        AffineBound best = Simple(column, direction);
        double own = best.Constant;
        _point.Work += 4 * (_fromRows[side].Length + _implied[side].Length);
        foreach (AffineBound bound in _fromRows[side])
        {
            Consider(bound.Partner, bound.Slope, bound.Constant);
        }

        foreach ((int literal, double value) in _implied[side])
        {
            if (direction * (own - value) > SeparationPoint.Tolerance)
            {
                Consider(Literal.Column(literal), Literal.Sign(literal) * (value - own), Literal.Sign(literal) > 0 ? own : value);
            }
        }

        return best;

        void Consider(int partner, double slope, double constant)
        {
            double distance = direction * (constant + (slope * _point.Values[partner]) - _point.Values[column]);
            double margin = best.Partner < 0 ? SeparationPoint.Tolerance : -SeparationPoint.Tolerance;
            if (Math.Abs(slope) <= GreatestSlope && distance < best.Distance + margin && _point.Lower[partner] < _point.Upper[partner])
            {
                best = new AffineBound(partner, slope, constant, distance);
            }
        }
    }

    private void ReadRow(int row, int place, List<(int, AffineBound)> bounds)
    {
        (int column, int partner) = (_point.RowColumns(row)[place], _point.RowColumns(row)[1 - place]);
        (double value, double partnerValue) = (_point.RowValues(row)[place], _point.RowValues(row)[1 - place]);
        double range = _point.Upper[column] - _point.Lower[column];
        if (!_point.IsIntegral[partner] || (_point.IsIntegral[column] && range <= _point.Upper[partner] - _point.Lower[partner]))
        {
            return;
        }

        for (int side = -1; side <= 1; side += 2)
        {
            double limit = side > 0 ? _point.Program.RowUpper[row] : _point.Program.RowLower[row];
            if (double.IsFinite(limit))
            {
                bounds.Add(((2 * column) + (side * value > 0 ? 1 : 0), new AffineBound(partner, -partnerValue / value, limit / value, 0)));
            }
        }
    }
}
