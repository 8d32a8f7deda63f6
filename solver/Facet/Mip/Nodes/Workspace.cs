using Facet.Directives;
using Facet.Mip.Cuts;
using Facet.Mip.Modeling;
using Facet.Mip.Propagation;
using Facet.Mip.Relaxations;
using Facet.Mip.Solutions;
using Facet.Model;

namespace Facet.Mip.Nodes;

/// <summary>
/// What a node offers to heuristics and branching rules: its bounds and LP, the pseudocosts, the cutoff, a work clock, and a
/// place to submit solutions. Each thread has its own, so nothing here needs a lock.
/// </summary>
internal sealed class Workspace
{
    /// <summary>The share of all work up to which the points of heuristics get a convex solve.</summary>
    private const double CompletionShare = 0.1;

    private readonly SearchScope _scope;
    private readonly ISearchLink _link;
    private readonly WorkMeter _clock;
    private readonly Completions? _completions;
    private long _countedWork;
    private long _nestedIterations;
    private double _appliedCutoff = double.PositiveInfinity;
    private (Solution? Source, double[]? Values) _incumbentImage;

    public Workspace(SearchModel model, SearchScope scope, ISearchLink link, int index, SolveContext context, BranchHistory[] histories)
    {
        _scope = scope;
        _link = link;
        _clock = context.Meter!;
        Model = model;
        Context = context;
        Index = index;
        Random = new Random(index + 1);
        Domain = new Domain(Model);
        Lp = new Relaxation(Model, Domain, context);
        Pseudocosts = new Pseudocosts(histories);
        Learner = new Learner(this, link);
        Tangents = model.HasCones ? new OuterApproximation(this) : null;
        _completions = model.HasCones ? new Completions(Original, context) : null;
        StartTime = _clock.Spent;
    }

    public SearchModel Model { get; }

    public SolveContext Context { get; }

    public Settings Settings => Context.Settings;

    /// <summary>Numbers the workspaces of one search from zero, so that they can make different choices.</summary>
    public int Index { get; }

    public Random Random { get; }

    public Domain Domain { get; }

    public Relaxation Lp { get; }

    public Pseudocosts Pseudocosts { get; }

    public Learner Learner { get; }

    /// <summary>Null unless the model has cones.</summary>
    public OuterApproximation? Tangents { get; }

    /// <summary>The user's program, before any presolve.</summary>
    public LinearProgram Original => _scope.Original;

    /// <summary>How many searches this one serves as a heuristic.</summary>
    public int Nesting => _scope.Nesting;

    public Incumbent Incumbent { get; private set; } = null!;

    public bool HasIncumbent => Incumbent.Best is not null;

    public double Cutoff => Incumbent.Cutoff;

    /// <summary>The bound of the whole search, not that of the node.</summary>
    public double LowerBound => _link.LowerBound;

    /// <summary>Whether other workspaces serve the same search.</summary>
    public bool HasCompany => _link.HasCompany;

    /// <summary>Whether one of them has no node, and so runs heuristics.</summary>
    public bool HasSpareCompany => _link.HasSpareCompany;

    /// <summary>Whether the search is known to have ended. A long task asks <see cref="ShouldStop"/> instead.</summary>
    public bool IsOver => _link.IsOver;

    /// <summary>The simplex iterations made here, those of nested searches included.</summary>
    public long Iterations => Lp.Iterations + _nestedIterations;

    public long IterationsLeft => _link.IterationsLeft;

    /// <summary>The work that this thread has done, in the units of <see cref="WorkMeter"/>.</summary>
    public long Now
    {
        get
        {
            UpdateClock();
            return _clock.Spent;
        }
    }

    public long StartTime { get; }

    /// <summary>How many incumbents this thread has found.</summary>
    public long Improvements { get; private set; }

    /// <summary>The work done on this model.</summary>
    public long Elapsed => Now - StartTime;

    /// <summary>The work done on this model and on those before it.</summary>
    public long TotalElapsed => Now - _scope.StartTime;

    /// <summary>The incumbent in the model's columns, where it need not be feasible.</summary>
    public double[]? IncumbentValues
    {
        get
        {
            if (Incumbent.Best is { } best && !ReferenceEquals(best, _incumbentImage.Source))
            {
                _incumbentImage = (best, Model.FromOriginal(best.Values));
            }

            return _incumbentImage.Values;
        }
    }

    public void AddWork(long units) => _clock.Add(units);

    public void AddIterations(long iterations) => _nestedIterations += iterations;

    /// <summary>Puts the work of propagation and conflict analysis on the clock, as they count it apart.</summary>
    public void UpdateClock()
    {
        long work = Domain.Work + Learner.Work;
        _clock.Add(work - _countedWork);
        _countedWork = work;
    }

    /// <summary>Whether the search has ended. A long task must ask often. The cutoff may fall meanwhile.</summary>
    public bool ShouldStop()
    {
        _link.Poll();
        return _link.IsOver;
    }

    /// <summary>Solves the LP of the domain. An optimum above the cutoff counts as <see cref="LpStatus.ObjectiveLimit"/>.</summary>
    public LpStatus SolveLp(LpMethod method = LpMethod.Dual)
    {
        LpStatus status = Lp.Solve(method, Cutoff, Math.Max(IterationsLeft, 0));
        return status == LpStatus.Optimal && Lp.Objective > Cutoff ? LpStatus.ObjectiveLimit : status;
    }

    /// <summary>Like <see cref="SolveLp"/>, with the tangents that the cones need. It may add cuts, so no saved LP outlasts it.</summary>
    public LpStatus SolveRelaxation(LpMethod method, bool isRoot)
    {
        LpStatus status = SolveLp(method);
        return Tangents?.Refine(status, isRoot) ?? status;
    }

    public void Observe(in Observation observation)
    {
        Pseudocosts.Record(observation);
        _link.ShareObservation(observation);
    }

    /// <summary>Checks a point of the model against the original program, and offers it. Returns the solution, if it gave one.</summary>
    /// <param name="point">Integral within the tolerance.</param>
    /// <param name="isLeaf">Whether a node depends on the answer, so that no work is to be spared.</param>
    public Solution? Submit(ReadOnlySpan<double> point, bool isLeaf = false)
    {
        double[] values = [.. point];
        foreach (int column in Model.IntegerColumns)
        {
            values[column] = Math.Round(values[column]);
        }

        Solution? solution = _completions is null
            ? SolutionChecker.Accept(Original, Model.ToOriginal(values), Context)
            : _completions.Near(Model.ToOriginal(values), Model.Program.ObjectiveAt(point) + 1e-9, isLeaf || _completions.Work <= CompletionShare * Elapsed);
        if (Settings.Integrality > SolutionChecker.StrictIntegrality && !(solution?.Objective <= Model.Program.ObjectiveAt(point)))
        {
            values = Model.ToOriginal([.. point]);
            bool isAcceptable = SolutionChecker.IsIntegral(Original, values, Settings.Integrality) && SolutionChecker.IsFeasible(Original, values);
            isAcceptable &= !(Model.HasCones && solution?.Objective <= Original.ObjectiveAt(values));
            solution = isAcceptable ? new Solution(values, Original.ObjectiveAt(values)) : solution;
        }

        if (solution is not null && Incumbent.Admits(solution.Objective) && _link.Offer(solution))
        {
            Improvements++;
        }

        return solution;
    }

    public void AuditCut(Cut cut) => _scope.Auditor?.CutFound(Model.Reduction, Cutoff, cut);

    public void AuditNogood(ReadOnlySpan<Bound> nogood) => _scope.Auditor?.NogoodLearnt(Model.Reduction, Cutoff, nogood);

    /// <summary>Claims that the domain's bounds hold in a node or, with none, everywhere.</summary>
    public void AuditBounds(Node? node) => _scope.Auditor?.BoundsDeduced(Model.Reduction, Cutoff, node, Domain.Trail.Bounds);

    public void AuditSuccessors(Node node, ReadOnlySpan<Node> successors) => _scope.Auditor?.NodeReplaced(Model.Reduction, Cutoff, node, successors);

    /// <summary>Takes over the search's incumbent and its cutoff. The link calls this whenever it has caught up with the search.</summary>
    public void AdoptIncumbent(Incumbent incumbent)
    {
        Incumbent = incumbent;
        if (Cutoff < _appliedCutoff)
        {
            _appliedCutoff = Cutoff;
            Domain.SetCutoff(Cutoff);
            Learner.NoteNewCutoff();
        }
    }
}
