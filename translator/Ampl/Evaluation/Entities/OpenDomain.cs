using Ampl.Sets;

namespace Ampl.Evaluation.Entities;

/// <summary>
/// The domain of a parameter or a collection of sets that is indexed over an infinite set. A member gets its ordinal when it is
/// first looked up. The count is only a ceiling on ordinals, so high that values are stored sparsely and no loop runs over it.
/// </summary>
internal sealed class OpenDomain(Entity entity) : SetValue(entity.Arity, Limits.LoopMembers + 1)
{
    private readonly TupleTable _seen = new(entity.Arity);

    /// <summary>How many members have an ordinal so far.</summary>
    public int SeenCount => _seen.Count;

    /// <summary>The members that have an ordinal so far.</summary>
    public TupleSet Seen => _seen.ToSet();

    /// <summary>The members of any domain that can be listed.</summary>
    public static long ListedCount(SetValue domain) => domain is OpenDomain open ? open.SeenCount : domain.Count;

    public override long IndexOf(ReadOnlySpan<Member> tuple) => entity.Indexing!.Contains(entity.NewFrame(), tuple) ? _seen.FindOrAdd(tuple) : -1;

    public override Member At(long ordinal, int position = 0) => _seen[(int)ordinal][position];
}
