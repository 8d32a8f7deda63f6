using System.Runtime.InteropServices;
using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Generation.Instances;
using Ampl.Problems.Preparation;
using Ampl.Sets;
using Ampl.Syntax;
using static Ampl.Evaluation.DelegateAccessor;

namespace Ampl.Problems.Suffixes;

/// <summary>The generic names of a model's parts, as the modeler sees them and as the solver does (book, A.19.4).</summary>
internal sealed class Synonyms(Model model, ProblemPipeline pipeline, SuffixReader reader)
{
    public Entity? Find(string name) =>
        name is not ['_', _, ..] ? null
        : Size(name) is { } size ? new ProvidedEntity(name, Numbers(_ => size()))
        : View(name) is { } members ? new ProvidedEntity(name, null, Domain(members.Count))
        : name.EndsWith("name", StringComparison.Ordinal) && View(name[..^4]) is { } named
            ? new ProvidedEntity(name, new DelegateAccessor(ordinal => model.Strings.Intern(named.Name((int)ordinal)), isSymbolic: true), Domain(named.Count))
        : name == "_scvar" ? new ProvidedEntity(name, Numbers(ComplementedVariable), Domain(() => pipeline.Prepared.View.Rows.Length))
        : null;

    /// <summary>For a synonym such as <c>_var</c>, what each of its members stands for; null for what reformulation added.</summary>
    public Func<long, FamilyMember?>? Resolver(Entity entity) =>
        entity is ProvidedEntity && View(entity.Name) is { } view ? ordinal => view.Member((int)ordinal) : null;

    public Accessor? Bind(Entity synonym, string? suffix)
    {
        if (Resolver(synonym) is not { } resolve)
        {
            return null;
        }

        FamilyEntity sample = synonym.Name.EndsWith("var", StringComparison.Ordinal) ? new VariableEntity("")
            : synonym.Name.EndsWith("obj", StringComparison.Ordinal) ? new ObjectiveEntity("")
            : new ConstraintEntity("") { Complement = synonym.Name == "_ccon" ? new([], BinaryOperator.Equal) : null };
        if (reader.Bind(sample, suffix) is not { } kind)
        {
            return null;
        }

        Dictionary<(Entity, int), Accessor?> bound = [];
        Accessor? Of(FamilyMember? member) =>
            member is not { } known
                ? null
                : CollectionsMarshal.GetValueRefOrAddDefault(bound, (known.Entity, known.Side), out _) ??= reader.Bind(
                    known.Entity,
                    known.Side < 0 ? suffix : "LR"[known.Side] + (suffix ?? "dual"));
        return new DelegateAccessor(
            ordinal => resolve(ordinal) is { } member && Of(member) is { } values ? values.Get(member.Ordinal) : Member.Of(0),
            kind.IsSymbolic,
            kind.CanSet ? (ordinal, value) => Of(resolve(ordinal))?.Set(resolve(ordinal)!.Value.Ordinal, value) : null,
            kind.Check);
    }

    private static Func<SetValue> Domain(Func<int> count)
    {
        RangeSet range = RangeSet.OneTo(0);
        return () => range = range.Count == count() ? range : RangeSet.OneTo(count());
    }

    private static FamilyMember? MemberOf(Layout layout, int index)
    {
        Placement? place = index < layout.Count ? layout.FamilyAt(index) : null;
        return place is null ? null : new(place.Entity, (index - place.First) / place.Stride, place.Stride == 1 ? -1 : (index - place.First) % 2);
    }

    private static Numbering Whole(Func<Layout> layout) => new(() => layout().Count, index => MemberOf(layout(), index), index => layout().Name(index));

    private Numbering Sent(Func<SolverView, int[]> order, Func<GeneratedInstance, Layout> layout, Func<InstanceNames, int, string> name) => new(
        () => order(pipeline.Prepared.View).Length,
        index => MemberOf(layout(pipeline.Generated), order(pipeline.Prepared.View)[index]),
        index => name(pipeline.Prepared.Names, order(pipeline.Prepared.View)[index]));

    private Numbering? View(string name)
    {
        Layout Pairs() => pipeline.Numbering(name);
        return name switch
        {
            "_var" => Whole(pipeline.Columns.Number),
            "_con" or "_obj" or "_logcon" => Whole(() => pipeline.Numbering(name)),
            "_ccon" => new(() => Pairs().Count / 2, index => MemberOf(Pairs(), 2 * index)!.Value with { Side = -1 }, index => Pairs().MemberName(2 * index)),
            "_svar" => Sent(view => view.Columns, generated => generated.Columns, (names, index) => names.Column(index)),
            "_scon" => Sent(view => view.Rows, generated => generated.Rows, (names, index) => names.Row(index)),
            "_sobj" => Sent(view => view.Objectives, generated => generated.Objectives, (names, index) => names.Objective(index)),
            "_slogcon" => Sent(view => view.Logicals, generated => generated.Logicals, (names, index) => names.Logical(index)),
            _ => null,
        };
    }

    private Func<double>? Size(string name) => name switch
    {
        "_snccons" => () => pipeline.Prepared.Statistics.Complementarities,
        "_snbvars" => () => pipeline.Prepared.Statistics.Binaries,
        "_snivars" => () => pipeline.Prepared.Statistics.Integers,
        "_snlcc" => () => pipeline.Prepared.Statistics.Complementarities - pipeline.Prepared.Statistics.NonlinearComplementarities,
        "_snnlcc" => () => pipeline.Prepared.Statistics.NonlinearComplementarities,
        "_snlnc" => () => pipeline.Prepared.View.Count(RowClass.LinearNetwork),
        "_snnlnc" => () => pipeline.Prepared.View.Count(RowClass.NonlinearNetwork),
        "_snnlcons" => () => pipeline.Prepared.Statistics.NonlinearRows,
        "_snnlobjs" => () => pipeline.Prepared.Statistics.NonlinearObjectives,
        "_snnlv" => () => pipeline.Prepared.View.NonlinearColumnCount,
        "_snzcons" => () => pipeline.Prepared.Statistics.ConstraintNonzeros,
        "_snzobjs" => () => pipeline.Prepared.Statistics.ObjectiveNonzeros,
        ['_', 'n', .., 's'] when View($"_{name[2..^1]}") is { } view => () => view.Count(),
        ['_', 's', 'n', .., 's'] when View($"_s{name[3..^1]}") is { } view => () => view.Count(),
        _ => null,
    };

    private double ComplementedVariable(long position) =>
        pipeline.Prepared is { } problem && problem.Instance.Complements.TryGetValue(problem.View.Rows[position], out int column)
            ? problem.View.Positions[column] + 1
            : 0;

    private sealed record Numbering(Func<int> Count, Func<int, FamilyMember?> Member, Func<int, string> Name);
}
