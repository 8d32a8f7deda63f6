using Facet.Mip.Cuts;
using Facet.Mip.Modeling;
using Facet.Mip.Nodes;
using Facet.Mip.Relaxations;
using Facet.Mip.Solutions;
using Facet.Mip.Symmetry;
using Facet.Mip.Tree;
using Facet.Presolve;

namespace Facet.Mip.Root;

/// <summary>
/// When presolving again is worth the loss of the tree: if many integer columns are fixed globally, if rows can replace many sets,
/// if sums of columns are better to branch on, or if so little of the tree is closed that it had better be grown anew, from a
/// stronger root and with the pseudocosts and the incumbent that are known by now (Anderson, Hendel, Le Bodic and Viernickel,
/// Clairvoyant restarts in branch-and-bound search, 2019).
/// </summary>
internal sealed class RestartRule(Workspace workspace, SearchState state, RootHistory history)
{
    private const int MostRestarts = 12;
    private const int MostAbandonedTrees = 2;
    private const double LeastFixedShareAtRoot = 0.2;
    private const double LeastFixedShareInTree = 0.3;
    private const double LeastReplaceableShare = 0.3;
    private const double LeastTreeWork = 1e8;
    private const int LeastNodesForTallies = 100;

    /// <summary>After this much work, a tree that has hardly begun is given up whatever the trials of cuts have shown.</summary>
    private const double HopelessWork = 4e9;

    /// <summary>By what factor the work must grow from one trial of cuts to the next.</summary>
    private const int TrialSpacing = 4;

    private readonly long _earlierNodes = state.Nodes;
    private readonly long _earlierWork = workspace.StartTime - state.Scope.StartTime;
    private readonly IndicatorRows _indicators = new(workspace.Model, workspace.Domain);
    private int _countedTrail = -1;
    private double _fixedShare;
    private double _replaceableShare;
    private long _lastTrial;
    private bool _haveCutsGained;
    private bool _mayTryTallies = workspace.Model.Reduction.IsTally is null;

    /// <summary>Null for a tree that was resumed.</summary>
    public RootReport? Root { get; set; }

    public bool IsTreeTooLarge { get; private set; }

    /// <summary>Whether the restart of a large tree depends on what more cuts would do.</summary>
    public bool WantsCutTrial { get; private set; }

    public bool WantsTallyTrial { get; private set; }

    /// <summary>Whether a trial has shown that the next model should have <see cref="Tallies"/>.</summary>
    public bool AddsTallies { get; private set; }

    /// <summary>Bounds that the rows do not imply. The LP gets them only by a restart.</summary>
    public List<Bound> ProbedBounds { get; set; } = [];

    public string Reason =>
        IsTreeTooLarge ? "the tree promises to be large"
        : AddsTallies ? "sums of similar variables are better to branch on"
        : CanReplaceSets ? "bounds let rows take the place of sets"
        : ProbedBounds.Count > 0 ? "probing has found bounds"
        : "many integer variables are fixed";

    public bool IsWorthwhileAtRoot =>
        FixedShare >= LeastFixedShareAtRoot * (workspace.Nesting > 0 ? 2 : 1) || CanReplaceSets || (ProbedBounds.Count > 0 && MayRestart);

    public PresolveEffort Effort => workspace.Nesting > 0 ? PresolveEffort.Light : IsTreeTooLarge ? PresolveEffort.Thorough : PresolveEffort.Full;

    private bool MayRestart => workspace.Model.Reduction is { Recipe.Presolve: true, Restarts: < MostRestarts };

    /// <summary>After a large tree the root gets the work to find better ones.</summary>
    private Cut[] KeptCuts => IsTreeTooLarge ? [] : Root?.Cuts ?? [];

    private double FixedShare
    {
        get
        {
            Recount();
            return _fixedShare;
        }
    }

    private bool CanReplaceSets
    {
        get
        {
            Recount();
            return _replaceableShare >= LeastReplaceableShare;
        }
    }

    public void NoteCutTrial(bool haveGained)
    {
        WantsCutTrial = false;
        _haveCutsGained = haveGained;
        _lastTrial = workspace.Elapsed;
    }

    public void NoteTallyTrial(bool haveGained)
    {
        WantsTallyTrial = false;
        _mayTryTallies = false;
        AddsTallies = haveGained && !IsTreeTooLarge;
    }

    /// <summary>The bounds that the next model gains. They are as symmetric as this one, so that it can keep the symmetries.</summary>
    public Bound[] NewBounds(SymmetryGroup? symmetry)
    {
        List<Bound> bounds = workspace.Domain.TightenedBounds(global: true);
        if (symmetry is not null)
        {
            // The permutations do not say where an implied integer goes.
            bounds = symmetry.Orbits.Spread(bounds.Where(bound => workspace.Model.Program.IsInteger(bound.Column)));
        }

        return [.. bounds, .. ProbedBounds];
    }

    /// <summary>The rows that the next model gains.</summary>
    public ExtraRow[] NewRows() => [.. KeptCuts.Select(cut => cut.ToRow()), .. _indicators.Rows()];

    public bool IsWorthwhileIn(in TreeView tree)
    {
        if (workspace.Nesting > 0 || workspace.Domain.IsInfeasible || !MayRestart)
        {
            return false;
        }

        double spent = workspace.Elapsed;
        double remaining = (spent - (Root?.Work ?? 0)) * (1 - tree.Progress) / Math.Max(tree.Progress, 0.001);
        long nodes = tree.Nodes - _earlierNodes;
        bool looksLarge = tree.OpenCount > (remaining > 20 * spent ? 100 : Math.Max(1000, 0.3 * nodes));
        if (Root is { } root && !AddsTallies)
        {
            WantsTallyTrial = _mayTryTallies && nodes >= LeastNodesForTallies && spent > Math.Max(LeastTreeWork, 2 * root.Work);
            if (looksLarge && HasHadItsChance(root, spent))
            {
                JudgeLargeTree(root, spent, remaining);
            }
        }

        bool isMuchFixed = FixedShare >= LeastFixedShareInTree && remaining * FixedShare > 1.5 * spent;
        return IsTreeTooLarge || AddsTallies || isMuchFixed || (CanReplaceSets && remaining > spent);
    }

    private void Recount()
    {
        SearchModel model = workspace.Model;
        if (_countedTrail != workspace.Domain.GlobalChangeCount && MayRestart)
        {
            _countedTrail = workspace.Domain.GlobalChangeCount;
            _fixedShare = (double)model.IntegerColumns.Count(workspace.Domain.IsGloballyFixed) / Math.Max(1, model.IntegerColumns.Length);
            _replaceableShare = _indicators.Share;
        }
    }

    private void JudgeLargeTree(RootReport root, double spent, double remaining)
    {
        bool mayGainByCuts = !history.AreCutsHeavy && (root.LacksCuts || WasHasty(root, spent));
        bool needsNoTrial = (remaining > 20 * spent && spent > HopelessWork) || workspace.Model.HasCones;
        IsTreeTooLarge = CouldDoBetter(root, spent, remaining) || (mayGainByCuts && (_haveCutsGained || needsNoTrial));
        WantsCutTrial = mayGainByCuts && !IsTreeTooLarge && spent > TrialSpacing * _lastTrial;
    }

    /// <summary>A new tree differs if the root had a poor incumbent, and loses nothing if the bound never moved.</summary>
    private bool CouldDoBetter(RootReport root, double spent, double remaining) =>
        (workspace.Incumbent.Objective - root.Bound < 0.7 * (root.Incumbent - root.Bound) && remaining > spent - root.Work && !HasComeFar(root))
        || workspace.LowerBound <= root.Bound + Incumbent.Resolution(root.Bound);

    /// <summary>The first root gives up on cuts early, which is wrong if the search goes on to cost many times as much.</summary>
    private bool WasHasty(RootReport root, double spent) => history.AbandonedTrees == 0 && spent > Math.Max(4 * LeastTreeWork, 8 * root.Work);

    /// <summary>A tree that was grown anew already is kept once it has closed most of the gap.</summary>
    private bool HasComeFar(RootReport root) => history.AbandonedTrees > 0 && workspace.LowerBound - root.Bound > 0.6 * (workspace.Incumbent.Objective - root.Bound);

    /// <summary>Each tree gets several times the work of all that went before it, which bounds the loss.</summary>
    private bool HasHadItsChance(RootReport root, double spent) =>
        history.AbandonedTrees < MostAbandonedTrees
        && (spent - root.Work) * (workspace.HasCompany ? 2 : 1) > Math.Max(LeastTreeWork, (root.LacksCuts ? 0.5 : 3) * (root.Work + _earlierWork));
}

/// <summary>How things stood when the root was done. It lacks cuts if more rounds would have raised its bound.</summary>
internal sealed record RootReport(long Work, double Bound, double Incumbent, NodeBasis Basis, Cut[] Cuts, bool LacksCuts);
