using Facet.Mip.Heuristics;
using Facet.Model;
using Facet.Tests.Mip.Support;

namespace Facet.Tests.Mip.Heuristics;

internal sealed class DecimationTests
{
    [Test]
    public void ItFindsASolutionAndABetterOneWithTheObjective()
    {
        LinearProgram program = Timetable(9);
        Dictionary<bool, double> objectives = [];
        foreach (bool isPriced in new[] { false, true })
        {
            HeuristicBench bench = new(program);

            new Decimation(bench.Workspace, bench.Nested, bench.Sandbox, isPriced).Run(bench.SolveLp(), 200_000_000);

            bench.AssertSolution($"priced: {isPriced}");
            objectives[isPriced] = bench.Objective;
        }

        Assert.That(objectives[true], Is.LessThan(objectives[false]));
    }

    /// <summary>Each class meets each teacher once, and neither has two lessons in one period.</summary>
    private static LinearProgram Timetable(int size)
    {
        Random random = new(1);
        MipBuilder mip = new();
        int[] lessons = [.. Enumerable.Range(0, size * size * size).Select(_ => mip.Binary(random.Next(100)))];
        Func<int, int>[] pairs = [lesson => lesson / size, lesson => lesson % (size * size), lesson => (lesson / (size * size) * size) + (lesson % size)];
        foreach (IGrouping<int, int> group in pairs.SelectMany(pair => lessons.GroupBy(pair)))
        {
            mip.Row(1, 1, group.Select(lesson => (lesson, 1.0)));
        }

        return mip.Build();
    }
}
