using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Evaluation.Nodes;
using Ampl.Options;
using Ampl.Sets;
using Ampl.Syntax;

namespace Ampl.Binding;

/// <summary>Resolves names, with their subscripts and suffixes.</summary>
internal sealed class ReferenceBinder(Binder binder)
{
    private readonly Model _model = binder.Model;

    public Expression Value(ReferenceSyntax syntax)
    {
        string name = syntax.Name.Text;
        if (binder.Scope?.Find(name) is { } level)
        {
            return syntax.IsBareName
                ? new Dummy(level, level.Slot + Array.IndexOf(level.Names, name))
                : throw Binder.Mistake(syntax.Span, $"{name} is a dummy, which takes no subscript or suffix");
        }

        if (Find(name) is null && syntax.IsBareName && Predefined(syntax) is { } predefined)
        {
            return predefined;
        }

        Entity entity = Require(syntax);
        if (syntax.Subscripts is null && entity.Arity > 0)
        {
            throw NeedsSubscripts(syntax, entity);
        }

        (Locator locator, Traits traits) = Locate(syntax, entity);
        switch (entity)
        {
            case ParameterEntity parameter when syntax.Suffix is null:
                binder.Mention(entity, entity.ValueTracker);
                return new ParameterUse(parameter, locator, traits);
            case SetEntity set when syntax.Suffix is null:
                binder.Mention(entity, entity.ValueTracker);
                return new SetUse(set, locator, traits);
            case ProvidedSet provided when syntax.Suffix is null:
                binder.MentionOutside();
                return new BuiltInSet(provided.Members, SetOrder.Ordered);
            case VariableEntity variable when binder.HasUnknowns && syntax.Suffix is null:
                binder.Mention(entity, entity.DomainTracker);
                return new VariableUse(variable, locator, Access(syntax, entity), traits);
            case ObjectiveEntity { Body: not null, HasPlaceholder: false } objective when binder.HasUnknowns && syntax.Suffix is null && entity != binder.Owner:
                binder.Mention(entity, entity.ValueTracker);
                return new ObjectiveUse(objective, locator, traits);
            case ObjectiveEntity or ProvidedEntity { Name: "_var" or "_svar" } when binder.HasUnknowns && syntax.Suffix is null:
                throw Binder.Mistake(syntax.Span, $"{name} cannot stand for an expression here; {name}.val is its current value");
            case FamilyEntity when binder.HasUnknowns:
                return Settled(syntax, entity, locator, traits);
            default:
                binder.Mention(entity, entity.DomainTracker);
                binder.MentionOutside();
                return new StateUse(entity, locator, Access(syntax, entity), traits);
        }
    }

    public EntityReference Target(ReferenceSyntax syntax, bool needsValue)
    {
        Entity entity = binder.IsDummy(syntax.Name.Text) ? throw Binder.Mistake(syntax.Span, $"{syntax.Name.Text} is a dummy") : Require(syntax);
        binder.Mention(entity, entity.DomainTracker);
        bool isPlain = syntax.Suffix is null && (!needsValue || entity is ParameterEntity or SetEntity);
        Locator? locator = syntax.Subscripts is null && entity.Arity > 0 ? null : Locate(syntax, entity).Locator;
        return new(entity, locator, isPlain ? null : Access(syntax, entity)) { HasSubscripts = syntax.Subscripts is not null };
    }

    public EntityReference Table(ReferenceSyntax syntax)
    {
        Entity table = _model.FindTable(syntax.Name.Text) ?? throw new AmplException($"{Require(syntax).Name} is not a table", syntax.Span);
        return new(table, syntax.Subscripts is null && table.Arity > 0 ? null : Locate(syntax, table).Locator, null)
        {
            HasSubscripts = syntax.Subscripts is not null,
        };
    }

    public EntityReference Assignable(ReferenceSyntax syntax)
    {
        EntityReference target = Target(syntax, needsValue: true);
        Entity entity = target.Entity;
        return !target.HasSubscripts && entity.Arity > 0 ? throw NeedsSubscripts(syntax, entity)
            : target.CanAssign ? target
            : target.Accessor is null ? throw new AmplException($"{entity.Name} has an = assignment in the model", syntax.Span)
                .WithHint("declare it with default in place of = or := to let its value change").WithHint(entity.Whereabouts)
            : throw new AmplException($"{syntax.Span.Text} cannot be assigned", syntax.Span).WithHint("its value follows from others");
    }

    public Expression Option(OptionValueSyntax syntax)
    {
        binder.MentionOutside();
        OptionTable options = _model.Options;
        Expression name = binder.Known(syntax.Name, "the name of an option");
        if (syntax.Environment is not { } named)
        {
            return new OptionText(name, _ => syntax.IsDefault ? options.Inherited : options.Current, name.Traits);
        }

        string owner = named.Name.Text;
        Expression[] subscripts = [.. (named.Subscripts ?? []).Select(subscript => binder.Known(subscript, "a subscript"))];
        return new OptionText(
            name,
            frame => options.Environments.Find(owner, _model.Strings.Subscripted(owner, Array.ConvertAll(subscripts, subscript => subscript.Value(frame))))
                ?? throw frame.Error($"{owner} is not an environment"),
            name.Traits | Traits.Of(subscripts));
    }

    private static AmplException NeedsSubscripts(ReferenceSyntax syntax, Entity entity) =>
        Binder
            .Mistake(
                syntax.Span.NextToken(),
                $"{entity.Name} is indexed, and needs {entity.Arity} subscript{(entity.Arity == 1 ? "" : "s")} in square brackets")
            .WithHint(entity.Whereabouts);

    private Entity? Find(string name) => binder.IsOwnName(name) ? binder.Owner : binder.Context.Resolve(name);

    private Entity Require(ReferenceSyntax syntax)
    {
        string name = syntax.Name.Text;
        if (Find(name) is { } entity)
        {
            bool isOwnDomain = entity == binder.Owner && binder.Part == binder.Sources.ByDomain;
            return isOwnDomain ? throw new AmplException($"circular definition: {name} is indexed over itself", syntax.Span) : entity;
        }

        IEnumerable<string> names = _model.Entities.Select(other => other.Name).Concat(["Infinity", "solve_result", "solve_result_num", "solve_message"]);
        throw new AmplException($"{name} is not defined", syntax.Name.Span).WithHint(
            NumberText.ParsePrefix(name, out _) is > 0 and int digits && char.IsAsciiDigit(name[0])
                ? $"a product needs its *, as in {name[..digits]} * {name[digits..]}"
            : name.Length <= 2
                ? "a dummy is known only inside its declaration, or to the end of the term after its sum; put parentheses around a longer operand"
            : Hints.DidYouMean(name, names) ?? $"a name must be declared before it is used; a member of a set is written in quotes, as in '{name}'");
    }

    /// <summary>A suffix in a declaration keeps the value that it had when the declaration was instantiated.</summary>
    private SettledStateUse Settled(ReferenceSyntax syntax, Entity entity, Locator locator, Traits traits)
    {
        // A bound follows the data that it is computed from.
        bool isDeclared = syntax.Suffix?.Text is ['l' or 'u', 'b', ..];
        binder.Mention(entity, isDeclared ? entity.ValueTracker : entity.DomainTracker);
        binder.Mentions.ReadsOutside = binder.Mentions.ReadsSuffixes = true;
        Entity owner = binder.Owner!;
        return new(entity, locator, Access(syntax, entity), binder.Part == binder.Sources.ByDomain ? owner.DomainTracker : owner.ValueTracker, traits);
    }

    private Expression? Predefined(ReferenceSyntax syntax)
    {
        if (syntax.Name.Text == "NaN")
        {
            return Constant.Of(double.NaN);
        }

        SetValue? set = syntax.Name.Text switch
        {
            "Reals" or "Integers" => new IntervalSet(double.NegativeInfinity, false, double.PositiveInfinity, false, syntax.Name.Text == "Integers"),
            "ASCII" => new UniversalSet(Collation.Ascii),
            "EBCDIC" => new UniversalSet(Collation.Ebcdic),
            "Display" => new UniversalSet(Collation.Display),
            _ => null,
        };
        if (syntax.Name.Text is not ("to_come" or "net_in" or "net_out"))
        {
            return set is null ? null : new BuiltInSet(() => set, SetOrder.Ordered);
        }

        binder.Placeholders =
            binder.Placeholders + 1
            ?? throw Binder.Mistake(syntax.Span, $"{syntax.Name.Text} may stand only in a constraint, a node or an objective");
        return new Placeholder(syntax.Name.Text == "net_out" ? -1 : 1);
    }

    private (Locator Locator, Traits Traits) Locate(ReferenceSyntax syntax, Entity entity)
    {
        IReadOnlyList<ExpressionSyntax> written = syntax.Subscripts is [TupleSyntax tuple] ? tuple.Items : syntax.Subscripts ?? [];
        if (written.Count != entity.Arity)
        {
            throw new AmplException(
                entity.Arity == 0
                    ? $"{entity.Name} cannot be subscripted"
                    : $"{entity.Name} must have {entity.Arity} subscript{(entity.Arity == 1 ? "" : "s")} rather than {written.Count}",
                syntax.Span).WithHint(entity.Whereabouts);
        }

        Expression[] subscripts = written.Count == 0 ? [] : [.. written.Select(subscript => binder.Known(subscript, "a subscript"))];
        return (new(entity, subscripts, binder.Scope), Traits.Of(subscripts).FailingIf(true));
    }

    private Accessor Access(ReferenceSyntax syntax, Entity entity)
    {
        string? suffix = syntax.Suffix?.Text;
        return (suffix is null ? (entity as ProvidedEntity)?.Value : null)
            ?? binder.Context.Access(entity, suffix)
            ?? throw (
                suffix is null
                    ? Binder.Mistake(syntax.Span, $"{entity.Name} is a {entity.Keyword}, which has no value")
                    : new AmplException($"Bad suffix .{suffix} for {entity.Name}", syntax.Span).WithHint(
                        entity is ParameterEntity or SetEntity
                            ? $"a {entity.Keyword} has no suffixes"
                            : Hints.DidYouMean(suffix, binder.Context.SuffixNames(entity))
                                ?? $"a suffix that a solver will return can be declared ahead: suffix {suffix} OUT;"));
    }
}
