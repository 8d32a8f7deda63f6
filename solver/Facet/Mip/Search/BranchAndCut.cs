using Facet.Directives;
using Facet.Mip.Branching;
using Facet.Mip.Heuristics;
using Facet.Mip.Modeling;
using Facet.Mip.Persistence;
using Facet.Mip.Results;
using Facet.Mip.Solutions;
using Facet.Model;
using Facet.Presolve;

namespace Facet.Mip.Search;

/// <summary>
/// Branch and cut (Achterberg, Constraint Integer Programming, 2007): presolves, searches the tree, and starts again on a
/// smaller model whenever that pays. The outcome is left in the state; with no halt there, the search is complete.
/// </summary>
internal sealed class BranchAndCut(SearchState state)
{
    private const int MostAutomaticThreads = 8;

    private readonly Settings _settings = state.Context.Settings;
    private Worker? _leader;
    private TreeSnapshot? _resumed;

    /// <summary>Pseudocosts over the columns of the next program to be presolved.</summary>
    public Pseudocosts? Experience { get; set; }

    /// <summary>The presolves that lead to the model being searched; null until the first has been completed.</summary>
    public Reduction? Reduction { get; private set; }

    private int ThreadCount =>
        _settings.MipDisplay >= 3 ? 1
        : _settings.Threads > 0 ? _settings.Threads
        : Math.Min(_settings.ThreadCount, MostAutomaticThreads);

    public void Resume(Reduction reduction, TreeSnapshot? tree) => (Reduction, _resumed) = (reduction, tree);

    public void Run()
    {
        if (Reduction is null)
        {
            Reduce(null, FirstRecipe(_settings.Presolve));
        }

        while (state.Halt is null && Reduction is { } reduction)
        {
            bool isDecided = reduction is { IsSearchable: true, Problem.Program.ColumnCount: > 0 } ? Search(reduction) : Conclude(reduction);
            if (state.Halt is not null)
            {
                return;
            }

            if (_leader?.Workspace.Link.Tree.IsRestarting == true)
            {
                continue;
            }

            if (isDecided)
            {
                return;
            }

            if (reduction.Recipe.Presolve && state.Nesting == 0)
            {
                // Presolve's tolerances are the likeliest reason why the two programs disagree.
                Experience = null;
                Reduce(null, FirstRecipe(presolves: false));
            }
            else
            {
                state.HaltFor(MipOutcome.Failure);
            }
        }
    }

    /// <summary>The open part of the tree, or null if the search of <see cref="Reduction"/> has not begun.</summary>
    public TreeSnapshot? Snapshot()
    {
        if (_leader?.Workspace is not { } workspace || workspace.Model.Reduction != Reduction)
        {
            return _resumed;
        }

        SharedTree tree = workspace.Link.Tree;
        return tree.HasUndecidedNodes ? null : new TreeSnapshot(
            [.. workspace.Domain.TightenedBounds(global: true)],
            workspace.Pseudocosts.Snapshot()[..(2 * workspace.Model.ColumnCount)],
            tree.OpenNodes(),
            tree.Plan?.SeparatesCuts,
            tree.Progress);
    }

    private Recipe FirstRecipe(bool presolves) => new([], [], state.Incumbent.Cutoff)
    {
        Presolve = presolves,
        Aggregate = _settings.Aggregate && presolves == _settings.Presolve,
        AggregationLimit = _settings.AggregationLimit,
        KeepsPiecewiseSets = _settings.Sos2,
        Effort = state.Nesting > 0 ? PresolveEffort.Light : PresolveEffort.Full,
    };

    private void Reduce(Reduction? parent, Recipe recipe)
    {
        Reduction reduction = Reduction.Make(state.Problem, parent, recipe, state.Context);

        // A presolve that the clock cut short could not be repeated.
        if (!state.CheckLimits())
        {
            (Reduction, _resumed) = (reduction, null);
            state.Auditor?.Presolved(reduction);
        }
    }

    /// <summary>Acts on a presolve that left nothing to search; false if its verdict does not hold up.</summary>
    private bool Conclude(Reduction reduction)
    {
        _leader = null;
        if (reduction.Presolved.Status == PresolveStatus.InfeasibleOrUnbounded)
        {
            MipProblem feasibility = new(state.Problem.Program.WithoutObjective());
            SearchState inner = new(feasibility, state.Context.ForInnerSearch(_settings.NodeLimit), double.PositiveInfinity);
            new BranchAndCut(inner).Run();
            state.Iterations += inner.Iterations;
            if ((inner.Incumbent.Best is null ? inner.Halt : MipOutcome.Unbounded) is { } halt)
            {
                state.HaltFor(halt);
                return true;
            }
        }
        else if (reduction.IsSearchable)
        {
            double bound = reduction.Problem.Program.Offset;
            Solution? solution = SolutionChecker.Accept(state.Problem.Program, reduction.ToOriginal([]), state.Context);
            if (!(solution?.Objective <= bound + (10 * Incumbent.Resolution(bound))))
            {
                return false;
            }

            state.LowerBound = Math.Max(state.LowerBound, bound);
            if (state.Offer(solution))
            {
                state.Log.ShowSolution(state, 0);
            }
        }

        state.Complete(double.PositiveInfinity);
        return true;
    }

    /// <summary>Searches one model; false if numerical trouble left a part of it undecided.</summary>
    private bool Search(Reduction reduction)
    {
        SearchModel model = new(reduction, _settings.SosScan);
        if (state.Context.ShouldStop && state.CheckLimits())
        {
            return true;
        }

        state.Incumbent = state.Incumbent.With(ObjectiveLattice.Of(model.Program, model.IsIntegral));
        SharedTree tree = new(state, model, ThreadCount);
        state.TrackRecords.AddRange(tree.Seats.Skip(state.TrackRecords.Count).Select(_ => new TrackRecord()));
        tree.Seats[0].IsTaken = true;
        tree.Turnstile.Enlist(0, state.Context.Meter!);
        BranchHistory[] histories = Experience?.Inherit(reduction.Presolved.OriginalColumns, model.EntityCount, trust: state.Nesting > 0 ? 8 : 2)
            ?? new BranchHistory[2 * model.EntityCount];
        _resumed?.Histories.CopyTo(histories, 0);
        Workspace workspace = new(tree, 0, state.Context, histories);
        _leader = new Worker(workspace);
        RestartRule restart = new(workspace);
        using (Team team = new(workspace))
        {
            PlantRoot(tree, _leader, new RootSolver(_leader, team, restart));
            _leader.Supervise = _ =>
            {
                tree.IsRestarting = tree.IsRestarting || restart.IsWorthwhileIn(tree);
                team.Recruit(tree);
            };
            _leader.Run();
        }

        tree.IsRestarting &= tree.OpenCount > 0;
        if (tree.OpenCount == 0)
        {
            state.Complete(state.LowerBound);
        }
        else if (tree.IsRestarting && state.Halt is null)
        {
            state.Log.ShowRemark(restart.IsTreeTooLarge ? "Restart: the tree promises to be large" : "Restart: many integer variables are fixed");
            state.AbandonedTrees += restart.IsTreeTooLarge ? 1 : 0;
            Experience = workspace.Pseudocosts;
            ExtraRow[] rows = Array.ConvertAll(restart.KeptCuts, cut => cut.ToRow());
            Reduce(
                reduction,
                reduction.Recipe with
                {
                    Bounds = [.. workspace.Domain.TightenedBounds(global: true)],
                    Rows = rows,
                    Cutoff = state.Incumbent.Cutoff,
                });
        }

        return !tree.HasUndecidedNodes || state.Incumbent.IsWithinGap(tree.UndecidedBound);
    }

    private void PlantRoot(SharedTree tree, Worker leader, RootSolver root)
    {
        Array.ForEach(_resumed?.Bounds ?? [], leader.Workspace.Learner.AddGlobalBound);
        if (_resumed is { SeparatesCuts: { } separatesCuts })
        {
            tree.Plan = RootSolver.PlanFor(leader.Workspace, separatesCuts);
            tree.Progress = _resumed.Progress;
            _resumed.Nodes.ForEach(tree.Add);
            leader.Workspace.TakeTurn().Dispose();
        }
        else
        {
            root.Solve(_resumed?.Nodes.FirstOrDefault());
        }
    }
}
