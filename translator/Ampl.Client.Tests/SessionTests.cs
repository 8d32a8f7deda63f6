using System.Diagnostics;
using Microsoft.Extensions.Logging;

namespace Ampl.Client.Tests;

[Parallelizable(ParallelScope.All)]
internal sealed class SessionTests
{
    [Test]
    public async Task SolvesChangesAndSolvesAgain()
    {
        await using var ampl = await Sessions.Start();
        await ampl.ReadAsync("steel.mod");
        await ampl.ReadDataAsync("steel.dat");
        Assert.That((await ampl.SolveAsync()).Status, Is.EqualTo(SolveStatus.Solved));
        Assert.That(await ampl.GetDataAsync<(string, int)>("Make"), Is.EqualTo(new[] { ("bands", 6000), ("coils", 1400) }));
        await ampl.FixAsync("Make", "bands", 0);
        await ampl.SolveAsync();
        Assert.That(await ampl.GetValueAsync<int>("Make['coils']"), Is.EqualTo(4000));
        await ampl.UnfixAsync("Make");
        await ampl.DropAsync("Time");
        await ampl.SolveAsync();
        Assert.That(await ampl.GetValueAsync<int>("sum {p in PROD} Make[p]"), Is.EqualTo(10_000));
    }

    [Test]
    public async Task AnErrorHasItsPlaceAndTheSessionGoesOn()
    {
        await using var ampl = await Sessions.Start();
        var error = Assert.ThrowsAsync<AmplException>(() => ampl.EvalAsync("var x;\nminimize z: y;"))!;
        Assert.That((error.FileName, error.Line), Is.EqualTo(("<eval>", 2)));
        Assert.That(error.Message, Does.Contain("y is not defined"));
        await ampl.SetOptionAsync("mine", "it's");
        Assert.That(await ampl.EvalAsync("print x, $mine;"), Is.EqualTo("0 it's\n"));
        Assert.That(await ampl.GetOptionAsync("none"), Is.Null);
    }

    [Test]
    public async Task TheFindingsOfAConflictCanBeDropped()
    {
        await using var ampl = await Sessions.With("var x {1..2} >= 1;\nsubject to Cap {k in {'a'}}: x[1] + x[2] <= 1;");
        Assert.That((await ampl.SolveAsync()).Status, Is.EqualTo(SolveStatus.Infeasible));
        var findings = (await ampl.ExplainAsync()).Findings;
        Assert.That(findings.Select(finding => (finding.Kind, finding.Entity, finding.Index[0], finding.Line)), Is.EqualTo(
            new (FindingKind, string, object, int)[] { (FindingKind.Constraint, "Cap", "a", 2), (FindingKind.Bound, "x", 1.0, 1), (FindingKind.Bound, "x", 2.0, 1) }));
        await ampl.DropAsync(findings[0].Entity, findings[0].Index);
        Assert.That((await ampl.SolveAsync()).Status, Is.EqualTo(SolveStatus.Solved));
        await ampl.RestoreAsync("Cap");
        Assert.That((await ampl.SolveAsync()).Status, Is.EqualTo(SolveStatus.Infeasible));
    }

    [Test]
    public async Task CancellingASolveKeepsTheBestSolution()
    {
        await using var ampl = await Sessions.With(Sessions.Endless);
        using CancellationTokenSource stop = new();
        var result = await ampl.SolveAsync(null, new Watcher(text =>
        {
            if (text.Contains("Best Integer", StringComparison.Ordinal))
            {
                stop.Cancel();
            }
        }), stop.Token);
        Assert.That(result.Status, Is.EqualTo(SolveStatus.Interrupted));
        Assert.That(await ampl.GetValueAsync<double>("max {i in 1..6} abs(Half[i].slack)"), Is.LessThan(1e-4));
    }

    [Test]
    public async Task CancellingAScriptThrowsAndTheSessionGoesOn()
    {
        await using var ampl = await Sessions.Start();
        using CancellationTokenSource stop = new();
        Assert.That(() => ampl.EvalAsync("print 1; repeat {};", new Watcher(_ => stop.Cancel()), stop.Token), Throws.InstanceOf<OperationCanceledException>());
        Assert.That(await ampl.GetValueAsync<int>("1 + 1"), Is.EqualTo(2));
    }

    [Test]
    public async Task OverlappingCallsTakeTurns()
    {
        await using var ampl = await Sessions.Start();
        Assert.That(await Task.WhenAll(Enumerable.Range(0, 50).Select(i => ampl.GetValueAsync<int>($"{i}"))), Is.EqualTo(Enumerable.Range(0, 50)));
    }

    [Test]
    public async Task AnExceptionOfTheProgressLeavesTheSessionWhole()
    {
        await using var ampl = await Sessions.Start();
        Assert.That(() => ampl.EvalAsync("print 1; print 2;", new Watcher(_ => throw new FormatException())), Throws.TypeOf<FormatException>());
        Assert.That(await ampl.EvalAsync("print 3;"), Is.EqualTo("3\n"));
    }

    [Test]
    public async Task TheLoggerGetsLinesAndWarnings()
    {
        Recorder log = new();
        await using var ampl = await Sessions.Start(log);
        await ampl.EvalAsync("printf 'a'; printf 'b\\nc'; option presolve x;");
        Assert.That(log.Entries, Is.EquivalentTo(new[] { "Information ab", "Information c", "Warning Caution: option presolve needs a number; 'x' counts as its default, '10'." }));
    }

    [Test]
    public async Task TheDeathOfAmplIsAnError()
    {
        await using var ampl = await Sessions.Start();
        using var process = Process.GetProcessById(await ampl.GetValueAsync<int>("_pid"));
        Assert.That(() => ampl.EvalAsync("print 1; repeat {};", new Watcher(_ => process.Kill())), Throws.TypeOf<AmplException>().With.Message.Contains("signal 9"));
        Assert.That(() => ampl.EvalAsync("print 1;"), Throws.TypeOf<AmplException>().With.Message.Contains("signal 9"));
    }

    [Test]
    public async Task DisposingEndsARunningSolve()
    {
        var ampl = await Sessions.With(Sessions.Endless);
        TaskCompletionSource started = new(TaskCreationOptions.RunContinuationsAsynchronously);
        var solve = ampl.SolveAsync(progress: new Watcher(_ => started.TrySetResult()));
        await started.Task;
        await ampl.DisposeAsync();
        Assert.That(() => solve, Throws.TypeOf<ObjectDisposedException>());
        Assert.That(() => ampl.EvalAsync(""), Throws.TypeOf<ObjectDisposedException>());
    }

    [TestCase("/nowhere/ampl", "cannot be started")]
    [TestCase("/bin/echo", "does not answer as the ampl")]
    public void AnotherProgramIsRefused(string path, string message) =>
        Assert.That(() => AmplSession.StartAsync(new() { ExecutablePath = path }), Throws.TypeOf<AmplException>().With.Message.Contains(message));

    private sealed class Recorder : ILogger
    {
        public List<string> Entries { get; } = [];

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
            Entries.Add($"{logLevel} {formatter(state, exception)}");
    }
}
