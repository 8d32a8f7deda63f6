using System.Runtime.InteropServices;
using Facet.Presolve;

namespace Facet.Mip.Cuts;

/// <summary>
/// Turns a valid inequality into a cut that is safe to add: without fixed columns or crumbs of coefficients, with tightened
/// coefficients, and scaled to integers where that is possible. Each step can only keep more solutions.
/// </summary>
internal sealed class CutFinisher(SeparationPoint point, CutPool pool)
{
    /// <summary>The least ratio of a coefficient to the largest.</summary>
    private const double SmallestShare = 1e-6;

    /// <summary>A share below which a coefficient is taken for a rounding error.</summary>
    private const double Noise = 1e-12;

    private readonly CutSparsifier _sparsifier = new(point);
    private readonly List<int> _columns = [];
    private readonly List<double> _values = [];
    private double _upper;

    /// <summary>The left side of the next inequality, over the columns.</summary>
    public SparseSum Terms { get; } = new();

    /// <summary>The most entries that a cut may have.</summary>
    public int LongestCut { get; } = 100 + (point.ColumnCount / 6);

    public void Begin() => Terms.Reset(point.ColumnCount);

    /// <summary>Offers Terms ≤ upper to the pool; false if it is unsafe, too dense, known or hardly violated.</summary>
    public bool Finish(double upper, CutKind kind)
    {
        _upper = _sparsifier.Apply(Terms, upper);
        point.Work += 6 * Terms.Indices.Length;
        if (!Gather() || !Shorten())
        {
            return false;
        }

        TightenCoefficients();
        bool isIntegral = TryScaleToIntegers();
        Span<double> values = CollectionsMarshal.AsSpan(_values);
        double violation = -_upper;
        double squares = 0;
        for (int k = 0; k < values.Length; k++)
        {
            violation += values[k] * point.Values[_columns[k]];
            squares += values[k] * values[k];
        }

        if (!(violation > CutPool.LeastEfficacy * Math.Sqrt(squares)) || Math.Abs(_upper) > 1e8 * Math.Sqrt(squares))
        {
            return false;
        }

        if (!isIntegral)
        {
            Scale(Math.ScaleB(1, -Math.ILogB(Math.Sqrt(squares / values.Length))));
        }

        return pool.Add(new Cut([.. _columns], [.. _values], _upper, kind) { IsIntegral = isIntegral });
    }

    private double LeastBound(int column, double value) => value > 0 ? point.Lower[column] : point.Upper[column];

    private bool Gather()
    {
        _columns.Clear();
        _values.Clear();
        double largest = Terms.LargestMagnitude();
        foreach (int column in Terms.Indices)
        {
            double value = Terms[column];
            if (value == 0)
            {
                continue;
            }

            if (Math.Abs(value) < SmallestShare * largest || point.Lower[column] == point.Upper[column])
            {
                double shift = value * LeastBound(column, value);
                if (double.IsFinite(shift) || Math.Abs(value) < Noise * largest)
                {
                    _upper -= double.IsFinite(shift) ? shift : 0;
                    continue;
                }

                // The term has no least value, so it grows away from its other bound instead of vanishing.
                double grown = Math.CopySign(SmallestShare * largest, value);
                _upper += (grown - value) * LeastBound(column, -value);
                value = grown;
            }

            _columns.Add(column);
            _values.Add(value);
        }

        return _columns.Count > 0 && double.IsFinite(_upper);
    }

    /// <summary>Drops the smallest terms that sit at their least values, which costs no violation.</summary>
    private bool Shorten()
    {
        int surplus = _columns.Count - LongestCut;
        if (surplus <= 0)
        {
            return true;
        }

        Span<int> columns = CollectionsMarshal.AsSpan(_columns);
        Span<double> values = CollectionsMarshal.AsSpan(_values);
        List<double> sizes = [];
        for (int k = 0; k < columns.Length; k++)
        {
            if (point.Values[columns[k]] == LeastBound(columns[k], values[k]))
            {
                sizes.Add(Math.Abs(values[k]));
            }
        }

        if (sizes.Count < surplus)
        {
            return false;
        }

        sizes.Sort();
        point.Work += 20 * sizes.Count;
        int kept = 0;
        for (int k = 0; k < columns.Length; k++)
        {
            if (k - kept < surplus && Math.Abs(values[k]) <= sizes[surplus - 1] && point.Values[columns[k]] == LeastBound(columns[k], values[k]))
            {
                _upper -= values[k] * point.Values[columns[k]];
            }
            else
            {
                (columns[kept], values[kept]) = (columns[k], values[k]);
                kept++;
            }
        }

        CollectionsMarshal.SetCount(_columns, kept);
        CollectionsMarshal.SetCount(_values, kept);
        return true;
    }

    private void TightenCoefficients()
    {
        Span<double> values = CollectionsMarshal.AsSpan(_values);
        double excess = -_upper;
        double magnitude = Math.Abs(_upper);
        for (int k = 0; k < values.Length; k++)
        {
            double greatest = values[k] * LeastBound(_columns[k], -values[k]);
            excess += greatest;
            magnitude += Math.Abs(greatest);
        }

        for (int k = 0; k < values.Length && excess > 1e-5 * magnitude; k++)
        {
            if (Math.Abs(values[k]) > excess && point.IsIntegral[_columns[k]])
            {
                double tightened = Math.CopySign(excess, values[k]);
                _upper -= (values[k] - tightened) * LeastBound(_columns[k], -values[k]);
                values[k] = tightened;
            }
        }
    }

    private bool TryScaleToIntegers()
    {
        foreach (int column in _columns)
        {
            if (!point.IsIntegral[column])
            {
                return false;
            }
        }

        Span<double> values = CollectionsMarshal.AsSpan(_values);
        double scale = Integers.Scale(values, 1000);
        if (scale == 0)
        {
            return false;
        }

        foreach (ref double value in values)
        {
            value = Math.Round(scale * value);
        }

        _upper = Math.Floor((scale * _upper) + 1e-3);
        return true;
    }

    private void Scale(double factor)
    {
        foreach (ref double value in CollectionsMarshal.AsSpan(_values))
        {
            value *= factor;
        }

        _upper *= factor;
    }
}
