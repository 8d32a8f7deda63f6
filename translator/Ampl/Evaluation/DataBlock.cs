using Ampl.Sets;
using Ampl.Syntax;

namespace Ampl.Evaluation;

/// <summary>The values that one statement or table gives to one entity. The entity may keep and change the array.</summary>
/// <param name="Keys">The subscripts; one empty tuple for a scalar.</param>
/// <param name="Values">A value for each key, or None. The array may be longer than the keys.</param>
/// <param name="Statement">Where the data is written.</param>
internal sealed record DataBlock(SetValue Keys, Member[] Values, SourceSpan Statement)
{
    /// <summary>For each key, its offset in the text of the statement's file.</summary>
    public int[]? Offsets { get; init; }

    /// <summary>The value of the statement's default phrase, or None.</summary>
    public Member Default { get; init; }

    /// <summary>Whether the values count as those of <c>let</c> once they are laid out: data may replace them, and they go quietly with their subscripts.</summary>
    public bool IsAssignment { get; init; }

    /// <summary>Where a key is written.</summary>
    public SourceSpan PlaceOf(long key) => Offsets is null ? Statement : Statement with { Start = Offsets[key], End = Offsets[key] };
}
