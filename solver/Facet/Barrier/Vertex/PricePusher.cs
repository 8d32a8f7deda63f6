using Facet.LinearAlgebra;

namespace Facet.Barrier.Vertex;

/// <summary>By how much a basic variable's reduced cost falls, and the variable that blocks it there and takes its place.</summary>
internal readonly record struct PriceMove(int Variable, double Fall, int Entering)
{
    public const int None = -1;

    public bool IsBlocked => Entering != None;
}

/// <summary>
/// The dual move of Megiddo, "On finding primal- and dual-optimal bases", ORSA Journal on Computing 3 (1991). It stays on the
/// optimal face, and either reaches its goal or is blocked and exchanges two variables, by Harris's two-pass ratio test.
/// </summary>
internal sealed class PricePusher(ComplementaryPoint point)
{
    private const double PivotTolerance = 1e-6;
    private const double Slack = 1e-8;
    private const byte AtLower = 1;
    private const byte AtUpper = 2;

    private readonly List<int> _blocks = [];

    // The bounds at which each variable rests.
    private readonly byte[] _bounds =
        [.. point.Values.Select((value, variable) => (byte)((value == point.Lower[variable] ? AtLower : 0) | (value == point.Upper[variable] ? AtUpper : 0)))];

    /// <summary>Moves a basic variable's reduced cost to zero.</summary>
    /// <returns>Whether the variable had to leave the basis instead.</returns>
    public bool Push(int variable, ExchangeTableau tableau)
    {
        int position = tableau.Positions[variable];
        IndexedVector row = tableau.Row(position);
        PriceMove move = Find(variable, row);
        Make(move, row);
        if (move.IsBlocked)
        {
            tableau.Exchange(position, move.Entering);
        }

        return move.IsBlocked;
    }

    /// <summary>How far a basic variable's reduced cost can go toward zero, given its row of the tableau.</summary>
    public PriceMove Find(int variable, IndexedVector row)
    {
        double[] prices = point.Prices;
        double sign = Math.Sign(prices[variable]);
        double step = Math.Abs(prices[variable]);
        double limit = ListBlocks(row, sign, step);
        (int entering, double largest) = (PriceMove.None, 0);
        foreach (int other in _blocks)
        {
            double rate = Math.Abs(row.Values[other]);
            if (rate > largest && Math.Abs(prices[other]) <= limit * rate && limit < Math.Abs(prices[variable]))
            {
                (entering, largest, step) = (other, rate, Math.Abs(prices[other] / rate));
            }
        }

        return new(variable, sign * step, entering);
    }

    public void Make(PriceMove move, IndexedVector row)
    {
        double[] prices = point.Prices;
        prices[move.Variable] -= move.Fall;
        foreach (int other in move.Fall != 0 ? row.Nonzeros : [])
        {
            double price = prices.At(other) - (move.Fall * row.Values.At(other));
            prices.At(other) = MayHavePrice(other, price) && other != move.Entering ? price : 0;
        }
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
