using Facet.LinearAlgebra;

namespace Facet.Barrier.Vertex;

/// <summary>
/// The dual move of Megiddo, "On finding primal- and dual-optimal bases", ORSA Journal on Computing 3 (1991). It stays on the
/// optimal face, and either reaches its goal or is blocked and exchanges two variables, by Harris's two-pass ratio test.
/// </summary>
internal sealed class PricePusher(ExchangeTableau tableau, ComplementaryPoint point)
{
    private const double PivotTolerance = 1e-6;
    private const double Slack = 1e-8;
    private const int None = -1;
    private const byte AtLower = 1;
    private const byte AtUpper = 2;

    private readonly List<int> _blocks = [];

    // The bounds at which each variable rests.
    private readonly byte[] _bounds =
        [.. point.Values.Select((value, variable) => (byte)((value == point.Lower[variable] ? AtLower : 0) | (value == point.Upper[variable] ? AtUpper : 0)))];

    /// <summary>Moves a basic variable's reduced cost to zero.</summary>
    /// <returns>Whether the variable had to leave the basis instead.</returns>
    public bool Push(int variable)
    {
        (double[] prices, int position) = (point.Prices, tableau.Positions[variable]);
        IndexedVector row = tableau.Row(position);
        double sign = Math.Sign(prices[variable]);
        double step = Math.Abs(prices[variable]);
        double limit = ListBlocks(row, sign, step);
        (int entering, double largest) = (None, 0);
        foreach (int other in _blocks)
        {
            double rate = Math.Abs(row.Values[other]);
            if (rate > largest && Math.Abs(prices[other]) <= limit * rate && limit < Math.Abs(prices[variable]))
            {
                (entering, largest, step) = (other, rate, Math.Abs(prices[other] / rate));
            }
        }

        prices[variable] -= sign * step;
        foreach (int other in step > 0 ? row.Nonzeros : [])
        {
            double price = prices.At(other) - (sign * step * row.Values.At(other));
            prices.At(other) = MayHavePrice(other, price) && other != entering ? price : 0;
        }

        if (entering != None)
        {
            tableau.Exchange(position, entering);
        }

        return entering != None;
    }

    /// <summary>Harris's first pass. Returns the longest step, and lists the variables that may end it.</summary>
    private double ListBlocks(IndexedVector row, double sign, double limit)
    {
        (double[] prices, double[] entries) = (point.Prices, row.Values);
        _blocks.Clear();
        foreach (int other in row.Nonzeros)
        {
            double rate = Math.Abs(entries.At(other));
            double room = Math.Abs(prices.At(other));
            if (room <= limit * rate && rate > PivotTolerance && !MayHavePrice(other, -sign * entries.At(other)))
            {
                _blocks.Add(other);
                limit = Math.Min(limit, (room + Slack) / rate);
            }
        }

        return limit;
    }

    /// <summary>A reduced cost may be negative only at an upper bound, and positive only at a lower one.</summary>
    private bool MayHavePrice(int variable, double price) => (_bounds.At(variable) & (price > 0 ? AtLower : AtUpper)) != 0;
}
