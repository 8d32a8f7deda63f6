namespace Ampl.Tests.Reports;

internal sealed class ShowTests
{
    private const string Model = """
        set S; param b {S}; param a := card(S); check a > 0;
        var x {s in S} <= b[s]; maximize z: sum {s in S} x[s]; s.t. c: x["k"] <= a + z.val;

        """;

    [TestCase("show;", "\nparameters:   a   b\n\nset:   S\n\nvariable:   x\n\nconstraint:   c\n\nobjective:   z\n\nchecks:   one, called check 1.\n")]
    [TestCase("show vars, tables;", "variable:   x\ntables:   none.\n")]
    [TestCase("show x, check 1;", "var x{s in S} <= b[s];\ncheck : a > 0;\n")]
    [TestCase("suffix rank IN; show rank;", "suffix rank IN;\n")]
    [TestCase("xref b, c;", "# 3 entities depend on b:\nx\nz\nc\n# 0 entities depend on c.\n")]
    public void Describes(string command, string expected) =>
        Assert.That(TestSession.Run(Model + command), Is.EqualTo(expected));

    [Test]
    public void AMisspeltNameIsNotTakenForAKind() =>
        Assert.That(TestSession.Run("param supply; show suply;"), Does.Contain("suply is not defined").And.Contain("did you mean supply?"));
}
