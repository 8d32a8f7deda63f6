using Formats.Nl;
using static Formats.Tests.Support.Samples;

namespace Formats.Tests.Nl;

public class NlFileTests
{
    private const string Small = """
        g3 1 1 0	# problem small
         2 2 1 0 0
         0 0
         0 0
         0 0 0
         0 0 0 1
         0 1 0 0 0
         3 1
         0 0
         0 0 0 0 0
        J1 1	# out of order
        1 5
        O0 1
        n2.5
        r
        1 4
        2 -1
        b
        2 0
        0 0 3
        J0 2
        0 1
        1 2
        G0 1
        0 7

        """;

    private static IEnumerable<TestCaseData> SavedFiles => Savings(Small);

    [Test]
    public void EverySegmentSurvivesARoundTrip([Values] bool binary) =>
        RoundTrip(seed => new RandomNl(seed).Make(binary), problem => NlReader.Read("random.nl", Written(stream => NlProblemWriter.Write(problem, stream))));

    [TestCaseSource(nameof(SavedFiles))]
    public void ReadsSegmentsInAnyOrderHoweverTheFileWasSaved(byte[] bytes)
    {
        var problem = NlReader.Read("small.nl", bytes);
        Assert.That(
            Dump((object[])[problem.RowStarts, problem.Columns, problem.Coefficients]),
            Is.EqualTo(
                Dump(
                    (double[][])
                        [
                            [0, 2, 3],
                            [0, 1, 1],
                            [1, 2, 5],
                        ])));
        Assert.That(problem.IntegerColumns(), Is.EqualTo(new[] { false, true }));
        Assert.That((problem.Objectives[0].Maximize, problem.Objectives[0].Body.Constant, problem.ColumnUpper[1]), Is.EqualTo((true, 2.5, 3)));
    }

    [TestCase(" 2 2 1 0 0", " 2000000000 2 1 0 0", "small.nl, header: it claims 2000000000 variables")]
    [TestCase(" 2 2 1 0 0", " 2 2000000000 1 0 0", "small.nl, header: it claims")]
    [TestCase(" 3 1\n", " 2000000000 1\n", "more than the file holds")]
    [TestCase(" 3 1\n", " 4 1\n", "ends without 1 of the constraints' coefficients")]
    [TestCase(" 3 1\n", " 2 1\n", "line 21: there are more coefficients than the 2")]
    [TestCase("G0 1", "G0 1000000000", "more than the rest of the file holds")]
    [TestCase("1 5", "9 5", "line 12: variable 9 is out of range")]
    [TestCase("1 2\n", "0 2\n", "line 23: variable 0 has a second coefficient")]
    [TestCase("n2.5", "o99", "line 14: there is no operation 99")]
    [TestCase("n2.5", "nnan", "line 14")]
    [TestCase("g3", "NAME", "this is not a .nl file")]
    public void NamesThePlaceAndCauseOfAFault(string right, string wrong, string message)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.That(() => NlReader.Read("small.nl", Utf8(Small.Replace(right, wrong))), Throws.TypeOf<FileFormatException>().With.Message.Contains(message));
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(10_000_000));
    }

    [Test]
    public void ADeepExpressionCostsNoStack()
    {
        var problem = NlReader.Read("deep.nl", Utf8(Small.Replace("n2.5", string.Concat(Enumerable.Repeat("o16\n", 500_000)) + "v0")));
        Assert.That(problem.Objectives[0].Body.Graph, Has.Length.EqualTo(500_001));
    }

    [Test]
    public void DamageIsRefusedByName([Values] bool binary, [Values(1, 2)] int seed) =>
        Fuzz(Written(stream => NlProblemWriter.Write(new RandomNl(seed).Make(binary), stream)), 1500, (name, bytes) =>
            NlReader.Read(name, bytes).IntegerColumns());
}
