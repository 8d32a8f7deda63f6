using Facet.Directives;
using Facet.Mip.Modeling;
using Facet.Mip.Nodes;
using Facet.Mip.NodeSolving;
using Facet.Mip.Relaxations;
using Facet.Mip.Solutions;
using Facet.Model;

namespace Facet.Mip.Root;

/// <summary>Finds out whether a few branchings on <see cref="Tallies"/> would give a better bound than the whole tree has.</summary>
internal sealed class TallyTrial(Workspace workspace, RestartRule restart) : IRootTask
{
    private const int MostSolves = 30;
    private const double LeastFraction = 0.01;
    private const double WorkShare = 0.25;

    private readonly Relaxation _lp = workspace.Lp;
    private readonly Lazy<Tallies?> _tallies = new(() => Tallies.Find(workspace.Model.Program));
    private double _goal;
    private long _deadline;
    private int _solves;

    public NodeBasis? DueBasis => restart.WantsTallyTrial && _tallies.Value is not null ? restart.Root?.Basis : null;

    public void Run(bool isOptimal)
    {
        double bound = workspace.Incumbent.Lattice.RoundUp(Math.Max(isOptimal ? _lp.Objective : double.PositiveInfinity, workspace.LowerBound));
        _goal = bound + (10 * Incumbent.Resolution(bound));
        _deadline = workspace.Now + (long)(WorkShare * workspace.Elapsed);
        restart.NoteTallyTrial(isOptimal && _tallies.Value is { } tallies && BranchingPassesGoal(tallies));
    }

    private static double Fraction(double value) => Math.Abs(value - Math.Round(value));

    /// <summary>Searches depth first below the LP's optimum, on the most fractional tally.</summary>
    private bool BranchingPassesGoal(Tallies tallies)
    {
        double[] values = [.. _lp.Values];
        (int[] members, double sum) = tallies.Classes
            .Select(members => (Members: members, Sum: members.Sum(column => values[column])))
            .MaxBy(tally => Fraction(tally.Sum));
        return Fraction(sum) > LeastFraction && BranchPassesGoal(tallies, members, 1, sum) && BranchPassesGoal(tallies, members, -1, sum);
    }

    /// <summary>The sign 1 rounds the sum down, and -1 up.</summary>
    private bool BranchPassesGoal(Tallies tallies, int[] members, double sign, double sum)
    {
        if (++_solves > MostSolves || workspace.Now > _deadline || workspace.ShouldStop())
        {
            return false;
        }

        _lp.PushRow(new ExtraRow(members, Array.ConvertAll(members, _ => sign), Math.Floor(sign * sum)));
        LpStatus status = _lp.Solve(LpMethod.Dual, _goal, Math.Max(0, workspace.IterationsLeft));
        bool passes = status is LpStatus.Infeasible or LpStatus.ObjectiveLimit
            || (status == LpStatus.Optimal && (_lp.Objective > _goal || BranchingPassesGoal(tallies)));
        _lp.PopRow();
        return passes;
    }
}
