using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Evaluation.Functions;
using Ampl.Options;
using Ampl.Syntax;

namespace Ampl.Binding;

/// <summary>Binds the phrases of sets, parameters and functions.</summary>
internal static class DataDeclarations
{
    public static void Bind(SetEntity set, SetDeclaration syntax, Binder binder)
    {
        int? dimension = syntax.Attributes.OfType<DimenPhrase>().FirstOrDefault()?.Dimension;
        Binder.RequireArity(dimension ?? 1, syntax.Span);
        SetExpression Bind(ExpressionSyntax value)
        {
            set.Dimension = dimension ?? 1;
            SetExpression bound = dimension is null ? binder.Set(value) : binder.SetOfArity(value, set.Dimension, set.Name);
            dimension ??= bound.Arity > 0 ? bound.Arity : null;
            return bound;
        }

        OrderPhrase? order = syntax.Attributes.OfType<OrderPhrase>().FirstOrDefault();
        (set.Formula, set.IsComputed, set.IsReversed) = (null, false, order?.IsReversed == true);
        set.Order = order is null ? SetOrder.None : order.IsCircular ? SetOrder.Circular : SetOrder.Ordered;
        binder.Part = binder.Sources.ByRestrictions;
        ExpressionSyntax[] containers =
        [
            .. syntax.Attributes.OfType<RestrictionPhrase>().Select(phrase => phrase.Value),
            .. order?.By is { } by ? [by] : Array.Empty<ExpressionSyntax>(),
        ];
        set.Within = Array.ConvertAll(containers, container => (Bind(container), container));
        set.OrderedBy = order?.By is null ? null : set.Within[^1].Set;
        binder.Part = binder.Sources.ByValues;
        (ExpressionSyntax? formula, bool isComputed) = Formula(syntax.Attributes);
        (set.Formula, set.IsComputed) = (formula is null ? null : Bind(formula), isComputed);
        set.Dimension = dimension ?? 1;
        if (order is not null && set.Dimension > 1)
        {
            throw new AmplException($"{set.Name} has dimension {set.Dimension}, and only a set of single members can be ordered", order.Span);
        }
    }

    public static void Bind(ParameterEntity parameter, ParameterDeclaration syntax, Binder binder)
    {
        DeclaredType[] types = [.. syntax.Attributes.OfType<TypePhrase>().Select(phrase => phrase.Type)];
        parameter.IsSymbolic = types.Contains(DeclaredType.Symbolic);
        parameter.IsInteger = types.Contains(DeclaredType.Integer);
        parameter.IsBinary = types.Contains(DeclaredType.Binary) || types.Contains(DeclaredType.Logical);
        binder.Part = binder.Sources.ByRestrictions;
        parameter.Restrictions =
        [
            .. syntax.Attributes.OfType<RestrictionPhrase>()
                .Select(phrase => new Restriction(
                    phrase.Operator,
                    phrase.Operator == BinaryOperator.In
                        ? binder.SetOfArity(phrase.Value, 1, "a value")
                        : binder.Known(phrase.Value, "a restriction"),
                    phrase.Value)),
        ];
        binder.Part = binder.Sources.ByValues;
        (ExpressionSyntax? formula, parameter.IsComputed) = Formula(syntax.Attributes);
        parameter.IsComputed &= !binder.Model.Options[Option.Lazy];
        if (formula is StringSyntax && !parameter.IsSymbolic && !binder.Model.IsMathProg)
        {
            throw Binder.Mistake(formula.Span, $"to hold a string, {parameter.Name} must be declared symbolic");
        }

        parameter.Formula = formula is null ? null : binder.Known(formula, "the value of a param");
        if (parameter is { IsComputed: true, HasGivenData: true })
        {
            parameter.ResetData();
        }
    }

    public static void Bind(FunctionEntity function, FunctionDeclaration syntax, Binder binder)
    {
        if (syntax.IsPipe)
        {
            binder.Context.Pipes.RequireAllowed();
        }

        binder.Mentions.ReadsOutside = true;
        function.Close();
        function.Command = [.. syntax.Command.Select(binder.Scalar)];
        function.Format = syntax.Format is null ? null : binder.Scalar(syntax.Format);
        function.Prototype = binder.Arguments([.. syntax.Domain.Select(AsArgument)], item =>
            item is StringSyntax ? binder.Scalar(item) : binder.SetOfArity(item, 1, "an argument"));
    }

    private static ExpressionSyntax AsArgument(FunctionDomain domain) =>
        domain.Indexing is null
            ? domain.Set ?? new StringSyntax(domain.Span, "*")
            : new IteratedSyntax(domain.Span, domain.Indexing, [.. domain.Repeated.Select(AsArgument)]);

    private static (ExpressionSyntax? Value, bool IsComputed) Formula(IReadOnlyList<AttributeSyntax> phrases) =>
        phrases.Where(phrase => phrase is DefinitionPhrase or DefaultPhrase).ToArray() switch
        {
            [DefinitionPhrase definition] => (definition.Value, true),
            [DefaultPhrase fallback] => (fallback.Value, false),
            [_, AttributeSyntax second, ..] => throw Binder.Mistake(second.Span, "a declaration may have only one = or default phrase"),
            _ => (null, false),
        };
}
