using System.Text.RegularExpressions;

namespace Ampl.Tests;

/// <summary>A folder uses only the floors below it, and the folders to its left. Files beside the folders stand above them all.</summary>
internal sealed partial class LayeringTests
{
    // From the lowest floor up.
    private static readonly Dictionary<string, string[]> Floors = new()
    {
        ["translator/Ampl"] =
        [
            "Syntax, Sets, Graphs, Options, Formatting, Host, Processes",
            "Evaluation, Binding, Data, Display",
            "Generation, Presolve",
            "Problems",
            "Reports, Solving, Explanation, Tables",
            "Commands, MathProg, Protocol",
        ],
        ["translator/Ampl/Solving"] = ["Checking, Exchange, Choice"],
        ["solver/Facet"] =
        [
            "Directives, Model",
            "LinearAlgebra, Implications, Presolve, Reformulation",
            "Simplex, Network, Barrier",
            "Lp, Convex, Mip",
            "Analysis",
            "Driver",
        ],
        ["solver/Facet/Reformulation"] = ["Terms, Quadratics, Flattening, Encoding, Checking"],
        ["solver/Facet/Mip"] =
        [
            "Results, Modeling, Cuts, Propagation, Solutions, Relaxations",
            "Nodes, Symmetry, Branching, Heuristics",
            "Tree, Threading",
            "NodeSolving, Root",
            "Search, Persistence",
        ],
    };

    [TestCaseSource(nameof(Trees))]
    public void NothingRunsUpward(string tree)
    {
        var root = Path.Combine(Repository.Root, tree);
        var order = Floors[tree].SelectMany(floor => floor.Split(", ")).ToArray();
        var files = Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories).ToDictionary(file => Path.GetRelativePath(root, file), File.ReadAllText);
        Assert.That(files.Keys.Select(FolderOf).Where(folder => folder != "").Distinct(), Is.EquivalentTo(order), "Each folder needs a place on a floor.");
        Assert.That(UpwardUses(string.Join('.', tree.Split('/')[1..]), order, files), Is.Empty);
    }

    [TestCase("using Lib.Part.High;", "High")]
    [TestCase("using Lib.Part.High.Inner;", "High")]
    [TestCase("using static Lib.Part.High.Thing;", "High")]
    [TestCase("using Alias = Lib.Part.High.Thing;", "High")]
    [TestCase("class A { Part.High.Thing _thing; }", "High")]
    [TestCase("class A { High.Thing _thing; }", "High")]
    [TestCase("class A { Roof _roof; }", "Roof")]
    [TestCase("using Lib.Part.Low.Inner; // not High.Thing, nor the Roof", null)]
    [TestCase("class A { int High => other.High.Thing + High.Count + \"Roof\".Length; }", null)]
    public void AnUpwardUseIsFoundHoweverItIsWritten(string code, string? used)
    {
        Dictionary<string, string> files = new() { ["Low/A.cs"] = code, ["High/Thing.cs"] = "internal class Thing;", ["Roof.cs"] = "internal class Roof;" };
        string[] expected = used is null ? [] : [$"Low/A.cs uses {used}"];
        Assert.That(UpwardUses("Lib.Part", ["Low", "High"], files), Is.EqualTo(expected));
    }

    [Test]
    public void TheManualShowsTheseFloors()
    {
        var page = File.ReadAllText(Path.Combine(Repository.Root, "docs", "architecture.md"));
        Assert.That(Floors.Values.SelectMany(floors => floors).Where(floor => !page.Contains(floor, StringComparison.Ordinal)), Is.Empty);
    }

    [TestCase("shared-formats/Hosting")]
    [TestCase("shared-formats/Formats", "Hosting")]
    [TestCase("translator/Ampl", "Formats")]
    [TestCase("solver/Facet", "Formats")]
    public void ALibraryRefersOnlyToTheOneBelow(string folder, params string[] below)
    {
        var project = File.ReadAllText(Path.Combine(Repository.Root, folder, $"{Path.GetFileName(folder)}.csproj"));
        Assert.That(ProjectReference().Matches(project).Select(match => match.Groups[1].Value), Is.EqualTo(below));
    }

    private static string[] Trees() => [.. Floors.Keys];

    private static string FolderOf(string file) => file.Contains('/') ? file.Split('/')[0] : "";

    private static IEnumerable<string> UpwardUses(string space, string[] order, Dictionary<string, string> files)
    {
        var types = files.SelectMany(file => TypeName().Matches(file.Value).Select(match => (Folder: FolderOf(file.Key), Name: match.Groups[1].Value)))
            .ToLookup(type => type.Folder, type => type.Name);
        foreach (var (file, text) in files.Where(file => FolderOf(file.Key) != ""))
        {
            var names = DottedName().Matches(CommentOrString().Replace(text, " ")).Select(match => match.Value).Distinct().Select(name => name.Split('.')).ToArray();
            var above = order[(Array.IndexOf(order, FolderOf(file)) + 1)..];

            // An enclosing namespace needs no using, so a name may start at any level of it.
            var parts = space.Split('.');
            var qualified = names.SelectMany(name => Enumerable.Range(0, parts.Length)
                .Where(skipped => name.Length > parts.Length - skipped && name.AsSpan().StartsWith(parts.AsSpan(skipped)))
                .Select(skipped => name[parts.Length - skipped]));
            var relative = names.Where(name => name.Skip(1).Any(types[name[0]].Contains)).Select(name => name[0]);
            var beside = names.Select(name => name[0]).Intersect(types[""]);
            foreach (var used in qualified.Concat(relative).Intersect(above).Union(beside))
            {
                yield return $"{file} uses {used}";
            }
        }
    }

    [GeneratedRegex(@"^(?:internal|public) (?:\w+ )*?(?:class|record struct|record|struct|interface|enum) (\w+)", RegexOptions.Multiline)]
    private static partial Regex TypeName();

    [GeneratedRegex(@"(?<![\w.])[A-Z]\w*(?:\.\w+)*")]
    private static partial Regex DottedName();

    // An interpolated string holds code, so it stays.
    [GeneratedRegex("""//.*|(?<![$'\w])"(?:[^"\\\n]|\\.)*"(?!\w)""")]
    private static partial Regex CommentOrString();

    [GeneratedRegex("""<ProjectReference Include="[^"]*?(\w+)\.csproj""")]
    private static partial Regex ProjectReference();
}
