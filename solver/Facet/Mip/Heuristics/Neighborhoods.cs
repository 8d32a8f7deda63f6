using Facet.Mip.Nodes;
using Facet.Mip.Propagation;

namespace Facet.Mip.Heuristics;

/// <summary>
/// Large-neighborhood search: fixes most integer columns, and hands the rest to a nested search. The fixings are propagated, so a
/// neighborhood has the size that is meant for it, however much each one implies.
/// </summary>
internal sealed class Neighborhoods(Workspace workspace, INestedSearch nested, Sandbox sandbox)
{
    private const int NodeLimit = 1000;
    private const double MostFreeShare = 0.85;

    private readonly Nearness _nearness = new(workspace);
    private readonly BatchFixer _fixer = new(workspace, sandbox);

    private Domain Domain => sandbox.Domain;

    /// <summary>Searches one neighborhood of the incumbent, or of a point of the LP.</summary>
    public void Search(NeighborhoodRecord record, double[] relaxed, long workLimit)
    {
        FixingOrder order = new(workspace, record, relaxed, _nearness);
        if (!sandbox.Reset())
        {
            return;
        }

        // The incumbent itself is above the cutoff.
        Domain.SetCutoff(double.PositiveInfinity);
        int free = _fixer.Fix(order.Columns, order.Target, order.FreeCount, workspace.Now + (workLimit / 2));
        if (free > MostFreeShare * order.Columns.Length)
        {
            return;
        }

        if (record.Kind is NeighborhoodKind.Rens or NeighborhoodKind.Rins)
        {
            ConfineWideColumns(order, Math.Floor(record.Growth / 2));
        }

        long start = workspace.Now;
        NestedResult inner = SearchRest(workLimit);
        bool wasEasy = workspace.Now - start < workLimit / 4;
        record.Resize(inner.Halt is null ? (inner.Best is null || wasEasy ? 1 : 0) : inner.Best is null ? -1 : 0, order.GreatestGrowth);
    }

    private NestedResult SearchRest(long workLimit)
    {
        Restriction rest = new(workspace.Model, Domain);
        workspace.AddWork(rest.Work);
        double gap = workspace.Incumbent.Objective - workspace.LowerBound;
        double cutoff = Math.Min(workspace.Cutoff, double.IsFinite(gap) ? workspace.Incumbent.Objective - (0.005 * gap) : double.PositiveInfinity);
        NestedResult inner = nested.Run(rest, cutoff, NodeLimit, workLimit);
        if (inner.Best is { } best)
        {
            workspace.Submit(rest.Expand(best.Values));
        }

        return inner;
    }

    /// <summary>A free column with a wide range stays between its target and its value in the LP, give or take a slack.</summary>
    private void ConfineWideColumns(FixingOrder order, double slack)
    {
        foreach (int column in order.Columns)
        {
            if (Domain.Upper(column) - Domain.Lower(column) > 1)
            {
                int level = Domain.Level;
                if (!Domain.Decide(order.Range(column, slack)))
                {
                    Domain.Backtrack(level);
                }
            }
        }

        sandbox.Charge();
    }
}
