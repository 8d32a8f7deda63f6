using Facet.Directives;
using Facet.Mip.Heuristics;
using Facet.Mip.Modeling;
using Facet.Mip.Nodes;
using Facet.Mip.Results;
using Facet.Mip.Root;
using Facet.Mip.Solutions;
using Facet.Mip.Tree;
using Facet.Presolve;

namespace Facet.Mip.Search;

/// <summary>
/// Branch and cut (Achterberg, Constraint Integer Programming, 2007): presolves, searches the tree, and starts again on a
/// smaller model whenever that pays. The outcome is left in the state; with no halt there, the search is complete.
/// </summary>
internal sealed class BranchAndCut(SearchState state)
{
    private const int MostAutomaticThreads = 8;

    private readonly Settings _settings = state.Settings;
    private readonly RootHistory _history = new();
    private readonly TrackRecord[] _records = [.. Enumerable.Range(0, ThreadCount(state.Settings)).Select(_ => new TrackRecord())];
    private readonly IndependentParts _parts = new(state);
    private TreeSearch? _search;
    private TreeSnapshot? _resumed;

    /// <summary>Pseudocosts over the columns of the next program to be presolved.</summary>
    public Pseudocosts? Experience { get; set; }

    /// <summary>The presolves that lead to the model being searched; null until the first has been completed.</summary>
    public Reduction? Reduction { get; private set; }

    private bool IsNested => state.Scope.Nesting > 0;

    public void Resume(Reduction reduction, TreeSnapshot? tree)
    {
        Reduction = reduction;
        _resumed = tree;
    }

    public void Run()
    {
        if (Reduction is null)
        {
            Reduce(null, FirstRecipe(_settings.Presolve));
        }

        while (state.Halt is null && Reduction is { } reduction)
        {
            if (TryFixIndependentParts(reduction))
            {
                continue;
            }

            bool isDecided = reduction is { IsSearchable: true, Program.ColumnCount: > 0 } ? Search(reduction) : Conclude(reduction);
            if (state.Halt is not null)
            {
                return;
            }

            if (_search is { WantsRestart: true })
            {
                continue;
            }

            if (isDecided)
            {
                return;
            }

            if (reduction.Recipe.Presolve && !IsNested)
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
    public TreeSnapshot? Snapshot() => _search is { } search && search.Reduction == Reduction ? search.Snapshot() : _resumed;

    private static int ThreadCount(Settings settings) =>
        settings.MipDisplay >= 3 ? 1
        : settings.Threads > 0 ? settings.Threads
        : Math.Min(settings.ThreadCount, MostAutomaticThreads);

    private Recipe FirstRecipe(bool presolves) => new([], [], state.Cutoff)
    {
        Presolve = presolves,
        Aggregate = _settings.Aggregate && presolves == _settings.Presolve,
        AggregationLimit = _settings.AggregationLimit,
        KeepsPiecewiseSets = _settings.Sos2,
        Effort = IsNested ? PresolveEffort.Light : PresolveEffort.Full,
    };

    private void Reduce(Reduction? parent, Recipe recipe)
    {
        Reduction reduction = Reduction.Make(state.Problem, parent, recipe, state.Context);

        // A presolve that the clock cut short could not be repeated.
        if (!state.CheckLimits())
        {
            Reduction = reduction;
            _resumed = null;
            state.AuditPresolve(reduction);
        }
    }

    private bool TryFixIndependentParts(Reduction reduction)
    {
        Bound[] bounds = reduction.IsSearchable && _resumed is null ? _parts.Solve(reduction) : [];
        if (bounds.Length > 0)
        {
            state.ShowRemark($"Restart: independent parts with {bounds.Length / 2} integer variables are solved");
            Experience = null;
            Reduce(reduction, reduction.Recipe with { Bounds = bounds, Rows = [], Cutoff = state.Cutoff });
        }

        return bounds.Length > 0;
    }

    /// <summary>Acts on a presolve that left nothing to search; false if its verdict does not hold up.</summary>
    private bool Conclude(Reduction reduction)
    {
        _search = null;
        if (reduction.Presolved.Status == PresolveStatus.InfeasibleOrUnbounded)
        {
            MipProblem feasibility = new(state.Program.WithoutObjective());
            SearchState inner = new(feasibility, state.Context.ForInnerSearch(_settings.NodeLimit), double.PositiveInfinity);
            new BranchAndCut(inner).Run();
            state.AddIterations(inner.Iterations);
            if ((inner.Best is null ? inner.Halt : MipOutcome.Unbounded) is { } halt)
            {
                state.HaltFor(halt);
                return true;
            }
        }
        else if (reduction.IsSearchable)
        {
            double bound = reduction.Program.Offset;
            Solution? solution = SolutionChecker.Accept(state.Program, reduction.ToOriginal([]), state.Context);
            if (!(solution?.Objective <= bound + (10 * Incumbent.Resolution(bound))))
            {
                return false;
            }

            state.RaiseLowerBound(bound);
            if (state.Offer(solution))
            {
                state.ShowSolution(0);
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

        state.AdoptLattice(ObjectiveLattice.Of(model.Program, model.IsIntegral));
        TreeSearch search = new(state, model, InitialHistories(reduction.Presolved, model), _history, _records);
        _search = search;
        search.Run(_resumed);
        if (search.IsExhausted)
        {
            state.Complete(state.LowerBound);
        }
        else if (search.WantsRestart && state.Halt is null)
        {
            Restart(search);
        }

        return search.IsDecided;
    }

    private BranchHistory[] InitialHistories(PresolvedProblem presolved, SearchModel model)
    {
        BranchHistory[] histories = Experience?.Inherit(presolved.OriginalColumns, model.EntityCount, trust: IsNested ? 8 : 2)
            ?? new BranchHistory[2 * model.EntityCount];
        _resumed?.Histories.CopyTo(histories, 0);
        return histories;
    }

    private void Restart(TreeSearch search)
    {
        state.ShowRemark($"Restart: {search.RestartReason}");
        if (search.IsTreeTooLarge)
        {
            _history.NoteAbandonedTree();
        }

        Experience = search.Pseudocosts;
        Reduce(search.Reduction, search.RecipeForRestart(state.Cutoff));
    }
}
