namespace Facet.Mip.Heuristics;

/// <summary>What one thread has seen of the heuristics on this problem. It outlasts restarts.</summary>
internal sealed class TrackRecord
{
    /// <summary>What the first root cost before any heuristic could start from it.</summary>
    public long? FirstLpWork { get; set; }

    /// <summary>Whether the barrier method solved the first LP of the present model.</summary>
    public bool HasUsedBarrier { get; set; }

    public bool HasDecimatedByPrice { get; set; }

    public Account Dives { get; } = new();

    public Account Searches { get; } = new();

    public Account Conflicts { get; } = new();

    public Account Jumps { get; } = new();

    public Account Pumps { get; } = new();

    public Account Decimations { get; } = new();

    /// <summary>One for each <see cref="NeighborhoodKind"/>, in its order.</summary>
    public NeighborhoodRecord[] Neighborhoods { get; } = [.. Enum.GetValues<NeighborhoodKind>().Select(kind => new NeighborhoodRecord(kind))];

    public void Waive(long until)
    {
        foreach (Account account in (ReadOnlySpan<Account>)[Dives, Searches, Conflicts, Jumps, Decimations])
        {
            account.Waive(until);
        }
    }
}

/// <summary>The cost and success of one family of heuristics.</summary>
internal sealed class Account
{
    private double _credit;
    private long _workAtCredit;
    private long _timeOfCredit;

    public long Work { get; private set; }

    public int Calls { get; private set; }

    /// <summary>Whether the family has had less than a share of all work since its last success, and what that success earned.</summary>
    public bool IsDue(long elapsed, double share) => Work - _workAtCredit < _credit + (share * (elapsed - _timeOfCredit));

    public void Record(long work)
    {
        Work += work + 1000;
        Calls++;
    }

    /// <summary>Gives up the family's share of the work until a time, as another thread sees to it.</summary>
    public void Waive(long until) => _timeOfCredit = Math.Max(_timeOfCredit, until);

    /// <summary>Grants work beyond the family's share, and forgives its debts. Grants do not add up.</summary>
    public void Grant(double work, long elapsed)
    {
        _credit = Math.Max(work, _credit - (Work - _workAtCredit));
        _workAtCredit = Work;
        _timeOfCredit = elapsed;
    }
}
