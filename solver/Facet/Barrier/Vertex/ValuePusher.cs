using Facet.LinearAlgebra;

namespace Facet.Barrier.Vertex;

/// <summary>The primal counterpart of <see cref="PricePusher"/>. It holds the basic variables by position, where its loops find them.</summary>
internal sealed class ValuePusher
{
    private const double PivotTolerance = 1e-6;
    private const double Slack = 1e-8;
    private const int None = -1;

    private readonly ExchangeTableau _tableau;
    private readonly ComplementaryPoint _point;
    private readonly BasicVariable[] _basics;
    private readonly List<int> _blocks = [];
    private int _repairs;

    public ValuePusher(ExchangeTableau tableau, ComplementaryPoint point)
    {
        _tableau = tableau;
        _point = point;
        _basics = Array.ConvertAll(tableau.Basic, Describe);
        _repairs = tableau.Repairs;
    }

    /// <summary>Moves a nonbasic variable to its nearer bound, or to zero if it is free.</summary>
    /// <returns>Whether the variable had to enter the basis instead.</returns>
    public bool Push(int variable)
    {
        double goal = _point.RestingValue(variable);
        double sign = Math.Sign(goal - _point.Values[variable]);
        IndexedVector column = _tableau.Column(variable);
        (int leaving, double step) = FindBlock(column, sign, Math.Abs(goal - _point.Values[variable]));
        (BasicVariable[] basics, double[] entries) = (_basics, column.Values);
        foreach (int position in column.Nonzeros)
        {
            ref BasicVariable basic = ref basics.At(position);
            basic.Value = double.MaxNative(basic.Lower, double.MinNative(basic.Value - (sign * step * entries.At(position)), basic.Upper));
        }

        _point.Values[variable] = leaving == None ? goal : _point.Values[variable] + (sign * step);
        if (leaving != None)
        {
            Exchange(leaving, variable, sign * entries[leaving] > 0 ? basics[leaving].Lower : basics[leaving].Upper);
        }

        return leaving != None;
    }

    /// <summary>Brings the point's basic values up to date.</summary>
    public void StoreValues()
    {
        foreach (BasicVariable basic in _basics)
        {
            _point.Values[basic.Variable] = basic.Value;
        }
    }

    private (int Position, double Step) FindBlock(IndexedVector column, double sign, double whole)
    {
        (BasicVariable[] basics, double[] entries) = (_basics, column.Values);
        double limit = whole;
        _blocks.Clear();
        foreach (int position in column.Nonzeros)
        {
            ref BasicVariable basic = ref basics.At(position);
            double fall = sign * entries.At(position);
            double moved = basic.Value - (limit * fall);
            if ((moved <= basic.Lower || moved >= basic.Upper) && Math.Abs(fall) > PivotTolerance)
            {
                _blocks.Add(position);
                limit = Math.Min(limit, (basic.RoomToFall(fall) + Slack) / Math.Abs(fall));
            }
        }

        (int leaving, double largest, double step) = (None, 0, whole);
        foreach (int position in _blocks)
        {
            double rate = Math.Abs(entries[position]);
            double room = basics[position].RoomToFall(sign * entries[position]);
            if (limit < whole && rate > largest && room <= limit * rate)
            {
                (leaving, largest, step) = (position, rate, room / rate);
            }
        }

        return (leaving, step);
    }

    private void Exchange(int position, int entering, double bound)
    {
        _point.Values[_basics[position].Variable] = bound;
        _basics[position] = Describe(entering);
        _tableau.Exchange(position, entering);
        if (_tableau.Repairs != _repairs)
        {
            _repairs = _tableau.Repairs;
            StoreValues();
            Array.ConvertAll(_tableau.Basic, Describe).CopyTo(_basics, 0);
        }
    }

    private BasicVariable Describe(int variable) => new(variable, _point.Values[variable], _point.Lower[variable], _point.Upper[variable]);

    private record struct BasicVariable(int Variable, double Value, double Lower, double Upper)
    {
        public readonly double RoomToFall(double fall) => fall > 0 ? Value - Lower : Upper - Value;
    }
}
