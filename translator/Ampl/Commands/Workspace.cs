using Ampl.Binding;
using Ampl.Commands.Input;
using Ampl.Data;
using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Explanation;
using Ampl.Host;
using Ampl.Options;
using Ampl.Problems;
using Ampl.Processes;
using Ampl.Sets;
using Ampl.Solving;
using Ampl.Syntax;
using Ampl.Tables;

namespace Ampl.Commands;

/// <summary>A model with the parts that fill it and solve it: everything that <c>reset</c> discards.</summary>
internal sealed class Workspace : IDisposable
{
    private readonly OptionTable _options;

    public Workspace(Interpreter interpreter, StringPool strings)
    {
        SessionHost host = interpreter.Host;
        _options = host.Options;
        Model = new(host.Options, host.Interrupt, strings);
        Model.Reseed(interpreter.Settings.Seed);
        State = new(Model, host.Progress);
        LastSolve = new(State);
        PipeLauncher pipes = new(host.Options, host.Directory, host.Output);
        Names = new(Model, State, [State, LastSolve, new BuiltInNames(interpreter, Model, State.Suffixes)], host.Cautions, pipes);
        Problems = new(Model, State.Problems, State.Suffixes, State.Synonyms);
        Solver = new(host, State, LastSolve);
        Explanations = new(host, LastSolve);
        Tables = new(host, Names);
        Data = new(Names) { OpenInclude = (name, span) => InputFiles.Open(name, span, host) };
        Values = new(Model, host, () => interpreter.StandardInput.Reader);
    }

    public Model Model { get; }

    public ProblemState State { get; }

    public LastSolve LastSolve { get; }

    public BindingContext Names { get; }

    public ProblemCommands Problems { get; }

    public SolveCommands Solver { get; }

    public Explanations Explanations { get; }

    public TableCommands Tables { get; }

    public DataLoader Data { get; }

    public ValueReader Values { get; }

    public IEnumerable<SuffixDeclaration> SuffixDeclarations => State.Suffixes.Declarations;

    public void Declare(DeclarationSyntax declaration, bool isReplacement)
    {
        switch (declaration)
        {
            case SuffixDeclaration suffix:
                State.Suffixes.Declare(suffix, isReplacement, new Binder(Names));
                break;
            case ProblemDeclaration problem:
                State.Problems.Declare(problem, isReplacement, Names, State.Synonyms);
                break;
            case TableDeclaration table:
                Tables.Declare(table, isReplacement);
                break;
            case EnvironDeclaration:
                Enter(declaration, isReplacement);
                OptionEnvironment environment = _options.Environments.Declare(declaration.Name.Text, _options.Current);
                _options.Current = declaration.Indexing is null ? environment : _options.Current;
                break;
            default:
                Enter(declaration, isReplacement);
                break;
        }
    }

    /// <summary>Deletes all the names or, if one of them is unknown or still needed, none.</summary>
    public void Delete(DeleteCommand command)
    {
        bool IsSuffix(Identifier name) => Model.Find(name.Text) is null && SuffixDeclarations.Any(suffix => suffix.Name.Text == name.Text);
        Entity[] entities = [.. command.Names.Where(name => !IsSuffix(name)).Select(Model.Require)];
        Identifier[] suffixes = [.. command.Names.Where(IsSuffix)];
        bool IsNeeded(Entity entity) => entity.Dependents.Any(user => user.Kind != EntityKind.Problem && !entities.Contains(user));
        if (!command.IsPurge && Array.Find(entities, IsNeeded) is { } needed)
        {
            Names.Delete(needed, purge: false);
        }

        foreach (Entity entity in entities)
        {
            Names.Delete(entity, purge: true);
        }

        Array.ForEach(suffixes, suffix => State.DeleteSuffix(suffix.Text));
        foreach (string name in _options.Environments.Names.Where(name => name != NamedEnvironments.InitialName && Model.Find(name) is null).ToArray())
        {
            _options.Environments.Remove(name);
        }

        if (_options.Environments.NameOf(_options.Current) is null)
        {
            _options.Current = _options.Environments.Find(NamedEnvironments.InitialName)!;
        }
    }

    public void Dispose()
    {
        Values.CloseAll();
        Model.Dispose();
    }

    private void Enter(DeclarationSyntax declaration, bool isReplacement) => State.Admit(Declarer.Declare(Names, declaration, isReplacement));
}
