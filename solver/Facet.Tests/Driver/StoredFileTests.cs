using Facet.Tests.Support;

namespace Facet.Tests.Driver;

/// <summary>Files that release 1.0.0 wrote must go on opening, so never write these again.</summary>
internal sealed class StoredFileTests
{
    [TestCase("mipgap=0 starttree", "version1.tree", "optimal integer solution; objective 1772")]
    [TestCase("relax startvector", "version1.vector", "optimal solution; objective 1788.184")]
    [TestCase("relax startbasis", "version1.bas", "\n0 simplex iterations")]
    public void AnOldFileStillOpens(string directive, string file, string expected)
    {
        using SolverSession session = new(SmallPrograms.Plants);
        File.Copy(Repository.TestData("stored/knapsack.nl"), session["knapsack.nl"]);
        File.Copy(Repository.TestData($"stored/{file}"), session[file]);

        Assert.That(session.Run($"{directive}={session[file]}", "knapsack.nl"), Does.Contain(expected));
    }

    [Test]
    public void AnOldTreeResumesWholeAlthoughPresolveHasGrown()
    {
        using SolverSession session = new(SmallPrograms.Plants);
        File.Copy(Repository.TestData("stored/lights.mps"), session["lights.mps"]);
        File.Copy(Repository.TestData("stored/version1-lights.tree"), session["tree"]);

        string output = session.Run($"starttree={session["tree"]}", "lights.mps");

        Assert.That(output, Does.Contain("optimal integer solution; objective 34").And.Not.Contain("presolves differently"));
    }
}
