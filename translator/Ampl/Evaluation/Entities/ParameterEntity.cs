using System.Runtime.CompilerServices;
using Ampl.Evaluation.Nodes;
using Ampl.Sets;
using Ampl.Syntax;

namespace Ampl.Evaluation.Entities;

/// <summary>A <c>param</c>. Given values come first; others are computed when they are first read, and kept until what they rest on changes.</summary>
internal sealed class ParameterEntity(string name) : Entity(name, EntityKind.Parameter)
{
    private const long MostRandomValues = 100_000_000;
    private const int LongChain = 5000;

    private GivenValues? _given;
    private ValueStore _store = null!;
    private ValueStore? _derived;
    private DomainLayout? _current;
    private Member _fallback;
    private long _checkedAt = -1;
    private bool _mayUpdate;
    private bool _hasUnrolled;

    public bool IsSymbolic { get; set; }

    public bool IsInteger { get; set; }

    public bool IsBinary { get; set; }

    public bool IsComputed { get; set; }

    /// <summary>The expression of the = or default phrase.</summary>
    public Expression? Formula { get; set; }

    public Restriction[] Restrictions { get; set; } = [];

    public override bool HasGivenData => _given is { IsEmpty: false };

    /// <summary>What data and <c>let</c> have given it.</summary>
    public GivenValues Given => _given ??= new(this);

    private bool IsRestricted => IsInteger || IsBinary || Restrictions.Length > 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override DomainLayout Refresh() => _current ?? Update();

    /// <summary>The value of a member of a refreshed parameter, or None if it has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Member ValueAt(Frame frame, long ordinal)
    {
        Member value = _store[ordinal];
        return !value.IsNone ? value : !_fallback.IsNone ? _fallback : Derive(frame, ordinal);
    }

    /// <summary>Copies evenly spaced values of a refreshed parameter; false if one is no number, or has yet to be computed.</summary>
    public bool TryGather(long ordinal, long stride, Span<double> values)
    {
        (ValueStore store, ValueStore? derived, Member fallback) = (_store, _derived, _fallback);
        for (int place = 0; place < values.Length; place++, ordinal += stride)
        {
            Member value = store[ordinal];
            value = !value.IsNone ? value : derived is null ? fallback : derived[ordinal];
            if (!value.IsNumber)
            {
                return false;
            }

            values[place] = value.Number;
        }

        return true;
    }

    /// <summary>The value that data or <c>let</c> gave a member, or None.</summary>
    public Member GivenAt(long ordinal) => Settled()[ordinal];

    public void Assign(Frame frame, long ordinal, Member value)
    {
        value = IsSymbolic || !value.IsString ? value : Member.Of(frame.ToNumber(value));
        (_current is null ? Settled() : _store)[ordinal] = value;

        // A script may break a restriction on its way to a consistent state, so a violation is reported only when the value is used.
        if (Mentions.IsRecursive || (IsRestricted && !value.IsNone && !Obeys(frame, ordinal, value)))
        {
            Changed();
        }
        else
        {
            ValueTracker.Notify();
            Model.Tick();
        }
    }

    public EvaluationException NoValue(Frame frame, long ordinal, Scope? scope)
    {
        EvaluationException error = frame.Error($"no value for {NameAt(ordinal)}", scope);
        error.WithHint(Whereabouts).WithHint(_given?.Statement is { IsKnown: true } data
            ? $"the data for {Name} at {data.Place} leaves this member out; add it, or declare a default"
            : $"no data has been read for {Name}");
        return error;
    }

    public override void Give(DataBlock block, bool replace = false)
    {
        Given.Give(block);
        _mayUpdate = false;
        Changed();
    }

    public override int FirstConflict(DataBlock block) => _mayUpdate ? -1 : Given.FirstConflict(block);

    public override void AllowUpdate() => _mayUpdate = true;

    public override void ResetData()
    {
        _given = null;
        Changed();
    }

    public override bool TryShare(long mostValues)
    {
        if (Refresh().Set is OpenDomain)
        {
            return false;
        }

        if (_derived is null)
        {
            return true;
        }

        _derived.Expect(mostValues / 16);
        return _derived.Domain.Count <= mostValues / 16 * 16;
    }

    /// <summary>Computes values from the last one back, while there is a use for that, on a thread that would otherwise be idle.</summary>
    public void ComputeAhead(Func<bool> isWanted)
    {
        const int Batch = 64;
        Frame frame = new(Model, 0);
        try
        {
            for (long ordinal = Layout.Set.Count - 1; ordinal >= 0 && (ordinal % Batch != 0 || isWanted()); ordinal--)
            {
                ValueAt(frame, ordinal);
            }
        }
        catch (Exception error) when (error is EvaluationException or OperationCanceledException)
        {
            // The evaluation that really needs the value meets the same fate.
        }
    }

    protected override bool MayHaveOpenDomain => true;

    protected override void OnValuesStale() => _current = null;

    private void Changed()
    {
        _checkedAt = -1;
        ValueTracker.Invalidate();
        Model.Tick();
    }

    private ValueStore Settled()
    {
        Given.Settle(Layout.Set);
        return Given.Store;
    }

    private DomainLayout Update()
    {
        DomainLayout layout = Layout;
        _store = Settled();
        ValueTracker.Watch();
        _fallback = !Given.Default.IsNone ? Given.Default : Formula is Constant constant ? constant.Member : Member.None;

        // A constant is tested once, unless the test differs from member to member.
        bool needsEach = Array.Exists(Restrictions, restriction => restriction.Limit.Traits.Levels != 0);
        if (IsRestricted && !_fallback.IsNone && (needsEach || layout.Set is OpenDomain or { Count: 0 } || !Obeys(new Frame(Model, 0), 0, _fallback)))
        {
            _fallback = Member.None;
        }

        _derived = _fallback.IsNone && (Formula is not null || !Given.Default.IsNone) ? new(layout.Set) : null;
        (_current, _hasUnrolled) = (layout, Mentions.IsRandom || layout.Set is OpenDomain);
        try
        {
            CheckGiven();
            DrawRandomValues(layout.Set.Count);
            ReadSuffixesNow(layout.Set.Count);
        }
        catch
        {
            _current = null;
            throw;
        }

        return layout;
    }

    private void CheckGiven()
    {
        long version = RestrictionTracker.Version + DomainVersion;
        if (!IsRestricted || _checkedAt == version)
        {
            return;
        }

        Frame frame = NewFrame();
        bool usesDummies = Array.Exists(Restrictions, restriction => restriction.Limit.Traits.Levels != 0);
        foreach ((long ordinal, Member value) in _store.Entries(usesDummies ? null : SurelyAllowed(frame)))
        {
            if (usesDummies || frame.OwnerOrdinal < 0)
            {
                Bind(frame, ordinal);
            }

            frame.OwnerOrdinal = ordinal;
            Check(frame, value);
        }

        _checkedAt = version;
    }

    /// <summary>A range of numbers that obey every restriction, so that most values need no other test; null if none is known.</summary>
    private (double Least, double Most)? SurelyAllowed(Frame frame)
    {
        (double least, double most) = (double.NegativeInfinity, double.PositiveInfinity);
        foreach (Restriction restriction in Restrictions)
        {
            bool isInequality = restriction.Operator
                is >= BinaryOperator.Less and <= BinaryOperator.Greater and not (BinaryOperator.Equal or BinaryOperator.NotEqual);
            if (!isInequality || restriction.Limit is not Constant { Member.IsNumber: true } limit)
            {
                return null;
            }

            if (restriction.Operator < BinaryOperator.Equal)
            {
                most = Math.Min(most, Math.BitDecrement(limit.Number(frame)));
            }
            else
            {
                least = Math.Max(least, restriction.Operator == BinaryOperator.Greater ? Math.BitIncrement(limit.Number(frame)) : limit.Number(frame));
            }
        }

        return IsInteger || IsBinary ? null : (least, most);
    }

    // Drawing them in order makes the values independent of the order in which they are read. MathProg draws each at its first use.
    private void DrawRandomValues(long count)
    {
        Frame frame = new(Model, 0);
        for (long ordinal = 0; Mentions.IsRandom && !Model.IsMathProg && count <= MostRandomValues && ordinal < count; ordinal++)
        {
            ValueAt(frame, ordinal);
        }
    }

    // All values stem from the same solution, whenever each is first used.
    private void ReadSuffixesNow(long count)
    {
        try
        {
            Frame frame = new(Model, 0);
            for (long ordinal = 0; Mentions.ReadsSuffixes && count <= MostRandomValues && ordinal < count; ordinal++)
            {
                ValueAt(frame, ordinal);
            }
        }
        catch (EvaluationException)
        {
            // Only a value that is really needed may cause an error.
        }
    }

    private Member Derive(Frame frame, long ordinal)
    {
        if (_derived is not { } derived)
        {
            return Member.None;
        }

        Member value = derived[ordinal];
        if (!value.IsNone)
        {
            return value;
        }

        if (frame.Depth == LongChain && frame.Owner == this && !Interlocked.Exchange(ref _hasUnrolled, true))
        {
            Unroll(ordinal, isDownward: ordinal < frame.OwnerOrdinal);
        }

        Frame inner = frame.Enter(this, ordinal);
        value = !_given!.Default.IsNone ? _given.Default : inner.NeedsNewStack ? OnNewStack(inner) : Evaluate(inner);
        if (IsRestricted)
        {
            Check(inner, value);
        }

        return derived[ordinal] = value;
    }

    /// <summary>Computes a long recursion from its far end, which takes no stack. Values that cannot be computed are left to the recursion.</summary>
    private void Unroll(long ordinal, bool isDownward)
    {
        Frame frame = new(Model, 0);
        long first = isDownward ? 0 : Layout.Set.Count - 1;
        try
        {
            for (long next = first; next != ordinal && Math.Abs(ordinal - first) <= Limits.RecursionDepth; next += isDownward ? 1 : -1)
            {
                ValueAt(frame, next);
            }
        }
        catch (EvaluationException)
        {
            // Only a value that is really needed may cause an error.
        }
    }

    private Member OnNewStack(Frame frame) => frame.OnNewStack(() => Evaluate(frame));

    private Member Evaluate(Frame frame) => IsSymbolic ? Formula!.Value(frame) : Member.Of(Formula!.Number(frame));

    private bool Obeys(Frame frame, long ordinal, Member value)
    {
        try
        {
            return Violation(Restrictions.Length == 0 ? frame : frame.Enter(this, ordinal), value) is null;
        }
        catch (EvaluationException)
        {
            return false;
        }
    }

    private void Check(Frame frame, Member value)
    {
        if (Violation(frame, value) is { } violation)
        {
            throw frame.Error($"failed check: param {NameAt(frame.OwnerOrdinal)} = {Model.Strings.Literal(value)}\n\t\tis not {violation};")
                .WithHint(_given?.Statement is { IsKnown: true } data ? $"the data for {Name} is at {data.Place}" : null);
        }
    }

    private string? Violation(Frame frame, Member value)
    {
        if (IsBinary && value.Number is not (0 or 1))
        {
            return "binary";
        }

        if (IsInteger && Math.Floor(value.Number) != value.Number)
        {
            return "an integer";
        }

        foreach (Restriction restriction in Restrictions)
        {
            if (restriction.Violation(frame, value) is { } violation)
            {
                return violation;
            }
        }

        return null;
    }
}
