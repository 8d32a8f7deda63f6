using Ampl.Options;
using Ampl.Sets;
using Ampl.Syntax;
using Formats.Text;

namespace Ampl.Evaluation.Entities;

/// <summary>Collects the subscripts in the data of an entity that its domain lacks, and explains why one is invalid.</summary>
internal sealed class InvalidSubscripts(Entity entity)
{
    private const int MostCandidates = 20_000;

    private readonly List<Member[]> _shown = [];
    private SourceSpan _firstPlace;
    private long _count;

    /// <summary>Names the first component that is outside its set, with the member that may have been meant.</summary>
    public static string? Explain(Entity entity, Member[] tuple)
    {
        StringPool strings = entity.Model.Strings;
        SetValue[] factors = entity.Layout.Factors;
        if (tuple.Length == 0)
        {
            return $"the condition in the declaration of {entity.Name} is false";
        }

        if (tuple.Length == 2 && entity.Layout.Set.Contains([tuple[1], tuple[0]]))
        {
            return $"the subscripts seem to be swapped: {strings.Subscripted(entity.Name, [tuple[1], tuple[0]])} exists";
        }

        int start = 0;
        for (int k = 0; k < factors.Length; start += factors[k++].Arity)
        {
            SetValue factor = factors[k];
            Member[] part = tuple[start..(start + factor.Arity)];
            if (factor.Contains(part))
            {
                continue;
            }

            IndexingSyntax? indexing = entity.Declaration?.Indexing;
            string set = indexing is null ? $"the index set of {entity.Name}"
                : SyntaxPrinter.Print(indexing.Condition is null && indexing.Items.Count == factors.Length ? indexing.Items[k].Value : indexing);
            return $"{strings.Tuple(part)} is not in {set}" + (Nearest(factor, part, strings) is { } meant ? $"; did you mean {meant}?" : "");
        }

        return null;
    }

    public void Add(Member[] tuple, SourceSpan place)
    {
        _firstPlace = _count++ == 0 ? place : _firstPlace;
        if (_shown.Count < Math.Max(1, entity.Model.Options[Option.BadSubscripts]))
        {
            _shown.Add([.. tuple]);
        }
    }

    public void ThrowIfAny()
    {
        if (_count == 0 || entity.Model.Options[Option.BadSubscripts] == 0)
        {
            return;
        }

        string[] names = [.. _shown.Select(tuple => entity.Model.Strings.Subscripted(entity.Name, tuple))];
        string list =
            _count == 1
                ? $"invalid subscript {names[0]} discarded."
                : $"{_count} invalid subscripts discarded:\n\t{string.Join("\n\t", names)}{(_count > names.Length ? $"\n\tand {_count - names.Length} more." : "")}";
        throw new DiscardedDataException($"error processing {entity.Keyword} {entity.Name}:\n\t{list}")
            .WithHint(Explain(entity, _shown[0]))
            .WithHint(_firstPlace.IsKnown ? $"the data is at {_firstPlace.Place}" : null)
            .WithHint(entity.Whereabouts);
    }

    private static string? Nearest(SetValue set, Member[] part, StringPool strings)
    {
        for (int position = 0; position < part.Length; position++)
        {
            Member wrong = part[position];
            Member[] members = [.. Enumerable.Range(0, (int)Math.Min(OpenDomain.ListedCount(set), MostCandidates)).Select(ordinal => set.At(ordinal, position)).Distinct()];
            if (members.Contains(wrong))
            {
                continue;
            }

            string text = strings.Text(wrong);
            if (Array.Find(members, member => strings.Text(member) == text) is { IsNone: false } sameText)
            {
                return $"the {(sameText.IsString ? "string" : "number")} {strings.Literal(sameText)}";
            }

            if (wrong.IsString && Suggestions.Nearest(text, members.Where(member => member.IsString).Select(strings.Text)) is { } near)
            {
                return Quoting.Always(near);
            }
        }

        return null;
    }
}
