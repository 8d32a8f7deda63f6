using Facet.Directives;
using Facet.Model;
using Facet.Network;
using Facet.Presolve;
using Facet.Simplex;

namespace Facet.Lp;

/// <summary>
/// Solves a linear program as the directives ask: presolve, the primal or the dual formulation, then a method. Whatever comes back
/// from a transformed program is checked against the given one, on which the simplex method finishes any work that is left.
/// </summary>
/// <example><code>LpResult result = LpSolver.Solve(program, new SolveContext(new Settings { Method = LpMethod.Barrier }));</code></example>
internal static class LpSolver
{
    // The search for a ray to back presolve's verdict may cost about a second, or this much for each nonzero.
    private const long LeastProofWork = 1_000_000_000;
    private const long ProofWorkPerNonzero = 1000;

    private const double TinyCost = 1e-3;

    /// <summary>Solves from scratch, or from a basis, which takes the place of presolve. The barrier method uses no basis.</summary>
    /// <param name="program">The program; integrality is ignored.</param>
    /// <param name="context">The directives, the log and the limits.</param>
    /// <param name="start">A basis of the program.</param>
    /// <param name="hasNetwork">Whether the model declared nodes and arcs.</param>
    public static LpResult Solve(LinearProgram program, SolveContext context, Basis? start = null, bool hasNetwork = false)
    {
        Settings settings = context.Settings;
        if (start is not null && settings.Method != LpMethod.Barrier)
        {
            if (settings.PresolveStatistics)
            {
                context.Log("No LP presolve or aggregator reductions: the solve starts from a basis.");
            }

            return settings.Formulation == Formulation.Dual && !settings.HasObjectiveLimit
                ? SolveDual(program, context, start)
                : SimplexSolver.Solve(program, context, settings.Method, start);
        }

        // Presolve would cost more than it saves the network simplex method.
        NetworkUse network = MethodChoice.NetworkUseOf(settings, hasNetwork);
        if (network != NetworkUse.Never && NetworkMethod.SolveIfPure(program, context) is { } flow)
        {
            return Completion.Verify(program, flow, context);
        }

        PresolvedProblem presolved = Presolver.ReduceLp(program, context);
        context.EndStage();
        return presolved.Status switch
        {
            PresolveStatus.Unchanged => Formulate(program, context, network),
            PresolveStatus.Reduced => SolveReduced(program, presolved, context, network),
            PresolveStatus.Infeasible => ProveInfeasible(program, context),
            _ => SimplexSolver.Solve(program, context, settings.Method),
        };
    }

    private static LpResult SolveReduced(LinearProgram program, PresolvedProblem presolved, SolveContext context, NetworkUse network)
    {
        LpResult reduced = Formulate(presolved.Reduced, context, network);
        context.EndStage();
        return Completion.Adopt(program, reduced, reduced.Solution is null ? null : presolved.Restore(reduced.Solution), context);
    }

    private static LpResult Formulate(LinearProgram program, SolveContext context, NetworkUse network) =>
        FormulationChoice.FormsDual(program, context.Settings) ? SolveDual(program, context, null) : MethodChoice.Solve(program, context, network);

    private static LpResult SolveDual(LinearProgram program, SolveContext context, Basis? start)
    {
        DualProgram dual = new(program);
        if (context.Settings.PresolveStatistics || context.Settings.Display > 0)
        {
            context.Log($"Formed the dual LP, with {dual.Program.RowCount} rows and {dual.Program.ColumnCount} columns.");
        }

        LpResult result = start is null
            ? MethodChoice.Solve(dual.Program, context, NetworkUse.Never)
            : SimplexSolver.Solve(dual.Program, context, context.Settings.Method, dual.DualBasis(start));
        result = Completion.Adopt(program, result, result.Solution is null ? null : dual.PrimalSolution(result.Solution), context);

        // The costs were the dual's right side, which is not scaled as costs are. Differences between tiny ones drown in its tolerance.
        return result is { Status: LpStatus.Optimal, Solution.Basis: not null } && Array.Exists(program.Costs, cost => cost != 0 && Math.Abs(cost) < TinyCost)
            ? Completion.Continue(program, result, context)
            : result;
    }

    private static LpResult ProveInfeasible(LinearProgram program, SolveContext context)
    {
        WorkMeter meter = new(context.Meter);
        meter.LimitTo(LeastProofWork + (ProofWorkPerNonzero * program.Matrix.NonzeroCount));
        LpResult result = Completion.FeasibilityFirst(program, context with { Meter = meter }, context.Settings.Method);
        return result.Status is LpStatus.Optimal or LpStatus.Unbounded or LpStatus.Infeasible ? result : result with { Status = LpStatus.Infeasible };
    }
}
