using System.Runtime.CompilerServices;
using Facet.Directives;
using Facet.Driver;
using Hosting;

namespace Facet.Cli;

/// <summary>Joins the solver to the process: arguments, environment, standard streams and signals.</summary>
internal static class Launcher
{
    private const int UsageError = 2;

    public static int Run(string[] arguments)
    {
        ProgressText progress = new();
        using StatusLine? status =
            StandardStream.IsTerminal(2) && Environment.GetEnvironmentVariable("TERM") != "dumb" ? new(new StandardStream(2), progress.Describe) : null;
        using StandardStream screen = new(1);
        TextWriter error = Writer(new StandardStream(2), status);
        try
        {
            int code = Run(arguments, Writer(screen, status), error, status is null ? null : progress);
            if (screen is { Failure: { } cause, IsBrokenPipe: false })
            {
                error.Write($"{CalledName()}: cannot write to standard output: {cause}\n");
            }

            // Under -AMPL the result is in the .sol file, and a client takes any other exit code to mean that there is none.
            return code != 0 || screen.Failure is null || arguments.Contains("-AMPL") ? code : screen.IsBrokenPipe ? StandardStream.BrokenPipeStatus : 1;
        }
        catch (Exception failure) when (!ProcessSetup.IsShortage(failure))
        {
            // The last resort: whatever went wrong, a user gets a sentence and not a stack trace.
            error.Write(Environment.GetEnvironmentVariable("FACET_TRACE") is null
                ? $"{Product.Banner}: internal error: {failure.GetBaseException().Message} Please report it, with the problem's file.\n"
                : $"{failure}\n");
            return 1;
        }
    }

    private static int Run(string[] arguments, TextWriter output, TextWriter error, ProgressText? progress)
    {
        string name = CalledName();
        string[] words = Array.FindAll(arguments, argument => !Switches.IsSwitch(argument));
        if (Switches.Parse(Array.FindAll(arguments, Switches.IsSwitch), out string unknown) is not { } switches)
        {
            error.Write($"{name}: unknown switch {unknown}\n{Switches.Usage(name)}");
            return UsageError;
        }

        if (switches.ShowsUsage || switches.ListsDirectives || switches.ShowsVersion || words is ["version"])
        {
            output.Write(switches.ShowsUsage ? Switches.Usage(name) : switches.ListsDirectives ? DirectiveReference.Plain() : $"{Product.Banner}\n");
            return 0;
        }

        if (words.Length == 0)
        {
            error.Write(Switches.Usage(name));
            return UsageError;
        }

        using StopSignals signals = new();
        using ProcessorTimeWarning warning = new(limit =>
        {
            error.Write($"{name}: stopping, {limit}.\n");
            signals.Stop();
        });
        return SolverRun.Run(new(words[0], words[1..], output, error)
        {
            ProgramName = name,
            IsFromAmpl = switches.IsFromAmpl,
            WritesSolution = switches.WritesSolution,
            Echoes = !switches.IsQuiet,
            Environment = Environment.GetEnvironmentVariable,
            Interrupt = signals.Token,
            Progress = progress is null ? null : progress.Record,
        });
    }

    /// <summary>The name that the program was started under. The .NET host hides it, but Linux remembers.</summary>
    private static string CalledName()
    {
        const string CommandLine = "/proc/self/cmdline";
        bool isHosted = RuntimeFeature.IsDynamicCodeSupported && File.Exists(CommandLine);
        string first = isHosted ? File.ReadAllText(CommandLine).Split('\0')[0] : Environment.GetCommandLineArgs()[0];
        return Path.GetFileName(first) == "cplex" || Path.GetFileName(Environment.ProcessPath) == "cplex" ? "cplex" : "facet";
    }

    private static TextWriter Writer(Stream stream, StatusLine? status) =>
        TextWriter.Synchronized(new StreamWriter(status?.Guard(stream) ?? stream) { AutoFlush = true });
}
