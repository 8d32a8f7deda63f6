using Facet.Directives;
using Facet.Model;
using Facet.Tests.Mip.Support;

namespace Facet.Tests.Mip.Threading;

internal sealed class TeamTests
{
    [Test]
    public void ThreadsRepeatTheirSearch()
    {
        LinearProgram program = MipSamples.Knapsack(1, items: 32, rows: 5);
        Settings settings = MipRun.Exact with { Threads = 3, MipDisplay = 2 };
        MipRun alone = new(program, settings with { Threads = 1 });

        MipRun[] runs = [new(program, settings), new(program, settings)];

        runs[0].AssertOptimum(alone.Result.Objective);
        Assert.That(runs[0].Lines, Is.EqualTo(runs[1].Lines));
        Assert.That(runs[0].Lines, Is.Not.EqualTo(alone.Lines));
    }
}
