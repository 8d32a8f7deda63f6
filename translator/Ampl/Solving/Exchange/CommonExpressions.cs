using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ampl.Graphs;
using Ampl.Graphs.Packing;
using Ampl.Presolve;
using Ampl.Problems.Preparation;

namespace Ampl.Solving.Exchange;

/// <summary>
/// Numbers the defined variables and imported functions of a .nl file. Defined variables go in three groups, by whether
/// constraints and objectives both use them or only one kind does, and each comes after those that it uses.
/// </summary>
internal sealed class CommonExpressions
{
    private readonly Dictionary<Node, (Users Users, int Number)> _entries;
    private readonly List<Node> _inOrderOfCompletion = [];

    public CommonExpressions(PreparedProblem problem)
    {
        SolverView view = problem.View;
        _entries = new(view.IsNonlinear ? problem.Generated.Definitions.Count : 0);
        if (view.IsNonlinear)
        {
            Visit(view.Presolved.Rows, view.Rows, Users.Constraints);
            Visit(view.Presolved.Logicals, view.Logicals, Users.Constraints);
            Visit(view.Presolved.Objectives, view.Objectives, Users.Objectives);
        }

        Definitions = new(_inOrderOfCompletion.Count);
        foreach (Users group in (ReadOnlySpan<Users>)[Users.Constraints | Users.Objectives, Users.Constraints, Users.Objectives])
        {
            foreach (Node node in _inOrderOfCompletion)
            {
                ref (Users Users, int Number) entry = ref CollectionsMarshal.GetValueRefOrNullRef(_entries, node);
                if (entry.Users == group)
                {
                    entry.Number = view.Columns.Length + Definitions.Count;
                    Definitions.Add(node);
                }
            }

            GroupSizes.Add(Definitions.Count - GroupSizes.Sum());
        }
    }

    [Flags]
    private enum Users
    {
        Constraints = 1,
        Objectives = 2,
    }

    /// <summary>Shared nodes, and the arguments of piecewise-linear terms, which the format wants to be variables.</summary>
    public List<Node> Definitions { get; }

    /// <summary>How many definitions are for both kinds, for constraints, and for objectives.</summary>
    public List<int> GroupSizes { get; } = [];

    public List<string> Functions { get; } = [];

    public int NumberOf(Node definition) => _entries[definition].Number;

    private void Visit(FoldedRows rows, int[] numbers, Users user)
    {
        foreach (int number in numbers)
        {
            if (rows[number] is { IsLinear: false } row)
            {
                Visit(row.Packed, user);
            }
        }
    }

    private void Visit(PackedGraph graph, Users user)
    {
        for (CodeReader code = graph.Read(); graph.Has(GraphContents.Objects) && !code.IsAtEnd;)
        {
            if (code.Next() == CodeKind.Object)
            {
                Visit(code.Node, user);
            }
        }
    }

    private void Visit(Node node, Users user)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        switch (node)
        {
            case SharedNode:
                Define(node, user);
                return;
            case PiecewiseNode { Argument: not ColumnNode } piecewise:
                Define(piecewise.Argument, user);
                return;
            case PackedSumNode sum:
                foreach (PackedGraph part in sum.Parts)
                {
                    Visit(part, user);
                }

                return;
            case CallNode call when !Functions.Contains(call.Name):
                Functions.Add(call.Name);
                break;
        }

        foreach (Node operand in node.Operands)
        {
            Visit(operand, user);
        }
    }

    private void Define(Node node, Users user)
    {
        ref Users users = ref CollectionsMarshal.GetValueRefOrAddDefault(_entries, node, out bool isKnown).Users;
        if ((users & user) != 0)
        {
            return;
        }

        users |= user;
        if (node is SharedNode shared)
        {
            Visit(shared.Packed, user);
        }
        else
        {
            Visit(node, user);
        }

        if (!isKnown)
        {
            _inOrderOfCompletion.Add(node);
        }
    }
}
