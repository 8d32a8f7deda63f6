using Facet.Mip.Modeling;
using Facet.Mip.Tree;
using Facet.Model;

namespace Facet.Mip.Search;

/// <summary>
/// Solves all but the largest of a program's independent parts one by one, where one tree would multiply their trees (Gamrath, Koch,
/// Martin, Miltenberger and Weninger, "Progress in presolving for mixed integer programming").
/// </summary>
internal sealed class IndependentParts(SearchState state)
{
    private const long LeastWork = 200_000_000;

    /// <summary>The work that has gone into parts which were left unsolved.</summary>
    private long _wasted;

    private long Elapsed => state.Context.Meter!.Spent - state.Scope.StartTime;

    /// <summary>Bounds that fix the integers of the solved parts at an optimum. They cross if a part has no solution.</summary>
    public Bound[] Solve(Reduction reduction)
    {
        LinearProgram program = reduction.Program;
        if (!reduction.Recipe.Presolve || program.Sets.Count + program.Cones.Count + reduction.Problem.PiecewiseSets.Count > 0 || 4 * _wasted > Elapsed)
        {
            return [];
        }

        Components components = new(program);
        List<Bound> bounds = [];
        long allowance = state.Scope.Nesting > 0 ? LeastWork / 20 : LeastWork + (Elapsed / 2);
        foreach (Component part in components.WithIntegers.SkipLast(1))
        {
            if (state.CheckLimits() || !TrySolve(part, components.ProgramOf(part), allowance, bounds))
            {
                break;
            }
        }

        return [.. bounds];
    }

    /// <summary>False if there is no use in going on to the next part.</summary>
    private bool TrySolve(Component part, LinearProgram program, long allowance, List<Bound> bounds)
    {
        long start = Elapsed;
        SolveContext context = state.Context.ForInnerSearch(state.NodesLeft, state.IterationsLeft);
        context = context with { Settings = context.Settings with { MipGap = 0, AbsoluteMipGap = 0 } };
        SearchState inner = new(new MipProblem(program), context, double.PositiveInfinity, state.Scope.Nesting)
        {
            IsRecalled = () => Elapsed - start > allowance || state.IsRecalled?.Invoke() == true,
        };
        new BranchAndCut(inner).Run();
        state.AddIterations(inner.Iterations);
        if (inner.Halt is not null)
        {
            _wasted += Elapsed - start;
            return false;
        }

        foreach (int place in Enumerable.Range(0, program.ColumnCount).Where(program.IsInteger))
        {
            bounds.Add(Bound.AtLeast(part.Columns[place], inner.Best is null ? 1 : Math.Round(inner.Best.Values[place])));
            bounds.Add(Bound.AtMost(part.Columns[place], inner.Best is null ? 0 : Math.Round(inner.Best.Values[place])));
        }

        return inner.Best is not null;
    }
}
