using Facet.Mip.Modeling;

namespace Facet.Mip.Propagation;

/// <summary>Why a bound holds.</summary>
internal enum ReasonKind : byte
{
    /// <summary>It was imposed from outside, by branching for instance.</summary>
    Decision,

    /// <summary>It follows from the inequality with the reason's index.</summary>
    Inequality,

    /// <summary>It follows from the single trail entry at the reason's index.</summary>
    Implication,

    /// <summary>It follows from the nogood with the reason's index.</summary>
    Nogood,
}

/// <summary>One change of a bound, with what undoes it and what explains it.</summary>
internal readonly record struct TrailEntry(int Side, double Value, double OldValue, int OldPosition, ReasonKind Kind, int Reason);

/// <summary>The current bound of each side, and the changes that led there, grouped into levels. Level 0 is globally valid.</summary>
internal sealed class Trail
{
    private readonly int[] _positions;
    private readonly List<int> _levelStarts = [];
    private TrailEntry[] _entries = new TrailEntry[256];

    public Trail(double[] lower, double[] upper)
    {
        Bounds = new double[2 * lower.Length];
        for (int column = 0; column < lower.Length; column++)
        {
            Bounds[2 * column] = lower[column];
            Bounds[(2 * column) + 1] = -upper[column];
        }

        GlobalBounds = [.. Bounds];
        _positions = new int[Bounds.Length];
        Array.Fill(_positions, -1);
    }

    public double[] Bounds { get; }

    /// <summary>The bounds at level 0.</summary>
    public double[] GlobalBounds { get; }

    public int Count { get; private set; }

    public int Level => _levelStarts.Count;

    /// <summary>How many entries belong to level 0.</summary>
    public int GlobalCount => Level == 0 ? Count : _levelStarts[0];

    public ref readonly TrailEntry this[int position] => ref _entries[position];

    public bool Holds(Bound bound) => Bounds[bound.Side] >= bound.Value;

    public void OpenLevel() => _levelStarts.Add(Count);

    /// <summary>Forgets the levels above the given one, and returns the count to which the caller must pop.</summary>
    public int CloseLevelsAbove(int level)
    {
        int count = _levelStarts[level];
        _levelStarts.RemoveRange(level, Level - level);
        return count;
    }

    /// <summary>The position of the first entry in the level that holds <paramref name="position"/>.</summary>
    public int LevelStartOf(int position)
    {
        int level = Level - 1;
        while (level >= 0 && _levelStarts[level] > position)
        {
            level--;
        }

        return level < 0 ? 0 : _levelStarts[level];
    }

    public void Push(int side, double value, ReasonKind kind, int reason)
    {
        if (Count == _entries.Length)
        {
            Array.Resize(ref _entries, 2 * Count);
        }

        _entries[Count] = new TrailEntry(side, value, Bounds[side], _positions[side], kind, reason);
        _positions[side] = Count++;
        Bounds[side] = value;
        if (Level == 0)
        {
            GlobalBounds[side] = value;
        }
    }

    public ref readonly TrailEntry Pop()
    {
        ref readonly TrailEntry entry = ref _entries[--Count];
        Bounds[entry.Side] = entry.OldValue;
        _positions[entry.Side] = entry.OldPosition;
        return ref entry;
    }

    /// <summary>The last change of a side before <paramref name="position"/>, or -1.</summary>
    public int LastChangeBefore(int side, int position)
    {
        int last = _positions[side];
        while (last >= position)
        {
            last = _entries[last].OldPosition;
        }

        return last;
    }

    /// <summary>How often a side has been tightened from outside, above level 0.</summary>
    public int LocalDecisions(int side)
    {
        int count = 0;
        for (int position = _positions[side]; position >= GlobalCount; position = _entries[position].OldPosition)
        {
            count += _entries[position].Kind == ReasonKind.Decision ? 1 : 0;
        }

        return count;
    }

    /// <summary>The earliest change from which a bound that now holds has held, or -1 if it always has.</summary>
    public int FirstChangeImplying(Bound bound)
    {
        int position = _positions[bound.Side];
        while (position >= 0 && _entries[position].OldValue >= bound.Value)
        {
            position = _entries[position].OldPosition;
        }

        return position;
    }
}
