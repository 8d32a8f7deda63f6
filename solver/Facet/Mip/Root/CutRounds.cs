using Facet.Mip.Cuts;
using Facet.Mip.Nodes;
using Facet.Mip.NodeSolving;
using Facet.Mip.Relaxations;

namespace Facet.Mip.Root;

/// <summary>The root's rounds of cuts: how long they go on, and whether their cuts are worth keeping.</summary>
internal sealed class CutRounds(Workspace workspace, CutManager manager, RootHistory history)
{
    private const int MostRounds = 200;
    private const int MostNestedRounds = 5;

    /// <summary>The share of the gap that a few rounds must close for more to follow.</summary>
    private const double LeastProgress = 0.005;
    private const int FewestStallRounds = 3;
    private const int MostStallRounds = 10;
    private const int LongestCheapCut = 10;

    private readonly Relaxation _lp = workspace.Lp;
    private readonly bool _isInsistent = workspace.Settings.CliqueCuts > 0 || workspace.Settings.CoverCuts > 0;
    private readonly List<double> _bounds = [];
    private readonly List<long> _times = [];
    private readonly List<CutKind> _added = [];
    private long _deadline;

    /// <summary>Whether the root's cuts did enough to seek more in the tree.</summary>
    public bool AreEffective { get; private set; }

    /// <summary>The cuts that the root's rounds have added, by kind; empty if there are none.</summary>
    public string Summary => string.Join(", ", _added.CountBy(kind => kind).OrderBy(pair => pair.Key).Select(pair => $"{pair.Value} {Name(pair.Key)}"));

    /// <summary>A problem whose tree has proved large deserves more patience at the root.</summary>
    private bool IsThorough => history.AbandonedTrees > 0;

    /// <summary>Rounds that cost less than this together may all fail to move the bound, as many do on a degenerate LP.</summary>
    private long StallWork => workspace.Nesting > 0 ? 0 : IsThorough ? 200_000_000 : workspace.Model.Restarts > 0 ? 5_000_000 : 12_000_000;

    /// <summary>An early incumbent may be far from optimal, so it counts only up to a share of the bound.</summary>
    private double RemainingGap => Math.Min(Target - _bounds[^1], 0.5 * Math.Max(Math.Abs(_bounds[0]), Math.Abs(_bounds[^1])));

    /// <summary>The objective of the incumbent, or that which a given cutoff stands for.</summary>
    private double Target => Math.Min(workspace.Incumbent.Objective, workspace.Cutoff + workspace.Incumbent.Lattice.Step);

    /// <summary>Whether the root's rounds were still raising the bound when their work ran out.</summary>
    public bool WasCutShort { get; private set; }

    /// <summary>Most trees are small, so the rounds get much work only once a tree has proved large.</summary>
    public void Begin()
    {
        long least = IsThorough ? Math.Max(300_000_000, workspace.TotalElapsed) : workspace.Model.Restarts > 0 ? 10_000_000 : 20_000_000;
        long own = workspace.Nesting > 0 ? 5_000_000 : least + (10_000L * workspace.Model.RowCount);
        _deadline = workspace.Now + own + (5 * workspace.Elapsed);
    }

    /// <summary>Adds one round of cuts to the root's optimal LP; false if it is time to stop.</summary>
    public bool AddRound()
    {
        _bounds.Add(_lp.Objective);
        _times.Add(workspace.Now);
        history.NoteBound(_lp.Objective);
        int round = _bounds.Count - 1;
        if (round >= (workspace.Nesting > 0 ? MostNestedRounds : MostRounds) || HasStalled())
        {
            return false;
        }

        WasCutShort = workspace.Now > _deadline && !IsPaying();
        if (WasCutShort)
        {
            return false;
        }

        List<Cut> cuts = manager.Separate(CutEffort.Root);
        if (cuts.Count > 0)
        {
            _added.AddRange(cuts.Select(cut => cut.Kind));
            _lp.AgeCuts(0);
            _lp.DropSlackCuts(1);
            _lp.AddCuts(cuts);
        }

        return cuts.Count > 0;
    }

    /// <summary>Drops the long cuts if the root's rounds have closed too little of the gap for their size.</summary>
    public void Review()
    {
        if (_bounds.Count == 0)
        {
            return;
        }

        double gain = _bounds[^1] - _bounds[0];
        double gap = gain + RemainingGap;
        double closed = gain / Math.Max(gap, 1e-6);
        double growth = (double)_lp.CutNonzeros / (workspace.Model.NonzeroCount + workspace.Model.ColumnCount);
        double totalGain = _bounds[^1] - history.UncutBound;
        AreEffective = _isInsistent || totalGain > 0.33 * RemainingGap;
        if (!_isInsistent && closed < 0.3 * Math.Min(growth, 1))
        {
            double longest = 2.0 * workspace.Model.NonzeroCount / Math.Max(1, workspace.Model.RowCount);
            _lp.DropCuts(place => _lp.Cuts[place] is { Kind: not CutKind.Tangent } cut && cut.Columns.Length > Math.Min(longest, LongestCheapCut));
        }
    }

    private static string Name(CutKind kind) =>
        string.Concat(kind.ToString().Select(letter => char.IsUpper(letter) ? $" {char.ToLowerInvariant(letter)}" : $"{letter}")).Trim();

    /// <summary>Whether the latest rounds, if they went on like this, would close the gap for less than a tree is likely to cost.</summary>
    private bool IsPaying()
    {
        int first = Math.Max(0, _bounds.Count - 1 - FewestStallRounds);
        double horizon = workspace.Nesting > 0 ? 0 : 2e8 + (3.0 * workspace.TotalElapsed);

        // Where cuts have done most, the incumbent is likely to be further from the optimum than the bound is.
        double gap = RemainingGap / Math.Clamp((_bounds[^1] - _bounds[0]) / Math.Max(RemainingGap, 1e-9), 1, 5);
        return (_bounds[^1] - _bounds[first]) * horizon > gap * (_times[^1] - _times[first]);
    }

    private bool HasStalled()
    {
        int rounds = FewestStallRounds;
        while (rounds < Math.Min(MostStallRounds, _bounds.Count) && _times[^1] - _times[^(rounds + 1)] < StallWork)
        {
            rounds++;
        }

        if (rounds >= _bounds.Count)
        {
            return false;
        }

        double recent = _bounds[^1] - _bounds[^(rounds + 1)];
        double gap = workspace.HasIncumbent ? RemainingGap : 0;
        double gain = Math.Min(_bounds[^1] - _bounds[0], 10 * RemainingGap);
        double least = LeastProgress * Math.Max(gain, gap) * (IsThorough ? 1 : (double)rounds / FewestStallRounds);
        return recent <= least + (1e-9 * (1 + Math.Abs(_bounds[^1])));
    }
}
