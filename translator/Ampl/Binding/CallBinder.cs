using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Evaluation.Functions;
using Ampl.Evaluation.Nodes;
using Ampl.Graphs;
using Ampl.Sets;
using Ampl.Syntax;

namespace Ampl.Binding;

/// <summary>Binds calls of built-in and declared functions.</summary>
internal sealed class CallBinder(Binder binder)
{
    private const string Unary = "abs acos acosh asin asinh atan atanh ceil cos cosh exp floor log log10 sin sinh sqrt tan tanh";
    private const string Others = "atan2 round trunc precision min max card ord ord0 next nextw prev prevw first last member alias arity indexarity"
        + " tableindexarity environindexarity alldisjoint alldistinct";

    private readonly Model _model = binder.Model;

    public static IEnumerable<string> Names => [.. $"{Unary} {Others}".Split(' '), .. StringFunctions.Names, .. RandomSource.Names];

    public Expression Bind(CallSyntax call)
    {
        string name = call.Name.Text;
        if (_model.Find(name) is FunctionEntity declared)
        {
            binder.Mention(declared, declared.ValueTracker);
            return new FunctionCall(declared, binder.Arguments(call.Arguments));
        }

        if (_model.NativeFunctions.TryGetValue(name, out NativeFunction? replacement))
        {
            return Native(call, replacement);
        }

        return name switch
        {
            "min" or "max" when call.Arguments.Count == 0 => Constant.Of(name == "min" ? double.PositiveInfinity : double.NegativeInfinity),
            "min" or "max" => new ListOperation(name == "min" ? Operation.Min : Operation.Max, binder.Arguments(call.Arguments, binder.Number)),
            "alldiff" => new ListOperation(Operation.AllDiff, binder.Arguments(call.Arguments)),
            "count" => new ListOperation(Operation.Count, binder.Arguments(call.Arguments, binder.Condition)),
            "atan2" => Calculate(call, Operation.Atan2, 2, 2),
            "precision" => Calculate(call, Operation.Precision, 2, 2),
            "round" => Calculate(call, Operation.Round, 1, 2),
            "trunc" => Calculate(call, Operation.Trunc, 1, 2),
            "card" => new Card(binder.Set(Count(call, 1, 1)[0])),
            "ord" or "ord0" => new Ord(Locate(call, 2), allowsAbsent: name == "ord0"),
            "next" or "nextw" or "prev" or "prevw" => Step(call),
            "first" or "last" => Pick(call, null, Count(call, 1, 1)[0]),
            "member" => Pick(call, binder.Known(Count(call, 2, 2)[0], "a position"), call.Arguments[1]),
            "alldisjoint" or "alldistinct" => new SetComparison(binder.Arguments(call.Arguments, binder.Set), wantsDisjoint: name == "alldisjoint"),
            "alias" or "arity" or "indexarity" or "tableindexarity" or "environindexarity" => Describe(call),
            _ when UnaryOperation(name) is { } operation => Calculate(call, operation, 1, 1),
            _ => Native(call, new StringFunctions(_model).Find(name) ?? RandomSource.Find(name, _model) ?? throw Unknown(call)),
        };
    }

    private static Operation? UnaryOperation(string name) => name switch
    {
        "abs" => Operation.Abs,
        "acos" => Operation.Acos,
        "acosh" => Operation.Acosh,
        "asin" => Operation.Asin,
        "asinh" => Operation.Asinh,
        "atan" => Operation.Atan,
        "atanh" => Operation.Atanh,
        "ceil" => Operation.Ceil,
        "cos" => Operation.Cos,
        "cosh" => Operation.Cosh,
        "exp" => Operation.Exp,
        "floor" => Operation.Floor,
        "log" => Operation.Log,
        "log10" => Operation.Log10,
        "sin" => Operation.Sin,
        "sinh" => Operation.Sinh,
        "sqrt" => Operation.Sqrt,
        "tan" => Operation.Tan,
        "tanh" => Operation.Tanh,
        _ => null,
    };

    private static IReadOnlyList<ExpressionSyntax> Count(CallSyntax call, int least, int most)
    {
        if (call.Arguments.Count >= least && call.Arguments.Count <= most)
        {
            return call.Arguments;
        }

        string wanted = least == most ? $"{least}" : most == int.MaxValue ? $"at least {least}" : $"{least} to {most}";
        throw new AmplException($"{call.Name.Text} takes {wanted} argument{(most == 1 ? "" : "s")}, not {call.Arguments.Count}", call.Span);
    }

    private AmplException Unknown(CallSyntax call)
    {
        string name = call.Name.Text;
        return _model.Find(name) is not null || binder.IsDummy(name)
            ? Binder.Mistake(call.Name.Span.NextToken(), $"{name} is not a function; subscripts stand in square brackets, and a product needs its *")
            : new AmplException($"{name} is not defined", call.Name.Span).WithHint(
                name == "ln" ? "did you mean log?" : name == "sum" ? "sum takes an indexing in braces, as in: sum {i in S} x[i]"
                : Hints.DidYouMean(name, Names));
    }

    private Calculation Calculate(CallSyntax call, Operation operation, int least, int most)
    {
        if (operation == Operation.Atan && _model.IsMathProg && call.Arguments.Count == 2)
        {
            return Calculate(call, Operation.Atan2, 2, 2);
        }

        Expression[] arguments = [.. Count(call, least, most).Select(binder.Number)];
        return new(operation, arguments[0], arguments.Length > 1 ? arguments[1] : most > 1 ? Constant.Of(0) : null, binder.Scope);
    }

    private NativeCall Native(CallSyntax call, NativeFunction function)
    {
        IReadOnlyList<ExpressionSyntax> arguments = Count(call, function.LeastArguments, function.MostArguments);
        Expression Argument(ExpressionSyntax argument) => binder.Known(argument, $"an argument of {call.Name.Text}");
        return function.MostArguments == int.MaxValue && arguments[0] is not IteratedSyntax
            ? new(function, null, binder.Arguments(arguments, Argument), binder.Scope)
            : new(function, [.. arguments.Select(Argument)], null, binder.Scope);
    }

    /// <summary>The set may be left out before a distance too, as in <c>prev(t, 2)</c>.</summary>
    private Neighbour Step(CallSyntax call) => Count(call, 1, 3) switch
    {
        [ExpressionSyntax member, ExpressionSyntax distance] when binder.Any(distance) is not SetExpression =>
            new(call.Name.Text, Locate(call with { Arguments = [member] }, 1), binder.Known(distance, "a distance")),
        [_, _, ExpressionSyntax distance] => new(call.Name.Text, Locate(call, 3), binder.Known(distance, "a distance")),
        _ => new(call.Name.Text, Locate(call, 2), null),
    };

    private Position Locate(CallSyntax call, int most)
    {
        Expression member = binder.Known(Count(call, 1, most)[0], "a member of a set");
        if (call.Arguments.Count > 1)
        {
            return new(member, binder.SetOfArity(call.Arguments[1], 1, $"the set of {call.Name.Text}"), SyntaxPrinter.Print(call.Arguments[1]), binder.Scope);
        }

        return member is Dummy { Scope: { Set.Arity: 1 } level }
            ? new(member, level.Set, SyntaxPrinter.Print(level.SetSyntax), binder.Scope)
            : throw Binder.Mistake(
                call.Span,
                $"name the ordered set, as in {call.Name.Text}({call.Arguments[0].Span.Text}, S); only a dummy of a one-dimensional set can do without");
    }

    private MemberAt Pick(CallSyntax call, Expression? place, ExpressionSyntax set) =>
        new(call.Name.Text, place, binder.SetOfArity(set, 1, $"the set of {call.Name.Text}"), SyntaxPrinter.Print(set), binder.Scope);

    /// <summary>The argument is an entity, a set, or a string that names an entity.</summary>
    private Expression Describe(CallSyntax call)
    {
        string function = call.Name.Text;
        ExpressionSyntax argument = Count(call, 1, 1)[0];
        Member Property(Entity? entity) => function == "alias" ? _model.Strings.Intern(entity?.Alias ?? "")
            : Member.Of(function == "arity" ? (entity as SetEntity)?.Dimension ?? 0 : entity?.Arity ?? -1);
        Entity? Find(string name) => function switch
        {
            "tableindexarity" => _model.FindTable(name),
            "environindexarity" => binder.Context.Resolve(name) is { Kind: EntityKind.Environment or EntityKind.Problem } environment ? environment : null,
            _ => _model.Find(name) is { Kind: EntityKind.Table } && function == "indexarity" ? null : _model.Find(name),
        };
        if (argument is ReferenceSyntax reference && !binder.IsDummy(reference.Name.Text) && Find(reference.Name.Text) is { } named)
        {
            return new Constant(Property(named));
        }

        Expression value = binder.Any(argument);
        return value is SetExpression set ? Constant.Of(set.Arity)
            : new NativeCall(new(1, 1, function == "alias", x => Property(Find(_model.Strings.Text(x[0])))), [value], null, binder.Scope);
    }
}
