using Ampl.Evaluation.Entities;
using Ampl.Generation.Instances;
using Ampl.Generation.Reformulation;
using Ampl.Graphs;
using Ampl.Problems.Preparation;
using Ampl.Reports;
using Ampl.Sets;

namespace Ampl.Solving.Choice;

/// <summary>Names the first declaration that puts a problem beyond facet, with its place and the operator at fault.</summary>
internal sealed class Obstacle(PreparedProblem problem)
{
    private const int LongestTerm = 60;

    private readonly GeneratedInstance _generated = problem.Generated;

    /// <param name="demands">Those of a problem that is beyond facet.</param>
    /// <param name="declared">The model's entities, in the order of their declarations.</param>
    public string Describe(Demands demands, IReadOnlyList<Entity> declared)
    {
        List<(Entity Entity, string Text)> faults = [];
        if (demands.IsObjectiveNonlinear)
        {
            faults.Add(Fault(new(OriginKind.Objective, demands.Objective, ""), Nonlinear(problem.Presolved.Objectives[demands.Objective].Graph!)));
        }

        if (demands.FirstRow is >= 0 and int row)
        {
            faults.Add(Fault(
                problem.Names.OriginOfRow(row),
                problem.Instance.Complements.ContainsKey(row) ? "has the operator complements" : Nonlinear(problem.Presolved.Rows[row].Graph!)));
        }

        if (demands.FirstLogical is >= 0 and int logical)
        {
            faults.Add(Fault(new(OriginKind.Logical, logical, ""), $"is logical: it has {Operator(problem.Presolved.Logicals[logical].Graph)}"));
        }

        Entity first = declared.FirstOrDefault(entity => faults.Exists(fault => fault.Entity == entity)) ?? faults[0].Entity;
        return $"{first.Declaration?.Span.Place}: {faults.Find(fault => fault.Entity == first).Text}.";
    }

    private static string Symbol(Operation operation) => operation switch
    {
        Operation.Multiply => "*",
        Operation.Divide => "/",
        Operation.Power => "^",
        Operation.PositiveDifference => "less",
        Operation.Less => "<",
        Operation.LessOrEqual => "<=",
        Operation.Equal => "==",
        Operation.GreaterOrEqual => ">=",
        Operation.Greater => ">",
        Operation.NotEqual => "!=",
        Operation.Implies => "==>",
        Operation.Iff => "<==>",
        _ => operation.ToString().ToLowerInvariant(),
    };

    /// <summary>The operands through which a node is linear; null if it is not.</summary>
    private static Node[]? LinearOperands(Node node) => node switch
    {
        NumberNode or ColumnNode => [],
        OperationNode { Operation: Operation.Add or Operation.Subtract or Operation.Sum or Operation.Negate }
            or OperationNode { Operation: Operation.Multiply, Operands: [NumberNode, _] or [_, NumberNode] }
            or OperationNode { Operation: Operation.Divide, Operands: [_, NumberNode] } => node.Operands.ToArray(),
        _ => null,
    };

    private (Entity Entity, string Text) Fault(Origin origin, string fault)
    {
        (Layout layout, string kind) = origin.Kind switch
        {
            OriginKind.Objective => (_generated.Objectives, "objective"),
            OriginKind.Logical => (_generated.Logicals, "constraint"),
            OriginKind.Column => (_generated.Columns, "variable"),
            _ => (_generated.Rows, "constraint"),
        };
        return (layout.FamilyAt(origin.Index).Entity, $"{kind} {layout.MemberName(origin.Index)} {fault}");
    }

    private string Nonlinear(Node graph)
    {
        Stack<(Node Node, int Definition)> open = new([(graph, -1)]);
        while (open.TryPop(out (Node Node, int Definition) next))
        {
            if (next.Node is SharedNode shared)
            {
                open.Push((shared.Body, shared.Column < _generated.Columns.Count ? shared.Column : next.Definition));
            }
            else if (LinearOperands(next.Node) is { } operands)
            {
                Array.Reverse(operands);
                Array.ForEach(operands, operand => open.Push((operand, next.Definition)));
            }
            else
            {
                return $"is not linear: it has {Operator(next.Node)}{Through(next.Definition)}";
            }
        }

        return "is not linear";
    }

    private string Through(int column) => column < 0 ? ""
        : $", through the variable {_generated.Columns.Name(column)} ({_generated.Columns.FamilyAt(column).Entity.Declaration?.Span.Place})";

    private string Operator(Node? node)
    {
        string name = node switch
        {
            OperationNode operation => $"the operator {Symbol(operation.Operation)}",
            CallNode call => $"the function {call.Name}",
            PiecewiseNode => "a piecewise-linear term",
            _ => "a condition",
        };
        string term = node is null ? "" : new ExpressionText(problem.Names.Column, value => NumberText.General(value, 6)).Of(node).Replace(ExpressionText.Break, ' ');
        return term.Length == 0 ? name : $"{name} in {(term.Length > LongestTerm ? $"{term[..LongestTerm]} ..." : term)}";
    }
}
