using Facet.Mip.Results;
using Facet.Tests.Mip.Support;
using static Facet.Tests.Mip.Support.MipBuilder;

namespace Facet.Tests.Mip;

internal sealed class MipSolverTests
{
    [Test]
    public void DualValuesAreThoseOfTheLpThatFixesTheIntegers()
    {
        MipBuilder mip = new();
        mip.Row(7.5, Infinity, (mip.Integer(5, 0, 10), 2), (mip.Continuous(3, 0, Infinity), 1));

        MipResult result = new MipRun(mip.Build(), MipRun.Exact).Result;

        Assert.That(result.Values, Is.EqualTo(new[] { 3, 1.5 }).Within(1e-9));
        Assert.That(result.FixedSolution!.Duals, Is.EqualTo(new[] { 3.0 }).Within(1e-9));
    }

    [Test]
    public void AnUnboundedRelaxationNeedsAnIntegerPointToBeUnbounded([Values] bool presolves)
    {
        MipOutcome Outcome(double side)
        {
            MipBuilder mip = new();
            mip.Row(side, side, (mip.Integer(0, 0, 9), 3), (mip.Integer(0, 0, 9), 5));
            mip.Row(0, Infinity, (mip.Integer(-1, 0, Infinity), 1), (mip.Continuous(0, 0, Infinity), -1));
            return new MipRun(mip.Build(), presolves ? MipRun.Exact : MipRun.Bare).Result.Outcome;
        }

        Assert.That(Outcome(8), Is.EqualTo(MipOutcome.Unbounded));
        Assert.That(Outcome(7), Is.EqualTo(MipOutcome.IntegerInfeasible));
        Assert.That(Outcome(-1), Is.EqualTo(MipOutcome.Infeasible));
    }

    [Test]
    public void ASetCanBoundAnUnboundedRelaxation([Values] bool presolves)
    {
        MipBuilder mip = new();
        (int x, int y) = (mip.Continuous(-1, 0, Infinity), mip.Continuous(-2, 0, Infinity));
        mip.Row(-4, 5, (x, 1), (y, -1));
        mip.Set(1, x, y);

        new MipRun(mip.Build(), presolves ? MipRun.Exact : MipRun.Bare).AssertOptimum(-8);
    }

    [Test]
    public void FractionalBoundsOfIntegersAreRoundedInwards([Values] bool presolves)
    {
        MipBuilder mip = new();
        mip.Row(-Infinity, 100, (mip.Integer(1, 0.3, 5), 1), (mip.Integer(-1, 0, 4.8), 1));

        new MipRun(mip.Build(), presolves ? MipRun.Exact : MipRun.Bare).AssertOptimum(-3);
    }

    [Test]
    public void ARightSideThatCancelsMakesNoProblemInfeasible([Range(20, 39)] int level)
    {
        // Once trucks is known, the first row holds level only to about 1e-5, which the second would magnify a million times.
        MipBuilder mip = new();
        (int amount, int trucks, int shifts, int spare) = (mip.Continuous(1, 16, 40), mip.Integer(0, 0, 40), mip.Integer(0, 0, 24), mip.Continuous(0, -50, 120));
        void Equation(decimal side, params (int, double)[] terms) => mip.Row((double)side, (double)side, terms);
        Equation((0.048m * level) + (9e7m * 27) - (9 * 21), (amount, 0.048), (trucks, 9e7), (shifts, -9));
        Equation((1.2e6m * level) + (2e-5m * 32) - (0.08m * 27) - (2e7m * 21), (amount, 1.2e6), (spare, 2e-5), (trucks, -0.08), (shifts, -2e7));
        Equation(2, (spare, 4), (shifts, -6));

        new MipRun(mip.Build(), MipRun.Exact).AssertOptimum(level);
    }
}
