using Facet.Mip.Modeling;
using Facet.Mip.Propagation;
using Facet.Mip.Solutions;

namespace Facet.Mip.Relaxations;

/// <summary>
/// A column with reduced cost d cannot move further than (cutoff - objective) / d from its value in an LP optimum. The root's
/// strongest reduced costs are remembered, since they give global bounds again with each better incumbent.
/// </summary>
internal sealed class ReducedCostFixer(SearchModel model)
{
    private const double SmallestCost = 1e-6;

    private readonly RootCost[] _rootCosts = new RootCost[2 * model.ColumnCount];

    /// <summary>Adds the bounds that the LP's present optimum implies and the domain lacks.</summary>
    public void Deduce(Relaxation lp, Domain domain, double cutoff, List<Bound> bounds)
    {
        ReadOnlySpan<double> reducedCosts = lp.ReducedCosts;
        ReadOnlySpan<double> values = lp.Values;
        double[] current = domain.Trail.Bounds;
        double room = Room(cutoff, lp.Objective);
        foreach (int column in model.DiscreteColumns)
        {
            double cost = Math.Abs(reducedCosts[column]);
            if (cost * (-current[(2 * column) + 1] - current[2 * column]) > room && cost > SmallestCost)
            {
                int side = (2 * column) + (reducedCosts[column] < 0 ? 1 : 0);
                AddCeiling(side, Bound.SideValue(side, values) + (room / cost), current, bounds);
            }
        }
    }

    /// <summary>Remembers the reduced costs of an LP whose bounds are global.</summary>
    public void RememberRoot(Relaxation lp)
    {
        ReadOnlySpan<double> reducedCosts = lp.ReducedCosts;
        ReadOnlySpan<double> values = lp.Values;
        double objective = lp.Objective;
        foreach (int column in model.DiscreteColumns)
        {
            double cost = Math.Abs(reducedCosts[column]);
            int side = (2 * column) + (reducedCosts[column] < 0 ? 1 : 0);
            ref RootCost known = ref _rootCosts[side];
            if (cost > SmallestCost && (known.Cost == 0 || objective + cost > known.Objective + known.Cost))
            {
                known = new RootCost(objective, cost, Bound.SideValue(side, values));
            }
        }
    }

    /// <summary>Adds the global bounds that the remembered reduced costs imply and the domain lacks.</summary>
    public void DeduceFromRoot(Domain domain, double cutoff, List<Bound> bounds)
    {
        for (int side = 0; side < _rootCosts.Length; side++)
        {
            RootCost root = _rootCosts[side];
            if (root.Cost > 0)
            {
                AddCeiling(side, root.Value + (Room(cutoff, root.Objective) / root.Cost), domain.Trail.GlobalBounds, bounds);
            }
        }
    }

    private static double Room(double cutoff, double objective) => Math.Max(0, cutoff - objective) + Incumbent.Resolution(objective);

    private void AddCeiling(int side, double ceiling, double[] current, List<Bound> bounds)
    {
        if (model.IsIntegral[side >> 1] && ceiling < 1e9 && -Math.Floor(ceiling + 1e-5) is double value && value > current[side ^ 1])
        {
            bounds.Add(new Bound(side ^ 1, value));
        }
    }

    private readonly record struct RootCost(double Objective, double Cost, double Value);
}
