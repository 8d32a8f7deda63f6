using System.Runtime.InteropServices;
using Facet.Directives;
using Facet.Mip.Branching;
using Facet.Mip.Modeling;
using Facet.Mip.Nodes;
using Facet.Model;

namespace Facet.Mip.Heuristics;

/// <summary>How a dive picks the next column and its direction (Achterberg, Constraint Integer Programming, section 9.2).</summary>
internal enum DivingRule
{
    /// <summary>The least cost for each row that the column serves.</summary>
    VectorLength,

    /// <summary>The direction that can violate the fewest rows.</summary>
    Coefficient,

    Pseudocost,

    /// <summary>Towards the incumbent or, without one, the nearest integer.</summary>
    Guided,

    /// <summary>Upwards, the greatest fraction first.</summary>
    Upward,
}

/// <summary>Rounds columns and solves the LP again, down one path, turning back one step where that fails.</summary>
internal sealed class Diving(Workspace workspace, Rounding rounding)
{
    private const int MostFailures = 20;
    private const int MostRoundings = 3;

    private readonly SearchModel _model = workspace.Model;
    private readonly Candidates _candidates = new(workspace.Model, workspace.Domain);
    private readonly List<(double Penalty, int Index, bool Up)> _moves = [];
    private long _deadline;
    private long _longestStep;

    /// <summary>Dives from the LP's optimum, and leaves the LP and the domain as they were.</summary>
    /// <returns>The last optimum, if the work ran out before the dive reached a solution or a dead end.</returns>
    public double[]? Dive(DivingRule rule, long workLimit)
    {
        long start = workspace.Now;
        _deadline = start + workLimit + (workLimit / 2);
        _longestStep = workLimit / 3;
        int level = workspace.Domain.Level;
        int failures = 0;
        bool isDone = false;
        double[] last = new double[_model.ColumnCount];
        workspace.Lp.Save();
        for (int steps = 0; failures <= MostFailures && !workspace.ShouldStop(); steps++)
        {
            if (!_candidates.Collect(workspace.Lp.Values, Tolerances.Feasibility))
            {
                workspace.Submit(workspace.Lp.Values);
                isDone = true;
                break;
            }

            workspace.Lp.Values.CopyTo(last);
            rounding.WithinSlack(_candidates.Found);
            long spent = workspace.Now - start;
            if (spent >= workLimit)
            {
                rounding.FinishDive();
                break;
            }

            RankMoves(rule);
            Candidate first = _candidates.Found[_moves[0].Index];
            bool up = _moves[0].Up;

            // A dive that would not reach the bottom within its limit takes longer strides.
            double stepsLeft = Math.Max(2, (workLimit - spent) * (steps + 1.0) / (spent + 1));
            int batch = failures > 0 ? 1 : 1 + (int)(_moves.Count / Math.Min(25, stepsLeft));
            if (TryMoves(batch, stepsLeft < 12 ? 0.51 : 0.3))
            {
                continue;
            }

            failures++;
            if (workspace.Now > _deadline || (!(batch > 1 && TryMoves(1, 0)) && !(workspace.Domain.Decide(_candidates.Branch(first, !up)) && Solve())))
            {
                break;
            }
        }

        workspace.Domain.Backtrack(level);
        workspace.Lp.Restore();
        return (workspace.Now - start >= workLimit || _deadline == 0) && !isDone ? last : null;
    }

    /// <summary>Makes the best move, and the short ones among the next best; takes them all back if the LP has no optimum.</summary>
    private bool TryMoves(int count, double longestMove)
    {
        int level = workspace.Domain.Level;
        for (int rank = 0; rank < count; rank++)
        {
            Candidate candidate = _candidates.Found[_moves[rank].Index];
            int before = workspace.Domain.Level;
            if ((rank == 0 || candidate.Distance(_moves[rank].Up) < longestMove) && !Round(candidate, _moves[rank].Up))
            {
                workspace.Learner.LearnFromDomain();
                workspace.Domain.Backtrack(before);
                if (rank == 0)
                {
                    return false;
                }
            }
        }

        if (Solve())
        {
            return true;
        }

        workspace.Domain.Backtrack(level);
        return false;
    }

    /// <summary>A wide column that keeps coming back is fixed, or it and others could push one another along a step at a time.</summary>
    private bool Round(in Candidate candidate, bool up)
    {
        int column = candidate.Entity;
        bool isWalking = column < _model.ColumnCount && workspace.Domain.Trail.LocalDecisions(Pseudocosts.SideOf(column, up)) >= MostRoundings;
        return isWalking
            ? workspace.Domain.Fix(column, candidate.Split + (up ? 1 : 0))
            : workspace.Domain.Decide(_candidates.Branch(candidate, up));
    }

    private bool Solve()
    {
        long workLimit = Math.Clamp(_deadline - workspace.Now, 0, _longestStep);
        LpStatus status = workspace.Lp.SolveWithin(workLimit, LpMethod.Dual, workspace.Cutoff, Math.Max(workspace.IterationsLeft, 0));
        status = status == LpStatus.Optimal && workspace.Lp.Objective > workspace.Cutoff ? LpStatus.ObjectiveLimit : status;

        // An LP that takes so long leaves no hope of reaching the bottom.
        _deadline = status == LpStatus.Interrupted ? 0 : _deadline;
        if (status is LpStatus.Infeasible or LpStatus.ObjectiveLimit)
        {
            workspace.Learner.LearnFromLp(status);
        }

        return status == LpStatus.Optimal;
    }

    private void RankMoves(DivingRule rule)
    {
        _moves.Clear();
        for (int index = 0; index < _candidates.Found.Count; index++)
        {
            Candidate candidate = _candidates.Found[index];
            bool isColumn = candidate.Entity < _model.ColumnCount;
            (double penalty, bool up) = isColumn ? Rate(rule, candidate) : (candidate.Infeasibility, candidate.UpDistance < candidate.DownDistance);
            penalty *= (1 + (0.1 * workspace.Random.NextDouble())) * (isColumn && !_model.IsBinary[candidate.Entity] ? 100 : 1);
            _moves.Add((penalty, index, up));
        }

        CollectionsMarshal.AsSpan(_moves).Sort();
        workspace.AddWork((80L * _moves.Count) + (2L * _model.IntegerColumns.Length));
    }

    private (double Penalty, bool Up) Rate(DivingRule rule, in Candidate candidate)
    {
        int column = candidate.Entity;
        bool up = candidate.UpDistance < candidate.DownDistance;
        switch (rule)
        {
            case DivingRule.VectorLength:
                double cost = _model.Program.Costs[column];
                return ((Math.Abs(cost) + 1e-6) * candidate.Distance(cost >= 0) / (_model.Matrix.ColumnLength(column) + 1), cost >= 0);
            case DivingRule.Coefficient:
                int upLocks = _model.Inequalities.Locks(2 * column);
                int downLocks = _model.Inequalities.Locks((2 * column) + 1);

                // A column that can always be rounded one way is left for last, and then rounded the other way.
                bool isEasy = upLocks == 0 || downLocks == 0;
                up = upLocks == downLocks ? up : upLocks < downLocks != isEasy;
                return ((isEasy ? 1e4 : 0) + (up ? upLocks : downLocks) + candidate.Distance(up), up);
            case DivingRule.Pseudocost:
                double upGain = (candidate.UpDistance * workspace.Pseudocosts.UnitGain(2 * column)) + 1e-6;
                double downGain = (candidate.DownDistance * workspace.Pseudocosts.UnitGain((2 * column) + 1)) + 1e-6;
                up = candidate.Infeasibility < 0.3 ? up : upGain < downGain;
                return ((up ? upGain / downGain : downGain / upGain) * Math.Sqrt(candidate.Distance(up)), up);
            case DivingRule.Guided:
                up = workspace.IncumbentValues is { } best ? best[column] > candidate.Split + 0.5 : up;
                return (candidate.Distance(up), up);
            default:
                return (candidate.UpDistance, true);
        }
    }
}
