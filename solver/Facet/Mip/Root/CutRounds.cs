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
    private const long LeastThoroughWork = 300_000_000;

    /// <summary>The size of tree that is expected until one has proved larger.</summary>
    private const int LikelyNodes = 40;

    /// <summary>Cuts may make a node this many times as costly, and more only if they leave little of the gap.</summary>
    private const double GreatestBurden = 3;
    private const double LittleGap = 0.2;

    private readonly Relaxation _lp = workspace.Lp;
    private readonly bool _isInsistent = workspace.Settings.CliqueCuts > 0 || workspace.Settings.CoverCuts > 0;
    private readonly RoundLog _log = new(workspace);
    private readonly List<CutKind> _added = [];
    private long _deadline;
    private bool _wereStopped;

    /// <summary>Whether the rounds are only to show what a restart would gain.</summary>
    public bool IsTrial { get; init; }

    /// <summary>Whether the root's cuts did enough to seek more in the tree.</summary>
    public bool AreEffective { get; private set; }

    /// <summary>Whether the root's rounds were still raising the bound when their work ran out.</summary>
    public bool WasCutShort { get; private set; }

    /// <summary>Whether rounds that have ended would pay after all, now that a better incumbent has shown how small the gap is.</summary>
    public bool DeserveMore => _wereStopped && !IsFinished() && IsPaying();

    /// <summary>The cuts that the root's rounds have added, by kind; empty if there are none.</summary>
    public string Summary => string.Join(", ", _added.CountBy(kind => kind).OrderBy(pair => pair.Key).Select(pair => $"{pair.Value} {Name(pair.Key)}"));

    /// <summary>A problem whose tree has proved large deserves more patience at the root.</summary>
    private bool IsThorough => IsTrial || history.AbandonedTrees > 0;

    /// <summary>Rounds that cost less than this together may all fail to move the bound, as many do on a degenerate LP.</summary>
    private long StallWork => workspace.Nesting > 0 ? 0 : IsThorough ? 200_000_000 : workspace.Model.Restarts > 0 ? 2_000_000 : 5_000_000;

    /// <summary>An early incumbent may be far from optimal, so it counts only up to a share of the bound.</summary>
    private double RemainingGap => Math.Min(Target - _log.Bound, 0.5 * Math.Max(Math.Abs(_log.FirstBound), Math.Abs(_log.Bound)));

    /// <summary>The objective of the incumbent, or that which a given cutoff stands for.</summary>
    private double Target => Math.Min(workspace.Incumbent.Objective, workspace.Cutoff + workspace.Incumbent.Lattice.Step);

    /// <summary>Adds one round of cuts to the root's optimal LP; false if it is time to stop.</summary>
    public bool AddRound()
    {
        _deadline = _log.IsEmpty ? workspace.Now + Allowance() : _deadline;
        _log.NoteOptimum();
        history.NoteBound(_lp.Objective);
        history.AreCutsHeavy = IsTooHeavy();
        bool isFinished = IsFinished();
        WasCutShort = !isFinished && workspace.Now > _deadline && !IsPaying();
        _wereStopped = isFinished || WasCutShort;
        if (_wereStopped)
        {
            return false;
        }

        _log.StartRound();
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
        if (_log.IsEmpty)
        {
            return;
        }

        double closed = _log.Gain / Math.Max(_log.Gain + RemainingGap, 1e-6);
        double growth = (double)_lp.CutNonzeros / (workspace.Model.NonzeroCount + workspace.Model.ColumnCount);
        double totalGain = _log.Bound - history.UncutBound;
        AreEffective = _isInsistent || (totalGain > 0.33 * RemainingGap && !history.AreCutsHeavy);
        if (!_isInsistent && closed < 0.3 * Math.Min(growth, 1))
        {
            double longest = 2.0 * workspace.Model.NonzeroCount / Math.Max(1, workspace.Model.RowCount);
            _lp.DropCuts(place => _lp.Cuts[place] is { Kind: not CutKind.Tangent } cut && cut.Columns.Length > Math.Min(longest, LongestCheapCut));
        }
    }

    private static string Name(CutKind kind) =>
        string.Concat(kind.ToString().Select(letter => char.IsUpper(letter) ? $" {char.ToLowerInvariant(letter)}" : $"{letter}")).Trim();

    /// <summary>The work that the rounds get before they must pay. Most trees are small, so it is much only once a tree has proved large.</summary>
    private long Allowance()
    {
        long forRows = 10_000L * workspace.Model.RowCount;
        return workspace.Nesting > 0 ? 5_000_000 + (5 * workspace.Elapsed)
            : IsThorough ? Math.Max(LeastThoroughWork, workspace.TotalElapsed) + forRows + (5 * workspace.Elapsed)
            : workspace.Model.Restarts > 0 ? 4_000_000 + forRows + workspace.Elapsed
            : 8_000_000 + forRows + (3 * workspace.Elapsed);
    }

    private bool IsFinished() => _log.Rounds >= (workspace.Nesting > 0 ? MostNestedRounds : MostRounds) || HasStalled() || IsTooHeavy();

    /// <summary>Whether the latest rounds, if they went on like this, would close the gap for less than a tree is likely to cost.</summary>
    private bool IsPaying()
    {
        int rounds = Math.Min(_log.Rounds, FewestStallRounds);
        double treeWork = workspace.Nesting > 0 ? 0 : 1e7 + workspace.TotalElapsed + (LikelyNodes * _log.SolveWork);

        // Where cuts have done most, the incumbent is likely to be further from the optimum than the bound is.
        double gap = RemainingGap / Math.Clamp(_log.Gain / Math.Max(RemainingGap, 1e-9), 1, 5);
        return _log.GainOfLast(rounds) * treeWork > gap * _log.WorkOfLast(rounds);
    }

    private bool IsTooHeavy() =>
        _log.WorkOfLast(_log.Rounds) > LeastThoroughWork && _log.Burden > GreatestBurden && RemainingGap > LittleGap * (_log.Gain + RemainingGap);

    private bool HasStalled()
    {
        int rounds = FewestStallRounds;
        while (rounds < MostStallRounds && rounds <= _log.Rounds && _log.WorkOfLast(rounds) < StallWork)
        {
            rounds++;
        }

        if (rounds > _log.Rounds)
        {
            return false;
        }

        double gap = workspace.HasIncumbent ? RemainingGap : 0;
        double gain = Math.Min(_log.Gain, 10 * RemainingGap);
        double least = LeastProgress * Math.Max(gain, gap) * (IsThorough ? 1 : (double)rounds / FewestStallRounds);
        return _log.GainOfLast(rounds) <= least + (1e-9 * (1 + Math.Abs(_log.Bound)));
    }
}
