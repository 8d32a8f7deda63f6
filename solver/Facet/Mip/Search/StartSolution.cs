using System.Runtime.InteropServices;
using Facet.Mip.Modeling;
using Facet.Mip.Solutions;
using Facet.Mip.Tree;
using Facet.Model;

namespace Facet.Mip.Search;

/// <summary>Makes a solution of the user's initial values.</summary>
internal static class StartSolution
{
    private const int NodeLimit = 200;

    /// <summary>Takes missing values as zero, as AMPL sends none for those; failing that, searches briefly for the missing integers.</summary>
    public static Solution? From(LinearProgram program, double[] start, SolveContext context)
    {
        if (!Array.Exists(start, double.IsFinite))
        {
            return null;
        }

        double[] point = new double[start.Length];
        List<Bound> given = [];
        bool isPartial = false;
        for (int column = 0; column < start.Length; column++)
        {
            bool isGiven = double.IsFinite(start[column]);
            point[column] = Math.Max(program.ColumnLower[column], Math.Min(isGiven ? start[column] : 0, program.ColumnUpper[column]));
            isPartial |= !isGiven && program.IsInteger(column);
            if (isGiven && program.IsInteger(column))
            {
                given.Add(Bound.AtLeast(column, Math.Round(point[column])));
                given.Add(Bound.AtMost(column, Math.Round(point[column])));
            }
        }

        if (SolutionChecker.Complete(program, point, context) is { } completed)
        {
            return new Solution(completed.Values, program.ObjectiveAt(completed.Values));
        }

        if (!isPartial || given.Count == 0)
        {
            return null;
        }

        MipProblem rest = new(program.Within(CollectionsMarshal.AsSpan(given)));
        SearchState inner = new(rest, context.ForInnerSearch(NodeLimit), double.PositiveInfinity, nesting: 1);
        new BranchAndCut(inner).Run();
        return inner.Best is { } best ? SolutionChecker.Accept(program, best.Values, context) : null;
    }
}
