using Facet.Tests.Mip.Support;
using static Facet.Tests.Mip.Support.MipBuilder;

namespace Facet.Tests.Mip.Cuts;

internal sealed class CutDirectiveTests
{
    [Test]
    public void CoversCanBeSwitchedOffOrInsistedOn()
    {
        string Cuts(int covers) => string.Concat(new MipRun(MipSamples.Location(2), MipRun.Bare with { Covers = covers, MipDisplay = 2, NodeLimit = 0 }).Lines);

        Assert.That(Cuts(1), Does.Match(@"\d+ (flow )?cover"));
        Assert.That(Cuts(-1), Does.Not.Match("cover"));
    }

    [Test]
    public void CliquesCanBeSwitchedOffOrInsistedOn()
    {
        Random random = new(5);
        MipBuilder mip = new();
        int[] x = [.. Enumerable.Range(0, 30).Select(_ => mip.Binary(-random.Next(10, 20)))];
        foreach ((int first, int second) in x.SelectMany(first => x[..first].Select(second => (first, second))).Where(_ => random.Next(2) == 0))
        {
            mip.Row(-Infinity, 1, (first, 1), (second, 1));
        }

        string Cuts(int cliques) => string.Concat(new MipRun(mip.Build(), MipRun.Bare with { Cliques = cliques, MipDisplay = 2, NodeLimit = 0 }).Lines);

        Assert.That(Cuts(1), Does.Match(@"\d+ clique"));
        Assert.That(Cuts(-1), Does.Not.Match(@"\d+ clique"));
    }
}
