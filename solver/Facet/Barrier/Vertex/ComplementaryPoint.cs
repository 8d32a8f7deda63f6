using Facet.Model;

namespace Facet.Barrier.Vertex;

/// <summary>
/// An interior point rounded so that each variable, column or row, is at a bound or has no reduced cost: whichever of the two
/// is nearer to zero becomes zero. The pushes of the crossover keep it so.
/// </summary>
internal sealed class ComplementaryPoint
{
    public ComplementaryPoint(LinearProgram problem, LpSolution point)
    {
        (Lower, Upper) = ([.. problem.ColumnLower, .. problem.RowLower], [.. problem.ColumnUpper, .. problem.RowUpper]);
        (Values, Prices) = ([.. point.Values, .. point.Activities], [.. point.ReducedCosts, .. point.Duals]);
        for (int variable = 0; variable < Values.Length; variable++)
        {
            (double lower, double upper, double price) = (Lower[variable], Upper[variable], Prices[variable]);
            double value = Math.Max(lower, Math.Min(Values[variable], upper));
            double bound = price > 0 ? lower : upper;
            bool isAtBound = lower >= upper || Math.Abs(value - bound) <= Math.Abs(price);
            (Values[variable], Prices[variable]) = isAtBound ? (bound, price) : (value, 0);
        }
    }

    public double[] Lower { get; }

    public double[] Upper { get; }

    public double[] Values { get; }

    /// <summary>The reduced costs.</summary>
    public double[] Prices { get; }

    /// <summary>The distance to the nearer bound.</summary>
    public double Room(int variable) => Math.Min(Values[variable] - Lower[variable], Upper[variable] - Values[variable]);

    public BasisStatus NearestStatus(int variable) => Basis.NonbasicStatus(Lower[variable], Upper[variable], Values[variable]);

    /// <summary>The value that a variable would take if it were nonbasic.</summary>
    public double RestingValue(int variable) => NearestStatus(variable) switch
    {
        BasisStatus.AtLower => Lower[variable],
        BasisStatus.AtUpper => Upper[variable],
        _ => 0,
    };
}
