using System.Runtime.CompilerServices;
using Ampl.Evaluation.Loops;
using Ampl.Graphs;
using Ampl.Options;
using Ampl.Sets;

namespace Ampl.Evaluation.Nodes;

/// <summary>A run of additions and subtractions; a negation is a run of one.</summary>
internal sealed class Addition(Expression[] terms, double[] signs) : Expression(ExpressionKind.Number, Traits.OfNumbers(terms))
{
    public override double Number(Frame frame)
    {
        double total = signs[0] * terms[0].Number(frame);
        for (int k = 1; k < terms.Length; k++)
        {
            total += signs[k] * terms[k].Number(frame);
        }

        return double.IsNaN(total) ? Undefined.Value(frame, "Infinity - Infinity") : total;
    }

    [SkipLocalsInit]
    public override bool TryFill(in Batch batch, Span<double> values)
    {
        Span<double> others = stackalloc double[Batch.Size];

        // The one number that leaves whatever is added to it as it is, even a zero's sign.
        values.Fill(-0.0);
        for (int k = 0; k < terms.Length; k++)
        {
            if (!terms[k].TryFill(batch, others[..values.Length]))
            {
                return false;
            }

            double sign = signs[k];
            for (int place = 0; place < values.Length; place++)
            {
                values[place] += sign * others[place];
            }
        }

        return true;
    }

    public override void AddTo(Frame frame, RowForm form, double factor)
    {
        if (!HasVariables)
        {
            form.Constant += factor * Number(frame);
            return;
        }

        for (int k = 0; k < terms.Length; k++)
        {
            terms[k].AddTo(frame, form, signs[k] * factor);
        }
    }

    protected override Node BuildGraph(Frame frame)
    {
        if (terms.Length == 2)
        {
            (Node first, Node second) = (terms[0].ToGraph(frame), terms[1].ToGraph(frame));
            return signs is [> 0, < 0] ? Graph.Apply(Operation.Subtract, first, second) : Graph.Sum(Graph.Scale(signs[0], first), Graph.Scale(signs[1], second));
        }

        Node[] graphs = new Node[terms.Length];
        for (int k = 0; k < graphs.Length; k++)
        {
            graphs[k] = Graph.Scale(signs[k], terms[k].ToGraph(frame));
        }

        return Graph.Sum(graphs.AsSpan());
    }
}

internal sealed class Product(Expression left, Expression right) : Expression(ExpressionKind.Number, Traits.OfNumbers(left, right))
{
    private readonly Expression? _coefficient = left.HasVariables == right.HasVariables ? null : left.HasVariables ? right : left;
    private readonly Expression _unknown = left.HasVariables ? left : right;

    /// <summary>This times a further constant, with the constants evaluated in the order in which they are written.</summary>
    public Product Times(Expression constant) => _coefficient is null ? new(this, constant) : new(_unknown, new Product(_coefficient, constant));

    public override double Number(Frame frame)
    {
        double first = left.Number(frame);
        if (first == 0 && right.HasVariables)
        {
            return 0;
        }

        double product = first * right.Number(frame);
        return double.IsNaN(product) ? Undefined.Value(frame, "0 * Infinity") : product;
    }

    [SkipLocalsInit]
    public override bool TryFill(in Batch batch, Span<double> values)
    {
        Span<double> factors = stackalloc double[Batch.Size];
        if (!left.TryFill(batch, values) || !right.TryFill(batch, factors[..values.Length]))
        {
            return false;
        }

        for (int place = 0; place < values.Length; place++)
        {
            values[place] *= factors[place];
        }

        return true;
    }

    // As in AMPL, what a zero multiplies is not looked at.
    public override void AddTo(Frame frame, RowForm form, double factor)
    {
        if (_coefficient is null)
        {
            base.AddTo(frame, form, factor);
        }
        else if (_coefficient.Number(frame) is not 0 and double coefficient)
        {
            _unknown.AddTo(frame, form, double.IsFinite(coefficient) ? factor * coefficient : throw Undefined.Coefficient(frame, coefficient));
        }
    }

    protected override Node BuildGraph(Frame frame)
    {
        Node first = left.ToGraph(frame);
        return first is NumberNode { Value: 0 } ? first : Graph.Apply(Operation.Multiply, first, right.ToGraph(frame));
    }
}

internal sealed class Quotient(Expression left, Expression right, Scope? scope)
    : Expression(ExpressionKind.Number, Traits.OfNumbers(left, right).FailingIf(right.Traits.Levels != 0))
{
    public override double Number(Frame frame)
    {
        (double x, double y) = (left.Number(frame), right.Number(frame));
        double quotient = x / y;
        return y == 0 || double.IsNaN(quotient) ? Undefined.Value(frame, $"{NumberText.Shortest(x)}/{NumberText.Shortest(y)}", scope) : quotient;
    }

    public override void AddTo(Frame frame, RowForm form, double factor)
    {
        if (right.HasVariables || !left.HasVariables)
        {
            base.AddTo(frame, form, factor);
        }
        else
        {
            left.AddTo(frame, form, factor / Divisor(frame, right.Number(frame)));
        }
    }

    protected override Node BuildGraph(Frame frame)
    {
        (Node x, Node y) = (left.ToGraph(frame), right.ToGraph(frame));
        return Graph.Apply(Operation.Divide, x, y is NumberNode divisor ? Graph.Number(Divisor(frame, divisor.Value)) : y);
    }

    private double Divisor(Frame frame, double value) => value != 0 ? value : throw frame.Error("can't divide by 0", scope);
}

internal sealed class Remainder(Expression left, Expression right, Scope? scope)
    : Expression(ExpressionKind.Number, Traits.OfNumbers(left, right).FailingIf(right.Traits.Levels != 0))
{
    public override double Number(Frame frame)
    {
        (double x, double y) = (left.Number(frame), right.Number(frame));
        (long whole, int divisor) = (double.ConvertToIntegerNative<long>(x), double.ConvertToIntegerNative<int>(y));

        // Integer division is several times as fast as the C library's fmod.
        double remainder = whole == x && divisor == y && divisor > 0 ? whole % divisor : x % y;
        return double.IsNaN(remainder) ? Undefined.Value(frame, $"{NumberText.Shortest(x)} mod {NumberText.Shortest(y)}", scope) : remainder;
    }

    protected override Node BuildGraph(Frame frame) => Graph.Apply(Operation.Mod, left.ToGraph(frame), right.ToGraph(frame));
}

/// <summary>Any other operation of expression graphs on one or two numbers.</summary>
internal sealed class Calculation(Operation operation, Expression first, Expression? second, Scope? scope)
    : Expression(ExpressionKind.Number, Traits.OfNumbers(first, second).FailingIf(!IsTotal(operation)))
{
    public override double Number(Frame frame)
    {
        (double x, double y) = (first.Number(frame), second?.Number(frame) ?? 0);
        double value = operation == Operation.Power && y == 2 ? x * x : Operations.Value(operation, [x, y]);
        return double.IsFinite(value) || (!double.IsNaN(value) && !(double.IsFinite(x) && double.IsFinite(y)))
            ? value
            : Undefined.Value(frame, Describe(x, y), scope);
    }

    public override bool TryFill(in Batch batch, Span<double> values)
    {
        bool isSquare = operation == Operation.Power && second is Constant { Member.Number: 2 };
        if (!isSquare && operation != Operation.Abs)
        {
            return base.TryFill(batch, values);
        }

        if (!first.TryFill(batch, values))
        {
            return false;
        }

        foreach (ref double value in values)
        {
            value = isSquare ? value * value : Math.Abs(value);
        }

        return true;
    }

    protected override Node BuildGraph(Frame frame) =>
        second is null ? Graph.Apply(operation, first.ToGraph(frame)) : Graph.Apply(operation, first.ToGraph(frame), second.ToGraph(frame));

    private static bool IsTotal(Operation operation) =>
        operation
            is Operation.Abs
                or Operation.Floor
                or Operation.Ceil
                or Operation.Round
                or Operation.Trunc
                or Operation.Precision
                or Operation.PositiveDifference;

    private string Describe(double x, double y)
    {
        (string left, string right) = (NumberText.Shortest(x), NumberText.Shortest(y));
        return operation switch
        {
            Operation.Power => x < 0 ? $"({left})^{right}" : $"{left}^{right}",
            Operation.Div => $"{left} div {right}",
            _ => $"{operation.ToString().ToLowerInvariant()}({left}{(second is null ? "" : $", {right}")})",
        };
    }
}

/// <summary>The errors of arithmetic.</summary>
internal static class Undefined
{
    public static double Value(Frame frame, string what, Scope? scope = null) =>
        frame.Model.Options[Option.AllowNaN] ? double.NaN : throw frame.Error($"can't compute {what}", scope);

    public static EvaluationException Coefficient(Frame frame, double value) => frame.Error($"can't multiply a variable by {NumberText.Shortest(value)}");
}
