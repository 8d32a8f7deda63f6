using Facet.Directives;
using Facet.Mip.Modeling;
using Facet.Mip.Nodes;
using Facet.Mip.Results;
using Facet.Mip.Solutions;
using Facet.Model;

namespace Facet.Mip.Tree;

/// <summary>What lasts through the restarts of one search: the problem, the incumbent, the counts and the reason to stop.</summary>
internal sealed class SearchState(MipProblem problem, SolveContext context, double cutoff, int nesting = 0, ISearchAuditor? auditor = null)
{
    private readonly NodeLog _log = new(context, problem.Program.ObjectiveSign);
    private long _earlierNodes;
    private long _earlierIterations;
    private long _solutions;

    public MipProblem Problem => problem;

    public LinearProgram Program => problem.Program;

    /// <summary>The context of the first thread. It has a meter.</summary>
    public SolveContext Context => context;

    public Settings Settings => context.Settings;

    public SearchScope Scope { get; } = new(problem.Program, nesting, context.Meter!.Spent, auditor);

    /// <summary>For a nested search, whether the outer one wants it to end.</summary>
    public Func<bool>? IsRecalled { get; init; }

    public Incumbent Incumbent { get; private set; } = new(context.Settings, cutoff);

    public Solution? Best => Incumbent.Best;

    public double Cutoff => Incumbent.Cutoff;

    /// <summary>No solution under the cutoff has a lower objective.</summary>
    public double LowerBound { get; private set; } = double.NegativeInfinity;

    /// <summary>The lower bound as it is shown, which never passes the incumbent.</summary>
    public double BestBound => LowerBound > Incumbent.Cutoff
        ? Incumbent.BoundWhenExhausted
        : Math.Min(Incumbent.Lattice.RoundUp(LowerBound), Incumbent.BoundWhenExhausted);

    public long Nodes { get; private set; }

    public long Iterations { get; private set; }

    /// <summary>Why the search must end with nodes still open.</summary>
    public MipOutcome? Halt { get; private set; }

    public long NodesLeft => context.Settings.NodeLimit - (Nodes - _earlierNodes);

    public long IterationsLeft => context.Settings.IterationLimit - (Iterations - _earlierIterations);

    public SolveProgress Progress => new("branch and cut", Iterations, Shown(Incumbent.Objective), Nodes, Shown(BestBound));

    /// <summary>Goes on from the counts of a saved search. The limits apply to what is added to them.</summary>
    public void Resume(long nodes, long iterations)
    {
        Nodes = _earlierNodes = nodes;
        Iterations = _earlierIterations = iterations;
    }

    public void AddIterations(long iterations) => Iterations += iterations;

    /// <summary>Counts a solved node, unless it is the root, and logs it.</summary>
    public void AddNode(NodeRecord record, int openNodes)
    {
        Nodes += record.IsRoot ? 0 : 1;
        _log.ShowNode(this, openNodes, record);
    }

    public void RaiseLowerBound(double bound) => LowerBound = Math.Max(LowerBound, bound);

    /// <summary>Tightens the cutoff by what is known of the values that the objective can take.</summary>
    public void AdoptLattice(ObjectiveLattice lattice) => Incumbent = Incumbent.With(lattice);

    public void AuditPresolve(Reduction reduction) => Scope.Auditor?.Presolved(reduction);

    public void ShowSolution(int openNodes) => _log.ShowSolution(this, openNodes);

    public void ShowRemark(string remark) => _log.ShowRemark(remark);

    public void HaltFor(MipOutcome reason) => Halt = reason == MipOutcome.Unbounded ? reason : Halt ?? reason;

    /// <summary>Notes that no node is left, so that a limit which was reached at the same time did not matter.</summary>
    public void Complete(double lowerBound)
    {
        LowerBound = lowerBound;
        Halt = Halt is MipOutcome.Unbounded or MipOutcome.Failure ? Halt : null;
    }

    /// <summary>Takes a solution that improves on the incumbent. One that the search did not find itself is not counted.</summary>
    public bool Offer(Solution solution, bool isFound = true)
    {
        if (!Incumbent.Admits(solution.Objective))
        {
            return false;
        }

        Incumbent = Incumbent.With(solution);
        if (nesting == 0)
        {
            problem.OnSolution?.Invoke(solution.Values);
        }

        if (isFound && ++_solutions >= context.Settings.SolutionLimit)
        {
            HaltFor(MipOutcome.SolutionLimit);
        }

        if (solution.Objective <= (problem.Program.ObjectiveSign > 0 ? context.Settings.LowerObjectiveStop : -context.Settings.UpperObjectiveStop))
        {
            HaltFor(MipOutcome.ObjectiveLimit);
        }

        return true;
    }

    /// <summary>Halts if time or iterations have run out, or the user has interrupted.</summary>
    public bool CheckLimits()
    {
        if (context.StopStatus is { } status)
        {
            HaltFor(status == LpStatus.TimeLimit ? MipOutcome.TimeLimit : MipOutcome.Interrupted);
        }
        else if (context.Settings.TimeLimitWithSolution is < 1e75 and double seconds && Incumbent.Best is not null && context.ElapsedSeconds >= seconds)
        {
            HaltFor(MipOutcome.TimeLimit);
        }
        else if (IterationsLeft <= 0)
        {
            HaltFor(MipOutcome.IterationLimit);
        }
        else if (IsRecalled?.Invoke() == true)
        {
            HaltFor(MipOutcome.NodeLimit);
        }

        return Halt is not null;
    }

    private double Shown(double objective) => double.IsFinite(objective) ? Program.ObjectiveSign * objective : double.NaN;
}
