using Facet.Mip.Modeling;
using Facet.Model;
using Facet.Tests.Mip.Support;
using static Facet.Tests.Mip.Support.MipBuilder;

namespace Facet.Tests.Mip.Modeling;

internal sealed class ObjectiveLatticeTests
{
    [TestCase(6.5, 0, 0.25)]
    [TestCase(6.3, 0, 0.05)]
    [TestCase(6.5, 0.01, 0.01)]
    public void APenaltyMovesInTheStepsOfWhatStopsIt(double capacity, double leastPenalty, double step)
    {
        MipBuilder mip = new();
        (int first, int second, int penalty) = (mip.Binary(-3), mip.Binary(-4), mip.Continuous(1, leastPenalty, Math.PI));
        mip.Row(-Infinity, capacity, (first, 5.25), (second, 3.5), (penalty, -1));
        mip.Row(-Infinity, Math.E, (penalty, 1), (mip.Continuous(0, 0, 1), 1));

        Assert.That(StepOf(mip.Build()), Is.EqualTo(step));
    }

    [Test]
    public void AnotherContinuousColumnInItsWayLeavesNoSteps()
    {
        MipBuilder mip = new();
        mip.Row(-Infinity, 1, (mip.Binary(-3), 5), (mip.Continuous(0, 0, 0.3), -1), (mip.Continuous(1, 0, Infinity), -1));

        Assert.That(StepOf(mip.Build()), Is.Zero);
    }

    [Test]
    public void NoStepPassesOverTheOptimumOfSoftRows()
    {
        for (int seed = 0; seed < 20 * MipPropertyTests.Factor; seed++)
        {
            Random random = new(seed);
            var program = SoftRows(random);
            double optimum = BruteForce.Optimum(program);
            var lattice = ObjectiveLattice.Of(program, program.Integrality!);

            Assert.That(lattice.Step, Is.Positive, $"seed {seed}");
            Assert.That(lattice.RoundUp(optimum), Is.EqualTo(optimum).Within(1e-7), $"seed {seed}");
            new MipRun(program, MipRun.Exact).AssertOptimum(optimum, $"seed {seed}");
            new MipRun(program, RandomSettings.Draw(random)).AssertOptimum(optimum, $"seed {seed}");
        }
    }

    private static double StepOf(LinearProgram program) => ObjectiveLattice.Of(program, program.Integrality!).Step;

    /// <summary>Penalties of both signs, each shared by two rows with different coefficients.</summary>
    private static LinearProgram SoftRows(Random random)
    {
        MipBuilder mip = new();
        int[] items = [.. Enumerable.Range(0, 7).Select(_ => mip.Binary(-random.Next(2, 9)))];
        foreach (int sign in new[] { 1, -1, 1 })
        {
            double rest = 0.5 * random.Next(2);
            int penalty = sign > 0 ? mip.Continuous(random.Next(1, 4), rest, Infinity) : mip.Continuous(-random.Next(1, 4), -Infinity, rest);
            foreach (int relief in new[] { 1, 4 })
            {
                mip.Row(-Infinity, 0.5 * random.Next(10, 30), [.. items.Select(item => (item, 0.1 * random.Next(10, 60))), (penalty, -sign * relief)]);
            }
        }

        return mip.Build();
    }
}
