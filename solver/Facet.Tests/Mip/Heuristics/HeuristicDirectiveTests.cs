using Facet.Tests.Mip.Support;
using static Facet.Tests.Mip.Support.KnapsackCourses;

namespace Facet.Tests.Mip.Heuristics;

internal sealed class HeuristicDirectiveTests
{
    [Test]
    public void HeuristicsFindASolutionAtTheRoot()
    {
        double[] objectives =
        [
            .. new[] { -1, 1, 0 }.Select(level =>
                new MipRun(Knapsack, MipRun.Exact with { Heuristic = level, NodeLimit = 0, VariableSelection = 1 }).Result.Objective),
        ];

        Assert.That(objectives[0], Is.EqualTo(double.PositiveInfinity));
        Assert.That(objectives[1], Is.LessThan(0));
        Assert.That(objectives[2], Is.LessThan(objectives[1]));
    }
}
