using Facet.Model;

namespace Facet.Lp;

/// <summary>Holds a metered thread back while it is ahead of a leader in work, so that the leader can have its core.</summary>
internal sealed class Pacing
{
    private const long Burst = 5_000_000;
    private const int PollingMilliseconds = 5;

    private readonly object _gate = new();
    private readonly WorkMeter _follower;
    private readonly WorkMeter _leader;
    private bool _holds;

    /// <summary>The caller is the follower.</summary>
    public Pacing(WorkMeter follower, WorkMeter leader)
    {
        _follower = follower;
        _leader = leader;
        follower.SetAlarm(follower.Spent + Burst, KeepPace);
    }

    public bool Holds
    {
        get => Volatile.Read(ref _holds);
        set
        {
            lock (_gate)
            {
                Volatile.Write(ref _holds, value);
                Monitor.PulseAll(_gate);
            }
        }
    }

    private void KeepPace()
    {
        lock (_gate)
        {
            while (_holds && _follower.Spent > _leader.Spent)
            {
                Monitor.Wait(_gate, PollingMilliseconds);
            }
        }

        _follower.SetAlarm(_follower.Spent + Burst, KeepPace);
    }
}
