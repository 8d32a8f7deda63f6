using Facet.Tests.Mip.Support;

namespace Facet.Tests.Mip.Tree;

internal sealed class NodeLogTests
{
    [Test]
    public void TheShortLogHasALineForEachSolutionInTheUsersSense()
    {
        MipRun run = new(MipSamples.Knapsack(3) with { ObjectiveSign = -1 }, MipRun.Exact with { MipDisplay = 1 });

        Assert.That(run.Lines[0], Is.EqualTo("Node Log . . ."));
        Assert.That(run.Lines.Skip(1), Has.All.Match(@"^Best Integer =  \d\.\d{6}e\+03  Node = +\d+  Best Node =  \d\.\d{6}e\+03$"));
        Assert.That(run.Lines[^1], Does.Contain((-run.Result.Objective).ToString("0.000000e+00")));
    }

    [Test]
    public void TheDetailedLogHasALineForEachIntervalAndSolution()
    {
        MipRun run = new(MipSamples.Knapsack(3), MipRun.Bare with { MipDisplay = 2, MipInterval = 10, NodeLimit = 35 });

        Assert.That(run.Lines[1], Is.EqualTo("    Node   Left      Objective  IInf   Best Integer      Best Node     ItCnt Depth"));
        Assert.That(run.Lines.Skip(2).Where(line => line[0] == ' ').Select(line => int.Parse(line[..8])), Is.EqualTo(new[] { 0, 10, 20, 30 }));
        Assert.That(run.Lines, Has.Some.StartsWith("*"));
    }

    [Test]
    public void TheFullestLogAddsTheSimplexMethodsLines()
    {
        List<string> Lines(int level) => new MipRun(MipSamples.Knapsack(3), MipRun.Bare with { MipDisplay = level, NodeLimit = 5 }).Lines;

        Assert.That(Lines(0), Is.Empty);
        Assert.That(Lines(2), Has.None.Contains("Iteration"));
        Assert.That(Lines(3), Has.Some.Contains("Iteration"));
    }
}
