using Facet.Mip.Branching;
using Facet.Mip.Modeling;
using Facet.Mip.Nodes;

namespace Facet.Mip.Heuristics;

/// <summary>
/// Decides which heuristic runs when. Each family has a small share of the work, and earns more by closing the gap.
/// Every entry point needs the LP at an optimum, and leaves it there.
/// </summary>
internal sealed class Portfolio(Workspace workspace, INestedSearch nested, TrackRecord record)
{
    /// <summary>No success earns a family more of the work than this.</summary>
    private const double GreatestShare = 0.5;
    private const long HardLpWork = 1_000_000_000;
    private const long LeastRelief = 100_000_000;
    private const long LeastScoutingWork = 5_000_000;

    private readonly Candidates _candidates = new(workspace.Model, workspace.Domain);
    private readonly Attempts _attempts = new(workspace, nested, record);
    private readonly long _earlierWork = record.Dives.Work + record.Searches.Work;
    private long _cutsStart;
    private int _rootStep;

    private Scouting Scouting => field ??= new Scouting(workspace);

    private bool IsAutomatic => workspace.Settings.Heuristic == 0;

    private bool HasIncumbent => workspace.HasIncumbent;

    private bool NeedsSolution => IsAutomatic && !HasIncumbent;

    /// <summary>Whether other threads have had long enough, beside the rounds of cuts, to run the root's heuristics.</summary>
    private bool IsRelieved => HasIncumbent && workspace.HasCompany && workspace.Now - _cutsStart > LeastRelief + (workspace.TotalElapsed / 5);

    private bool HasHardLp => record.FirstLpWork > HardLpWork;

    private bool MayDecimate => HasHardLp && _attempts.MayLearn && _attempts.IsMostlyInteger;

    /// <summary>For a first LP that has had some work and may take much more. This alone needs no optimum.</summary>
    public void RunWithoutLp(long lpWork)
    {
        if (NeedsSolution && workspace.Nesting == 0)
        {
            _attempts.SeekWithoutLp(lpWork / 6);
        }
    }

    public void RunBeforeCuts()
    {
        record.FirstLpWork ??= workspace.Elapsed;
        record.HasUsedBarrier = workspace.Lp.HasUsedBarrier;
        RoundWithinSlack();
        if (workspace.Settings.Heuristic >= 0 && !workspace.IsOver)
        {
            _attempts.Rounding.ByPropagation([.. workspace.Lp.Values]);
        }

        // In company, the other threads seek the first solutions.
        if (IsAutomatic && !workspace.HasCompany)
        {
            SeekFirstSolution();
        }

        if (IsAutomatic && HasHardLp && !(HasIncumbent && workspace.HasCompany))
        {
            ImproveEarly();
        }

        _cutsStart = workspace.Now;
    }

    public void RunBetweenCuts()
    {
        RoundWithinSlack();
        if (NeedsSolution && !workspace.HasCompany && _attempts.MayLearn && IsDue(record.Conflicts, 0.2))
        {
            _attempts.Learn();
        }
    }

    /// <summary>Runs the root's next heuristic; false if there is none left.</summary>
    public bool RunAfterCuts()
    {
        if (!IsAutomatic || (_rootStep == 0 && IsRelieved))
        {
            return false;
        }

        switch (_rootStep++)
        {
            case 0 when !(HasIncumbent && workspace.HasCompany):
                _attempts.Dive();
                return true;
            case 1 when _attempts.MaySearch && (record.Neighborhoods[(int)NeighborhoodKind.Rens].Charge == 0 || !HasIncumbent):
                _attempts.Search(NeighborhoodKind.Rens);
                return true;
            case 2 when !HasIncumbent && workspace.Nesting == 0:
                _attempts.Jump();
                return true;
            case 3 when !HasIncumbent && _attempts.MayLearn:
                _attempts.Pump();
                return true;
            case 4 when _attempts.MaySearch && HasIncumbent && (workspace.Model.Restarts == 0 || IsDue(record.Searches, 0.15)):
                record.Searches.Grant(workspace.TotalElapsed / 20, workspace.TotalElapsed);
                _attempts.Search(NeighborhoodKind.Rins);
                return true;
            case > 4 when _attempts.MaySearch && HasIncumbent && IsDue(record.Searches, workspace.HasCompany ? 0 : 0.1):
                _attempts.Search(NextNeighborhood());
                return true;
            default:
                return _rootStep <= 4;
        }
    }

    /// <summary>Runs one heuristic at the root, on a thread that has nothing else to do.</summary>
    public void RunWhileIdle()
    {
        record.FirstLpWork ??= workspace.Model.Restarts == 0 ? workspace.TotalElapsed : 0;
        if (record.Jumps.Calls == 0)
        {
            _attempts.Jump();
        }
        else if (!HasIncumbent)
        {
            SeekWhileIdle();
        }
        else if (!TryScout())
        {
            ImproveWhileIdle();
        }
    }

    /// <summary>True if the cutoff has fallen meanwhile.</summary>
    public bool RunAtNode(Candidates fractional)
    {
        if (!IsAutomatic)
        {
            return false;
        }

        double cutoff = workspace.Cutoff;
        _attempts.Rounding.WithinSlack(fractional.Found);
        if (HasIncumbent && workspace.HasSpareCompany)
        {
            // The other thread is waiting for nodes, and runs heuristics meanwhile.
            record.Waive(until: workspace.TotalElapsed + (workspace.TotalElapsed / 10));
            return workspace.Cutoff < cutoff;
        }

        if (IsDue(record.Dives, HasIncumbent ? 0.04 : 0.15))
        {
            _attempts.Dive();
        }

        if (_attempts.MayLearn && IsDue(record.Conflicts, HasIncumbent ? 0.015 : 0.2) && !_attempts.IsSettled)
        {
            _attempts.Learn();
        }

        if (_attempts.MayLearn && IsDue(record.Jumps, HasIncumbent ? 0.005 : 0.03) && !_attempts.IsSettled)
        {
            _attempts.Jump();
        }

        if (_attempts.MayLearn && !HasIncumbent && IsDue(record.Pumps, 0.05) && !_attempts.IsSettled)
        {
            _attempts.Pump();
        }

        if (MayDecimate && (!HasIncumbent || record.HasUsedBarrier) && IsDue(record.Decimations, HasIncumbent ? 0.15 : 0.3) && !_attempts.IsSettled)
        {
            _attempts.Decimate(isPriced: HasIncumbent);
        }

        // A better cutoff may fix columns or close the node, so a run of successes is broken off after a while.
        long patience = workspace.Now + (workspace.TotalElapsed / 30);
        while (_attempts.MaySearch && IsDue(record.Searches, 0.07) && (workspace.Cutoff == cutoff || workspace.Now < patience) && !_attempts.IsSettled)
        {
            _attempts.Search(NextNeighborhood());
        }

        return workspace.Cutoff < cutoff;
    }

    private void SeekWhileIdle()
    {
        long dives = record.Dives.Work;
        if (_attempts.MayLearn && record.Conflicts.Work <= dives)
        {
            _attempts.Learn();
        }
        else if (MayDecimate && record.Decimations.Work <= 2 * dives)
        {
            _attempts.Decimate(isPriced: false);
        }
        else if (_attempts.MayLearn && record.Pumps.Work < dives / 4)
        {
            _attempts.Pump();
        }
        else if (_attempts.MaySearch && record.Searches.Work < dives / 2)
        {
            _attempts.Search(NextNeighborhood());
        }
        else
        {
            _attempts.Dive();
        }
    }

    /// <summary>Scouting gets as much work as the heuristics have had on this model, unless the neighborhoods are paying.</summary>
    private bool TryScout() =>
        workspace.Settings.VariableSelection is 0 or 3
        && Scouting.Charge < record.Dives.Work + record.Searches.Work - _earlierWork
        && !IsDue(record.Searches, 0)
        && Scouting.Run(LeastScoutingWork + (workspace.TotalElapsed / 50));

    private void ImproveWhileIdle()
    {
        long dives = record.Dives.Work;
        if (MayDecimate && record is { HasUsedBarrier: true, HasDecimatedByPrice: false })
        {
            _attempts.Decimate(isPriced: true);
        }
        else if (_attempts.MayLearn && record.Conflicts.Work < Math.Min(dives / 2, record.Searches.Work / 8))
        {
            _attempts.Learn();
        }
        else if (_attempts.MaySearch && record.Searches.Work < 4 * dives)
        {
            _attempts.Search(NextNeighborhood());
        }
        else
        {
            _attempts.Dive();
        }
    }

    private void SeekFirstSolution()
    {
        if (workspace.Nesting == 0 && workspace.Model.Restarts == 0)
        {
            _attempts.Jump();
        }

        if (NeedsSolution && MayDecimate)
        {
            _attempts.Decimate(isPriced: false);
        }

        if (NeedsSolution && _attempts.MayLearn)
        {
            _attempts.Learn();
        }

        if (NeedsSolution)
        {
            _attempts.Dive();
        }
    }

    /// <summary>After a hard LP the cuts will take long too, and a time limit may come before their end.</summary>
    private void ImproveEarly()
    {
        while (HasIncumbent && _attempts.MaySearch && IsDue(record.Searches, 0.05) && !_attempts.IsSettled)
        {
            _attempts.Search(NextNeighborhood());
        }

        if (record.HasUsedBarrier && MayDecimate && !_attempts.IsSettled)
        {
            _attempts.Decimate(isPriced: true);
        }
    }

    private void RoundWithinSlack()
    {
        if (workspace.Settings.Heuristic >= 0 && _candidates.Collect(workspace.Lp.Values, Tolerances.Feasibility))
        {
            _attempts.Rounding.WithinSlack(_candidates.Found);
        }
    }

    private bool IsDue(Account account, double share) => account.IsDue(workspace.TotalElapsed, share) && account.Work < GreatestShare * workspace.TotalElapsed;

    private NeighborhoodKind NextNeighborhood() => HasIncumbent ? record.Neighborhoods.MinBy(kind => kind.Charge)!.Kind : NeighborhoodKind.Rens;
}
