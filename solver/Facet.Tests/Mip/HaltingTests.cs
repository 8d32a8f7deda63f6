using Facet.Mip;
using Facet.Mip.Modeling;
using Facet.Mip.Results;
using Facet.Model;
using Facet.Tests.Mip.Support;

namespace Facet.Tests.Mip;

internal sealed class HaltingTests
{
    private static readonly LinearProgram Endless = MipSamples.Endless();

    [Test]
    public void TheNodeLimitIsMetExactly([Values(0, 1, 1500)] int nodes, [Values(1, 3)] int threads)
    {
        MipRun run = new(Endless, MipRun.Exact with { NodeLimit = nodes, Threads = threads });

        run.AssertFeasible();
        Assert.That((run.Result.Outcome, run.Result.Nodes), Is.EqualTo((MipOutcome.NodeLimit, nodes)));
    }

    [Test]
    public void TheSolutionLimitCountsIncumbents([Values(1, 3)] int solutions)
    {
        MipRun run = new(Endless, MipRun.Exact with { SolutionLimit = solutions, MipDisplay = 1 });

        run.AssertFeasible();
        Assert.That(run.Result.Outcome, Is.EqualTo(MipOutcome.SolutionLimit));
        Assert.That(run.Lines.Count(line => line.StartsWith("Best Integer", StringComparison.Ordinal)), Is.EqualTo(solutions));
    }

    [Test]
    public void TreeMemoryReturnsTheBestSolution()
    {
        MipRun run = new(Endless, MipRun.Exact with { TreeMemory = 0.05 });

        run.AssertFeasible();
        Assert.That(run.Result.Outcome, Is.EqualTo(MipOutcome.TreeMemoryLimit));
    }

    [Test]
    public void TheIterationLimitCoversTheWholeSearch()
    {
        MipResult result = new MipRun(Endless, MipRun.Exact with { IterationLimit = 500 }).Result;

        Assert.That(result.Outcome, Is.EqualTo(MipOutcome.IterationLimit));
        Assert.That(result.Iterations, Is.InRange(500, 600));
    }

    [Test]
    public void TimeRunsOut([Values(0, 0.2)] double seconds, [Values(1, 2)] int threads) =>
        Assert.That(new MipRun(Endless, MipRun.Exact with { TimeLimit = seconds, Threads = threads }).Result.Outcome, Is.EqualTo(MipOutcome.TimeLimit));

    [Test]
    public void AnInterruptReturnsTheIncumbentThatProgressShowed([Values(1, 2)] int threads)
    {
        using Scratch scratch = new();
        using CancellationTokenSource interrupt = new();
        double shown = double.NaN;
        SolveContext context = new(MipRun.Exact with { Threads = threads, EndTree = scratch["tree"] })
        {
            Interrupt = interrupt.Token,
            Progress = progress =>
            {
                if (!double.IsNaN(shown = progress.Objective))
                {
                    interrupt.Cancel();
                }
            },
        };

        MipResult result = MipSolver.Solve(new MipProblem(Endless), context);

        Assert.That(result.Outcome, Is.EqualTo(MipOutcome.Interrupted));
        Assert.That(result.Objective, Is.LessThanOrEqualTo(shown + 1e-6));
        Assert.That(scratch["tree"], Does.Exist);
    }
}
