using Facet.Model;

namespace Facet.Lp;

/// <summary>Lets two metered threads share one core: only one runs at a time, and it yields when it is well ahead in work.</summary>
internal sealed class Turns
{
    // Each change of turns empties the cache, so turns grow with the work.
    private const long LeastLead = 2_000_000;
    private const int WorkPerLead = 32;

    private readonly object _gate = new();
    private readonly WorkMeter _first;
    private readonly WorkMeter _second;
    private WorkMeter? _running;

    /// <summary>The caller is the first thread, and has the first turn.</summary>
    public Turns(WorkMeter first, WorkMeter second)
    {
        (_first, _second, _running) = (first, second, first);
        Arm(first, second);
    }

    /// <summary>Makes the second thread wait for its first turn.</summary>
    public void Join() => Await(_second, _first);

    /// <summary>Ends the turns, so that the other thread runs on alone.</summary>
    public void Leave()
    {
        lock (_gate)
        {
            _running = null;
            Monitor.PulseAll(_gate);
        }
    }

    private void Arm(WorkMeter own, WorkMeter other) => own.SetAlarm(other.Spent + Math.Max(LeastLead, other.Spent / WorkPerLead), () =>
    {
        lock (_gate)
        {
            _running = _running is null ? null : other;
            Monitor.PulseAll(_gate);
        }

        Await(own, other);
    });

    private void Await(WorkMeter own, WorkMeter other)
    {
        lock (_gate)
        {
            while (_running == other)
            {
                Monitor.Wait(_gate);
            }

            if (_running is not null)
            {
                Arm(own, other);
            }
        }
    }
}
