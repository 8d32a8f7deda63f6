using Ampl.Binding;
using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Problems.Suffixes;
using Ampl.Syntax;

namespace Ampl.Problems;

/// <summary>A whole family, one member of it, or one side of a complementarity constraint.</summary>
internal readonly record struct FamilyMember(Entity Entity, long Ordinal = -1, int Side = -1);

/// <summary>The items of <c>problem</c>, <c>expand</c>, <c>fix</c> and their kin: names, with subscripts or without, perhaps under an indexing.</summary>
internal sealed class MemberList
{
    private readonly Action<Frame, List<FamilyMember>>[] _items;

    public MemberList(IEnumerable<ExpressionSyntax> items, Binder binder, Synonyms synonyms) =>
        _items = [.. items.Select(item => Bind(item, binder, synonyms))];

    public static Action<Frame, List<FamilyMember>> Bind(ReferenceSyntax item, Binder binder, Synonyms synonyms)
    {
        EntityReference reference = binder.Reference(item, needsValue: false);
        Entity entity = reference.Entity;
        if (item.Suffix is null && synonyms.Resolver(entity) is { } resolve)
        {
            return (frame, members) =>
            {
                (long first, long count) = reference.HasSubscripts ? (reference.Ordinal(frame), 1L) : (0L, entity.Layout.Set.Count);
                for (long ordinal = first; ordinal < first + count; ordinal++)
                {
                    members.AddRange(resolve(ordinal) is { } member ? [member] : []);
                }
            };
        }

        return item.Suffix is null && entity is FamilyEntity or { Kind: EntityKind.Problem }
            ? (frame, members) => members.Add(new(entity, reference.HasSubscripts ? reference.Ordinal(frame) : -1))
            : throw Binder.Mistake(item.Span, $"{item.Span.Text} is not a variable, a constraint or an objective");
    }

    public List<FamilyMember> Evaluate(Frame frame)
    {
        List<FamilyMember> members = [];
        Array.ForEach(_items, item => item(frame, members));
        return members;
    }

    private static Action<Frame, List<FamilyMember>> Bind(ExpressionSyntax item, Binder binder, Synonyms synonyms)
    {
        if (item is ReferenceSyntax reference)
        {
            return Bind(reference, binder, synonyms);
        }

        if (item is not IteratedSyntax iterated)
        {
            throw Binder.Mistake(item.Span, "a name of a variable, a constraint or an objective is needed here");
        }

        Indexing indexing = binder.Open(iterated.Indexing);
        MemberList repeated = new(iterated.Items, binder, synonyms);
        binder.Close(indexing);
        return (frame, members) =>
        {
            for (bool more = indexing.First(frame); more; more = indexing.Next(frame))
            {
                Array.ForEach(repeated._items, inner => inner(frame, members));
            }
        };
    }
}
