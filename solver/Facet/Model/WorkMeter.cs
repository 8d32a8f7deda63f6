namespace Facet.Model;

/// <summary>
/// A repeatable stand-in for the clock. One unit is the cost of visiting one entry of a sparse matrix, about a nanosecond.
/// One thread adds to the meter, and another may read it and lower its limit.
/// </summary>
/// <param name="whole">The meter of a larger task, which takes the same work and whose limit also holds.</param>
internal sealed class WorkMeter(WorkMeter? whole = null)
{
    private long _limit = long.MaxValue;
    private long _spent;
    private long _alarmAt = long.MaxValue;
    private Action? _alarm;

    public long Spent => Volatile.Read(ref _spent);

    /// <summary>The simplex iterations among the work, for the adding thread to read.</summary>
    public long Iterations { get; set; }

    /// <summary>Work counts for one part in so many, from the moment that the adding thread sets this.</summary>
    public double Discount { get; set; } = 1;

    public bool IsExhausted => Spent > Volatile.Read(ref _limit) || whole is { IsExhausted: true };

    public void Add(long units)
    {
        Volatile.Write(ref _spent, _spent + (Discount == 1 ? units : (long)(units / Discount)));
        whole?.Add(units);
        if (_spent > _alarmAt)
        {
            _alarmAt = long.MaxValue;
            _alarm?.Invoke();
        }
    }

    public void LimitTo(long units) => Volatile.Write(ref _limit, units);

    /// <summary>Runs an action once, on the adding thread, when the work passes an amount.</summary>
    public void SetAlarm(long units, Action alarm) => (_alarmAt, _alarm) = (units, alarm);
}
