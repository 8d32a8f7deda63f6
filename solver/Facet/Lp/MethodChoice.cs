using Facet.Barrier;
using Facet.Directives;
using Facet.Model;
using Facet.Network;
using Facet.Simplex;

namespace Facet.Lp;

internal enum NetworkUse
{
    Never,
    IfPure,

    /// <summary>Also as a start for a program with side constraints.</summary>
    AsStart,
}

/// <summary>Runs the method that the directives name, or else the one that suits the program.</summary>
internal static class MethodChoice
{
    public static NetworkUse NetworkUseOf(Settings settings, bool hasNetwork) => settings switch
    {
        { Method: LpMethod.Network } => NetworkUse.AsStart,
        { NetOpt: 0 } or { Method: LpMethod.Barrier } or { Formulation: Formulation.Dual } => NetworkUse.Never,
        _ when hasNetwork || settings.NetOpt == 2 => NetworkUse.AsStart,
        _ => settings.NamesSimplex ? NetworkUse.Never : NetworkUse.IfPure,
    };

    public static LpResult Solve(LinearProgram program, SolveContext context, NetworkUse network)
    {
        Settings settings = context.Settings;
        if (network != NetworkUse.Never && NetworkMethod.SolveIfPure(program, context) is { } flow)
        {
            return Completion.Verify(program, flow, context);
        }

        LpMethod method = settings.Method is LpMethod.Automatic or LpMethod.Network && settings.PrefersPrimal ? LpMethod.Primal : settings.Method;
        if (network == NetworkUse.AsStart && NetworkMethod.Start(program, context) is { } start)
        {
            return Completion.Continue(program, start, context, method);
        }

        if (program.RowCount > 0 && (method == LpMethod.Barrier || (method == LpMethod.Automatic && !settings.Crossover)))
        {
            return SolveByBarrier(program, context);
        }

        // A solve that is itself metered is a small part of a larger one.
        bool races = method == LpMethod.Automatic && !settings.NamesSimplex && context.Meter is null;
        return races ? Race.Run(program, context) : SimplexSolver.Solve(program, context, method);
    }

    private static LpResult SolveByBarrier(LinearProgram program, SolveContext context)
    {
        LpResult result = BarrierMethod.Solve(program, context);
        context.EndStage();
        return result switch
        {
            { Status: LpStatus.Optimal, Solution.Basis: null } => Completion.Verify(program, result, context),
            { Status: LpStatus.Failed } => Completion.Continue(program, result, context),
            { Status: LpStatus.Optimal or LpStatus.Infeasible or LpStatus.Unbounded } => Completion.AfterBarrier(program, result, context),
            _ => result,
        };
    }
}
