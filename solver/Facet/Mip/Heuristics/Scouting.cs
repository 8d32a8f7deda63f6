using Facet.Mip.Branching;
using Facet.Mip.Nodes;

namespace Facet.Mip.Heuristics;

/// <summary>
/// Strong branching at the root, on a thread that has no node. The tree then starts with pseudocosts for many columns, and a branch
/// that proves empty gives a global bound.
/// </summary>
internal sealed class Scouting(Workspace workspace)
{
    /// <summary>Fewer than make a column reliable, as trials at the root are much alike.</summary>
    private const int MostTrials = 3;
    private const int IterationLimit = 100;

    private readonly Candidates _candidates = new(workspace.Model, workspace.Domain);
    private readonly StrongBrancher _brancher = new(workspace);
    private readonly HashSet<int> _tried = [];
    private double _objective = double.NaN;

    /// <summary>Its work, in which trials that showed nothing weigh more.</summary>
    public double Charge => _brancher.Work / _brancher.Yield;

    /// <summary>Tries the columns of which least is known; false if none is left. The LP must be optimal at the global bounds.</summary>
    public bool Run(long workLimit)
    {
        if (!(workspace.Lp.Objective <= _objective + 1e-6))
        {
            _objective = workspace.Lp.Objective;
            _tried.Clear();
        }

        List<Candidate> untried = Untried();
        if (untried.Count == 0)
        {
            return false;
        }

        long deadline = workspace.Now + workLimit;
        workspace.Lp.Save();
        foreach (Candidate candidate in untried.TakeWhile(_ => workspace.Now <= deadline && !workspace.ShouldStop()))
        {
            _tried.Add(candidate.Entity);
            Try(candidate, up: true);
            Try(candidate, up: false);
        }

        return true;
    }

    private List<Candidate> Untried()
    {
        _candidates.Collect(workspace.Lp.Values, workspace.Settings.Integrality);
        return
        [
            .. _candidates.Found
                .Where(candidate => candidate.Entity < workspace.Model.ColumnCount && Trials(candidate) < MostTrials && !_tried.Contains(candidate.Entity))
                .OrderBy(Trials)
                .ThenByDescending(candidate => candidate.Infeasibility),
        ];
    }

    private int Trials(Candidate candidate) => workspace.Pseudocosts.Reliability(candidate.Entity);

    private void Try(in Candidate candidate, bool up)
    {
        if (_brancher.Try(candidate, up, workspace.Lp.Objective, IterationLimit).IsCutOff)
        {
            Array.ForEach(_candidates.Branch(candidate, !up), workspace.Learner.AddGlobalBound);
        }
    }
}
