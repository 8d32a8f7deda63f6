using Facet.Directives;
using Facet.Model;

namespace Facet.Mip.Modeling;

/// <summary>The contexts of the solves that the search starts for itself.</summary>
internal static class InnerContexts
{
    private const double LpTolerance = 1e-7;

    /// <summary>For a silent LP on this thread, free of the limits that the user meant for the whole problem.</summary>
    public static SolveContext ForInnerLp(this SolveContext context)
    {
        Settings defaults = new();
        return context with
        {
            Progress = null,
            Settings = context.Settings.ForSubproblem() with
            {
                Method = LpMethod.Dual,
                Formulation = Formulation.Primal,
                Threads = 1,
                Crossover = true,
                IterationLimit = defaults.IterationLimit,
                LowerObjective = defaults.LowerObjective,
                UpperObjective = defaults.UpperObjective,

                // The tolerances hold for the scaled LP, and solutions are checked on the unscaled one.
                Feasibility = Math.Min(context.Settings.Feasibility, LpTolerance),
                Optimality = Math.Min(context.Settings.Optimality, LpTolerance),
            },
        };
    }

    /// <summary>For a silent search on this thread, with the default strategy.</summary>
    public static SolveContext ForInnerSearch(this SolveContext context, long nodeLimit, long iterationLimit = long.MaxValue) => context with
    {
        Progress = null,
        Settings = new Settings
        {
            Threads = 1,
            TimeLimit = context.Settings.TimeLimit,
            NodeLimit = nodeLimit,
            IterationLimit = iterationLimit,
            Cuts = Math.Min(context.Settings.Cuts, 0),
            Cliques = Math.Min(context.Settings.Cliques, 0),
            Covers = Math.Min(context.Settings.Covers, 0),
        },
    };
}
