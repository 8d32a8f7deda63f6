using Ampl.Sets;
using Ampl.Syntax;

namespace Ampl.Evaluation.Entities;

/// <summary>The values that data statements and tables gave an entity. They wait under their subscripts until its domain is needed.</summary>
internal sealed class GivenValues(Entity entity)
{
    private readonly List<DataBlock> _pending = [];

    public ValueStore Store { get; } = new(TupleSet.Empty(entity.Arity));

    /// <summary>The value of the latest default phrase, or None.</summary>
    public Member Default { get; private set; }

    /// <summary>The latest data statement.</summary>
    public SourceSpan Statement { get; private set; }

    public bool HasData { get; private set; }

    public bool IsEmpty => !HasData && _pending.Count == 0 && Store.IsEmpty;

    public void Give(DataBlock block)
    {
        _pending.Add(block);
        Statement = block.Statement;
        HasData |= !block.IsAssignment;
        Default = block.Default.IsNone ? Default : block.Default;
    }

    /// <summary>Every value under its subscripts, whether or not it has been laid out. Nothing is tested or changed.</summary>
    public IEnumerable<(Member[] Subscripts, Member Value)> Entries()
    {
        IEnumerable<(Member[] Subscripts, Member Value)> all = Store.TupleEntries().Concat(
            from block in _pending
            from key in Enumerable.Range(0, (int)block.Keys.Count)
            where !block.Values[key].IsNone
            select (block.Keys.TupleAt(key), block.Values[key]));
        if (_pending.Count + (Store.IsEmpty ? 0 : 1) <= 1)
        {
            return all;
        }

        // Later data replaces earlier.
        TupleTable seen = new(entity.Arity);
        return all.Reverse().Where(entry => seen.Add(entry.Subscripts)).Reverse().ToArray();
    }

    public int FirstConflict(DataBlock block)
    {
        Member[] tuple = new Member[block.Keys.Arity];
        for (int key = 0; HasData && key < block.Keys.Count; key++)
        {
            block.Keys.CopyTuple(key, tuple);
            if (!block.Values[key].IsNone && Has(tuple))
            {
                return key;
            }
        }

        return -1;
    }

    /// <summary>Lays the values out over a domain. Data that falls outside it is dropped, and reported once.</summary>
    public void Settle(SetValue domain)
    {
        if (domain == Store.Domain && _pending.Count == 0)
        {
            return;
        }

        InvalidSubscripts invalid = new(entity);
        Store.MoveTo(domain, HasData ? tuple => invalid.Add(tuple, Statement) : null);
        foreach (DataBlock block in _pending)
        {
            Merge(block, domain, invalid);
        }

        _pending.Clear();
        invalid.ThrowIfAny();
    }

    private bool Has(Member[] tuple) =>
        (Store.Domain.IndexOf(tuple) is >= 0 and long ordinal && !Store[ordinal].IsNone)
        || _pending.Exists(block => block.Keys.IndexOf(tuple) is >= 0 and long key && !block.Values[key].IsNone);

    private void Merge(DataBlock block, SetValue domain, InvalidSubscripts invalid)
    {
        if (Store.IsEmpty && SetAlgebra.SameSequence(block.Keys, domain))
        {
            Store.Adopt(block.Values);
            return;
        }

        Store.Expect(block.Keys.Count);
        Member[] tuple = new Member[block.Keys.Arity];
        for (long key = 0; key < block.Keys.Count; key++)
        {
            if (block.Values[key].IsNone)
            {
                continue;
            }

            block.Keys.CopyTuple(key, tuple);
            if (domain.IndexOf(tuple) is >= 0 and long ordinal)
            {
                Store[ordinal] = block.Values[key];
            }
            else
            {
                invalid.Add(tuple, block.PlaceOf(key));
            }
        }
    }
}
