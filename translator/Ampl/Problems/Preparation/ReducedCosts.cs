using System.Runtime.CompilerServices;
using Ampl.Generation.Instances;

namespace Ampl.Problems.Preparation;

/// <summary>
/// The gradient of the Lagrangian, objective less duals times constraints, on the instance as the model states it. What falls on a
/// defined variable passes through its definition to the variables that it is made of, and is also left there as its dual value.
/// </summary>
internal static class ReducedCosts
{
    /// <param name="generated">The instance.</param>
    /// <param name="objective">Its objective, or -1.</param>
    /// <param name="point">The values of all columns, defined ones too.</param>
    /// <param name="duals">The values for its rows.</param>
    public static double[] Of(GeneratedInstance generated, int objective, Point point, double[] duals) =>
        Propagate(generated, [], objective, point, duals);

    /// <summary>Gives each row that option substout turned into a definition the dual that leaves its variable no reduced cost.</summary>
    public static void CompleteDuals(PreparedProblem problem, int objective, Point point, double[] duals) =>
        Propagate(problem.Generated, problem.Instance.Substitutions.ToDictionary(each => each.Column, each => each.Row), objective, point, duals);

    public static void EvaluateDefinitions(GeneratedInstance generated, double[] values)
    {
        Point point = new(values);
        foreach (int column in InOrderOfUse(generated, []))
        {
            values[column] = point.ValueOf(generated.Definitions[column]);
        }
    }

    private static double[] Propagate(GeneratedInstance generated, Dictionary<int, int> definingRows, int objective, Point point, double[] duals)
    {
        Instance instance = generated.Instance;
        double[] costs = new double[instance.ColumnCount];
        if (objective >= 0)
        {
            point.AddGradient(instance.Objectives[objective], 1, costs);
        }

        for (int row = 0; row < instance.Rows.Count; row++)
        {
            point.AddGradient(instance.Rows[row], instance.RowStates[row] == RowState.Active ? -duals[row] : 0, costs);
        }

        foreach (int column in Enumerable.Reverse(InOrderOfUse(generated, definingRows)))
        {
            if (definingRows.TryGetValue(column, out int row))
            {
                point.AddGradient(instance.Rows[row], -(duals[row] = costs[column]), costs);
            }
            else
            {
                point.AddGradient(generated.Definitions[column], costs[column], costs);
            }
        }

        return costs;
    }

    /// <summary>The defined columns, each after those that it uses.</summary>
    private static List<int> InOrderOfUse(GeneratedInstance generated, Dictionary<int, int> definingRows)
    {
        List<int> order = [];
        HashSet<int> seen = [];
        foreach (int column in generated.Definitions.Keys.Concat(definingRows.Keys))
        {
            Visit(column);
        }

        return order;

        void Visit(int column)
        {
            bool isDeclared = generated.Definitions.TryGetValue(column, out Row definition);
            if ((isDeclared || definingRows.ContainsKey(column)) && seen.Add(column))
            {
                RuntimeHelpers.EnsureSufficientExecutionStack();
                foreach (int used in (isDeclared ? definition : generated.Instance.Rows[definingRows[column]]).AllColumns())
                {
                    Visit(used);
                }

                order.Add(column);
            }
        }
    }
}
