using Facet.Mip.Modeling;
using Facet.Mip.Nodes;
using Facet.Mip.Solutions;
using Facet.Model;

namespace Facet.Mip.Branching;

/// <summary>What trying a branch showed: a likely rise of the objective, and a proven bound, infinite if the branch is empty.</summary>
internal readonly record struct Trial(double Gain, double Bound)
{
    public bool IsCutOff => double.IsPositiveInfinity(Bound);
}

/// <summary>Tries branches by propagating them and taking some dual simplex steps (Gamrath, 2014). The LP must have been saved.</summary>
internal sealed class StrongBrancher(Workspace workspace)
{
    private readonly Candidates _candidates = new(workspace.Model, workspace.Domain);
    private int _trials = 10;
    private int _tellingTrials = 10;

    public long Work { get; private set; }

    /// <summary>The share of the trials that moved the objective or cut their branch off. It is small on a degenerate LP.</summary>
    public double Yield => (double)_tellingTrials / _trials;

    public Trial Try(in Candidate candidate, bool up, double objective, long iterationLimit)
    {
        long start = workspace.Now;
        int level = workspace.Domain.Level;
        int count = workspace.Domain.ChangeCount;
        bool isFeasible = workspace.Domain.Decide(_candidates.Branch(candidate, up));
        int inferences = workspace.Domain.ChangeCount - count;
        Trial trial = new(double.NaN, double.PositiveInfinity);
        if (isFeasible)
        {
            trial = Probe(objective, iterationLimit);
            workspace.Lp.Restore();
        }
        else
        {
            workspace.Learner.LearnFromDomain();
        }

        workspace.Domain.Backtrack(level);
        double unitGain = trial.Gain / Math.Max(candidate.Distance(up), Tolerances.Feasibility);
        workspace.Observe(new Observation(Pseudocosts.SideOf(candidate.Entity, up), unitGain, inferences, trial.IsCutOff));
        _trials++;
        _tellingTrials += trial.IsCutOff || trial.Gain > Incumbent.Resolution(objective) ? 1 : 0;
        Work += workspace.Now - start;
        return trial;
    }

    private Trial Probe(double objective, long iterationLimit)
    {
        LpStatus status = workspace.Lp.Probe(workspace.Cutoff, iterationLimit);
        if (status == LpStatus.Infeasible)
        {
            workspace.Learner.LearnFromLp(status);
            return new Trial(double.NaN, double.PositiveInfinity);
        }

        if (status is not (LpStatus.Optimal or LpStatus.ObjectiveLimit or LpStatus.IterationLimit))
        {
            return new Trial(double.NaN, objective);
        }

        double bound = Math.Max(objective, workspace.Lp.ProvenBound);
        if (bound > workspace.Cutoff)
        {
            workspace.Learner.LearnFromLp(LpStatus.ObjectiveLimit);
        }
        else if (status == LpStatus.Optimal && !_candidates.Collect(workspace.Lp.Values, Tolerances.Feasibility))
        {
            workspace.Submit(workspace.Lp.Values);
        }

        return new Trial(bound - objective, bound > workspace.Cutoff ? double.PositiveInfinity : bound);
    }
}
