using System.Runtime.InteropServices;
using Facet.Lp;
using Facet.Mip.Branching;
using Facet.Mip.Heuristics;
using Facet.Mip.Modeling;
using Facet.Mip.Results;
using Facet.Model;

namespace Facet.Mip.Search;

/// <summary>Decides the nodes that offer nothing fractional to branch on, so that none is closed on the word of a tolerance.</summary>
internal sealed class LeafJudge(Workspace workspace, Candidates candidates)
{
    private const double RoundOff = 1e-11;

    /// <summary>A branching whose children have no known gain.</summary>
    public static Choice Blindly(Candidate candidate) =>
        new(candidate, new Trial(0, double.NegativeInfinity), new Trial(0, double.NegativeInfinity)) { IsTried = true };

    /// <summary>
    /// Submits an LP solution that is integral within the tolerance. With big coefficients, rounding it may cost feasibility
    /// or objective; the node is then not solved, and the result is a branching.
    /// </summary>
    public Choice? JudgeIntegralPoint(double bound)
    {
        double[] point = [.. workspace.Lp.Values];
        double objective = workspace.Submit(point);
        if (objective <= bound + (1e-6 + (1e-8 * Math.Abs(bound))) || bound > workspace.Cutoff)
        {
            return null;
        }

        if (candidates.Collect(point, RoundOff))
        {
            return Blindly(candidates.Found.MaxBy(candidate => candidate.Infeasibility));
        }

        if (workspace.Incumbent.IsWithinGap(bound))
        {
            LeaveUndecided(bound);
            return null;
        }

        if ((candidates.SplitOpenSet() ?? candidates.SplitOpenColumn()) is { } split)
        {
            return Blindly(split);
        }

        // Every discrete column is fixed, so the original program's own LP has the last word.
        LinearProgram rest = workspace.Link.Tree.State.Problem.Program.FixedAt(workspace.Model.ToOriginal(point));
        bool isSettled = workspace.Model.IntegerColumns.All(workspace.Domain.IsFixed)
            && LpSolver.Solve(rest, workspace.Context.ForInnerLp()) is { } result
            && (result.Status == LpStatus.Infeasible || (result.Status == LpStatus.Optimal && result.Objective > workspace.Cutoff));
        if (!isSettled)
        {
            LeaveUndecided(bound);
        }

        return null;
    }

    /// <summary>
    /// Settles a node whose LP failed or is unbounded, with no set left to split. With rational data, such a node is unbounded
    /// as soon as it has any solution (Meyer, 1974). False if a limit came first.
    /// </summary>
    public bool JudgeWithoutOptimum(double bound, bool isUnbounded)
    {
        if (!isUnbounded)
        {
            LeaveUndecided(bound);
            return true;
        }

        LinearProgram program = workspace.Model.Program.Within(CollectionsMarshal.AsSpan(workspace.Domain.TightenedBounds(global: false)));
        SearchState inner = NestedSearch.Run(workspace, program.WithoutObjective(), double.PositiveInfinity, workspace.Settings.NodeLimit, long.MaxValue);
        if (inner.Incumbent.Best is not null)
        {
            using Workspace.Turn turn = workspace.TakeTurn();
            turn.Tree.State.HaltFor(MipOutcome.Unbounded);
        }
        else if (inner.Halt is { } halt)
        {
            using Workspace.Turn turn = workspace.TakeTurn();
            if (!turn.Tree.IsRestarting && !turn.Tree.State.CheckLimits())
            {
                turn.Tree.State.HaltFor(halt);
            }
        }

        return inner.Incumbent.Best is null && inner.Halt is null;
    }

    private void LeaveUndecided(double bound)
    {
        using Workspace.Turn turn = workspace.TakeTurn();
        turn.Tree.UndecidedBound = Math.Min(turn.Tree.UndecidedBound, bound);
    }
}
