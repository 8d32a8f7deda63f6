using Facet.Directives;
using Facet.Mip.Cuts;
using Facet.Mip.Modeling;
using Facet.Mip.Nodes;
using Facet.Mip.Results;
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

    [Test]
    public void ThreadsLoseNoOptimumAndSaveEveryOpenNode([Values(2, 4)] int threads)
    {
        using Scratch scratch = new();
        LinearProgram program = MipSamples.Knapsack(2, items: 34, rows: 6);
        MipRun alone = new(program, MipRun.Exact);
        Settings settings = MipRun.Exact with { Threads = threads, Heuristic = -1 };
        KnownOptimum known = new(alone.Result.Values!, alone.Result.Objective);

        MipRun first = new(new MipProblem(program), settings with { NodeLimit = 600, EndTree = scratch["tree"] }, known);
        MipRun second = new(new MipProblem(program), settings with { StartTree = scratch["tree"] }, known);

        Assert.That(first.Result.Outcome, Is.EqualTo(MipOutcome.NodeLimit));
        second.AssertOptimum(alone.Result.Objective);
        Assert.That(known.Faults, Is.Empty);
    }

    [Test]
    public void AHelperThatFailsEndsTheSearch()
    {
        MipProblem problem = new(MipSamples.Knapsack(1, items: 60, rows: 10));
        Settings settings = MipRun.Exact with { Threads = 2 };

        Assert.That(() => new MipRun(problem, settings, new HelperTrap()), Throws.InvalidOperationException.With.Message.EqualTo("helper"));
    }

    private sealed class HelperTrap : ISearchAuditor
    {
        private readonly int _leader = Environment.CurrentManagedThreadId;

        public void Presolved(Reduction reduction)
        {
        }

        public void CutFound(Reduction reduction, double cutoff, Cut cut)
        {
        }

        public void NogoodLearnt(Reduction reduction, double cutoff, ReadOnlySpan<Bound> nogood)
        {
        }

        public void BoundsDeduced(Reduction reduction, double cutoff, Node? node, double[] bounds)
        {
        }

        public void NodeReplaced(Reduction reduction, double cutoff, Node node, ReadOnlySpan<Node> successors)
        {
            if (Environment.CurrentManagedThreadId != _leader)
            {
                throw new InvalidOperationException("helper");
            }
        }
    }
}
