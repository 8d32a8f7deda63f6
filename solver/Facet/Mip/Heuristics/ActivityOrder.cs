using Facet.LinearAlgebra.Ordering;

namespace Facet.Mip.Heuristics;

/// <summary>A heap of columns by their part in recent conflicts, in which each conflict weighs more than the last (Moskewicz et al., Chaff).</summary>
internal sealed class ActivityOrder(int columnCount)
{
    private const double Growth = 1.02;
    private const double Ceiling = 1e100;

    /// <summary>Columns gain activity outside the heap too.</summary>
    private readonly double[] _activities = new double[columnCount];
    private readonly GainHeap<double> _heap = new(columnCount);
    private double _increment = 1;

    public int Count => _heap.Count;

    public int Top => _heap.Top;

    /// <summary>Forgets the conflicts. Until there are new ones, the columns come by falling <paramref name="rank"/>, which lies in [0, 1].</summary>
    public void Restart(int[] columns, Func<int, double> rank)
    {
        _heap.Clear();
        _increment = 1;
        foreach (int column in columns)
        {
            _activities[column] = rank(column);
            Add(column);
        }
    }

    public void Add(int column)
    {
        if (!_heap.Contains(column))
        {
            _heap.Add(column, _activities[column]);
        }
    }

    public void RemoveTop() => _heap.Remove(Top);

    public void Bump(int column)
    {
        _activities[column] += _increment;
        _heap.Adjust(column, _increment);
    }

    public void EndConflict()
    {
        _increment *= Growth;
        if (_increment > Ceiling)
        {
            Rescale();
        }
    }

    private void Rescale()
    {
        _increment /= Ceiling;
        for (int column = 0; column < _activities.Length; column++)
        {
            _activities[column] /= Ceiling;
            if (_heap.Contains(column))
            {
                _heap.Remove(column);
                Add(column);
            }
        }
    }
}
