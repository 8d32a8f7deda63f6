using Facet.Mip.Nodes;

namespace Facet.Tests.Mip.Nodes;

internal sealed class PseudocostsTests
{
    [Test]
    public void OneHugeGainDoesNotLeaveTheChoiceToInferences()
    {
        Pseudocosts pseudocosts = new(new BranchHistory[6]);
        for (int trial = 0; trial < 20; trial++)
        {
            pseudocosts.Record(new Observation(trial % 2, UnitGain: 1, Inferences: 50, IsCutOff: false));
            pseudocosts.Record(new Observation(2 + (trial % 2), UnitGain: 1000, Inferences: 0, IsCutOff: false));
        }

        pseudocosts.Record(new Observation(4, UnitGain: 1e12, Inferences: 0, IsCutOff: false));

        Assert.That(pseudocosts.Score(1, 500, 500), Is.GreaterThan(pseudocosts.Score(0, 0.5, 0.5)));
    }
}
