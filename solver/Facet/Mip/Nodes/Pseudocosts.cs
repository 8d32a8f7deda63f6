using Facet.Mip.Modeling;

namespace Facet.Mip.Nodes;

/// <summary>What one branching did: the rise of the objective for each unit of distance, or NaN if that is unknown.</summary>
internal readonly record struct Observation(int Side, double UnitGain, int Inferences, bool IsCutOff);

/// <summary>The history of branching on one entity in one direction.</summary>
internal record struct BranchHistory(double GainSum, int Gains, int Trials, int Cutoffs, double Inferences, double Conflicts)
{
    public void Add(in Observation observation)
    {
        if (!double.IsNaN(observation.UnitGain))
        {
            GainSum += observation.UnitGain;
            Gains++;
        }

        Trials++;
        Cutoffs += observation.IsCutOff ? 1 : 0;
        Inferences += observation.Inferences;
    }
}

/// <summary>
/// Predicts the effect of a branching from the earlier ones, by the hybrid score of Achterberg and Berthold (2009): objective
/// gains first, with conflicts, cutoffs and inferences to break ties. Side 2e is the up branch on entity e, and 2e + 1 the down.
/// </summary>
internal sealed class Pseudocosts
{
    private const double ConflictShare = 1e-2;
    private const double ConflictGrowth = 1.02;

    private const double GainFloor = 1e-6;

    /// <summary>How far the scale of gains may lie above their geometric mean.</summary>
    private const double GreatestSkew = 100;
    private readonly BranchHistory[] _histories;
    private BranchHistory _total;
    private double _conflictWeight = 1;
    private double _logGainSum;
    private int _logGains;
    private double _greatestScale = double.PositiveInfinity;

    public Pseudocosts(BranchHistory[] histories)
    {
        _histories = histories;
        foreach (BranchHistory history in histories)
        {
            _total = new BranchHistory(
                _total.GainSum + history.GainSum,
                _total.Gains + history.Gains,
                _total.Trials + history.Trials,
                _total.Cutoffs + history.Cutoffs,
                _total.Inferences + history.Inferences,
                _total.Conflicts + history.Conflicts);
            NoteMagnitude(history.GainSum / Math.Max(1, history.Gains));
        }
    }

    public double MeanGain => _total.Gains == 0 ? 1 : _total.GainSum / _total.Gains;

    public static int SideOf(int entity, bool up) => (2 * entity) + (up ? 0 : 1);

    public BranchHistory[] Snapshot() => Array.ConvertAll(_histories, history => history with { Conflicts = history.Conflicts / _conflictWeight });

    /// <summary>The histories of the columns that a presolve kept, each counted as at most <paramref name="trust"/> trials. New ones have none.</summary>
    public BranchHistory[] Inherit(int[] originalColumns, int entityCount, int trust)
    {
        BranchHistory[] histories = new BranchHistory[2 * entityCount];
        for (int side = 0; side < 2 * originalColumns.Length; side++)
        {
            int oldSide = (2 * originalColumns[side >> 1]) + (side & 1);
            BranchHistory old = oldSide < _histories.Length ? _histories[oldSide] : default;
            int gains = Math.Min(old.Gains, trust);
            int trials = Math.Min(old.Trials, trust);
            histories[side] = new BranchHistory(
                old.GainSum * gains / Math.Max(old.Gains, 1),
                gains,
                trials,
                0,
                old.Inferences * trials / Math.Max(old.Trials, 1),
                0);
        }

        return histories;
    }

    public void Record(in Observation observation)
    {
        _histories[observation.Side].Add(observation);
        _total.Add(observation);
        NoteMagnitude(observation.UnitGain);
    }

    /// <summary>Notes the sides in a new nogood. Later nogoods weigh more.</summary>
    public void RecordConflict(ReadOnlySpan<Bound> nogood)
    {
        _conflictWeight *= ConflictGrowth;
        foreach (Bound bound in nogood)
        {
            _histories[bound.Side].Conflicts += _conflictWeight;
            _total.Conflicts += _conflictWeight;
        }

        if (_conflictWeight > 1e100)
        {
            Snapshot().CopyTo(_histories, 0);
            _total.Conflicts /= _conflictWeight;
            _conflictWeight = 1;
        }
    }

    public double UnitGain(int side) => _histories[side].Gains == 0 ? MeanGain : _histories[side].GainSum / _histories[side].Gains;

    /// <summary>The fewer of the two directions' trials.</summary>
    public int Reliability(int entity) => Math.Min(_histories[2 * entity].Trials, _histories[(2 * entity) + 1].Trials);

    public double MeanInferences(int side) => _histories[side].Inferences / Math.Max(1, _histories[side].Trials);

    public double Score(int entity, double downGain, double upGain)
    {
        ref BranchHistory up = ref _histories[2 * entity];
        ref BranchHistory down = ref _histories[(2 * entity) + 1];
        double trials = Math.Max(1, _total.Trials);
        double gains = Product(downGain, upGain, Math.Min(MeanGain, _greatestScale), GainFloor);
        double conflicts = Product(down.Conflicts, up.Conflicts, _total.Conflicts / _histories.Length, 1e-2);
        double inferences = Product(MeanInferences((2 * entity) + 1), MeanInferences(2 * entity), _total.Inferences / trials, 1e-2);
        double cutoffs = Product(down.Cutoffs / (down.Trials + 1.0), up.Cutoffs / (up.Trials + 1.0), _total.Cutoffs / trials, 1e-2);
        return gains + (ConflictShare * conflicts) + (1e-4 * (inferences + cutoffs));
    }

    /// <summary>A few huge gains can lift the mean so far that the rest would count for less than what is meant to break their ties.</summary>
    private void NoteMagnitude(double unitGain)
    {
        if (unitGain > GainFloor && double.IsFinite(unitGain))
        {
            _logGainSum += Math.Log(unitGain);
            _logGains++;
            _greatestScale = GreatestSkew * Math.Exp(_logGainSum / _logGains);
        }
    }

    /// <summary>The product of two values relative to their mean, mapped into [0, 1).</summary>
    private static double Product(double down, double up, double mean, double floor)
    {
        double scale = 1 / Math.Max(mean, 1e-6);
        double product = Math.Sqrt(Math.Max(down * scale, floor) * Math.Max(up * scale, floor));
        return product / (1 + product);
    }
}
