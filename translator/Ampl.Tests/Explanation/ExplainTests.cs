namespace Ampl.Tests.Explanation;

[Parallelizable(ParallelScope.All)]
internal sealed class ExplainTests
{
    [TestCase("Presolve", "var x >= 0, <= 4;\nvar y >= 0, <= 1;\ns.t. Much: x + y >= 6;\ns.t. Harmless: x - y <= 9;")]
    [TestCase("Solver", "var x; var y; var u;\ns.t. A: x - y >= 1;\ns.t. B: y - u >= 1;\ns.t. C: u - x >= 1;\ns.t. Harmless: x + u <= 9;")]
    [TestCase("Integer", "var x integer >= 0, <= 99; var y integer >= -99, <= 99;\ns.t. Odd: 2*x - 2*y = 1;\ns.t. Harmless: x + y <= 150;")]
    [TestCase("Unbounded", "var x >= 0; var y >= 0;\nmaximize z: x + y;\ns.t. Along: x - 2*y = 1;")]
    public Task Explains(string name, string model) =>
        Snapshot.Match(Cli.Shell.Run($"echo '{model}' > m.mod; echo 'option solver_msg 0; model m.mod; solve; explain;' | ampl"), $"Explain{name}");
}
