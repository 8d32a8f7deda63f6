using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Evaluation.Nodes;
using Ampl.Sets;
using Ampl.Syntax;

namespace Ampl.Binding;

/// <summary>Turns expressions into bound trees: names become slots and entities, kinds are checked, and invariants are hoisted.</summary>
internal sealed class Binder
{
    private readonly IndexingBinder _indexings;
    private readonly OperatorBinder _operators;
    private readonly ReferenceBinder _references;
    private readonly CallBinder _calls;
    private HashSet<Entity>? _mentioned;

    /// <param name="context">Where names are looked up.</param>
    /// <param name="owner">The entity whose declaration is bound, or null for a command.</param>
    public Binder(BindingContext context, Entity? owner = null)
    {
        Context = context;
        Model = context.Model;
        Owner = owner;
        Frame = new(Model, 0);
        (_indexings, _operators, _references, _calls) = (new(this), new(this), new(this), new(this));
    }

    public BindingContext Context { get; }

    public Model Model { get; }

    public Entity? Owner { get; }

    /// <summary>The frame in which a command runs. It grows as more is bound.</summary>
    public Frame Frame { get; }

    public Scope? Scope { get; set; }

    public int SlotCount { get; private set; }

    /// <summary>The height of the tallest expression bound.</summary>
    public int Height { get; private set; }

    /// <summary>Whether a variable is an unknown here, and not its current value.</summary>
    public bool HasUnknowns { get; set; }

    /// <summary>Whether <c>to_come</c>, <c>net_in</c> and <c>net_out</c> may be used, and how often they have been; null if they may not.</summary>
    public int? Placeholders { get; set; }

    public Mentions Mentions { get; } = new();

    public Sources Sources => field ??= new();

    /// <summary>The part of the declaration that is being bound.</summary>
    public HashSet<Tracker>? Part { get; set; }

    public static AmplException Mistake(SourceSpan span, string hint) => new AmplException("syntax error", span).WithHint(hint);

    public bool IsDummy(string name) => Scope?.Find(name) is not null;

    /// <summary>Whether a name in an expression is that of the declaration being bound.</summary>
    public bool IsOwnName(string name) => Owner is { Kind: not (EntityKind.Check or EntityKind.Table) } && Owner.Name == name;

    public int NewSlots(int count = 1)
    {
        SlotCount += count;
        Frame.Reserve(Owner is null ? SlotCount : 0);
        return SlotCount - count;
    }

    public void Mention(Entity entity, Tracker tracker)
    {
        if (IsOwnName(entity.Name) && entity.Kind != EntityKind.Table)
        {
            Mentions.IsRecursive = true;
        }
        else if (Part?.Add(tracker) == true && entity.Declaration is not null && IsFirstMention(entity))
        {
            Mentions.Entities.Add(entity);
        }
    }

    public void MentionOutside()
    {
        Mentions.ReadsOutside = true;
        Part?.Add(Model.Outside);
    }

    public Expression Any(ExpressionSyntax syntax)
    {
        Height = Math.Max(Height, syntax.Depth);
        Expression bound = syntax switch
        {
            NumberSyntax number => Constant.Of(number.Value),
            StringSyntax literal => new Constant(Model.Strings.Intern(literal.Value)),
            OptionValueSyntax option => _references.Option(option),
            ReferenceSyntax reference => _references.Value(reference),
            CallSyntax call => _calls.Bind(call),
            IndexingSyntax braces => _indexings.Braces(braces),
            _ => _operators.Bind(syntax),
        };
        Mentions.IsRandom |= bound.Traits.IsRandom;
        return Hoisted(bound);
    }

    /// <summary>A number, a string or a truth value.</summary>
    public Expression Scalar(ExpressionSyntax syntax) => Any(syntax) is not SetExpression and Expression value ? value
        : throw Mistake(syntax.Span.ThroughNextToken(), $"{SyntaxPrinter.Print(syntax)} is a set, where a single value is needed");

    public Expression Number(ExpressionSyntax syntax) => syntax is StringSyntax && !Model.IsMathProg
        ? throw Mistake(syntax.Span, "a string stands where a number is needed")
        : Scalar(syntax);

    public Expression Condition(ExpressionSyntax syntax)
    {
        Expression value = Number(syntax);
        return value.HasVariables && value.Kind != ExpressionKind.Logical ? new Comparison(BinaryOperator.NotEqual, value, Constant.Of(0)) : value;
    }

    public SetExpression Set(ExpressionSyntax syntax) =>
        Any(syntax) as SetExpression
        ?? throw Mistake(
            syntax.Span,
            $"{SyntaxPrinter.Print(syntax)} is not a set"
                + (syntax is ReferenceSyntax or NumberSyntax ? $"; a range is written 1..{SyntaxPrinter.Print(syntax)}" : ""));

    /// <summary>A value in which no unknown may take part; <paramref name="role"/> says where it stands.</summary>
    public Expression Known(ExpressionSyntax syntax, string role) => Scalar(syntax) is { HasVariables: false } value ? value
        : throw new AmplException($"variable in {role}", syntax.Span)
            .WithHint($"{role} must be known before the solver runs; write a constraint instead, or add .val to use a variable's current value");

    /// <summary>The components of a tuple, or a single value.</summary>
    public Expression[] Components(ExpressionSyntax syntax, string role)
    {
        IReadOnlyList<ExpressionSyntax> items = syntax is TupleSyntax tuple ? tuple.Items : [syntax];
        RequireArity(items.Count, syntax.Span);
        return [.. items.Select(item => Known(item, role))];
    }

    public static void RequireArity(int arity, SourceSpan span)
    {
        if (arity > SetValue.MaxArity)
        {
            throw new AmplException($"a tuple has {arity} components: the limit is {SetValue.MaxArity}", span);
        }
    }

    /// <summary>Brings the dummies of an indexing into scope until <see cref="Close"/>.</summary>
    /// <param name="syntax">The indexing.</param>
    /// <param name="hasSideEffects">Whether its body may change the model, so that nothing can be hoisted out of it.</param>
    public Indexing Open(IndexingSyntax syntax, bool hasSideEffects = false) => _indexings.Open(syntax, hasSideEffects);

    public void Close(Indexing indexing) => Scope = indexing.Outer;

    public ArgumentList Arguments(IReadOnlyList<ExpressionSyntax> items, Func<ExpressionSyntax, Expression>? bind = null) => new([.. items.Select(item =>
    {
        if (item is not IteratedSyntax iterated)
        {
            return ((bind ?? Scalar)(item), null, null);
        }

        Indexing indexing = Open(iterated.Indexing);
        ArgumentList repeated = Arguments(iterated.Items, bind);
        Close(indexing);
        return ((Expression?)null, (Indexing?)indexing, (ArgumentList?)repeated);
    })]);

    /// <summary>A reference that may leave out its subscripts. Without <paramref name="needsValue"/> it only names members of an entity.</summary>
    public EntityReference Reference(ReferenceSyntax syntax, bool needsValue = true) => _references.Target(syntax, needsValue);

    /// <summary>A reference to a table, which may leave out its subscripts.</summary>
    public EntityReference Table(ReferenceSyntax syntax) => _references.Table(syntax);

    /// <summary>A reference to one member whose value can be changed.</summary>
    public EntityReference Assignable(ReferenceSyntax syntax) => _references.Assignable(syntax);

    public Assignment Let(LetCommand let)
    {
        Indexing? indexing = let.Indexing is null ? null : Open(let.Indexing);
        EntityReference target = Assignable(let.Target);
        Expression value =
            target.Entity is SetEntity set ? SetOfArity(let.Value, set.Dimension, set.Name)
            : target.IsSymbolic ? Scalar(let.Value)
            : Number(let.Value);
        if (indexing is not null)
        {
            Close(indexing);
        }

        return new(indexing, target, value);
    }

    public SetExpression SetOfArity(ExpressionSyntax syntax, int arity, string user) => Set(syntax) is { } set && (set.Arity == arity || set.Arity == 0) ? set
        : throw new AmplException($"{user} has dimension {arity}, but this set has dimension {Set(syntax).Arity}", syntax.Span);

    // Most declarations mention a few names, but the objective of a machine-written model mentions every variable.
    private bool IsFirstMention(Entity entity)
    {
        const int MostSearched = 16;
        return Mentions.Entities.Count < MostSearched ? !Mentions.Entities.Contains(entity) : (_mentioned ??= [.. Mentions.Entities]).Add(entity);
    }

    private Expression Hoisted(Expression bound)
    {
        int depth = bound.Traits.Depth;
        if (Scope is not { AnchorSlot: >= 0 } scope
            || depth >= scope.Depth
            || bound.IsTrivial
            || bound.Traits is { IsRandom: true } or { HasVariables: true }
            || !Model.IsPlanned)
        {
            return bound;
        }

        Scope? level = scope;
        while (level is not null && level.Depth > depth)
        {
            level = level.Parent;
        }

        int stampSlot = level?.AnchorSlot == scope.AnchorSlot ? level.Slot : scope.AnchorSlot;
        return bound is SetExpression set ? new SetMemo(set, NewSlots(), stampSlot) : new Memo(bound, NewSlots(), stampSlot);
    }
}
