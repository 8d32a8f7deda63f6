using Facet.Lp;
using Facet.Mip.Branching;
using Facet.Mip.Heuristics;
using Facet.Mip.Modeling;
using Facet.Mip.Nodes;
using Facet.Mip.Threading;
using Facet.Model;

namespace Facet.Mip.NodeSolving;

/// <summary>Decides the nodes that offer nothing fractional to branch on, so that none is closed on the word of a tolerance.</summary>
internal sealed class LeafJudge(Workspace workspace, TreeLink link, Candidates candidates, INestedSearch nested)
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
            link.LeaveUndecided(bound);
            return null;
        }

        if ((candidates.SplitOpenSet() ?? candidates.SplitOpenColumn()) is { } split)
        {
            return Blindly(split);
        }

        // Every discrete column is fixed, so the original program's own LP has the last word.
        LinearProgram rest = workspace.Original.FixedAt(workspace.Model.ToOriginal(point));
        bool isSettled = workspace.Model.IntegerColumns.All(workspace.Domain.IsFixed)
            && LpSolver.Solve(rest, workspace.Context.ForInnerLp()) is { } result
            && (result.Status == LpStatus.Infeasible || (result.Status == LpStatus.Optimal && result.Objective > workspace.Cutoff));
        if (!isSettled)
        {
            link.LeaveUndecided(bound);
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
            link.LeaveUndecided(bound);
            return true;
        }

        LinearProgram program = workspace.Model.Within(workspace.Domain.TightenedBounds(global: false));
        NestedResult inner = nested.Run(program.WithoutObjective(), double.PositiveInfinity, workspace.Settings.NodeLimit, long.MaxValue);
        if (inner.Best is not null)
        {
            link.HaltAsUnbounded();
        }
        else if (inner.Halt is { } halt)
        {
            link.HaltAfterNestedSearch(halt);
        }

        return inner.Best is null && inner.Halt is null;
    }
}
