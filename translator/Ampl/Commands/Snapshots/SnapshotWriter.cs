using Ampl.Commands.Settings;
using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Options;
using Ampl.Syntax;

namespace Ampl.Commands.Snapshots;

/// <summary>The command <c>snapshot</c>: writes a script that brings a new session to the state of this one.</summary>
internal sealed class SnapshotWriter
{
    private static readonly string[] PartNames = ["options", "model", "data", "solution"];

    private readonly Workspace _workspace;
    private readonly Model _model;
    private readonly OptionTable _options;
    private readonly string[] _parts;

    public SnapshotWriter(Workspace workspace, SnapshotCommand command)
    {
        (_workspace, _model, _options) = (workspace, workspace.Model, workspace.Model.Options);
        if (command.Parts.FirstOrDefault(part => !PartNames.Contains(part.Text)) is { } unknown)
        {
            throw new AmplException($"{unknown.Text} is no part of a snapshot", unknown.Span).WithHint($"the parts are {string.Join(", ", PartNames)}");
        }

        _parts = command.Parts.Count == 0 ? PartNames : [.. command.Parts.Select(part => part.Text)];
    }

    public void Write(TextWriter output)
    {
        Entity[] entities = InOrderOfUse();
        SnapshotValues values = new(_model, output);
        SnapshotProblems problems = new(_model, _workspace.State.Problems, output);
        OptionEnvironment initial = _options.Environments.Find(NamedEnvironments.InitialName)!;
        output.WriteLine("# ampl snapshot, version 1");
        Part("options", () => WriteOptions(initial, _options.Inherited, "", output));
        Part("model", () => WriteDeclarations(entities, output));
        Part("data", () => values.WriteData(entities));
        Part("solution", () => values.WriteSolution(_workspace.State.Suffixes, _workspace.State.Problems));
        values.LeaveDataMode();
        if (_parts.Contains("model"))
        {
            Part("options", () => WriteEnvironments(initial, output));
            problems.Write(hasData: _parts.Contains("data"));
        }
    }

    private static void WriteOptions(OptionEnvironment environment, OptionEnvironment origin, string prefix, TextWriter output)
    {
        // Naming the log again would empty it.
        foreach (string name in OptionListing.Matching(environment, "*").Where(name => name != Option.LogFile.Name))
        {
            if (environment.Find(name)?.Text != origin.Find(name)?.Text)
            {
                OptionListing.Write(environment, prefix, name, output);
            }
        }
    }

    private void Part(string name, Action write)
    {
        if (_parts.Contains(name))
        {
            write();
        }
    }

    /// <summary>The order of declaration, except where a redeclaration has come to use something later.</summary>
    private Entity[] InOrderOfUse()
    {
        List<Entity> order = [];
        HashSet<Entity> waiting = [.. _model.Entities];
        Stack<(Entity Entity, bool IsReady)> open = new(_model.Entities.Reverse().Select(entity => (entity, false)));
        while (open.TryPop(out (Entity Entity, bool IsReady) next))
        {
            if (next.IsReady)
            {
                order.Add(next.Entity);
            }
            else if (waiting.Remove(next.Entity))
            {
                open.Push((next.Entity, true));
                foreach (Entity dependency in next.Entity.Dependencies.Reverse())
                {
                    open.Push((dependency, false));
                }
            }
        }

        return [.. order];
    }

    private void WriteDeclarations(Entity[] entities, TextWriter output)
    {
        foreach (SuffixDeclaration suffix in _workspace.SuffixDeclarations)
        {
            output.WriteLine(SyntaxPrinter.Print(suffix));
        }

        foreach (Entity entity in entities)
        {
            output.WriteLine(SyntaxPrinter.Print(entity.Declaration is ProblemDeclaration problem ? WithoutDeleted(problem) : entity.Declaration!));

            // These declarations make themselves current.
            if (entity is { Kind: EntityKind.Problem or EntityKind.Environment, Arity: 0 })
            {
                output.WriteLine($"{entity.Keyword} {NamedEnvironments.InitialName};");
            }
        }
    }

    /// <summary>A problem does not keep what it lists from being deleted.</summary>
    private ProblemDeclaration WithoutDeleted(ProblemDeclaration problem)
    {
        IReadOnlyList<ExpressionSyntax> Kept(IReadOnlyList<ExpressionSyntax> items) =>
        [
            .. items.Select(item => item is IteratedSyntax iterated ? iterated with { Items = Kept(iterated.Items) } : item)
                .Where(item => item is ReferenceSyntax name ? _workspace.Names.Resolve(name.Name.Text) is not null : item is not IteratedSyntax { Items: [] }),
        ];
        return problem with { Items = Kept(problem.Items) };
    }

    private void WriteEnvironments(OptionEnvironment initial, TextWriter output)
    {
        foreach ((string name, OptionEnvironment environment) in _options.Environments.Members)
        {
            if (_model.Find(name) is not { Arity: > 0 })
            {
                WriteOptions(environment, initial, $"{name}.", output);
            }
        }
    }
}
