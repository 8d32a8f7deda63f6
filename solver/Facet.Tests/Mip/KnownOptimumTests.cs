using Facet.Mip.Cuts;
using Facet.Mip.Modeling;
using Facet.Tests.Mip.Support;

namespace Facet.Tests.Mip;

/// <summary>A lost optimum often goes unseen because a heuristic had found it already, so here each step is checked as it is taken.</summary>
internal sealed class KnownOptimumTests
{
    [Test]
    public void NoCutReductionOrDeductionLosesTheOptimum()
    {
        HashSet<string> checkedKinds = [];
        for (int seed = 0; seed < 42 * MipPropertyTests.Factor; seed++)
        {
            var program = StructuredSamples.Draw(seed);
            PlainSearch plain = new(program);
            foreach (var settings in new[] { MipRun.Exact with { Heuristic = -1 }, MipRun.Exact, RandomSettings.Draw(new Random(seed)) })
            {
                KnownOptimum known = new(plain.Values!, plain.Objective);
                MipRun run = new(new MipProblem(program), settings, known);

                Assert.That(known.Faults, Is.Empty, $"seed {seed}, {settings}");
                run.AssertOptimum(plain.Objective, $"seed {seed}, {settings}");
                checkedKinds.UnionWith(known.Checks.Keys);
            }
        }

        Assert.That(checkedKinds, Is.EquivalentTo(Enum.GetNames<CutKind>().Concat(["presolve", "nogood", "bounds", "node"])));
    }

    [Test]
    public void TheAuditNoticesALostSolution()
    {
        var program = MipSamples.Knapsack(1);
        double[] everything = [.. program.ColumnUpper];
        KnownOptimum known = new(everything, program.ObjectiveAt(everything));

        _ = new MipRun(new MipProblem(program), MipRun.Exact, known);

        Assert.That(known.Faults, Has.Some.Contains("presolved row").And.Some.Contains("cut"));
    }
}
