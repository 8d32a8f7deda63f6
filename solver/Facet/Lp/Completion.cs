using Facet.Barrier.Vertex;
using Facet.Directives;
using Facet.Model;
using Facet.Simplex;

namespace Facet.Lp;

/// <summary>Turns what one stage of a solve reached into an outcome that holds for a program, with simplex iterations if need be.</summary>
internal static class Completion
{
    /// <summary>Takes over the outcome of a transformed program, given its solution in the terms of this one.</summary>
    public static LpResult Adopt(LinearProgram program, LpResult transformed, LpSolution? solution, SolveContext context)
    {
        LpResult result = transformed with
        {
            Solution = solution,
            Objective = solution is null ? 0 : program.ObjectiveAt(solution.Values),
            HasUnscaledInfeasibilities = false,
            PrimalRay = null,
            DualRay = null,
        };

        // A ray does not survive the transformation, but the basis that showed it is a short way from another.
        bool isOpen =
            result.Status is LpStatus.Infeasible or LpStatus.Unbounded
            || (result.Status == LpStatus.Failed && !SimplexSolver.IsOutOfRepairs(result, context.Settings));
        return isOpen
            ? Continue(program, result, context, result.Status == LpStatus.Unbounded ? LpMethod.Primal : LpMethod.Automatic)
            : Verify(program, result, context);
    }

    /// <summary>Lets an optimum stand only if it meets the optimality conditions of the program's own data.</summary>
    public static LpResult Verify(LinearProgram program, LpResult result, SolveContext context)
    {
        if (result is not { Status: LpStatus.Optimal, Solution: { } solution })
        {
            return result;
        }

        Settings settings = context.Settings;
        if (solution.Basis is null)
        {
            return SolutionCheck.IsInteriorOptimum(program, solution, settings) ? result : FromPoint(program, solution, context, result.Iterations);
        }

        return SolutionCheck.Violation(program, solution, settings) <= 1 && SolutionCheck.IsBasic(program, solution, settings)
            ? result
            : Continue(program, result, context);
    }

    /// <summary>Crosses over from any point to a basis, and goes on to an outcome.</summary>
    public static LpResult FromPoint(LinearProgram program, LpSolution point, SolveContext context, IterationCounts spent = default)
    {
        LpResult basic = Crossover.Run(program, point, context);
        basic = basic with { Iterations = basic.Iterations + spent };
        return basic.Status == LpStatus.Optimal ? Continue(program, basic, context) : basic;
    }

    /// <summary>Verifies the basis of the barrier method, or settles its suspicion.</summary>
    public static LpResult AfterBarrier(LinearProgram program, LpResult barrier, SolveContext context) => barrier.Status switch
    {
        LpStatus.Optimal => Continue(program, barrier, context),
        LpStatus.Infeasible => FeasibilityFirst(program, context, LpMethod.Automatic, barrier.Iterations),
        _ => Continue(program, barrier, context, LpMethod.Primal),
    };

    /// <summary>Solves a program that is thought infeasible. Its costs would only lead away from the proof, so they wait for a feasible point.</summary>
    public static LpResult FeasibilityFirst(LinearProgram program, SolveContext context, LpMethod method, IterationCounts spent = default)
    {
        if (context.Settings.HasObjectiveLimit)
        {
            return SimplexSolver.Solve(program, context, method, null, spent);
        }

        LpResult result = SimplexSolver.Solve(program.WithoutObjective(), context, method, null, spent);
        return result switch
        {
            { Status: LpStatus.Optimal or LpStatus.Failed } => Continue(program, result, context),
            { Solution: { } point } => result with
            {
                Solution = LpSolution.From(program, point.Values, point.Duals, point.Basis),
                Objective = program.ObjectiveAt(point.Values),
            },
            _ => result,
        };
    }

    /// <summary>Runs the simplex method from the basis of an earlier result, or from scratch if it has none.</summary>
    public static LpResult Continue(LinearProgram program, LpResult earlier, SolveContext context, LpMethod method = LpMethod.Automatic) =>
        SimplexSolver.Solve(program, context, method, earlier.Solution?.Basis, earlier.Iterations);
}
