using Ampl.Host;
using Ampl.Processes;
using Ampl.Solving.Exchange;

namespace Ampl.Solving.Choice;

/// <summary>Tells whether a solver can be run here. What it learns about a program holds for the rest of the session.</summary>
internal sealed class Installations(SessionHost host)
{
    private const string CannotRun = "cannot be run";

    // Minimize x, with 1 <= x + y and both in [0, 1].
    private const string SmallProblem = "g3 1 1 0\n 2 1 1 0 0\n 0 0\n 0 0\n 0 0 0\n 0 0 0 1\n 0 0 0 0 0\n 2 1\n 0 0\n 0 0 0 0 0\n"
        + "C0\nn0\nO0 0\nn0\nr\n2 1\nb\n0 0 1\n0 0 1\nk1\n1\nJ0 2\n0 1\n1 1\nG0 1\n0 1\n";

    private readonly Dictionary<string, string?> _faults = [];

    /// <summary>Whether the program is our own solver, which is also installed as <c>cplex</c>.</summary>
    public static bool IsFacet(SolverProgram program)
    {
        string sibling = Path.Combine(Path.GetDirectoryName(program.Path) ?? "", "facet");
        return Path.GetFileName(program.Path) == "facet" || (File.Exists(sibling) && Length(sibling) == Length(program.Path));

        static long Length(string path) => (File.ResolveLinkTarget(path, returnFinalTarget: true) as FileInfo ?? new FileInfo(path)).Length;
    }

    /// <summary>Null if the solver cannot be used; <paramref name="fault"/> then ends the sentence "It ...".</summary>
    public SolverProgram? Find(string solver, KnownSolver? known, out string fault)
    {
        if (Programs.Locate(host, solver, out string? unusable) is not { } path)
        {
            fault = unusable is null ? "is not installed" : CannotRun;
            return null;
        }

        SolverProgram program = new(solver, path);
        if (!_faults.TryGetValue(path, out string? found) && known is { HasNamesake: true })
        {
            _faults[path] = found = Probe(program, known);
        }

        fault = found ?? "";
        return found is null ? program : null;
    }

    /// <summary>Notes that a program did not start. False if that was known.</summary>
    public bool Reject(SolverProgram program)
    {
        bool isNew = _faults.GetValueOrDefault(program.Path) is null;
        _faults[program.Path] = CannotRun;
        return isNew;
    }

    /// <summary>Nothing but a try tells a driver from its namesake: Debian's cbc even exits with 0.</summary>
    private string? Probe(SolverProgram program, KnownSolver known)
    {
        using StubFiles files = StubFiles.Temporary(host);
        files.WriteText(".nl", writer => writer.Write(SmallProblem));
        Dictionary<string, string> noDirectives = new() { ["mp_options"] = "", ["facet_options"] = "", [$"{known.Family}_options"] = "" };
        noDirectives[$"{Path.GetFileName(program.Name)}_options"] = "";
        try
        {
            Programs.RunSilently(host, program with { Variables = noDirectives }, files.Folder!);
        }
        catch (CannotStartException error) when (error.IsFaultOfFile)
        {
            return CannotRun;
        }

        host.Interrupt.ThrowIfRequested();
        return File.Exists($"{files.Stub}.sol") ? null : "cannot read .nl files as it is installed here";
    }
}
