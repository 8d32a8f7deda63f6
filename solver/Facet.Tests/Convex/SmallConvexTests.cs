using Facet.Convex;
using Facet.Model;
using Facet.Tests.Support;
using static Facet.Tests.Convex.Sketch;

namespace Facet.Tests.Convex;

public class SmallConvexTests
{
    private static Sketch Projection => new Sketch().Near(3).Near(2).Row(-Infinity, [1, 1], 2);

    [Test]
    public void AnAnswerIsExactToTheDigitsThatArePrinted()
    {
        var solution = Optimum(Projection);
        Assert.That(solution.Values, Is.EqualTo([1.5, 0.5]).Within(1e-15));
        Assert.That(solution.Duals, Is.EqualTo([-3.0]).Within(1e-14));
        Assert.That(solution.ReducedCosts, Has.All.Zero);
    }

    [Test]
    public void ABoundWithoutAMultiplierIsStillMetExactly() => Assert.That(Optimum(new Sketch().Near(3, upper: 3)).Values[0], Is.EqualTo(3));

    [Test]
    public void HugeBoundsDoNoHarm() =>
        Assert.That(Optimum(new Sketch().Near(3, -1e15, 1e15).Near(2, -1e10, 1e19).Row(-1e12, [1, 1], 2)).Values, Is.EqualTo([1.5, 0.5]).Within(1e-12));

    [Test]
    public void ATinyObjectiveIsStillMinimized()
    {
        var sketch = new Sketch().Column(cost: -6e-9, square: 1e-9).Column(cost: -4e-9, square: 1e-9).Row(-Infinity, [1, 1], 2);
        Assert.That(Optimum(sketch).Values, Is.EqualTo([1.5, 0.5]).Within(1e-12));
    }

    [Test]
    public void ASumOfSquaresMayHaveAnySize([Values(1e-3, 1, 1e4, 1e7)] double size)
    {
        var least = new Sketch().Column(cost: 1).Column(0.5, 0.5).Column().Column().Row(2 * size, [0, 0, 1, 1], Infinity).Cone([0, 1, 2, 3], isRotated: true);
        var parabola = new Sketch().Column(cost: 1).Column(0.5, 0.5).Column(cost: -2 * size).Cone([0, 1, 2], isRotated: true);
        Assert.That(Optimum(least).Values[0], Is.EqualTo(2 * size * size).Within(1e-6).Percent);

        // Heads that differ by 1e14 leave the iterations to stall, within the optimality tolerance.
        Assert.That(Solve(parabola).Objective, Is.EqualTo(-size * size).Within(size < 1e7 ? 1e-6 : 1e-4).Percent);
    }

    [Test]
    public void AClosedConeHoldsItsTailAtZero([Values(0, 1)] double headCost)
    {
        Sketch Perspective(double least) => new Sketch().Column(cost: headCost).Column(0, 1).Column(least, cost: -1).Column(0, 0)
            .Row(-Infinity, [0, 1, 0, -5], 0).Cone([0, 1, 2], isRotated: true);
        Assert.That(Optimum(Perspective(least: -1)).Values[2], Is.Zero);
        Assert.That(Solve(Perspective(least: 1)).Status, Is.EqualTo(LpStatus.Infeasible));
    }

    [Test]
    public void ASingleFeasiblePointIsFound()
    {
        var tangent = new Sketch().Column(5, 5).Column(cost: 1).Column().Row(25, [0, 3, 4], Infinity).Cone([0, 1, 2]);
        Assert.That(Optimum(tangent).Values, Is.EqualTo([5.0, 3, 4]).Within(1e-5));
    }

    [Test]
    public void RowsMayConflictWithinTheTolerance([Values(1e-9, 1e-7, 1e-5)] double conflict)
    {
        var result = Solve(new Sketch().Near(3).Near(2).Row(2, [1, 1], 2).Row(2 + conflict, [1, 1], 2 + conflict));
        Assert.That(result.Status, Is.EqualTo(conflict < 1e-6 ? LpStatus.Optimal : LpStatus.Infeasible));
    }

    [Test]
    public void AProgramWithOnlyFixedColumnsIsChecked([Values(5, 4.9)] double head)
    {
        var result = Solve(new Sketch().Column(head, head).Near(1, 3, 3).Column(4, 4).Row(7, [0, 1, 1], 7).Cone([0, 1, 2]));
        Assert.That(result.Status, Is.EqualTo(head == 5 ? LpStatus.Optimal : LpStatus.Infeasible));
    }

    [Test]
    public void CrossedBoundsAreInfeasible() => Assert.That(Solve(new Sketch().Near(0, 2, 1)).Status, Is.EqualTo(LpStatus.Infeasible));

    [Test]
    public void AParabolaIsUnboundedAlthoughItHoldsNoStraightRay() =>
        Assert.That(Solve(new Sketch().Column().Column(0.5, 0.5).Column(cost: -1).Cone([0, 1, 2], isRotated: true)).Status, Is.EqualTo(LpStatus.Unbounded));

    [Test]
    public void LimitsEndTheRun()
    {
        var limited = Solve(Projection, "bariterlim=2");
        Assert.That((limited.Status, limited.Iterations.Barrier), Is.EqualTo((LpStatus.IterationLimit, 2L)));
        Assert.That(Solve(Projection, "time=0").Status, Is.EqualTo(LpStatus.TimeLimit));

        using CancellationTokenSource interrupt = new();
        var context = Solves.Context() with { Interrupt = interrupt.Token, Progress = _ => interrupt.Cancel() };
        Assert.That(ConvexSolver.Solve(Projection.Build(), context).Status, Is.EqualTo(LpStatus.Interrupted));

        WorkMeter meter = new();
        meter.LimitTo(3000);
        Assert.That(ConvexSolver.Solve(Projection.Build(), Solves.Context() with { Meter = meter }).Status, Is.EqualTo(LpStatus.Interrupted));
    }

    [Test]
    public void ALooserGapSavesIterations() =>
        Assert.That(Solve(Projection, "comptol=1e-2 crossover=0").Iterations.Barrier, Is.LessThan(Solve(Projection, "comptol=1e-12 crossover=0").Iterations.Barrier));

    [TestCase("", "^$")]
    [TestCase("outlev=1", @"(?s)Total non-zeros in factor.*Kappa/Tau\r?\n.*After polishing.*Barrier Time")]
    [TestCase("prestats=1", "eliminated 0 rows, 0 columns and 0 cones")]
    [TestCase("bardisplay=2 ordering=1", "(?s)min-degree.*Refine")]
    public void TheLogFollowsItsDirectives(string directives, string pattern)
    {
        using StringWriter log = new();
        ConvexSolver.Solve(Projection.Build(), Solves.Context(directives, log));
        Assert.That(log.ToString(), Does.Match(pattern));
    }

    private static LpResult Solve(Sketch sketch, string directives = "") => ConvexSolver.Solve(sketch.Build(), Solves.Context(directives));

    private static LpSolution Optimum(Sketch sketch)
    {
        var result = Solve(sketch);
        Assert.That((result.Status, result.HasUnscaledInfeasibilities), Is.EqualTo((LpStatus.Optimal, false)));
        return result.Solution!;
    }
}
