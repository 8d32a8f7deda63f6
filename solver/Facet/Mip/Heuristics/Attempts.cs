using Facet.Mip.Nodes;

namespace Facet.Mip.Heuristics;

/// <summary>Runs each heuristic with a limit that suits the work done so far, and books its cost and its success.</summary>
internal sealed class Attempts(Workspace workspace, INestedSearch nested, TrackRecord record)
{
    private const long LeastDiveWork = 5_000_000;
    private const long LeastSearchWork = 30_000_000;
    private const int DivingRuleCount = (int)DivingRule.Upward + 1;
    private const int FewestIntegers = 10;

    private readonly Sandbox _sandbox = new(workspace);
    private bool? _isMostlyInteger;

    public Rounding Rounding { get; } = new(workspace);

    public bool MaySearch => workspace.Nesting == 0 && workspace.Model.IntegerColumns.Length >= FewestIntegers;

    /// <summary>Whether fixing the integer columns leaves an LP, as conflict search and the pump assume.</summary>
    public bool MayLearn => MaySearch && workspace.Model is { HasCones: false, HasOrderedSets: false };

    /// <summary>Whether the LP shrinks much as integer columns are fixed.</summary>
    public bool IsMostlyInteger => _isMostlyInteger ??= 2 * workspace.Model.DiscreteColumns.Sum(workspace.Model.Matrix.ColumnLength) > Nonzeros;

    /// <summary>Whether nothing is left to seek near the LP's optimum.</summary>
    public bool IsSettled => workspace.ShouldStop() || workspace.Incumbent.IsWithinGap(workspace.LowerBound) || workspace.Lp.Objective > workspace.Cutoff;

    private Diving Diving => field ??= new Diving(workspace, Rounding);

    private Neighborhoods Neighborhoods => field ??= new Neighborhoods(workspace, nested, _sandbox);

    private ConflictSearch Conflicts => field ??= new ConflictSearch(workspace, _sandbox);

    private bool HasIncumbent => workspace.HasIncumbent;

    private long Elapsed => workspace.TotalElapsed;

    private long Nonzeros => workspace.Model.NonzeroCount;

    public void SeekWithoutLp(long workLimit)
    {
        double[] origin = new double[workspace.Model.ColumnCount];
        JumpFrom(origin, workLimit / 3);
        if (MayLearn && !HasIncumbent)
        {
            Learn(record.Conflicts.Calls == 0 ? origin : null, 2 * workLimit / 3);
        }
    }

    /// <summary>Jumps from the incumbent and from the LP's optimum in turn, and then lets the LP improve the continuous columns.</summary>
    public void Jump() => Charge(record.Jumps, () =>
    {
        long patience = HasIncumbent ? Math.Min(workspace.Elapsed / 10, 200 * Nonzeros) : Math.Clamp(workspace.Elapsed / 8, 50 * Nonzeros, 500 * Nonzeros);
        if (JumpFrom(Guide(record.Jumps), 200_000 + patience) is { } point && !workspace.Model.IsPureInteger)
        {
            Rounding.ByPropagation(point);
        }
    });

    public void Learn() => Learn(Guide(record.Conflicts), HasIncumbent ? Elapsed / 50 : Math.Min(Elapsed / 3, 150_000_000 + (Elapsed / 15)));

    public void Dive()
    {
        Account dives = record.Dives;
        DivingRule rule = (DivingRule)((dives.Calls + (4 * workspace.Index)) % DivingRuleCount);

        // The first dives are long ones, which the first thread leaves to any others.
        bool isLong = dives.Calls <= 1 && !(workspace.HasCompany && workspace.Index == 0);
        long work = HasIncumbent
            ? Math.Min(Elapsed / (isLong ? 4 : 15), 500_000_000 + (Elapsed / 30))
            : Math.Min((long)(0.7 * Math.Max(0, Elapsed - dives.Work)), 600_000_000 + (Elapsed / 10));
        Charge(dives, () =>
        {
            if (Diving.Dive(rule, LeastDiveWork + work) is { } point)
            {
                Finish(point, work / 4);
            }
        });
    }

    public void Pump() => Charge(record.Pumps, () =>
    {
        double[] nearest = new FeasibilityPump(workspace, _sandbox).Run(LeastDiveWork + (Elapsed / 5));
        if (HasIncumbent)
        {
            Rounding.ByPropagation(nearest);
        }
        else
        {
            Finish(nearest, Elapsed / 20);
        }
    });

    public void Decimate(bool isPriced) => Charge(record.Decimations, () =>
    {
        record.HasDecimatedByPrice |= isPriced;
        long workLimit = (isPriced ? 2 : 1) * Math.Max(record.FirstLpWork ?? 0, Elapsed / 8);
        new Decimation(workspace, nested, _sandbox, isPriced).Run([.. workspace.Lp.Values], workLimit);
    });

    public void Search(NeighborhoodKind kind)
    {
        NeighborhoodRecord neighborhood = record.Neighborhoods[(int)kind];
        long otherWork = Elapsed - record.Searches.Work;
        double limit = LeastSearchWork + Math.Min(0.3 * otherWork, 2e8 + ((HasIncumbent ? 0.02 : 0.1) * otherWork));
        if (HasIncumbent && record.Searches.Calls > 0)
        {
            limit = Math.Min(limit, neighborhood.Effort * (2e7 + (300 * Nonzeros)));
        }

        long start = workspace.Now;
        double reward = Charge(record.Searches, () => Neighborhoods.Search(neighborhood, [.. workspace.Lp.Values], (long)limit));
        neighborhood.Record(workspace.Now - start, reward);
    }

    private double[] Guide(Account account) => account.Calls % 2 == 0 && workspace.IncumbentValues is { } best ? best : [.. workspace.Lp.Values];

    private double[]? JumpFrom(double[] start, long patience)
    {
        double[]? point = workspace.Model.HasOrderedSets ? null : FeasibilityJump.Search(workspace, start, patience);
        if (point is not null)
        {
            workspace.Submit(point);
        }

        return point;
    }

    /// <summary>With no guide, the search goes on where it stopped. Proven bounds earn it work, as solutions do.</summary>
    private void Learn(double[]? guide, long workLimit)
    {
        int known = Conflicts.ProvenCount;
        Charge(record.Conflicts, () =>
        {
            if (guide is not null)
            {
                Conflicts.Follow(guide);
            }

            Conflicts.Run(workLimit + (50 * Nonzeros));
        });
        double proven = (double)(Conflicts.ProvenCount - known) / workspace.Model.DiscreteColumns.Length;
        if (proven > 0.01)
        {
            record.Conflicts.Grant(Math.Min(2 * proven, 0.2) * Elapsed, Elapsed);
        }
    }

    /// <summary>Seeks a solution near a point that is well on its way to being integral.</summary>
    private void Finish(double[] point, long workLimit)
    {
        long solutions = workspace.Improvements;
        if (MaySearch && !IsSettled)
        {
            Neighborhoods.Search(new NeighborhoodRecord(NeighborhoodKind.Rens), point, LeastDiveWork + workLimit);
        }

        if (MayLearn && workspace.Improvements == solutions && !IsSettled)
        {
            Conflicts.Follow(point);
            Conflicts.Run(workLimit / 2);
        }
    }

    /// <summary>Runs a heuristic on an account, and returns its reward: the root of the share of the gap that it closed.</summary>
    private double Charge(Account account, Action heuristic)
    {
        long start = workspace.Now;
        long solutions = workspace.Improvements;
        double before = workspace.Incumbent.Objective;
        heuristic();
        account.Record(workspace.Now - start);
        if (workspace.Improvements == solutions)
        {
            return 0;
        }

        double gap = before - workspace.LowerBound;
        double reward = double.IsFinite(gap) && gap > 0 ? Math.Sqrt(Math.Clamp((before - workspace.Incumbent.Objective) / gap, 0, 1)) : 0.3;
        account.Grant((account == record.Searches ? 0.4 : 0.15) * reward * Elapsed, Elapsed);
        return reward;
    }
}
