using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Problems;
using Ampl.Problems.Suffixes;
using Ampl.Sets;
using Ampl.Syntax;

namespace Ampl.Commands.Snapshots;

/// <summary>
/// The data and the solution of a snapshot. What came from <c>let</c> is written with <c>let</c>, since only such values leave without
/// an error when their index set shrinks.
/// </summary>
internal sealed class SnapshotValues(Model model, TextWriter output)
{
    private readonly StringPool _strings = model.Strings;
    private bool _isDataMode;

    /// <param name="entities">Each after those that it uses.</param>
    public void WriteData(IEnumerable<Entity> entities)
    {
        foreach (Entity entity in entities)
        {
            switch (entity)
            {
                case SetEntity { IsComputed: false } sets:
                    WriteSets(sets);
                    break;
                case ParameterEntity { Given.HasData: true } parameter:
                    WriteStatement($"param {entity.Name}", parameter.Given.Entries(), parameter.Given.Default);
                    break;
                case ParameterEntity { Given.Statement.IsKnown: true } parameter:
                    bool hasDomain = DataValidator.HasDomain(entity);
                    WriteStatement($"param {entity.Name}", parameter.Given.Entries().Where(entry => !hasDomain || entity.Domain().Contains(entry.Subscripts)));
                    break;
                case ParameterEntity parameter:
                    foreach ((Member[] subscripts, Member value) in parameter.Given.Entries().Where(entry => IsMember(entity, entry.Subscripts)))
                    {
                        WriteLet(Name(entity, subscripts), _strings.Literal(value));
                    }

                    break;
                case FamilyEntity when FamilyValues.Of(entity).Data is { HasData: true } initial:
                    WriteStatement($"var {entity.Name}", initial.Entries(), initial.Default);
                    break;
            }
        }
    }

    public void WriteSolution(SuffixRegistry suffixes, ProblemRegistry problems)
    {
        foreach (FamilyEntity family in model.Entities.OfType<FamilyEntity>().Where(DataValidator.HasDomain))
        {
            FamilyValues values = FamilyValues.Of(family);
            if (family is VariableEntity { Definition: null } or ConstraintEntity { Logical: null })
            {
                WriteStatement($"var {family.Name}.{(family is VariableEntity ? "val" : "dual")}", values.Stored.TupleEntries());
            }

            foreach (DeclaredSuffix suffix in suffixes.All.Where(suffix => values.HasSuffix(suffix.Name)))
            {
                WriteStatement($"var {family.Name}.{NumericName(suffix)}", values.Suffix(suffix.Name).TupleEntries());
            }
        }

        foreach (NamedProblem problem in problems.All)
        {
            foreach ((string name, Member value) in problem.Suffixes)
            {
                WriteLet($"{problem.Name}.{NumericName(suffixes.Find(name)!)}", _strings.Literal(value));
            }
        }
    }

    public void LeaveDataMode()
    {
        output.Write(_isDataMode ? "model;\n" : "");
        _isDataMode = false;
    }

    private static string NumericName(DeclaredSuffix suffix) => suffix.IsSymbolic ? $"{suffix.Name}_num" : suffix.Name;

    private static bool IsMember(Entity entity, Member[] subscripts) => DataValidator.HasDomain(entity) && entity.Domain().Contains(subscripts);

    private string Name(Entity entity, Member[] subscripts) => _strings.Subscripted(entity.Name, subscripts);

    // In data, the word tr after a bracket and the word default after a name are keywords.
    private string Word(Member member) => _strings.DataText(member) is var text && text is "tr" or "default" ? _strings.Literal(member) : text;

    private void EnterDataMode()
    {
        output.Write(_isDataMode ? "" : "data;\n");
        _isDataMode = true;
    }

    private void WriteLet(string name, string value)
    {
        LeaveDataMode();
        output.WriteLine($"let {name} := {value};");
    }

    private void WriteSets(SetEntity sets)
    {
        foreach ((Member[] subscripts, SetValue members, SourceSpan place) in sets.Given)
        {
            string name = Name(sets, subscripts);
            if (place.IsKnown || (sets.Arity == 0 && members is TupleSet))
            {
                EnterDataMode();
                output.Write($"set {name} :=");
                for (long ordinal = 0; ordinal < members.Count; ordinal++)
                {
                    output.Write($"\n  {string.Join(' ', members.TupleAt(ordinal).Select(Word))}");
                }

                output.WriteLine(";");
            }
            else if (IsMember(sets, subscripts))
            {
                WriteLet(name, Expression(members) ?? throw new AmplException($"A snapshot cannot hold the infinite set {name}."));
            }
        }
    }

    private string? Expression(SetValue set) => set switch
    {
        { IsFinite: false } => null,
        RangeSet { Count: > 1 } range when double.IsInteger(range.First) && double.IsInteger(range.Step) =>
            $"{_strings.Literal(range.At(0))} .. {_strings.Literal(range.At(range.Count - 1))} by {NumberText.Shortest(range.Step)}",
        _ => $"{{{string.Join(", ", Enumerable.Range(0, checked((int)set.Count)).Select(ordinal => _strings.Tuple(set.TupleAt(ordinal))))}}}",
    };

    private void WriteStatement(string head, IEnumerable<(Member[] Subscripts, Member Value)> entries, Member fallback = default)
    {
        if (fallback.IsNone && !entries.Any())
        {
            return;
        }

        EnterDataMode();
        output.Write(fallback.IsNone ? $"{head} :=" : $"{head} default {Word(fallback)} :=");
        foreach ((Member[] subscripts, Member value) in entries)
        {
            model.Interrupt.ThrowIfRequested();
            output.Write($"{(subscripts.Length == 0 ? " " : "\n  ")}{string.Join(' ', subscripts.Append(value).Select(Word))}");
        }

        output.WriteLine(";");
    }
}
