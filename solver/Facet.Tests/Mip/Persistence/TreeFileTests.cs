using System.Buffers.Binary;
using Facet.Directives;
using Facet.Mip.Modeling;
using Facet.Mip.Results;
using Facet.Model;
using Facet.Tests.Mip.Support;

namespace Facet.Tests.Mip.Persistence;

internal sealed class TreeFileTests
{
    private static readonly LinearProgram Program = MipSamples.Knapsack(3);
    private static readonly double Optimum = new MipRun(Program, MipRun.Exact).Result.Objective;

    private Scratch _scratch = null!;

    private string Tree => _scratch["saved.tre"];

    [SetUp]
    public void SetUp() => _scratch = new Scratch();

    [TearDown]
    public void TearDown() => _scratch.Dispose();

    [Test]
    public void ResumingGoesOnWhereTheSearchStopped()
    {
        long whole = new MipRun(Program, MipRun.Bare).Result.Nodes;
        Save(MipRun.Bare with { NodeLimit = whole - 20 });

        MipRun resumed = new(Program, MipRun.Bare with { StartTree = Tree });

        resumed.AssertOptimum(Optimum);
        Assert.That(resumed.Result.Nodes, Is.InRange(whole - 19, whole + 40));
    }

    [Test]
    public void LimitsApplyToEachRunAndCountsAccumulate()
    {
        MipResult first = Save(MipRun.Bare with { NodeLimit = 10 });

        MipResult second = Save(MipRun.Bare with { NodeLimit = 10, StartTree = Tree });

        Assert.That(second.Nodes, Is.EqualTo(20));
        Assert.That(second.Iterations, Is.GreaterThan(first.Iterations));
        Assert.That(Directory.GetFiles(_scratch.Root), Is.EqualTo(new[] { Tree }));
    }

    [Test]
    public void AFinishedSearchResumesWithNothingToDo()
    {
        MipResult first = Save(MipRun.Exact);

        MipRun second = new(Program, MipRun.Exact with { StartTree = Tree });

        second.AssertOptimum(Optimum);
        Assert.That(second.Result.Nodes, Is.EqualTo(first.Nodes));
    }

    [Test]
    public void ARunWithNoTimeKeepsTheTree()
    {
        Save(MipRun.Exact with { NodeLimit = 10 });
        byte[] before = File.ReadAllBytes(Tree);

        Assert.That(Save(MipRun.Exact with { TimeLimit = 0, StartTree = Tree }).Outcome, Is.EqualTo(MipOutcome.TimeLimit));
        Assert.That(File.ReadAllBytes(Tree), Is.EqualTo(before));
    }

    [Test]
    public void WhatLooserDirectivesSkippedIsSearchedUnderTighterOnes([Range(0, 2)] int variant)
    {
        Settings[] loose = [MipRun.Bare with { MipGap = 0.2 }, MipRun.Bare with { ObjectiveDifference = 200 }, MipRun.Bare with { UpperCutoff = Optimum - 1 }];
        Assert.That(Save(loose[variant]).Objective, Is.GreaterThan(Optimum));

        new MipRun(Program, MipRun.Exact with { StartTree = Tree }).AssertOptimum(Optimum);
    }

    [Test]
    public void AFileThatCannotBeUsedIsRefusedByName()
    {
        Assert.That(Refusal(Program), Is.EqualTo($"Can't use tree file {Tree}: no such file."));
        File.WriteAllText(Tree, "This is some other kind of file.");
        Assert.That(Refusal(Program), Does.Contain("not a tree file"));

        Save(MipRun.Exact with { NodeLimit = 10 });
        byte[] bytes = File.ReadAllBytes(Tree);
        Assert.That(Refusal(MipSamples.Knapsack(4)), Does.Contain("another problem"));
        Assert.That(Refusal(Program with { ObjectiveSign = -1 }), Does.Contain("another problem"));

        File.WriteAllBytes(Tree, bytes[..^30]);
        Assert.That(Refusal(Program), Does.Contain("wrong checksum"));

        bytes[8] = 9;
        File.WriteAllBytes(Tree, bytes);
        Assert.That(Refusal(Program), Does.Contain("format version 9"));
    }

    [Test]
    public void AFileThatCannotBeWrittenCostsNoResult()
    {
        string path = _scratch["missing/saved.tre"];

        MipRun run = new(Program, MipRun.Exact with { EndTree = path });

        run.AssertOptimum(Optimum);
        Assert.That(run.Result.Warning, Is.EqualTo($"Can't write tree file {path}: no such directory."));
    }

    [Test]
    public void DamageIsAlwaysNoticed()
    {
        Save(MipRun.Exact with { NodeLimit = 10 });
        byte[] original = File.ReadAllBytes(Tree);
        foreach (byte[] mutant in Mutator.Mutants(original, 200, seed: 1).Where(mutant => !mutant.SequenceEqual(original)))
        {
            File.WriteAllBytes(Tree, mutant);
            Assert.That(Refusal(Program), Does.Contain(Tree));
        }
    }

    [Test]
    public void DamageUnderAGoodChecksumNeverCrashesOrGivesAFalseSolution()
    {
        Save(MipRun.Bare with { NodeLimit = 20, Covers = 1 });
        int refusals = 0;
        foreach (byte[] mutant in Mutator.Mutants(File.ReadAllBytes(Tree), 300, seed: 2).Where(mutant => mutant.Length >= 8))
        {
            BinaryPrimitives.WriteUInt64LittleEndian(mutant.AsSpan(^8..), Hashing.Of(mutant.AsSpan(..^8)));
            File.WriteAllBytes(Tree, mutant);
            try
            {
                MipResult result = new MipRun(Program, MipRun.Bare with { StartTree = Tree, NodeLimit = 20 }).Result;
                Assert.That(result.Objective, Is.GreaterThanOrEqualTo(Optimum));
            }
            catch (TreeFileException)
            {
                refusals++;
            }
        }

        Assert.That(refusals, Is.GreaterThan(100));
    }

    private MipResult Save(Settings settings) => new MipRun(Program, settings with { EndTree = Tree }).Result;

    private string Refusal(LinearProgram program) =>
        Assert.Throws<TreeFileException>(() => _ = new MipRun(program, MipRun.Exact with { StartTree = Tree }))!.Message;
}
