using Ampl.Generation.Instances;
using Ampl.Problems.Preparation;
using Ampl.Syntax;
using Formats.Nl;

namespace Ampl.Solving.Exchange;

/// <summary>Works out the counts that open a .nl file.</summary>
internal static class NlHeaders
{
    /// <summary>Only the sizes, which a .sol file is checked against.</summary>
    public static NlHeader Sizes(SolverView view) => new()
    {
        Variables = view.Columns.Length,
        Constraints = view.Rows.Length,
        Objectives = view.Objectives.Length,
        LogicalConstraints = view.Logicals.Length,
    };

    public static NlHeader Of(PreparedProblem problem, string name, CommonExpressions common, SolverInputs inputs)
    {
        (SolverView view, Statistics statistics) = (problem.View, problem.Statistics);
        int inBoth = view.Count(ColumnClass.NonlinearInBoth) + view.Count(ColumnClass.IntegerInBoth);
        int inConstraints = inBoth + view.Count(ColumnClass.NonlinearInConstraints) + view.Count(ColumnClass.IntegerInConstraints);
        (double Lower, double Upper)[] complemented =
        [
            .. problem.Instance.Complements.Where(pair => view.Presolved.RowStates[pair.Key] == RowState.Active)
                .Select(pair => (view.Presolved.Lower(pair.Value), view.Presolved.Upper(pair.Value))),
        ];
        return Sizes(view) with
        {
            ProblemName = name,
            Ranges = statistics.Ranges,
            Equations = statistics.Equations,
            NonlinearConstraints = statistics.NonlinearRows,
            NonlinearObjectives = Array.FindLastIndex(view.Objectives, objective => !view.Presolved.Objectives[objective].IsLinear) + 1,
            LinearComplements = statistics.Complementarities - statistics.NonlinearComplementarities,
            NonlinearComplements = statistics.NonlinearComplementarities,
            DoubleInequalityComplements = complemented.Count(bounds => double.IsFinite(bounds.Upper - bounds.Lower)),
            ComplementsWithNonzeroLowerBound = complemented.Count(bounds => double.IsFinite(bounds.Lower) && bounds.Lower != 0),
            NonlinearNetworkConstraints = view.Count(RowClass.NonlinearNetwork),
            LinearNetworkConstraints = view.Count(RowClass.LinearNetwork),
            NonlinearVariablesInConstraints = inConstraints,

            // The objectives' count spans the constraints' variables too when some variable is nonlinear in objectives alone.
            NonlinearVariablesInObjectives = view.NonlinearColumnCount > inConstraints ? view.NonlinearColumnCount : inBoth,
            NonlinearVariablesInBoth = inBoth,
            NetworkVariables = view.Count(ColumnClass.Arc),
            Functions = common.Functions.Count,
            Flags = inputs.WantsSuffixes ? 1 : 0,
            BinaryVariables = view.Count(ColumnClass.Binary),
            IntegerVariables = view.Count(ColumnClass.Integer),
            NonlinearIntegersInBoth = view.Count(ColumnClass.IntegerInBoth),
            NonlinearIntegersInConstraints = view.Count(ColumnClass.IntegerInConstraints),
            NonlinearIntegersInObjectives = view.Count(ColumnClass.IntegerInObjectives),
            JacobianNonzeros = Fitting(statistics.ConstraintNonzeros),
            GradientNonzeros = Fitting(statistics.ObjectiveNonzeros),
            LongestConstraintName = inputs.LongestNames.Row,
            LongestVariableName = inputs.LongestNames.Column,
            DefinedInBoth = common.GroupSizes[0],
            DefinedInConstraints = common.GroupSizes[1],
            DefinedInObjectives = common.GroupSizes[2],
        };
    }

    private static int Fitting(long nonzeros) =>
        nonzeros <= int.MaxValue
            ? (int)nonzeros
            : throw new AmplException($"The problem has {nonzeros} nonzeros, and a .nl file holds at most {int.MaxValue}.");
}
