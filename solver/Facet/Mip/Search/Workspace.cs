using Facet.Directives;
using Facet.Mip.Branching;
using Facet.Mip.Modeling;
using Facet.Mip.Nodes;
using Facet.Mip.Propagation;
using Facet.Mip.Relaxations;
using Facet.Mip.Solutions;
using Facet.Model;

namespace Facet.Mip.Search;

/// <summary>One thread's copy of all that changes in a search: the bounds, the LP, the pseudocosts and the work clock.</summary>
internal sealed class Workspace
{
    private readonly WorkMeter _clock;
    private long _countedWork;
    private long _nestedIterations;
    private double _appliedCutoff = double.PositiveInfinity;
    private (Solution? Source, double[]? Values) _incumbentImage;

    public Workspace(SharedTree tree, int index, SolveContext context, BranchHistory[] histories)
    {
        _clock = context.Meter!;
        Model = tree.Model;
        Context = context;
        Link = new TreeLink(tree, index, _clock);
        Random = new Random(index + 1);
        Domain = new Domain(Model);
        Lp = new Relaxation(Model, Domain, context);
        Pseudocosts = new Pseudocosts(histories);
        Learner = new Learner(this);
        StartTime = _clock.Spent;
    }

    public SearchModel Model { get; }

    public SolveContext Context { get; }

    public Settings Settings => Context.Settings;

    public TreeLink Link { get; }

    public Random Random { get; }

    public Domain Domain { get; }

    public Relaxation Lp { get; }

    public Pseudocosts Pseudocosts { get; }

    public Learner Learner { get; }

    public int Nesting => Link.Tree.State.Nesting;

    public ISearchAuditor? Auditor => Link.Tree.State.Auditor;

    public Incumbent Incumbent => Link.Incumbent;

    public double Cutoff => Link.Incumbent.Cutoff;

    /// <summary>The work that this thread has done, in the units of <see cref="WorkMeter"/>.</summary>
    public long Now
    {
        get
        {
            long work = Domain.Work + Learner.Work;
            _clock.Add(work - _countedWork);
            _countedWork = work;
            return _clock.Spent;
        }
    }

    public long StartTime { get; }

    /// <summary>How many incumbents this thread has found.</summary>
    public long Improvements { get; private set; }

    /// <summary>The work done on this model.</summary>
    public long Elapsed => Now - StartTime;

    /// <summary>The work done on this model and on those before it.</summary>
    public long TotalElapsed => Now - Link.Tree.State.StartTime;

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

    /// <summary>Opens a turn at the shared tree, which disposing of the result ends.</summary>
    public Turn TakeTurn()
    {
        _ = Now;
        Link.Iterations = Lp.Iterations + _nestedIterations;
        Link.Enter();
        return new Turn(this);
    }

    /// <summary>Takes a turn if one is due, and tells whether the search has ended.</summary>
    public bool ShouldStop()
    {
        if (Link.IsDue)
        {
            TakeTurn().Dispose();
        }

        return Link.IsOver;
    }

    /// <summary>Solves the LP of the domain. An optimum above the cutoff counts as <see cref="LpStatus.ObjectiveLimit"/>.</summary>
    public LpStatus SolveLp(LpMethod method = LpMethod.Dual)
    {
        LpStatus status = Lp.Solve(method, Cutoff, Math.Max(Link.IterationsLeft, 0));
        return status == LpStatus.Optimal && Lp.Objective > Cutoff ? LpStatus.ObjectiveLimit : status;
    }

    public void Observe(in Observation observation)
    {
        Pseudocosts.Record(observation);
        if (Link.HasCompany)
        {
            Link.Outbox.Observations.Add(observation);
        }
    }

    /// <summary>Checks a point of the model against the original program, and offers it. Returns its objective, or infinity.</summary>
    public double Submit(ReadOnlySpan<double> point)
    {
        double[] values = [.. point];
        foreach (int column in Model.IntegerColumns)
        {
            values[column] = Math.Round(values[column]);
        }

        LinearProgram original = Link.Tree.State.Problem.Program;
        Solution? solution = SolutionChecker.Accept(original, Model.ToOriginal(values), Context);
        if (Settings.Integrality > SolutionChecker.StrictIntegrality && !(solution?.Objective <= Model.Program.ObjectiveAt(point)))
        {
            values = Model.ToOriginal([.. point]);
            bool isAcceptable = SolutionChecker.IsIntegral(original, values, Settings.Integrality) && SolutionChecker.IsFeasible(original, values);
            solution = isAcceptable ? new Solution(values, original.ObjectiveAt(values)) : solution;
        }

        if (solution is not null && Incumbent.Admits(solution.Objective))
        {
            using Turn turn = TakeTurn();
            if (turn.Tree.State.Offer(solution))
            {
                Improvements++;
                turn.Tree.Progress += turn.Tree.Queue.Prune(turn.Tree.State.Incumbent.Cutoff);
                turn.Tree.State.Log.ShowSolution(turn.Tree.State, turn.Tree.OpenCount);
            }
        }

        return solution?.Objective ?? double.PositiveInfinity;
    }

    private void EndTurn()
    {
        Link.Leave();
        foreach (Observation observation in Link.Received.Observations)
        {
            Pseudocosts.Record(observation);
        }

        Learner.Receive(Link.Received);
        Link.Received.Clear();
        if (Cutoff < _appliedCutoff)
        {
            _appliedCutoff = Cutoff;
            Domain.SetCutoff(Cutoff);
            Learner.NoteNewCutoff();
        }
    }

    /// <summary>The right to touch the shared tree.</summary>
    internal readonly ref struct Turn(Workspace workspace)
    {
        public SharedTree Tree => workspace.Link.Tree;

        public void Dispose() => workspace.EndTurn();
    }
}
