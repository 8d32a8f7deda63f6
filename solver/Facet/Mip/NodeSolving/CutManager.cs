using Facet.Mip.Cuts;
using Facet.Mip.Nodes;
using Facet.Mip.Relaxations;
using Facet.Mip.Tree;

namespace Facet.Mip.NodeSolving;

/// <summary>Decides at which nodes cuts are sought, and which stay in the LP. A cut must pay for the time that it adds to every node.</summary>
internal sealed class CutManager(Workspace workspace)
{
    /// <summary>The number of nodes for which a cut may stay slack.</summary>
    private const int NodeAge = 8;
    private const int MostNodeRounds = 4;
    private const int LongWalk = 32;
    private const int TrialRounds = 8;
    private const double LeastShare = 0.01;
    private const double TrialShare = 0.08;
    private const double GreatestShare = 0.3;

    private readonly Relaxation _lp = workspace.Lp;
    private readonly GainRecord _branchings = new();
    private readonly GainRecord _rounds = new();
    private CutGenerator? _generator;
    private long _treeWork;
    private int _oldCuts;
    private int _roundsAtNode;
    private int _branchedSide = -1;

    /// <summary>The objective and the time before the round whose LP is yet to be solved.</summary>
    private (double Objective, long Time)? _pending;

    /// <summary>The gain of a round of cuts, in units of the gain of a branching.</summary>
    private double Merit => _rounds.Mean / Math.Max(_branchings.Mean, 1e-6);

    /// <summary>Notes the first LP of a node. Its objective is infinite if it closed the node.</summary>
    public void StartNode(Node node, double objective)
    {
        _roundsAtNode = 0;
        _branchedSide = node.Branching is [{ } only] ? only.Side : -1;
        if (node.Depth > 0 && double.IsFinite(node.ParentObjective))
        {
            _branchings.Note(node.ParentObjective, objective, workspace.Cutoff);
        }
    }

    /// <summary>Adds one round of cuts to a node's optimal LP if much may lie below it and the budget allows; true if it did.</summary>
    public bool SeparateAtNode(int depth, TreePlan? plan)
    {
        bool hasPaid = _roundsAtNode == 0 || (_roundsAtNode < MostNodeRounds && _rounds.Latest > _branchings.Mean);
        bool isWalking = _roundsAtNode == 0 && IsWalking() && _treeWork < GreatestShare * workspace.Elapsed;
        if (!isWalking && (depth == 0 || plan is not { SeparatesCuts: true } || !hasPaid || _treeWork > Allowance()))
        {
            return false;
        }

        _roundsAtNode++;
        _pending = (_lp.Objective, workspace.Now);
        List<Cut> cuts = Separate(isWalking ? CutEffort.Root : CutEffort.Node);
        if (cuts.Count == 0)
        {
            FinishRound(_lp.Objective);
        }

        _lp.AddCuts(cuts);
        return cuts.Count > 0;
    }

    /// <summary>Notes the objective that the latest round, if it is still open, has led to.</summary>
    public void FinishRound(double objective)
    {
        if (_pending is { } start)
        {
            _rounds.Note(start.Objective, objective, workspace.Cutoff);
            _treeWork += workspace.Now - start.Time;
            _pending = null;
        }
    }

    /// <summary>Counts one more node for the cuts that are slack.</summary>
    public void Age() => _oldCuts = _lp.AgeCuts(NodeAge);

    /// <summary>Drops the cuts that have long been slack, once they are enough to pay for rebuilding the LP.</summary>
    public void Purge()
    {
        if (_oldCuts > 2 + (_lp.RowCount / 20))
        {
            _lp.DropSlackCuts(NodeAge);
            _oldCuts = 0;
        }
    }

    /// <summary>The best cuts that the LP's optimum violates. The root and the nodes draw on one pool.</summary>
    public List<Cut> Separate(CutEffort effort)
    {
        _generator ??= new CutGenerator(workspace.Model.Program, workspace.Model.IsIntegral, workspace.Model.Implications, workspace.Context)
        {
            Check = workspace.AuditCut,
        };
        return _generator.Separate(_lp, effort);
    }

    /// <summary>Whether the path has moved one bound many times, which one cut may end. It holds again each time their number doubles.</summary>
    private bool IsWalking() => _branchedSide >= 0 && workspace.Domain.Trail.LocalDecisions(_branchedSide) is >= LongWalk and int steps && int.IsPow2(steps);

    /// <summary>The work that rounds may have taken by now. Nodes near the best bound have the largest subtrees, so they are served first.</summary>
    private double Allowance()
    {
        double share = _rounds.Count >= TrialRounds ? Math.Clamp(2 * Merit * Merit, LeastShare, GreatestShare) : TrialShare;
        double bound = workspace.LowerBound;
        bool isNearBest = _lp.Objective - bound <= 0.25 * (workspace.Cutoff - bound);
        return (isNearBest ? 1 : 0.7) * share * workspace.Elapsed;
    }
}
