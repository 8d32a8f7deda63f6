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
    private const double TreeShare = 0.04;

    private readonly Relaxation _lp = workspace.Lp;
    private CutGenerator? _generator;
    private long _treeWork;
    private int _oldCuts;

    /// <summary>Adds one round of cuts to a node's optimal LP if much may lie below it and the budget allows; true if it did.</summary>
    public bool SeparateAtNode(int depth, TreePlan? plan)
    {
        long start = workspace.Now;
        double bound = workspace.LowerBound;
        if (depth == 0 || plan is not { SeparatesCuts: true } || _treeWork > TreeShare * workspace.Elapsed
            || _lp.Objective - bound > 0.25 * (workspace.Cutoff - bound))
        {
            return false;
        }

        List<Cut> cuts = Separate(CutEffort.Node);
        _lp.AddCuts(cuts);
        _treeWork += 2 * (workspace.Now - start);
        return cuts.Count > 0;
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
}
