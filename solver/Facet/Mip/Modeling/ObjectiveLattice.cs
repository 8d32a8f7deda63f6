using Facet.Model;

namespace Facet.Mip.Modeling;

/// <summary>
/// The values Origin + k Step that an optimal objective can take. A step of zero stands for any value. A continuous column with
/// a cost, such as a penalty or a makespan, goes as far as it can, so it too moves in steps if only rows of integers can stop it.
/// </summary>
internal readonly record struct ObjectiveLattice(double Origin, double Step)
{
    private const double LargestScaledCost = 1e12;
    private static readonly double[] Denominators = [1, 2, 10, 12, 100, 600, 1000, 10000, 25200, 100000, 1000000];

    public static ObjectiveLattice Of(LinearProgram program, bool[] isIntegral)
    {
        double origin = program.Offset;
        List<double> costs = [];
        SparseMatrix? rows = null;
        for (int column = 0; column < program.ColumnCount; column++)
        {
            double cost = program.Costs[column];
            if (program.ColumnLower[column] == program.ColumnUpper[column])
            {
                origin += cost * program.ColumnLower[column];
            }
            else if (cost != 0 && !isIntegral[column])
            {
                if (!TryAddStops(program, rows ??= program.Matrix.Transpose(), isIntegral, column, costs))
                {
                    return default;
                }
            }
            else if (cost != 0)
            {
                costs.Add(Math.Abs(cost));
            }
        }

        costs.RemoveAll(cost => cost == 0);
        if (costs.Count == 0)
        {
            return new ObjectiveLattice(origin, 1);
        }

        double step = Denominators.Select(denominator => CommonDivisor(costs, denominator)).FirstOrDefault(found => found > 0);
        double least = costs.Min();
        return new ObjectiveLattice(origin, step > 0 ? step : CommonDivisor(costs, 1 / least));
    }

    /// <summary>The least objective value that a subproblem with this LP bound can have.</summary>
    public double RoundUp(double bound) => Step == 0 || double.IsInfinity(bound)
        ? bound
        : Math.Max(bound, Origin + (Step * Math.Ceiling((bound - Origin - Margin(bound)) / Step)));

    /// <summary>A cutoff that admits every objective value below <paramref name="objective"/>, with a margin for LP error.</summary>
    public double CutoffBelow(double objective) => Step == 0 || double.IsInfinity(objective)
        ? objective
        : Origin + (Step * (Math.Ceiling((objective - Origin - Margin(objective)) / Step) - 1)) + Margin(objective);

    private double Margin(double value) => Math.Min(0.5 * Step, (1e-3 * Step) + 1e-6 + (1e-9 * Math.Abs(value)));

    /// <summary>Adds amounts of which a continuous column's cost is a whole combination wherever it may stop; false if there are none.</summary>
    private static bool TryAddStops(LinearProgram program, SparseMatrix rows, bool[] isIntegral, int column, List<double> amounts)
    {
        if (program.Sets.Count > 0 || program.Cones.Count > 0)
        {
            return false;
        }

        double cost = program.Costs[column];
        double bound = cost > 0 ? program.ColumnLower[column] : program.ColumnUpper[column];
        amounts.Add(double.IsFinite(bound) ? Math.Abs(cost * bound) : 0);
        for (int k = program.Matrix.Starts[column]; k < program.Matrix.Starts[column + 1]; k++)
        {
            int row = program.Matrix.Indices[k];
            double price = cost / program.Matrix.Values[k];
            double side = price > 0 ? program.RowLower[row] : program.RowUpper[row];
            if (double.IsInfinity(side) || double.IsInfinity(price))
            {
                continue;
            }

            amounts.Add(Math.Abs(price * side));
            for (int place = rows.Starts[row]; place < rows.Starts[row + 1]; place++)
            {
                int other = rows.Indices[place];
                if (other != column && !isIntegral[other])
                {
                    return false;
                }

                amounts.Add(other == column ? 0 : Math.Abs(price * rows.Values[place]));
            }
        }

        return true;
    }

    /// <summary>The greatest common divisor of the costs if they are all multiples of 1 / denominator, or else zero.</summary>
    private static double CommonDivisor(List<double> costs, double denominator)
    {
        long divisor = 0;
        foreach (double cost in costs)
        {
            double scaled = cost * denominator;
            if (scaled > LargestScaledCost || Math.Abs(scaled - Math.Round(scaled)) > 1e-14 * scaled)
            {
                return 0;
            }

            for (long rest = (long)Math.Round(scaled); rest != 0;)
            {
                (divisor, rest) = (rest, divisor % rest);
            }
        }

        return divisor / denominator;
    }
}
