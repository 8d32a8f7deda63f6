using System.Text;
using Facet.Directives;
using Formats.Directives;

namespace Facet.Tests.Directives;

public class DirectiveParserTests
{
    private static IEnumerable<string> Names => DirectiveTable.All.Select(directive => directive.Name.Replace("*", "2"));

    [Test]
    public void EchoesEachDirectiveInAnyCaseAndSpelling()
    {
        var parser = Parse("crash=0 dual \\\n feasibility = 1.0e-8 SCALE 1 logfile 'my run.log' timelim=5 crash=1");
        Assert.That(parser.Echo, Is.EqualTo(new[] { "crash 0", "dual", "feasibility 1e-08", "scale 1", "logfile my run.log", "timelim 5", "crash 1" }));
        Assert.That(
            parser.Settings,
            Is.EqualTo(
                new Settings
                {
                    Formulation = Formulation.Dual,
                    Feasibility = 1e-8,
                    Scale = 1,
                    LogFile = "my run.log",
                    TimeLimit = 5,
                }));
    }

    [TestCase("crsh=0", "Unknown directive \"crsh\" in options; the nearest valid one is crash.")]
    [TestCase("crash=2", "Bad value \"2\" for directive crash in options: it takes an integer from -1 to 1; the nearest valid value is 1.")]
    [TestCase("feasibility=0", "it takes a number > 0 and <= 0.1.")]
    [TestCase("refactor=1.4", "the nearest valid value is 1.")]
    [TestCase("time=soon", "Bad value \"soon\" for directive time")]
    [TestCase("iterations", "Directive iterations in options needs a value")]
    [TestCase("logfile 'run", "A quotation mark in options is not closed")]
    public void RefusesByName(string text, string message) =>
        Assert.That(() => Parse(text), Throws.TypeOf<DirectiveException>().With.Message.Contains(message));

    [Test]
    public void EachDirectiveChangesASettingAndChecksItsRange([ValueSource(nameof(Names))] string name)
    {
        var directive = DirectiveTable.Find(name)!;
        string[] values = directive.Kind == DirectiveKind.File ? ["file"] : [.. new[] { 0, 1, 2, 0.05 }.Where(directive.Accepts).Select(Directive.Show)];
        Assert.That(values.Select(value => Parse($"{name}={value}").Settings), Has.Some.Not.EqualTo(new Settings()));
        foreach (double outside in new[] { directive.Least - 1, (2 * directive.Most) + 1 }.Where(value => double.IsFinite(value) && !IsAnotherDrivers(name, value)))
        {
            Assert.That(() => Parse($"{name}={outside}"), Throws.TypeOf<DirectiveException>().With.Message.Contains(name));
        }
    }

    [Test]
    public void TheDefaultsInTheTableAreTheRealOnes()
    {
        string defaults = string.Join(
            ' ',
            DirectiveTable.All.Where(directive => double.TryParse(directive.Default, out _))
                .Select(directive => $"{directive.Name}={directive.Default}"));
        Assert.That(
            Parse(defaults).Settings,
            Is.EqualTo(
                new Settings
                {
                    Display = 0,
                    MipDisplay = 0,
                    MipInterval = 1,
                    SingularLimit = new Settings().SingularLimit,
                    Growth = new Settings().Growth,
                    ComplementarityTolerance = new Settings().ComplementarityTolerance,
                }));
    }

    [Test]
    public void DamagedTextIsReadOrRefused()
    {
        int refused = 0;
        foreach (var mutant in Mutator.Mutants("crash=0 dual logfile \"a b\" time 5 'mipgap=0.1' prestats endbasis=x.bas"u8.ToArray(), 2000, seed: 1))
        {
            try
            {
                new DirectiveParser().ReadArguments(Encoding.UTF8.GetString(mutant).Split(' '));
                Parse(Encoding.UTF8.GetString(mutant));
            }
            catch (DirectiveException)
            {
                refused++;
            }
        }

        Assert.That(refused, Is.Positive);
    }

    [Test]
    public void TheReferencePageIsCurrent()
    {
        string path = Path.Combine(Repository.Root, "docs", "directives.md");
        string page = File.ReadAllText(path);
        string current = page[..page.IndexOf($"\n## {DirectiveTable.Groups[0].Title}\n", StringComparison.Ordinal)] + DirectiveReference.Markdown();
        if (Environment.GetEnvironmentVariable("UPDATE_DOCS") is not null)
        {
            File.WriteAllText(path, page = current);
        }

        Assert.That(page, Is.EqualTo(current), "Run this test with UPDATE_DOCS=1 to renew the tables.");
    }

    private static bool IsAnotherDrivers(string name, double value) => new Vocabulary(["cplex"]).Find(name)?.ActionFor($"{value}") is not null;

    private static DirectiveParser Parse(string text)
    {
        DirectiveParser parser = new();
        parser.ReadText(text, "options");
        return parser;
    }
}
