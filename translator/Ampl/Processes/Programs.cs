using Ampl.Host;
using Ampl.Syntax;
using Formats.Text;

namespace Ampl.Processes;

/// <summary>Runs solvers and shell commands, with the session's options as their environment and in its directory.</summary>
internal static class Programs
{
    /// <summary>The solver's full path, as <see cref="Locate"/> finds it; an error if there is none.</summary>
    public static string FindSolver(SessionHost host, string solver)
    {
        if (Locate(host, solver, out string? unusable) is { } found)
        {
            return found;
        }

        if (unusable is not null)
        {
            throw new AmplException($"Cannot invoke {solver}: Permission denied").WithHint($"{unusable} is not executable");
        }

        bool isPath = solver.Contains('/', StringComparison.Ordinal);
        string? meant = Suggestions.Nearest(solver, ["facet", "cplex", "gurobi", "xpress", "highs", "minos", "ipopt", "knitro"]);
        throw new AmplException($"Cannot invoke {solver}: No such file or directory") { NamesCommand = true }
            .WithHint(isPath ? "option solver names a file that does not exist" : "option solver names a program that is neither on PATH nor beside ampl")
            .WithHint(meant is null ? null : $"did you mean {meant}?");
    }

    /// <summary>A name with a slash is a path; any other is looked up on PATH, then beside this program.</summary>
    /// <param name="host">The session.</param>
    /// <param name="solver">The name.</param>
    /// <param name="unusable">Where none is found, a file of that name which may not be run.</param>
    public static string? Locate(SessionHost host, string solver, out string? unusable)
    {
        bool isPath = solver.Contains('/', StringComparison.Ordinal);
        if (host.Directory.IsRestricted && !WorkingDirectory.IsPlainName(solver))
        {
            host.Directory.RequireUnrestricted($"the solver \"{solver}\": only a plain name");
        }

        // In restricted mode a script can write to the current directory, so that must not be searched.
        string[] folders = isPath ? [""] : [.. (host.Options.Find("PATH") ?? "").Split(':'), AppContext.BaseDirectory];
        folders =
        [
            .. folders
                .Where(folder => !host.Directory.IsRestricted || Path.IsPathRooted(folder))
                .Select(folder => host.Directory.Resolve(folder.Length == 0 ? "." : folder)),
        ];

        // A .NET tool package has room for one command only, so there facet is started under its other name.
        string[] names = solver == "cplex" ? [solver, "facet"] : [solver];
        string[] files = [.. names.SelectMany(name => folders.Select(folder => host.Directory.Resolve(Path.Combine(folder, name))))];
        string? found = Array.Find(files, file => Posix.Access(file, Posix.Executable) == 0 && File.Exists(file));
        unusable = found is null ? Array.Find(files, File.Exists) : null;
        return found;
    }

    /// <summary>
    /// Runs <c>solver stub -AMPL</c>, sends what it prints to <paramref name="output"/>, and records its time. An interrupt goes to the
    /// solver, which may still write a solution; it stays requested.
    /// </summary>
    public static ProcessExit RunSolver(SessionHost host, SolverProgram solver, string stub, TextWriter output, TemporaryStub? temporary = null)
    {
        using ChildProcess child = Start(host, solver.Path, [solver.Name, stub, "-AMPL"], EnvironmentOf(host, solver), output, input: null);
        using SolverGuard guard = new(child, temporary?.Folder, host.Interrupt.Token);
        return Finish(host, child, host.SolveTimes);
    }

    /// <summary>Runs a solver for the files that it leaves. What it prints is dropped, and its time is not recorded.</summary>
    public static void RunSilently(SessionHost host, SolverProgram solver, TemporaryStub temporary)
    {
        using ChildProcess child = new(new(solver.Path, [solver.Name, temporary.Stub, "-AMPL"], EnvironmentOf(host, solver), host.Directory.Current)
        {
            Output = TextWriter.Null,
            CopiesErrors = true,
        });
        using SolverGuard guard = new(child, temporary.Folder, host.Interrupt.Token);
        child.Wait();
    }

    /// <summary>Runs a command line of the shell, or an interactive shell for null, and records its time.</summary>
    public static ProcessExit RunShell(SessionHost host, string? command, TextWriter output)
    {
        host.Directory.RequireUnrestricted("the shell command");
        string shell = command is null && host.Options.Find("SHELL") is { Length: > 0 } chosen ? chosen : "/bin/sh";
        string[] arguments = command is null ? [shell] : [shell, "-c", command];
        using ChildProcess child = Start(host, shell, arguments, host.Options.Export(), output, host.OwnsConsole ? 0 : null);
        using CancellationTokenRegistration interrupt = host.Interrupt.Token.Register(() => child.Signal(Posix.Interrupt));
        return Finish(host, child, host.ShellTimes);
    }

    private static Dictionary<string, string> EnvironmentOf(SessionHost host, SolverProgram solver)
    {
        Dictionary<string, string> variables = host.Options.Export();
        foreach ((string name, string text) in solver.Variables)
        {
            variables[name] = text;
        }

        return variables;
    }

    private static ChildProcess Start(SessionHost host, string path, string[] arguments, Dictionary<string, string> environment, TextWriter output, int? input)
    {
        // The child gets the terminal, and may draw a status line of its own.
        host.Progress.Activity = null;
        host.BeforeChild?.Invoke();
        host.Output.Flush();
        bool isDirect = host.OwnsConsole && output == host.Output.Out && host.Output.Log is null;
        return new(new(path, arguments, environment, host.Directory.Current)
        {
            Output = isDirect ? null : output,
            CopiesErrors = !host.OwnsConsole,
            Input = input,
        });
    }

    private static ProcessExit Finish(SessionHost host, ChildProcess child, ChildTimes times)
    {
        ProcessExit exit = child.Wait();
        host.Progress.Activity = "running commands";
        times.Record(exit.Time);
        return exit;
    }
}
