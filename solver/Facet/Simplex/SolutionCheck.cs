using Facet.Directives;
using Facet.Model;

namespace Facet.Simplex;

/// <summary>
/// Tests a solution against a program's own unscaled data, trusting only its values and dual values. A sum may be off by the
/// tolerance plus the rounding error that terms of its size must have.
/// </summary>
internal static class SolutionCheck
{
    private const double Rounding = 1e-13;

    /// <summary>The worst violation of the optimality conditions, as a multiple of its tolerance; at most one at an optimum.</summary>
    public static double Violation(LinearProgram program, LpSolution solution, Settings settings)
    {
        SparseMatrix matrix = program.Matrix;
        (double[] activities, double[] sizes) = (new double[program.RowCount], new double[program.RowCount]);
        double worst = 0;
        for (int column = 0; column < program.ColumnCount; column++)
        {
            (double value, double reducedCost, double size) = (solution.Values[column], program.Costs[column], Math.Abs(program.Costs[column]));
            for (int k = matrix.Starts[column], end = matrix.Starts[column + 1]; k < end; k++)
            {
                (int row, double entry) = (matrix.Indices[k], matrix.Values[k]);
                activities[row] += entry * value;
                sizes[row] += Math.Abs(entry * value);
                reducedCost -= entry * solution.Duals[row];
                size += Math.Abs(entry * solution.Duals[row]);
            }

            double primalTolerance = settings.Feasibility + (Rounding * Math.Abs(value));
            double price = reducedCost / (settings.Optimality + (Rounding * size));
            worst = Math.Max(worst, Violation(value, program.ColumnLower[column], program.ColumnUpper[column], primalTolerance, price));
        }

        for (int row = 0; row < program.RowCount; row++)
        {
            double primalTolerance = settings.Feasibility + (Rounding * sizes[row]);
            double price = solution.Duals[row] / settings.Optimality;
            worst = Math.Max(worst, Violation(activities[row], program.RowLower[row], program.RowUpper[row], primalTolerance, price));
        }

        return double.IsNaN(worst) ? double.PositiveInfinity : worst;
    }

    /// <summary>Whether a solution's basis has the right size, with each nonbasic variable at its bound and no price on a basic one.</summary>
    public static bool IsBasic(LinearProgram program, LpSolution solution, Settings settings) =>
        solution.Basis is { } basis
        && basis.Columns.AsSpan().Count(BasisStatus.Basic) + basis.Rows.AsSpan().Count(BasisStatus.Basic) == program.RowCount
        && Agree(basis.Columns, solution.Values, BeyondRounding(program, solution, basis, settings.Optimality), program.ColumnLower, program.ColumnUpper, settings)
        && Agree(basis.Rows, solution.Activities, solution.Duals, program.RowLower, program.RowUpper, settings);

    /// <summary>Whether a point that need not be basic is feasible, has feasible prices, and leaves next to no duality gap.</summary>
    public static bool IsInteriorOptimum(LinearProgram program, LpSolution solution, Settings settings)
    {
        double[] values = [.. solution.Values, .. program.ActivitiesAt(solution.Values)];
        double[] prices = [.. program.ReducedCostsAt(solution.Duals), .. solution.Duals];
        (double[] lower, double[] upper) = ([.. program.ColumnLower, .. program.RowLower], [.. program.ColumnUpper, .. program.RowUpper]);

        // Postsolve can magnify the residuals of an interior point, which no pivot can then remove.
        double slack = Math.Max(100, settings.ComplementarityTolerance * 1e10);
        double gap = 0;
        for (int variable = 0; variable < values.Length; variable++)
        {
            (double value, double price) = (values[variable], prices[variable]);
            double distance = price > 0 ? value - lower[variable] : upper[variable] - value;
            gap += double.IsFinite(distance) ? Math.Abs(price * distance) : 0;
            if (!(Math.Max(lower[variable] - value, value - upper[variable]) <= slack * settings.Feasibility)
                || (!double.IsFinite(distance) && Math.Abs(price) > slack * settings.Optimality))
            {
                return false;
            }
        }

        return gap <= slack * 1e-8 * (1 + Math.Abs(program.ObjectiveAt(solution.Values)));
    }

    /// <summary>Whether a direction leads toward a bound of a column or a row, at a rate that rounding cannot explain.</summary>
    public static bool MeetsBound(LinearProgram program, double[] ray)
    {
        double[] rates = [.. ray, .. program.ActivitiesAt(ray)];
        double noise = Rounding * rates.Max(Math.Abs);
        for (int variable = 0; variable < rates.Length; variable++)
        {
            (double lower, double upper) = program.BoundsOf(variable);
            if (Math.Abs(rates[variable]) > noise && double.IsFinite(rates[variable] > 0 ? upper : lower))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The reduced costs, less for a basic column the rounding error that its terms must have. A chain of forcing rows can make those huge.</summary>
    private static double[] BeyondRounding(LinearProgram program, LpSolution solution, Basis basis, double tolerance)
    {
        SparseMatrix matrix = program.Matrix;
        double[] prices = new double[program.ColumnCount];
        for (int column = 0; column < prices.Length; column++)
        {
            double price = Math.Abs(solution.ReducedCosts[column]);
            for (int k = matrix.Starts[column]; basis.Columns[column] == BasisStatus.Basic && price > tolerance && k < matrix.Starts[column + 1]; k++)
            {
                price -= Rounding * Math.Abs(matrix.Values[k] * solution.Duals[matrix.Indices[k]]);
            }

            prices[column] = Math.Max(0, price);
        }

        return prices;
    }

    private static bool Agree(BasisStatus[] statuses, double[] values, double[] prices, double[] lower, double[] upper, Settings settings)
    {
        for (int k = 0; k < statuses.Length; k++)
        {
            double rest = statuses[k] == BasisStatus.AtLower ? lower[k] : statuses[k] == BasisStatus.AtUpper ? upper[k] : 0;
            if (statuses[k] == BasisStatus.Basic ? Math.Abs(prices[k]) > settings.Optimality : !(Math.Abs(values[k] - rest) <= settings.Feasibility))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A price, in tolerances, is a violation unless the value is at the bound that its sign calls for.</summary>
    private static double Violation(double value, double lower, double upper, double tolerance, double price)
    {
        double distance = (price > 0 ? value - lower : upper - value) / tolerance;
        return Math.Max(Math.Max(lower - value, value - upper) / tolerance, Math.Min(Math.Abs(price), distance));
    }
}
