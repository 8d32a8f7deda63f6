using Facet.Directives;
using Facet.Tests.Mip.Support;
using static Facet.Tests.Mip.Support.KnapsackCourses;

namespace Facet.Tests.Mip.Search;

internal sealed class NodeSelectionTests
{
    [Test]
    public void EachNodeRuleTakesItsOwnCourse() => AssertDistinctCourses(
        MipRun.Bare with { NodeSelection = 0 },
        MipRun.Bare with { NodeSelection = 1 },
        MipRun.Bare with { NodeSelection = 2 },
        MipRun.Bare with { NodeSelection = 1, Backtrack = 0.01 },
        MipRun.Bare with { NodeSelection = 2, Backtrack = 0.01 });

    [Test]
    public void DepthFirstKeepsNoMoreNodesOpenThanThereAreColumns()
    {
        Assert.That(MostOpenNodes(MipRun.Bare with { NodeSelection = 0 }), Is.LessThanOrEqualTo(Knapsack.ColumnCount));
        Assert.That(MostOpenNodes(MipRun.Bare with { Backtrack = 0.01 }), Is.GreaterThan(Knapsack.ColumnCount));
    }

    private static int MostOpenNodes(Settings settings) => new MipRun(Knapsack, settings with { MipDisplay = 2 }).Lines
        .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        .Where(words => words[0].All(char.IsDigit))
        .Max(words => int.Parse(words[1]));
}
