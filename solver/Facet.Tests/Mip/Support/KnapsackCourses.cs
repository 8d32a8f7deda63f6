using Facet.Directives;
using Facet.Mip.Results;
using Facet.Model;

namespace Facet.Tests.Mip.Support;

/// <summary>One problem for the directives that steer the search. Each must change its course and keep its optimum.</summary>
internal static class KnapsackCourses
{
    public static readonly LinearProgram Knapsack = MipSamples.Knapsack(3);
    private static readonly double KnapsackOptimum = new MipRun(Knapsack, MipRun.Exact).Result.Objective;

    public static MipResult Solve(Settings settings)
    {
        MipRun run = new(Knapsack, settings);
        run.AssertOptimum(KnapsackOptimum, $"{settings}");
        return run.Result;
    }

    public static void AssertDistinctCourses(params Settings[] variants) =>
        Assert.That(variants.Select(Solve).Select(result => (result.Nodes, result.Iterations)), Is.Unique);
}
