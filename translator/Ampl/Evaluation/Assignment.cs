using Ampl.Evaluation.Entities;
using Ampl.Options;
using Ampl.Sets;

namespace Ampl.Evaluation;

/// <summary>A bound <c>let</c>. An indexed one evaluates every target and value before it assigns any.</summary>
internal sealed class Assignment(Indexing? indexing, EntityReference target, Expression value)
{
    private readonly bool _isSymbolic = target.IsSymbolic;

    public void Execute(Frame frame)
    {
        if (value is SetExpression set)
        {
            AssignSets(frame, set);
        }
        else if (indexing is null)
        {
            Member member = Evaluate(frame);
            target.Assign(frame, target.Ordinal(frame), member);
        }
        else
        {
            AssignAll(frame, indexing);
        }

        if (target.Accessor is null && frame.Model.Options[Option.LetDomainCheck])
        {
            CheckRestrictions(frame);
        }
    }

    // Otherwise a broken restriction is reported when the value is used.
    private void CheckRestrictions(Frame frame)
    {
        SetValue domain = target.Entity.Refresh().Set;
        for (long ordinal = 0; target.Entity is SetEntity sets && ordinal < OpenDomain.ListedCount(domain); ordinal++)
        {
            _ = sets.HasGivenValueAt(ordinal) ? sets.SetAt(frame, ordinal) : null;
        }
    }

    private Member Evaluate(Frame frame) => _isSymbolic ? value.Value(frame) : Member.Of(value.Number(frame));

    private void AssignAll(Frame frame, Indexing each)
    {
        List<(long Ordinal, Member Value)> changes = [];
        for (bool more = each.First(frame); more; more = each.Next(frame))
        {
            changes.Add((target.Ordinal(frame), Evaluate(frame)));
            StorageWatch.CheckList(frame, each, changes.Count);
            target.Accessor?.Check(changes[^1].Value);
        }

        foreach ((long ordinal, Member member) in changes)
        {
            target.Assign(frame, ordinal, member);
        }
    }

    private void AssignSets(Frame frame, SetExpression set)
    {
        List<(long Ordinal, SetValue Members)> changes = [];
        for (bool more = indexing?.First(frame) ?? true; more; more = indexing?.Next(frame) ?? false)
        {
            changes.Add((target.Ordinal(frame), set.Set(frame)));
            StorageWatch.CheckList(frame, indexing, changes.Count);
        }

        foreach ((long ordinal, SetValue members) in changes)
        {
            ((SetEntity)target.Entity).Assign(ordinal, members);
        }
    }
}
