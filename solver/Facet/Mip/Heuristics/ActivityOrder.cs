namespace Facet.Mip.Heuristics;

/// <summary>A heap of columns by their part in recent conflicts, in which each conflict weighs more than the last (Moskewicz et al., Chaff).</summary>
internal sealed class ActivityOrder(int columnCount)
{
    private const double Growth = 1.02;
    private const double Ceiling = 1e100;

    private readonly double[] _activities = new double[columnCount];
    private readonly int[] _heap = new int[columnCount + 1];

    /// <summary>Places count from one, and zero stands for a column that is not in the heap.</summary>
    private readonly int[] _places = new int[columnCount];
    private double _increment = 1;

    public int Count { get; private set; }

    public int Top => _heap[1];

    /// <summary>Forgets the conflicts. Until there are new ones, the columns come by falling <paramref name="rank"/>, which lies in [0, 1].</summary>
    public void Restart(int[] columns, Func<int, double> rank)
    {
        Array.Clear(_places);
        Count = 0;
        _increment = 1;
        foreach (int column in columns)
        {
            _activities[column] = rank(column);
            Add(column);
        }
    }

    public void Add(int column)
    {
        if (_places[column] == 0)
        {
            Raise(column, ++Count);
        }
    }

    public void RemoveTop()
    {
        _places[Top] = 0;
        int last = _heap[Count--];
        if (Count == 0)
        {
            return;
        }

        int place = 1;
        for (int child = 2; child <= Count; child = 2 * place)
        {
            child += child < Count && _activities[_heap[child + 1]] > _activities[_heap[child]] ? 1 : 0;
            if (_activities[_heap[child]] <= _activities[last])
            {
                break;
            }

            Put(_heap[child], place);
            place = child;
        }

        Put(last, place);
    }

    public void Bump(int column)
    {
        _activities[column] += _increment;
        if (_places[column] > 0)
        {
            Raise(column, _places[column]);
        }
    }

    public void EndConflict()
    {
        _increment *= Growth;
        if (_increment > Ceiling)
        {
            _increment /= Ceiling;
            for (int column = 0; column < _activities.Length; column++)
            {
                _activities[column] /= Ceiling;
            }
        }
    }

    private void Raise(int column, int place)
    {
        for (; place > 1 && _activities[_heap[place / 2]] < _activities[column]; place /= 2)
        {
            Put(_heap[place / 2], place);
        }

        Put(column, place);
    }

    private void Put(int column, int place)
    {
        _heap[place] = column;
        _places[column] = place;
    }
}
