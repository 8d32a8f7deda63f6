using System.Runtime.CompilerServices;
using System.Text;
using Ampl.Graphs;
using Ampl.Sets;

namespace Ampl.Reports;

/// <summary>Writes sums and graphs in AMPL's notation, with no more parentheses than they need.</summary>
internal sealed class ExpressionText(Func<int, string> columnName, Func<double, string> number)
{
    /// <summary>Stands for a space at which a line may be broken. Names and strings can hold ordinary spaces.</summary>
    public const char Break = '\u001F';

    private readonly StringBuilder _text = new();

    private enum Precedence
    {
        Implication,
        Or,
        And,
        Not,
        Comparison,
        Conditional,
        Sum,
        Product,
        Unary,
        Power,
        Atom,
    }

    public string Number(double value) => number(value);

    /// <summary>The nonlinear terms, the linear terms, and the constant before or after them.</summary>
    public string Of(RowForm form, bool constantFirst = false)
    {
        _text.Clear();
        bool isFirst = true;
        if (constantFirst && form.Constant != 0)
        {
            Term(form.Constant, null, ref isFirst);
        }

        foreach ((double factor, Node term) in form.NonlinearTerms)
        {
            Term(factor, term, ref isFirst);
        }

        for (int k = 0; k < form.Count; k++)
        {
            Term(form.Values[k], new ColumnNode(form.Columns[k]), ref isFirst);
        }

        if (isFirst || (!constantFirst && form.Constant != 0))
        {
            Term(form.Constant, null, ref isFirst);
        }

        return _text.ToString();
    }

    public string Of(Node graph)
    {
        _text.Clear();
        Write(graph, Precedence.Implication);
        return _text.ToString();
    }

    private static (string Symbol, Precedence Precedence)? Infix(Operation operation) => operation switch
    {
        Operation.Multiply => ("*", Precedence.Product),
        Operation.Divide => ("/", Precedence.Product),
        Operation.Power => ("^", Precedence.Power),
        Operation.Mod => (" mod ", Precedence.Product),
        Operation.Div => (" div ", Precedence.Product),
        Operation.Subtract => (" - ", Precedence.Sum),
        Operation.PositiveDifference => (" less ", Precedence.Sum),
        Operation.Less => (" < ", Precedence.Comparison),
        Operation.LessOrEqual => (" <= ", Precedence.Comparison),
        Operation.Equal => (" == ", Precedence.Comparison),
        Operation.GreaterOrEqual => (" >= ", Precedence.Comparison),
        Operation.Greater => (" > ", Precedence.Comparison),
        Operation.NotEqual => (" != ", Precedence.Comparison),
        Operation.And or Operation.ForAll => (" && ", Precedence.And),
        Operation.Or or Operation.Exists => (" || ", Precedence.Or),
        Operation.Iff => (" <==> ", Precedence.Implication),
        _ => null,
    };

    private static Precedence PrecedenceOf(Node node) => node switch
    {
        NumberNode { Value: < 0 } or OperationNode { Operation: Operation.Negate } => Precedence.Unary,
        OperationNode { Operation: Operation.Add or Operation.Sum } => Precedence.Sum,
        OperationNode { Operation: Operation.Not } => Precedence.Not,
        OperationNode { Operation: Operation.If } => Precedence.Conditional,
        OperationNode { Operation: Operation.Implies } => Precedence.Implication,
        OperationNode { Operation: Operation.AtLeast or Operation.AtMost or Operation.Exactly } => Precedence.Comparison,
        OperationNode { Operation: Operation.NumberOf } => Precedence.Conditional,
        OperationNode operation => Infix(operation.Operation)?.Precedence ?? Precedence.Atom,
        PiecewiseNode => Precedence.Product,
        _ => Precedence.Atom,
    };

    private void Term(double factor, Node? term, ref bool isFirst)
    {
        while (term is OperationNode { Operation: Operation.Negate } or OperationNode { Operation: Operation.Multiply, Operands: [NumberNode, _] })
        {
            factor *= term.Operands is [NumberNode multiplier, _] ? multiplier.Value : -1;
            term = term.Operands[^1];
        }

        if (term is NumberNode constant)
        {
            (factor, term) = (factor * constant.Value, null);
        }

        _text.Append(isFirst ? factor < 0 ? "-" : "" : factor < 0 ? $" -{Break}" : $" +{Break}");
        isFirst = false;
        if (term is null || Math.Abs(factor) != 1)
        {
            _text.Append(number(Math.Abs(factor))).Append(term is null ? "" : "*");
        }

        if (term is not null)
        {
            bool regroups = Math.Abs(factor) != 1 && term is OperationNode { Operation: Operation.Mod or Operation.Div };
            Write(term, regroups ? Precedence.Unary : Precedence.Product);
        }
    }

    private void Write(Node node, Precedence least)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        bool parenthesizes = PrecedenceOf(node) < least;
        _text.Append(parenthesizes ? "(" : "");
        switch (node)
        {
            case NumberNode constant:
                _text.Append(number(constant.Value));
                break;
            case TextNode text:
                _text.Append(Quoting.Always(text.Text));
                break;
            case ColumnNode leaf:
                _text.Append(columnName(leaf.Column));
                break;
            case SharedNode shared:
                WriteShared(shared, least);
                break;
            case CallNode call:
                WriteList(call.Name, call.Operands);
                break;
            case PiecewiseNode { Function: { } function } piecewise:
                _text.Append("<<").AppendJoin($",{Break}", function.Breakpoints.Select(number)).Append(';').Append(Break);
                _text.AppendJoin($",{Break}", function.Slopes.Select(number)).Append(">> ");
                Write(piecewise.Argument, Precedence.Atom);
                break;
            case OperationNode operation:
                WriteOperation(operation.Operation, operation.Operands);
                break;
        }

        _text.Append(parenthesizes ? ")" : "");
    }

    private void WriteShared(SharedNode shared, Precedence least)
    {
        if (shared.IsWhole)
        {
            _text.Append(columnName(shared.Column));
        }
        else
        {
            Write(shared.Body, least);
        }
    }

    private void WriteOperation(Operation operation, ReadOnlySpan<Node> operands)
    {
        switch (operation)
        {
            case Operation.Add or Operation.Sum:
                bool isFirst = true;
                foreach (Node term in operands)
                {
                    Term(1, term, ref isFirst);
                }

                break;
            case Operation.Negate or Operation.Not:
                Prefix(operation == Operation.Not ? "!" : "-", operands[0], operation == Operation.Not ? Precedence.Atom : Precedence.Power);
                break;
            case Operation.If:
                Prefix("if ", operands[0], Precedence.Implication);
                Prefix($"{Break}then ", operands[1], Precedence.Sum);
                Prefix($"{Break}else ", operands[2], Precedence.Conditional);
                break;
            case Operation.Implies:
                Write(operands[0], Precedence.Or);
                Prefix($" ==>{Break}", operands[1], Precedence.Or);
                if (operands[2] is not NumberNode { Value: not 0 })
                {
                    Prefix($"{Break}else ", operands[2], Precedence.Or);
                }

                break;
            case Operation.AtLeast or Operation.AtMost or Operation.Exactly:
                Prefix($"{operation.ToString().ToLowerInvariant()} ", operands[0], Precedence.Atom);
                WriteList(" ", operands[1].Operands);
                break;
            case Operation.NumberOf:
                Prefix("numberof ", operands[0], Precedence.Sum);
                WriteList(" in ", operands[1..]);
                break;
            default:
                WriteInfixOrCall(operation, operands);
                break;
        }
    }

    private void WriteInfixOrCall(Operation operation, ReadOnlySpan<Node> operands)
    {
        if (Infix(operation) is not (string symbol, Precedence precedence))
        {
            WriteList(operation.ToString().ToLowerInvariant(), operands);
            return;
        }

        Write(operands[0], operation == Operation.Power ? Precedence.Atom : precedence);
        foreach (Node operand in operands[1..])
        {
            Prefix(symbol.EndsWith(' ') ? $"{symbol[..^1]}{Break}" : symbol, operand, operation == Operation.Power ? precedence : precedence + 1);
        }
    }

    private void Prefix(string text, Node operand, Precedence least)
    {
        _text.Append(text);
        Write(operand, least);
    }

    private void WriteList(string name, ReadOnlySpan<Node> items)
    {
        _text.Append(name).Append('(');
        for (int k = 0; k < items.Length; k++)
        {
            Prefix(k == 0 ? "" : $",{Break}", items[k], Precedence.Implication);
        }

        _text.Append(')');
    }
}
