using System.Runtime.CompilerServices;
using Ampl.Evaluation.Entities;
using Ampl.Sets;
using Ampl.Syntax;
using Hosting;

namespace Ampl.Evaluation;

/// <summary>The working state of one thread inside one declaration or command: the dummies, the loops and the hoisted values.</summary>
internal sealed class Frame(Model model, int slots)
{
    /// <summary>Enough for <see cref="LevelsPerStack"/> and one more expression of the greatest depth. Only the part that is used takes memory.</summary>
    public static readonly int StackSize = Threads.HelperStack(least: 32 << 20, wanted: 256 << 20);

    private const int BytesPerLevel = 1280;
    private const long InterruptPeriod = 1 << 16;
    private static readonly int LevelsPerStack = (StackSize / BytesPerLevel) - SyntaxLimits.MaxDepth;

    private long _clock;
    private Frame? _inner;
    private Dictionary<Entity, Frame>? _otherInners;
    private Frame? _checkpoint;
    private int _stackLevels;

    public Model Model { get; } = model;

    public Slot[] Slots { get; private set; } = new Slot[slots];

    /// <summary>The declaration being evaluated; null in a command.</summary>
    public Entity? Owner { get; init; }

    /// <summary>The member of the owner's domain that its dummies stand at, or -1.</summary>
    public long OwnerOrdinal { get; set; } = -1;

    /// <summary>The frame whose evaluation needed this one.</summary>
    public Frame? Outer { get; private init; }

    /// <summary>The <see cref="Evaluation.Model.Clock"/> at which the owner's constants were last forgotten.</summary>
    public long AnchoredAt { get; set; } = -1;

    /// <summary>The sum of the factors with which <c>to_come</c> or <c>net_in</c> has been added to a row.</summary>
    public double PlaceholderFactor { get; set; }

    public bool NeedsNewStack => _stackLevels > LevelsPerStack;

    public int Depth { get; private init; }

    public void Reserve(int slots)
    {
        if (slots > Slots.Length)
        {
            Slot[] larger = new Slot[Math.Max(slots, 2 * Slots.Length)];
            Slots.CopyTo(larger, 0);
            Slots = larger;
        }
    }

    /// <summary>A stamp that this frame has not used. Every loop draws them, so this is also where an interrupt is noticed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long NextStamp()
    {
        if ((++_clock & (InterruptPeriod - 1)) == 0)
        {
            Model.Interrupt.ThrowIfRequested();
        }

        return _clock;
    }

    /// <summary>The frame in which to evaluate another declaration on behalf of this one, with its dummies at an ordinal.</summary>
    public Frame Enter(Entity entity, long ordinal)
    {
        Frame inner = _inner?.Owner == entity ? _inner : Switch(entity);
        inner._stackLevels = _stackLevels + entity.Height;
        entity.Bind(inner, ordinal);

        // Brent's cycle detection: each frame is compared with one ancestor, which moves on at every power of two.
        return inner._checkpoint is { } earlier && earlier.Owner == entity && earlier.OwnerOrdinal == ordinal
            ? throw inner.Error($"circular definition: {entity.NameAt(ordinal)} depends on itself")
            : inner;
    }

    /// <summary>Goes on with a deep recursion on the stack of another thread.</summary>
    public T OnNewStack<T>(Func<T> evaluate)
    {
        T result = default!;
        Exception? failure = null;
        _stackLevels = 0;
        Thread thread = new(
            () =>
            {
                try
                {
                    result = evaluate();
                }
                catch (Exception error)
                    when (error is AmplException or OperationCanceledException or OutOfMemoryException or InsufficientExecutionStackException)
                {
                    failure = error;
                }
            },
            StackSize);
        thread.Start();
        thread.Join();
        _inner = null;
        return failure is null ? result : throw failure;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ToNumber(Member member) => member.IsNumber ? member.Number : Convert(member);

    /// <summary>An error that names the declaration being evaluated and the values of the dummies in a scope.</summary>
    public EvaluationException Error(string message, Scope? scope = null) => EvaluationException.At(this, message, scope);

    // Each declaration keeps a frame of its own, so that what it has hoisted survives calls to others.
    private Frame Switch(Entity entity)
    {
        if (_inner is not null)
        {
            (_otherInners ??= [])[_inner.Owner!] = _inner;
        }

        return _inner = _otherInners?.GetValueOrDefault(entity)
            ?? (
                Depth >= Limits.RecursionDepth
                    ? throw Error($"the recursion is too deep: the limit is {Limits.RecursionDepth} levels")
                    : new Frame(Model, entity.SlotCount)
                    {
                        Owner = entity,
                        Outer = this,
                        Depth = Depth + 1,
                        _checkpoint = (Depth & (Depth - 1)) == 0 ? this : _checkpoint,
                    });
    }

    private double Convert(Member member) =>
        Model.IsMathProg && NumberText.TryParse(Model.Strings[member], out double number)
            ? number
            : throw Error($"can't convert {Model.Strings.Literal(member)} to a number");
}
