using Ampl.Evaluation.Entities;
using Ampl.Generation.Instances;
using Ampl.Sets;

namespace Ampl.Explanation;

internal enum FindingKind
{
    Constraint,
    Bound,
    Integrality,
    Direction,
}

/// <summary>One part of a conflict or of a ray, with its wording.</summary>
internal sealed record Finding(FindingKind Kind, Entity Entity, Member[] Subscripts, string Text)
{
    /// <summary>How far a variable moves in one step along a ray.</summary>
    public double? Step { get; init; }

    public static Finding At(Layout layout, int index, FindingKind kind, string text)
    {
        Placement family = layout.FamilyAt(index);
        return new(kind, family.Entity, family.Domain.TupleAt((index - family.First) / family.Stride), text);
    }
}
