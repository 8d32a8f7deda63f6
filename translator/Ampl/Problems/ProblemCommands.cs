using Ampl.Binding;
using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Generation;
using Ampl.Problems.Suffixes;
using Ampl.Sets;
using Ampl.Syntax;

namespace Ampl.Problems;

/// <summary>The commands that shape and choose problems: <c>fix</c>, <c>drop</c>, <c>objective</c>, <c>problem</c> and their opposites.</summary>
internal sealed class ProblemCommands(Model model, ProblemRegistry problems, SuffixRegistry suffixes, Synonyms synonyms)
{
    public Action<Frame, TextWriter> Bind(StatusCommand command, Binder binder)
    {
        bool takesVariables = command.Change is StatusChange.Fix or StatusChange.Unfix;
        bool Suits(Entity entity) => entity is FamilyEntity && (entity is VariableEntity) == takesVariables;
        if (command.Items is null)
        {
            bool isIn = command.Change is StatusChange.Unfix or StatusChange.Restore;
            return (_, output) => List(command.Change.ToString().ToLowerInvariant(), model.Entities.Where(Suits).Cast<FamilyEntity>(), isIn, output);
        }

        Action<Frame, List<FamilyMember>, List<Member>>[] items = [.. command.Items.Select(item => Bind(item, binder))];
        return (frame, _) =>
        {
            List<FamilyMember> members = items.Length == 0 ? [.. model.Entities.Where(Suits).Select(entity => new FamilyMember(entity))] : [];
            List<Member> values = [];
            Array.ForEach(items, item => item(frame, members, values));
            if (members.Find(member => !Suits(member.Entity)).Entity is { } wrong)
            {
                throw new AmplException($"{wrong.Name} is not {(takesVariables ? "a variable" : "a constraint or an objective")}", command.Span)
                    .WithHint("fix and unfix take variables; drop and restore take constraints and objectives");
            }

            foreach ((int index, FamilyMember member) in members.Index())
            {
                Assign(member, index < values.Count ? values[index] : Member.None, command.Change == StatusChange.Fix);
            }

            members.ForEach(member =>
                problems.Current.Change(member, command.Change is StatusChange.Fix or StatusChange.Drop ? Standing.Removed : Standing.In));
            model.StateChanged();
        };
    }

    public Action<Frame, TextWriter> Bind(ObjectiveCommand command, Binder binder)
    {
        MemberList? chosen = command.Objective is null ? null : new([command.Objective], binder, synonyms);
        return (frame, output) =>
        {
            ObjectiveEntity[] objectives = [.. model.Entities.OfType<ObjectiveEntity>()];
            if (chosen?.Evaluate(frame) is not { } members)
            {
                List("objective", objectives, isIn: true, output);
                return;
            }

            if (members is not [{ Entity: ObjectiveEntity } member] || (member.Ordinal < 0 && member.Entity.Arity > 0))
            {
                throw new AmplException($"{command.Objective!.Span.Text} is not one objective", command.Objective.Span);
            }

            Array.ForEach(objectives, objective => problems.Current.Change(new(objective), Standing.Removed));
            problems.Current.Change(member, Standing.In);
            model.StateChanged();
        };
    }

    public Action<Frame, TextWriter> Bind(ProblemCommand command, Binder binder)
    {
        Func<Frame, NamedProblem>? problem = command.Problem is null ? null : BindProblem(command.Problem, binder);
        return problem is null ? (_, output) => output.WriteLine($"problem {problems.Current.Name};") : (frame, _) => problems.Select(problem(frame));
    }

    /// <summary>The choice of an objective or a problem that <c>solve NAME</c> makes; null without a name.</summary>
    public Action<Frame, TextWriter>? BindChoice(SolveCommand command, Binder binder) =>
        command.Problem is not { } name ? null
        : model.Find(name.Name.Text) is ObjectiveEntity ? Bind(new ObjectiveCommand(command.Span, name), binder)
        : Bind(new ProblemCommand(command.Span, name), binder);

    /// <summary><c>reset problem</c> or <c>reset suffix</c>.</summary>
    public Action<Frame, TextWriter> Bind(ResetCommand command, Binder binder)
    {
        if (command.Kind == ResetKind.Suffix)
        {
            DeclaredSuffix[] named =
            [
                .. command.Names.Select(name =>
                    suffixes.Find(name.Name.Text) ?? throw new AmplException($"{name.Name.Text} is not a suffix", name.Span)),
            ];
            return (_, _) => Array.ForEach(named.Length > 0 ? named : [.. suffixes.All], suffix => suffixes.Reset(suffix, problems));
        }

        Func<Frame, NamedProblem>[] chosen = command.Names.Count == 0 ? [_ => problems.Current] : [.. command.Names.Select(name => BindProblem(name, binder))];
        return (frame, _) =>
        {
            Array.ForEach(Array.ConvertAll(chosen, problem => problem(frame)), problem => problem.Reset());
            model.StateChanged();
        };
    }

    private Func<Frame, NamedProblem> BindProblem(ReferenceSyntax name, Binder binder)
    {
        EntityReference reference = binder.Reference(name, needsValue: false);
        return reference.Entity.Kind != EntityKind.Problem ? throw new AmplException($"{name.Name.Text} is not a problem", name.Span)
            : reference.Entity.Arity > 0 && !reference.HasSubscripts ? throw new AmplException($"problem {name.Name.Text} needs its subscripts", name.Span)
            : frame => problems.Find(reference.Entity, reference.Ordinal(frame));
    }

    /// <summary>Writes the commands that would give members the standing that they have.</summary>
    private void List(string keyword, IEnumerable<FamilyEntity> families, bool isIn, TextWriter output)
    {
        foreach (FamilyMember member in families.SelectMany(family => problems.Current.Members(family, isIn)))
        {
            output.WriteLine($"{keyword} {member.Entity.NameAt(member.Ordinal)};");
        }
    }

    // A defined variable is fixed at the value that its definition has now.
    private static void Assign(FamilyMember member, Member value, bool isFixing)
    {
        if (value.IsNone && !(isFixing && member.Entity is VariableEntity { Definition: not null }))
        {
            return;
        }

        FamilyValues values = FamilyValues.Of(member.Entity);
        for (long ordinal = Math.Max(0, member.Ordinal); ordinal < (member.Ordinal < 0 ? member.Entity.Domain().Count : member.Ordinal + 1); ordinal++)
        {
            values.Set(ordinal, value.IsNone ? Member.Of(values.Number(ordinal)) : value);
        }
    }

    private Action<Frame, List<FamilyMember>, List<Member>> Bind(StatusItem item, Binder binder)
    {
        Indexing? indexing = item.Indexing is null ? null : binder.Open(item.Indexing);
        Action<Frame, List<FamilyMember>> target = MemberList.Bind(item.Target, binder, synonyms);
        Expression? value = item.Value is null ? null : binder.Number(item.Value);
        if (indexing is not null)
        {
            binder.Close(indexing);
        }

        return (frame, members, values) =>
        {
            for (bool more = indexing?.First(frame) ?? true; more; more = indexing?.Next(frame) ?? false)
            {
                target(frame, members);
                Member given = value is null ? Member.None : Member.Of(value.Number(frame));
                while (values.Count < members.Count)
                {
                    values.Add(given);
                }
            }
        };
    }
}
