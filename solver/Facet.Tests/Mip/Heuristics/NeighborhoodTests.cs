using Facet.Mip.Heuristics;
using Facet.Model;
using Facet.Tests.Mip.Support;

namespace Facet.Tests.Mip.Heuristics;

internal sealed class NeighborhoodTests
{
    [Test]
    public void EachKindImprovesAPoorSolution([Values] NeighborhoodKind kind)
    {
        LinearProgram program = MipSamples.Location(1, sites: 6, customers: 30);
        HeuristicBench bench = new(program);
        double[] relaxed = bench.SolveLp();
        bench.Workspace.Submit([.. Enumerable.Range(0, program.ColumnCount).Select(column => column < 30 ? 1.0 : 0)]);
        double poor = bench.Objective;
        Neighborhoods neighborhoods = new(bench.Workspace, bench.Nested, bench.Sandbox);
        NeighborhoodRecord record = new(kind);

        for (int attempt = 0; attempt < 5; attempt++)
        {
            neighborhoods.Search(record, relaxed, 10_000_000);
        }

        bench.AssertSolution();
        Assert.That(poor, Is.LessThan(double.PositiveInfinity));
        Assert.That(bench.Objective, Is.LessThan(poor - (0.2 * (poor - program.ObjectiveAt(relaxed)))));
    }

    [Test]
    public void ARestrictionHasTheOptimumOfItsFixings()
    {
        for (int seed = 0; seed < 5; seed++)
        {
            LinearProgram program = MipSamples.Location(seed, sites: 3, customers: 6) with { Offset = 7 };
            HeuristicBench bench = new(program);
            Assert.That(bench.Sandbox.Reset() && bench.Sandbox.Domain.Fix(seed, 1), Is.True);
            double[] lower = [.. program.ColumnLower];
            lower[seed] = 1;

            Restriction rest = new(bench.Workspace.Model, bench.Sandbox.Domain);
            PlainSearch inner = new(rest.Program);

            Assert.That((rest.Program.RowCount, rest.Program.ColumnCount), Is.EqualTo((program.RowCount - 1, program.ColumnCount - 3)));
            Assert.That(inner.Objective, Is.EqualTo(new PlainSearch(program with { ColumnLower = lower }).Objective).Within(1e-6));
            Assert.That(program.ObjectiveAt(rest.Expand(inner.Values!)), Is.EqualTo(inner.Objective).Within(1e-6));
        }
    }

    [Test]
    public void ANeighborhoodGrowsWhenEasyAndShrinksWhenHard()
    {
        NeighborhoodRecord record = new(NeighborhoodKind.Region);

        record.Resize(1, 100);
        double grown = record.Growth;
        record.Resize(-1, 100);

        Assert.That(record.Growth, Is.GreaterThan(1).And.LessThan(grown));
        Assert.That(record.Effort, Is.GreaterThan(1));
    }
}
