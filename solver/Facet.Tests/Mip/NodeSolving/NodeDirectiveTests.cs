using Facet.Directives;
using Facet.Tests.Mip.Support;
using static Facet.Tests.Mip.Support.KnapsackCourses;

namespace Facet.Tests.Mip.NodeSolving;

internal sealed class NodeDirectiveTests
{
    [Test]
    public void ReducedCostFixingSavesNodes()
    {
        Settings settings = MipRun.Bare with { VariableSelection = 1 };
        Assert.That(Solve(settings).Nodes, Is.LessThan(Solve(settings with { ReducedCostFixing = false }).Nodes));
    }

    [Test]
    public void LpMethodsTakeTheirOwnCourses() => AssertDistinctCourses(
        MipRun.Bare,
        MipRun.Bare with { StartAlgorithm = LpMethod.Primal },
        MipRun.Bare with { MipAlgorithm = LpMethod.Primal },
        MipRun.Bare with { MipAlgorithm = LpMethod.Barrier });
}
