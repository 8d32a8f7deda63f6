using Facet.Mip.Modeling;
using Facet.Mip.Nodes;

namespace Facet.Mip.Heuristics;

/// <summary>
/// Large-neighborhood search. RINS fixes the integer columns on which the LP agrees with the incumbent (Danna, Rothberg and
/// Le Pape, 2005), and RENS those that the LP leaves integral (Berthold, 2014). A neighborhood that was searched to its end in
/// vain grows, by freeing the columns of least reduced cost; one that proved too hard shrinks.
/// </summary>
internal sealed class Neighborhoods(Workspace workspace, INestedSearch nested, TrackRecord record, bool usesIncumbent)
{
    private const int NodeLimit = 1000;
    private const double LeastFixedShare = 0.3;

    private readonly List<(double Firmness, int Column)> _order = [];

    private double Growth
    {
        get => usesIncumbent ? record.RinsGrowth : record.RensGrowth;
        set
        {
            if (usesIncumbent)
            {
                record.RinsGrowth = value;
            }
            else
            {
                record.RensGrowth = value;
            }
        }
    }

    /// <summary>Searches around the LP's present optimum.</summary>
    public void Search(long workLimit)
    {
        List<Bound> bounds = workspace.Domain.TightenedBounds(global: true);
        if (!FixMost(bounds))
        {
            return;
        }

        double gap = workspace.Incumbent.Objective - workspace.LowerBound;
        double cutoff = Math.Min(workspace.Cutoff, double.IsFinite(gap) ? workspace.Incumbent.Objective - (0.005 * gap) : double.PositiveInfinity);
        NestedResult inner = nested.Run(workspace.Model.Within(bounds), cutoff, NodeLimit, workLimit);
        if (inner.Best is { } best)
        {
            workspace.Submit(best.Values);
        }

        Growth *= inner.Halt is null ? (inner.Best is null ? 1.5 : 1.1) : inner.Best is null ? 0.7 : 1;
    }

    private bool FixMost(List<Bound> bounds)
    {
        ReadOnlySpan<double> values = workspace.Lp.Values;
        ReadOnlySpan<double> reducedCosts = workspace.Lp.ReducedCosts;
        double[]? best = usesIncumbent ? workspace.IncumbentValues : null;
        int disagreements = 0;
        _order.Clear();
        foreach (int column in workspace.Model.IntegerColumns)
        {
            if (!workspace.Domain.IsGloballyFixed(column))
            {
                double distance = Math.Abs(values[column] - Target(column, values, best));
                bool agrees = distance <= Tolerances.Feasibility;
                disagreements += agrees ? 0 : 1;
                double firmness = agrees ? Math.Abs(reducedCosts[column]) + 1e-7 : -distance;
                _order.Add((firmness * (1 + (0.5 * workspace.Random.NextDouble())), column));
            }
        }

        int freeCount = (int)Math.Min(Math.Max(disagreements, 5) * Growth, (1 - LeastFixedShare) * _order.Count);
        if (best is null)
        {
            // Rounding fractional columns at will would leave next to nothing feasible.
            freeCount = Math.Max(freeCount, disagreements);
        }

        _order.Sort();
        workspace.AddWork(100L * _order.Count);
        for (int rank = 0; rank < _order.Count; rank++)
        {
            int column = _order[rank].Column;
            double target = Target(column, values, best);
            if (rank >= freeCount)
            {
                Confine(column, target, target, bounds);
            }
            else if (!workspace.Model.IsBinary[column])
            {
                double slack = Math.Floor(Growth / 2);
                Confine(column, Math.Min(target, Math.Floor(values[column])) - slack, Math.Max(target, Math.Ceiling(values[column])) + slack, bounds);
            }
        }

        Growth = Math.Min(Growth, _order.Count / (disagreements + 1.0));
        return freeCount < (1.01 - LeastFixedShare) * _order.Count;
    }

    /// <summary>The value to fix at, within the global bounds, which the incumbent need not meet.</summary>
    private double Target(int column, ReadOnlySpan<double> values, double[]? best)
    {
        double target = Math.Round(best?[column] ?? values[column]);
        return Math.Max(workspace.Domain.GlobalLower(column), Math.Min(target, workspace.Domain.GlobalUpper(column)));
    }

    private static void Confine(int column, double lower, double upper, List<Bound> bounds)
    {
        bounds.Add(Bound.AtLeast(column, lower));
        bounds.Add(Bound.AtMost(column, upper));
    }
}
