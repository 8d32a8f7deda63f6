using Facet.Mip.Cuts;
using Facet.Mip.Nodes;
using Facet.Mip.NodeSolving;
using Facet.Mip.Relaxations;
using Facet.Model;

namespace Facet.Mip.Root;

/// <summary>
/// Finds out whether patient rounds of cuts would raise the root's bound, before a tree is given up for their sake. The other
/// threads go on with the tree meanwhile.
/// </summary>
internal sealed class CutTrial(Workspace workspace, CutManager manager, RootHistory history, RestartRule restart) : IRootTask
{
    /// <summary>The share of the root's gap that the rounds must close.</summary>
    private const double LeastGain = 0.2;
    private const double WorkShare = 0.15;
    private const long LeastWork = 50_000_000;

    private readonly Relaxation _lp = workspace.Lp;

    public NodeBasis? DueBasis => restart.WantsCutTrial ? restart.Root?.Basis : null;

    public void Run(bool isOptimal) => restart.NoteCutTrial(isOptimal && restart.Root is { } root && RaisesBound(root.Bound));

    private bool RaisesBound(double bound)
    {
        double gap = Math.Min(workspace.Incumbent.Objective - bound, 1 + Math.Abs(bound));
        double goal = bound + (LeastGain * gap);
        long deadline = workspace.Now + Math.Max(LeastWork, (long)(WorkShare * workspace.Elapsed));
        CutRounds rounds = new(workspace, manager, history) { IsTrial = true };
        LpStatus status = LpStatus.Optimal;
        while (status == LpStatus.Optimal && _lp.Objective < goal && workspace.Now < deadline && !workspace.ShouldStop() && rounds.AddRound())
        {
            status = workspace.SolveLp();
        }

        bool isReached = status is LpStatus.ObjectiveLimit or LpStatus.Infeasible || (status == LpStatus.Optimal && _lp.Objective >= goal);
        _lp.DropCuts(place => _lp.Cuts[place].Kind != CutKind.Tangent);
        return isReached;
    }
}
