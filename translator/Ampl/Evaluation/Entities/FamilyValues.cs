using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ampl.Evaluation.Nodes;
using Ampl.Sets;

namespace Ampl.Evaluation.Entities;

/// <summary>
/// The values of a family's variables, or the dual values of its constraints, with their suffixes. They follow their subscripts when
/// the domain changes.
/// </summary>
internal sealed class FamilyValues(FamilyEntity family) : Accessor
{
    // Each part is made when it is first needed, since a machine-written model has a family for every variable.
    private Dictionary<string, ValueStore>? _suffixes;
    private List<DataBlock>? _fresh;
    private GivenValues? _data;
    private ValueStore? _current;
    private ValueStore? _drawn;
    private (long Clock, ValueStore Values)? _defined;
    private DomainLayout? _settledFor;
    private Frame? _idleFrame;

    /// <summary>Counts the assignments to values by commands and data.</summary>
    public long Version { get; private set; }

    /// <summary>Whether some member may have a value other than the plain zero.</summary>
    public bool HasAny => _current is { IsEmpty: false } || _data is { HasData: true } || family.Initial is not null;

    public override bool CanSet => true;

    /// <summary>The initial values that data gave.</summary>
    public GivenValues Data => _data ??= new(family);

    /// <summary>The values that commands and solvers have set.</summary>
    public ValueStore Stored
    {
        get
        {
            Settle();
            return _current ??= new(family.Layout.Set);
        }
    }

    public static FamilyValues Of(Entity family) => ((FamilyEntity)family).Values;

    /// <summary>The current value, or None for the zero that nothing has set.</summary>
    public Member Current(long ordinal)
    {
        Settle();
        return _current?[ordinal] is { IsNone: false } value ? value : Initial(ordinal);
    }

    public override Member Get(long ordinal) => Member.Of(Number(ordinal));

    public double Number(long ordinal) => family is VariableEntity { Definition: { } definition } ? Defined(definition, ordinal) : Assigned(ordinal);

    /// <summary>The value that was last stored, even for a defined variable.</summary>
    public double Assigned(long ordinal) => Current(ordinal) is { IsNone: false } value ? value.Number : 0;

    public Member Initial(long ordinal)
    {
        Settle();
        Member value = _data?.Store[ordinal] ?? Member.None;
        return !value.IsNone ? value
            : _data is { Default.IsNone: false } ? _data.Default
            : family.Initial is not { } initial ? Member.None
            : !initial.Traits.IsRandom ? Evaluate(initial, ordinal)
            : (_drawn ??= new(family.Layout.Set))[ordinal] is { IsNone: false } drawn ? drawn : _drawn[ordinal] = Evaluate(initial, ordinal);
    }

    public override void Set(long ordinal, Member value)
    {
        Stored[ordinal] = value;
        Version++;
    }

    /// <summary>Takes a solver's values for the members that were not held; None keeps a value as it is.</summary>
    public void SetAll(Member[] values)
    {
        ValueStore current = Stored;
        for (int ordinal = 0; !current.IsEmpty && ordinal < values.Length; ordinal++)
        {
            values[ordinal] = values[ordinal].IsNone ? current[ordinal] : values[ordinal];
        }

        current.Adopt(values);
    }

    public ValueStore Suffix(string name)
    {
        ref ValueStore? store = ref CollectionsMarshal.GetValueRefOrAddDefault(_suffixes ??= new(StringComparer.Ordinal), name, out _);
        return (store ??= new(family.Layout.Set)).MoveTo(family.Layout.Set);
    }

    public bool HasSuffix(string name) => _suffixes?.ContainsKey(name) == true || Array.Exists(family.Suffixes, phrase => phrase.Suffix.Text == name);

    /// <summary>What was assigned to a suffix, else the value of its phrase in the declaration, else None.</summary>
    public Member SuffixValue(string name, long ordinal)
    {
        Member value = _suffixes?.ContainsKey(name) == true ? Suffix(name)[ordinal] : Member.None;
        foreach (SuffixInitializer phrase in value.IsNone ? family.Suffixes : [])
        {
            value = phrase.Suffix.Text == name ? Evaluate(phrase.Value, ordinal, isSymbolic: true) : value;
        }

        return value;
    }

    public void ResetSuffix(string name) => _suffixes?.Remove(name);

    public void Give(DataBlock block)
    {
        Data.Give(block);
        (_fresh ??= []).Add(block);
        _settledFor = null;
        Version++;
    }

    public void Reset()
    {
        (_data, _current, _drawn, _settledFor, _suffixes, _fresh) = (null, null, null, null, null, null);
        Version++;
    }

    /// <summary>Evaluates part of the declaration for one member.</summary>
    public T With<T>(long ordinal, Func<Frame, T> evaluate)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        Frame frame = _idleFrame ?? family.NewFrame();
        _idleFrame = null;
        family.Bind(frame, ordinal);
        T result = evaluate(frame);
        _idleFrame = frame;
        return result;
    }

    private Member Evaluate(Expression expression, long ordinal, bool isSymbolic = false) =>
        expression is Constant constant ? constant.Member : With(ordinal, frame => isSymbolic ? expression.Value(frame) : Member.Of(expression.Number(frame)));

    // Definitions build on each other, so without a memory a chain of them would take exponential time.
    private double Defined(Expression definition, long ordinal)
    {
        if (_defined?.Clock != family.Model.Clock)
        {
            _defined = (family.Model.Clock, new ValueStore(family.Layout.Set));
        }

        ValueStore values = _defined!.Value.Values;
        return (values[ordinal] is { IsNone: false } known ? known : values[ordinal] = Evaluate(definition, ordinal)).Number;
    }

    private void Settle()
    {
        DomainLayout layout = family.Layout;
        if (layout == _settledFor)
        {
            return;
        }

        _current?.MoveTo(layout.Set);
        _drawn?.MoveTo(layout.Set);

        // New data takes the place of what a solver or let had set.
        foreach (DataBlock block in CollectionsMarshal.AsSpan(_current is { IsEmpty: false } ? _fresh : null))
        {
            for (long key = 0; key < block.Keys.Count; key++)
            {
                if (!block.Values[key].IsNone && layout.Set.IndexOf(block.Keys.TupleAt(key)) is >= 0 and long ordinal)
                {
                    _current![ordinal] = Member.None;
                }
            }
        }

        _fresh = null;
        _data?.Settle(layout.Set);
        _settledFor = layout;
    }
}
