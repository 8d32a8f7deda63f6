using Facet.Mip.Cuts;
using Facet.Mip.Relaxations;

namespace Facet.Mip.Search;

/// <summary>Decides when cuts are sought, and which stay in the LP. A cut must pay for the time that it adds to every node.</summary>
internal sealed class CutManager(Workspace workspace)
{
    private const int MostRounds = 100;
    private const int MostNestedRounds = 5;

    /// <summary>The share of the gap that a few rounds must close for more to follow.</summary>
    private const double LeastProgress = 0.005;

    /// <summary>The number of nodes for which a cut may stay slack.</summary>
    private const int NodeAge = 8;
    private const int LongestCheapCut = 10;
    private const double TreeShare = 0.04;

    private readonly Relaxation _lp = workspace.Lp;
    private readonly bool _isInsistent = workspace.Settings.CliqueCuts > 0 || workspace.Settings.CoverCuts > 0;
    private readonly List<double> _rootBounds = [];
    private readonly List<CutKind> _addedAtRoot = [];
    private CutGenerator? _generator;
    private long _rootDeadline;
    private long _treeWork;
    private int _oldCuts;

    /// <summary>Whether the root's cuts did enough to seek more in the tree.</summary>
    public bool AreEffective { get; private set; }

    /// <summary>The cuts that the root's rounds have added, by kind; empty if there are none.</summary>
    public string Summary => string.Join(", ", _addedAtRoot.CountBy(kind => kind).OrderBy(pair => pair.Key).Select(pair => $"{pair.Value} {Name(pair.Key)}"));

    /// <summary>A problem whose tree has proved large deserves more patience at the root.</summary>
    private bool IsThorough => workspace.Link.Tree.State.AbandonedTrees > 0;

    private int StallRounds => IsThorough ? 4 : 3;

    /// <summary>An early incumbent may be far from optimal, so it counts only up to a share of the bound.</summary>
    private double RemainingGap =>
        Math.Min(workspace.Incumbent.Objective - _rootBounds[^1], 0.5 * Math.Max(Math.Abs(_rootBounds[0]), Math.Abs(_rootBounds[^1])));

    /// <summary>Whether the root's rounds were still raising the bound when their work ran out.</summary>
    public bool WasCutShort { get; private set; }

    /// <summary>Most trees are small, so the rounds get much work only once a tree has proved large.</summary>
    public void BeginRoot()
    {
        long least = IsThorough ? 300_000_000 : workspace.Model.Restarts > 0 ? 10_000_000 : 40_000_000;
        long own = workspace.Nesting > 0 ? 5_000_000 : least + (10_000L * workspace.Model.RowCount);
        _rootDeadline = workspace.Now + own + (5 * workspace.Elapsed);
    }

    /// <summary>Adds one round of cuts to the root's optimal LP; false if it is time to stop.</summary>
    public bool SeparateAtRoot()
    {
        _rootBounds.Add(_lp.Objective);
        workspace.Link.Tree.State.UncutBound = Math.Min(workspace.Link.Tree.State.UncutBound, _lp.Objective);
        int round = _rootBounds.Count - 1;
        if (round >= (workspace.Nesting > 0 ? MostNestedRounds : MostRounds) || HasStalled())
        {
            return false;
        }

        WasCutShort = workspace.Now > _rootDeadline;
        if (WasCutShort)
        {
            return false;
        }

        List<Cut> cuts = Separate(CutEffort.Root);
        if (cuts.Count > 0)
        {
            _addedAtRoot.AddRange(cuts.Select(cut => cut.Kind));
            _lp.AgeCuts(0);
            _lp.DropSlackCuts(2);
            _lp.AddCuts(cuts);
        }

        return cuts.Count > 0;
    }

    /// <summary>Drops the long cuts if the root's rounds have closed too little of the gap for their size.</summary>
    public void Review()
    {
        if (_rootBounds.Count == 0)
        {
            return;
        }

        double gain = _rootBounds[^1] - _rootBounds[0];
        double gap = gain + RemainingGap;
        double closed = gain / Math.Max(gap, 1e-6);
        double growth = (double)_lp.CutNonzeros / (workspace.Model.NonzeroCount + workspace.Model.ColumnCount);
        double totalGain = _rootBounds[^1] - workspace.Link.Tree.State.UncutBound;
        AreEffective = _isInsistent || totalGain > 0.33 * RemainingGap;
        if (!_isInsistent && closed < 0.3 * Math.Min(growth, 1))
        {
            double longest = 2.0 * workspace.Model.NonzeroCount / Math.Max(1, workspace.Model.RowCount);
            _lp.DropCuts(place => _lp.Cuts[place].Columns.Length > Math.Min(longest, LongestCheapCut));
        }
    }

    /// <summary>Adds one round of cuts to a node's optimal LP if much may lie below it and the budget allows; true if it did.</summary>
    public bool SeparateAtNode(int depth)
    {
        long start = workspace.Now;
        double bound = workspace.Link.LowerBound;
        if (depth == 0 || workspace.Link.Plan is not { SeparatesCuts: true } || _treeWork > TreeShare * workspace.Elapsed
            || _lp.Objective - bound > 0.25 * (workspace.Cutoff - bound))
        {
            return false;
        }

        List<Cut> cuts = Separate(CutEffort.Node);
        _lp.AddCuts(cuts);
        _treeWork += 2 * (workspace.Now - start);
        return cuts.Count > 0;
    }

    /// <summary>Counts one more node for the cuts that are slack.</summary>
    public void Age() => _oldCuts = _lp.AgeCuts(NodeAge);

    /// <summary>Drops the cuts that have long been slack, once they are enough to pay for rebuilding the LP.</summary>
    public void Purge()
    {
        if (_oldCuts > 2 + (_lp.RowCount / 20))
        {
            _lp.DropSlackCuts(NodeAge);
            _oldCuts = 0;
        }
    }

    private static string Name(CutKind kind) =>
        string.Concat(kind.ToString().Select(letter => char.IsUpper(letter) ? $" {char.ToLowerInvariant(letter)}" : $"{letter}")).Trim();

    private bool HasStalled()
    {
        if (_rootBounds.Count <= StallRounds)
        {
            return false;
        }

        double recent = _rootBounds[^1] - _rootBounds[^(StallRounds + 1)];
        double gap = workspace.Incumbent.Best is null ? 0 : RemainingGap;
        double scale = LeastProgress * Math.Max(_rootBounds[^1] - _rootBounds[0], IsThorough ? 0.6 * gap : gap);
        return recent <= scale + (1e-9 * (1 + Math.Abs(_rootBounds[^1])));
    }

    private List<Cut> Separate(CutEffort effort)
    {
        _generator ??= new CutGenerator(workspace.Model.Program, workspace.Model.IsIntegral, workspace.Model.Implications, workspace.Context)
        {
            Check = cut => workspace.Auditor?.CutFound(workspace.Model.Reduction, workspace.Cutoff, cut),
        };
        long work = _generator.Work;
        List<Cut> cuts = _generator.Separate(_lp, effort);
        workspace.AddWork(_generator.Work - work);
        return cuts;
    }
}
