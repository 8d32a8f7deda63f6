using Ampl.Sets;

namespace Ampl.Evaluation.Entities;

/// <summary>A <c>suffix name value</c> phrase.</summary>
internal sealed record SuffixInitializer(Syntax.Identifier Suffix, Expression Value);

/// <summary>Variables, constraints or objectives: each member becomes part of the generated problem.</summary>
internal abstract class FamilyEntity(string name, EntityKind kind) : Entity(name, kind)
{
    public SuffixInitializer[] Suffixes { get; set; } = [];

    /// <summary>The value of the <c>:=</c> or <c>default</c> phrase.</summary>
    public Expression? Initial { get; set; }

    /// <summary>Whether the body says where the terms of <c>coeff</c>, <c>obj</c>, <c>from</c> and <c>to</c> phrases go.</summary>
    public bool HasPlaceholder { get; set; }

    public FamilyValues Values => field ??= new(this);

    public override void Give(DataBlock block, bool replace = false)
    {
        if (Kind == EntityKind.Objective)
        {
            base.Give(block, replace);
        }

        Values.Give(block);
        Model.StateChanged();
    }

    public override void ResetData()
    {
        Values.Reset();
        ValueTracker.Notify();
    }

    protected override SetValue ComputeDomain()
    {
        SetValue domain = base.ComputeDomain();
        return domain.Count <= Limits.FamilyMembers
            ? domain
            : throw NewFrame().Error($"{Name} would have {domain.Count} members: the limit is {Limits.FamilyMembers}");
    }
}
