using Facet.Mip.Heuristics;
using Facet.Mip.Modeling;
using Facet.Mip.Nodes;
using Facet.Mip.NodeSolving;
using Facet.Mip.Root;
using Facet.Mip.Threading;
using Facet.Mip.Tree;

namespace Facet.Mip.Search;

/// <summary>The search of one presolved model. It puts the parts together, and runs the root and then the tree on a team of threads.</summary>
internal sealed class TreeSearch
{
    private readonly SearchModel _model;
    private readonly RootHistory _history;
    private readonly TrackRecord[] _records;
    private readonly SharedTree _tree;
    private readonly Team _team;
    private readonly TreeLink _link;
    private readonly Workspace _workspace;
    private readonly RestartRule _restart;

    /// <summary>There is one thread for each of the <paramref name="records"/>.</summary>
    public TreeSearch(SearchState state, SearchModel model, BranchHistory[] histories, RootHistory history, TrackRecord[] records)
    {
        _model = model;
        _history = history;
        _records = records;
        _tree = new SharedTree(state);
        _team = new Team(state, _tree, model, records.Length, histories, Help);
        _link = _team.Leader;
        _workspace = _link.Workspace;
        _restart = new RestartRule(_workspace, state, history);
    }

    public Reduction Reduction => _model.Reduction;

    public bool IsExhausted => _tree.OpenCount == 0;

    public bool WantsRestart => _tree.IsRestarting && !IsExhausted;

    /// <summary>Whether the restart is for the size of the tree, and not for the columns that are fixed.</summary>
    public bool IsTreeTooLarge => _restart.IsTreeTooLarge;

    public string RestartReason => _restart.Reason;

    /// <summary>False if numerical trouble left a part of the tree undecided.</summary>
    public bool IsDecided => _tree.IsDecided;

    public Pseudocosts Pseudocosts => _workspace.Pseudocosts;

    private Bound[] GlobalBounds => [.. _workspace.Domain.TightenedBounds(global: true)];

    /// <summary>Searches from the root or from a saved tree, until no node is left or the search must halt or restart.</summary>
    public void Run(TreeSnapshot? resumed)
    {
        NestedSearch nested = new(_workspace);
        Portfolio heuristics = new(_workspace, nested, _records[0]);
        CutManager cuts = new(_workspace);
        RootSolver root = new(_workspace, _team, heuristics, new CutRounds(_workspace, cuts, _history), _restart, _history);
        IRootTask[] trials = [new TallyTrial(_workspace, _restart), new CutTrial(_workspace, cuts, _history, _restart)];
        Worker worker = new(_link, new NodeSolver(_link, heuristics, cuts, nested) { RootTasks = trials }) { Supervise = Supervise };
        try
        {
            Plant(root, resumed);
            worker.Run();
        }
        finally
        {
            _team.Dismiss();
        }
    }

    /// <summary>The presolve that is to follow this search, with the bounds and cuts that it has found.</summary>
    public Recipe RecipeForRestart(double cutoff) => Reduction.Recipe with
    {
        Bounds = _restart.NewBounds(_tree.Plan?.Symmetry),
        Rows = _restart.NewRows(),
        Cutoff = cutoff,
        Effort = _restart.Effort,
        AddsTallies = _restart.AddsTallies,
    };

    /// <summary>The open part of the tree, or null if it lacks nodes that were left undecided.</summary>
    public TreeSnapshot? Snapshot() => _tree.HasUndecidedNodes ? null : new TreeSnapshot(
        GlobalBounds,
        Pseudocosts.Snapshot()[..(2 * _model.ColumnCount)],
        _tree.OpenNodes(),
        _tree.Plan?.SeparatesCuts,
        _tree.Progress);

    private void Plant(RootSolver root, TreeSnapshot? resumed)
    {
        Array.ForEach(resumed?.Bounds ?? [], _workspace.Learner.AddGlobalBound);
        if (resumed is { SeparatesCuts: { } separatesCuts })
        {
            _tree.Resume(resumed, root.MakePlan(separatesCuts));
            _link.Synchronize();
        }
        else
        {
            root.Solve(resumed?.Nodes.FirstOrDefault());
        }
    }

    /// <summary>The leader's duties after each of its exchanges with the tree.</summary>
    private void Supervise()
    {
        if (!_link.IsOver && _restart.IsWorthwhileIn(_link.View))
        {
            _link.RequestRestart();
        }

        _team.Recruit();
    }

    private void Help(TreeLink link)
    {
        Workspace workspace = link.Workspace;
        NestedSearch nested = new(workspace);
        TrackRecord record = _records[workspace.Index];
        record.HasUsedBarrier = _history.HasUsedBarrier;
        Portfolio heuristics = new(workspace, nested, record);
        new Worker(link, new NodeSolver(link, heuristics, new CutManager(workspace), nested)).Run();
    }
}
