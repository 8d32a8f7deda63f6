using Facet.Directives;
using Facet.Model;

namespace Facet.Lp;

/// <summary>Decides between a program and its dual.</summary>
internal static class FormulationChoice
{
    // Slack rows are nearly free in a basis, so the dual has to promise this many times less work.
    private const double LeastSaving = 8;

    // A solve of less work ends before the dual is formed and undone.
    private const double LeastWork = 1e9;

    public static bool FormsDual(LinearProgram program, Settings settings) => settings switch
    {
        { HasObjectiveLimit: true } or { Formulation: Formulation.Primal } => false,
        { Formulation: Formulation.Dual } => true,
        { DualThreshold: int threshold } => program.RowCount - program.ColumnCount > threshold,
        _ => IsDualCheaper(program),
    };

    /// <summary>The simplex method takes iterations in proportion to the rows, each of which may visit every entry and variable.</summary>
    private static bool IsDualCheaper(LinearProgram program)
    {
        double iteration = program.Matrix.NonzeroCount + (4.0 * (program.RowCount + program.ColumnCount));
        double primal = program.RowCount * iteration;
        return primal > LeastWork && primal > LeastSaving * program.ColumnCount * (iteration + BoxedWork(program));
    }

    /// <summary>Each variable with two bounds adds a column to the dual, and a range row a copy of its entries.</summary>
    private static double BoxedWork(LinearProgram program)
    {
        bool IsBoxed(int variable) => DualProgram.IsBoxed(program, variable);

        double work = 4.0 * Enumerable.Range(0, program.ColumnCount + program.RowCount).Count(IsBoxed);
        foreach (int row in program.Matrix.Indices.AsSpan(0, program.Matrix.NonzeroCount))
        {
            work += IsBoxed(program.ColumnCount + row) ? 1 : 0;
        }

        return work;
    }
}
