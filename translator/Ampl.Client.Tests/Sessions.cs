using Microsoft.Extensions.Logging;

namespace Ampl.Client.Tests;

/// <summary>Starts the programs that were built beside the tests, in the folder of the example models.</summary>
internal static class Sessions
{
    /// <summary>A market split problem: solutions come at once, and a proof takes hours.</summary>
    public const string Endless = """
        param a {1..6, 1..50} = floor(Uniform(0, 100));
        var Take {1..50} binary; var Miss {1..6, {-1, 1}} >= 0;
        minimize Total: 1 + sum {i in 1..6, s in {-1, 1}} Miss[i, s];
        subject to Half {i in 1..6}: sum {j in 1..50} a[i, j] * Take[j] + Miss[i, 1] - Miss[i, -1] = floor(sum {j in 1..50} a[i, j] / 2);
        option facet_options 'mipdisplay=1 threads=1';
        """;

    public static string DotnetRoot => Path.GetFullPath("../../..", Path.GetDirectoryName(typeof(object).Assembly.Location)!);

    /// <summary>PATH, after a folder in which the two programs have their usual names.</summary>
    public static string SearchPath { get; } = $"{LinkPrograms()}:{Environment.GetEnvironmentVariable("PATH")}";

    public static Task<AmplSession> Start(ILogger? logger = null) => AmplSession.StartAsync(new()
    {
        ExecutablePath = Repository.Ampl,
        WorkingDirectory = Repository.TestData("models"),
        Logger = logger,
        Environment =
        {
            ["PATH"] = SearchPath,
            ["DOTNET_ROOT"] = DotnetRoot,
        },
    });

    public static async Task<AmplSession> With(string statements)
    {
        var ampl = await Start();
        await ampl.EvalAsync(statements);
        return ampl;
    }

    private static string LinkPrograms()
    {
        var folder = Directory.CreateDirectory(Path.Combine(AppContext.BaseDirectory, "programs")).FullName;
        foreach (var (name, program) in new[] { ("ampl", Repository.Ampl), ("facet", Repository.Facet) })
        {
            File.Delete(Path.Combine(folder, name));
            File.CreateSymbolicLink(Path.Combine(folder, name), program);
        }

        return folder;
    }
}

/// <summary>Unlike the framework's class, it reports at once.</summary>
internal sealed class Watcher(Action<string> action) : IProgress<string>
{
    public void Report(string value) => action(value);
}
