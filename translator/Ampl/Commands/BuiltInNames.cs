using System.Diagnostics;
using Ampl.Binding;
using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Host;
using Ampl.Problems.Suffixes;
using Ampl.Sets;
using Ampl.Tables;

namespace Ampl.Commands;

/// <summary>The built-in parameters of the session (tables of the AMPL book), and the sets of declared names.</summary>
internal sealed class BuiltInNames(Interpreter interpreter, Model model, SuffixRegistry suffixes) : IBuiltInNames
{
    private readonly SessionHost _host = interpreter.Host;

    public Entity? Find(string name) => name switch
    {
        "shell_exitcode" => Number(name, () => interpreter.Shell.ExitCode),
        not ['_', ..] => null,
        "_cd" => new ProvidedEntity(name, new DelegateAccessor(_ => model.Strings.Intern(_host.Directory.Current), isSymbolic: true)),
        "_pid" => Number(name, () => Environment.ProcessId),
        "_cmdno" => Number(name, () => interpreter.Monitor.CommandNumber),
        "_session_time" => Number(name, () => OwnTime().Elapsed),
        "_session_maxtime" => Number(name, () => _host.Interrupt.SessionSeconds),
        "_check_failures" => Number(name, () => model.CheckFailures),
        "_LOGCONS" => new ProvidedSet(name, () => SetOf(model.Entities.Where(entity => entity is ConstraintEntity { Logical: not null }).Select(entity => entity.Name))),
        "_SUFFIXES" => new ProvidedSet(name, () => SetOf(suffixes.Declarations.Select(suffix => suffix.Name.Text))),
        "_SYSTEM_SUFFIXES" => new ProvidedSet(name, () => SetOf(SuffixReader.BuiltInNames)),

        // No model here has random or symbolic variables, variable sets, or libraries of functions.
        "_RANDVARS" or "_SYMVARS" or "_VARSETS" or "_AVAILFUNCS" or "_LIBS" => new ProvidedSet(name, () => SetOf([])),
        "_PARS" => Names(name, EntityKind.Parameter),
        "_SETS" => Names(name, EntityKind.Set),
        "_VARS" => Names(name, EntityKind.Variable),
        "_CONS" => Names(name, EntityKind.Constraint),
        "_OBJS" => Names(name, EntityKind.Objective),
        "_PROBS" => Names(name, EntityKind.Problem),
        "_ENVS" => new ProvidedSet(name, () => SetOf(_host.Options.Environments.Names)),
        "_FUNCS" => Names(name, EntityKind.Function),
        "_HANDLERS" or "_handler_desc" or "_handler_lib" => TableHandlers.BuiltInName(name, model),
        "_TABLES" => Names(name, EntityKind.Table),
        _ => Timing(name, "_ampl", OwnTime)
            ?? Timing(name, "_shell", () => _host.ShellTimes.Last)
            ?? Timing(name, "_solve", () => _host.SolveTimes.Last)
            ?? Timing(name, "_total_shell", () => _host.ShellTimes.Total)
            ?? Timing(name, "_total_solve", () => _host.SolveTimes.Total),
    };

    private static ProvidedEntity Number(string name, Func<double> read) => new(name, DelegateAccessor.Numbers(_ => read()));

    private static ProvidedEntity? Timing(string name, string prefix, Func<TimeSpent> time) =>
        !name.StartsWith(prefix, StringComparison.Ordinal) ? null : name[prefix.Length..] switch
        {
            "_elapsed_time" => Number(name, () => time().Elapsed),
            "_user_time" => Number(name, () => time().User),
            "_system_time" => Number(name, () => time().System),
            "_time" => Number(name, () => time().Processor),
            _ => null,
        };

    private TimeSpent OwnTime()
    {
        Environment.ProcessCpuUsage usage = Environment.CpuUsage;
        return new(Stopwatch.GetElapsedTime(interpreter.StartedAt).TotalSeconds, usage.UserTime.TotalSeconds, usage.PrivilegedTime.TotalSeconds);
    }

    private ProvidedSet Names(string name, EntityKind kind) =>
        new(name, () => SetOf(model.Entities.Where(entity => entity.Kind == kind).Select(entity => entity.Name)));

    private TupleSet SetOf(IEnumerable<string> names)
    {
        TupleTable table = new(1);
        foreach (string name in names)
        {
            table.Add(model.Strings.Intern(name));
        }

        return table.ToSet();
    }
}
