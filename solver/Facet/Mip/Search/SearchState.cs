using Facet.Mip.Heuristics;
using Facet.Mip.Modeling;
using Facet.Mip.Nodes;
using Facet.Mip.Results;
using Facet.Mip.Solutions;
using Facet.Model;

namespace Facet.Mip.Search;

/// <summary>What lasts through the restarts of one search: the problem, the incumbent, the counts and the reason to stop.</summary>
internal sealed class SearchState(MipProblem problem, SolveContext context, double cutoff)
{
    private long _earlierNodes;
    private long _earlierIterations;
    private long _solutions;

    public MipProblem Problem => problem;

    /// <summary>The context of the first thread. It has a meter.</summary>
    public SolveContext Context => context;

    public NodeLog Log { get; } = new(context, problem.Program.ObjectiveSign);

    /// <summary>How many searches this one serves as a heuristic.</summary>
    public int Nesting { get; init; }

    /// <summary>For a nested search, whether the outer one wants it to end.</summary>
    public Func<bool>? IsRecalled { get; init; }

    public ISearchAuditor? Auditor { get; init; }

    public Incumbent Incumbent { get; set; } = new(context.Settings, cutoff);

    /// <summary>No solution under the cutoff has a lower objective.</summary>
    public double LowerBound { get; set; } = double.NegativeInfinity;

    /// <summary>The lower bound as it is shown, which never passes the incumbent.</summary>
    public double BestBound => LowerBound > Incumbent.Cutoff
        ? Incumbent.BoundWhenExhausted
        : Math.Min(Incumbent.Lattice.RoundUp(LowerBound), Incumbent.BoundWhenExhausted);

    /// <summary>The first thread's work when the search began.</summary>
    public long StartTime { get; } = context.Meter!.Spent;

    /// <summary>For each thread.</summary>
    public List<TrackRecord> TrackRecords { get; } = [];

    /// <summary>The bound of the first root before any cut, by which the effect of cuts is judged.</summary>
    public double UncutBound { get; set; } = double.PositiveInfinity;

    /// <summary>How many trees have been given up because they promised to grow too large.</summary>
    public int AbandonedTrees { get; set; }

    public long Nodes { get; set; }

    public long Iterations { get; set; }

    /// <summary>Why the search must end with nodes still open.</summary>
    public MipOutcome? Halt { get; private set; }

    public long NodesLeft => context.Settings.NodeLimit - (Nodes - _earlierNodes);

    public long IterationsLeft => context.Settings.IterationLimit - (Iterations - _earlierIterations);

    /// <summary>Goes on from the counts of a saved search. The limits apply to what is added to them.</summary>
    public void Resume(long nodes, long iterations)
    {
        Nodes = _earlierNodes = nodes;
        Iterations = _earlierIterations = iterations;
    }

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
}
