using Facet.Directives;
using Facet.Mip.Modeling;
using Facet.Mip.Nodes;
using Facet.Mip.Propagation;
using Facet.Mip.Relaxations;
using Facet.Model;

namespace Facet.Mip.Heuristics;

/// <summary>
/// A second domain and LP, in which a heuristic starts from the global bounds wherever in the tree the workspace is. Each is
/// built when it is first needed.
/// </summary>
internal sealed class Sandbox(Workspace workspace)
{
    private int _importedCount;
    private int _exportedCount;
    private long _chargedWork;

    public Domain Domain => field ??= NewDomain();

    public Relaxation Lp => field ??= new Relaxation(workspace.Model, Domain, workspace.Context);

    /// <summary>Goes back to the global bounds, as they are by now; false if they leave no improving solution.</summary>
    public bool Reset()
    {
        Domain.Backtrack(0);
        if (Domain.Nogoods.IsFull)
        {
            Domain.Nogoods.Shrink();
        }

        for (; _importedCount < workspace.Domain.GlobalChangeCount; _importedCount++)
        {
            TrailEntry entry = workspace.Domain.Trail[_importedCount];
            Domain.Tighten(new Bound(entry.Side, entry.Value));
        }

        Domain.SetCutoff(workspace.Cutoff);
        bool isFeasible = Domain.Propagate();
        Charge();
        return isFeasible;
    }

    /// <summary>Hands the search the integer bounds that have been proven here, and returns their number.</summary>
    public int ExportBounds()
    {
        int count = 0;
        for (; _exportedCount < Domain.GlobalChangeCount; _exportedCount++)
        {
            TrailEntry entry = Domain.Trail[_exportedCount];
            if (workspace.Model.IsIntegral[entry.Side >> 1] && entry.Value > workspace.Domain.Trail.GlobalBounds[entry.Side])
            {
                workspace.Learner.AddGlobalBound(new Bound(entry.Side, entry.Value));
                count++;
            }
        }

        return count;
    }

    /// <summary>Puts the work of propagation on the workspace's clock.</summary>
    public void Charge()
    {
        workspace.AddWork(Domain.Work - _chargedWork);
        _chargedWork = Domain.Work;
    }

    /// <summary>Solves the LP of the domain, unless that takes much more than some work.</summary>
    public LpStatus SolveLp(LpMethod method, double cutoff, long workLimit)
    {
        long iterations = Lp.Iterations;
        LpStatus status = Lp.SolveWithin(workLimit, method, cutoff, Math.Max(workspace.IterationsLeft, 0));
        workspace.AddIterations(Lp.Iterations - iterations);
        return status;
    }

    private Domain NewDomain()
    {
        workspace.AddWork(20L * workspace.Model.ColumnCount);
        return new Domain(workspace.Model);
    }
}
