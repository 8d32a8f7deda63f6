using Facet.Mip.Modeling;
using Facet.Mip.Results;
using Facet.Model;
using Facet.Tests.Mip.Support;

namespace Facet.Tests.Mip.Search;

internal sealed class StartSolutionTests
{
    [Test]
    public void AFeasibleStartIsTheFirstIncumbent()
    {
        LinearProgram program = MipSamples.Location(1);
        MipResult best = new MipRun(program, MipRun.Exact).Result;
        double[] start = [.. best.Values!.Select((value, column) => program.IsInteger(column) && value != 0 ? value : double.NaN)];

        MipRun run = new(new MipProblem(program) { Start = start }, MipRun.Bare with { NodeLimit = 0 });

        run.AssertFeasible();
        Assert.That(run.Result.Objective, Is.EqualTo(best.Objective).Within(1e-6));
    }

    [Test]
    public void APartialStartIsCompleted()
    {
        LinearProgram program = MipSamples.Location(1);
        double[] start = [.. program.Costs.Select(cost => cost >= 80 ? 1 : double.NaN)];

        new MipRun(new MipProblem(program) { Start = start }, MipRun.Bare with { IterationLimit = 0 }).AssertFeasible();
    }

    [Test]
    public void AnInfeasibleStartIsPassedOver()
    {
        LinearProgram program = MipSamples.Knapsack(2, items: 12);

        new MipRun(new MipProblem(program) { Start = [.. program.Costs.Select(_ => 7.0)] }, MipRun.Exact).AssertOptimum(BruteForce.Optimum(program));
    }
}
