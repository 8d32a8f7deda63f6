using Ampl.Generation.Instances;
using Ampl.Problems.Preparation;

namespace Ampl.Reports;

/// <summary>What option show_stats prints.</summary>
internal sealed class StatisticsReport(PreparedProblem problem, TextWriter output)
{
    private readonly Statistics _sizes = problem.Statistics;
    private readonly SolverView _view = problem.View;

    public void Write(int level)
    {
        output.WriteLine();
        WriteReductions(level);
        WriteVariables();
        WriteConstraints();
        WriteObjectives();
        output.WriteLine();
    }

    private static string Counted(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    private void WriteParts(string noun, params (int Count, string Kind)[] parts)
    {
        foreach ((int count, string kind) in parts.Where(part => part.Count > 0))
        {
            output.WriteLine($"\t{Counted(count, $"{kind} {noun}")}");
        }
    }

    private void WriteReductions(int level)
    {
        Instance instance = problem.Instance;
        int rows = problem.EliminatedRows.Count();
        int columns = problem.ModelColumns.Count(column => _view.Positions[column] < 0 && !instance.Has(column, ColumnTraits.Defined));
        int substituted = problem.ModelColumns.Count(column => instance.Has(column, ColumnTraits.Defined));
        if (rows + columns > 0)
        {
            string variables = columns > 0 ? $" and {Counted(columns, "variable")}" : "";
            output.WriteLine($"Presolve eliminates {Counted(rows, "constraint")}{variables}.");
        }

        int conditions = problem.Generated.ComplementaryPairs.Count(pair => instance.RowStates[pair.LeftRow] != RowState.Dropped);
        if (conditions > _sizes.Complementarities)
        {
            output.WriteLine($"Presolve resolves {conditions - _sizes.Complementarities} of {Counted(conditions, "complementarity condition")}.");
        }

        if (substituted > 0)
        {
            output.WriteLine($"Substitution eliminates {Counted(substituted, "variable")}.");
        }

        if (level > 1 && problem.Presolved.UsefulPasses is > 0 and int passes)
        {
            int allowed = problem.Presolved.Settings.Passes;
            output.WriteLine($"\"option presolve {allowed};\" used{(passes < allowed ? $", but \"option presolve {passes};\" would suffice" : "")}.");
        }

        if (rows + columns + substituted > 0)
        {
            output.WriteLine("Adjusted problem:");
        }
    }

    private void WriteVariables()
    {
        int count = _view.Columns.Length;
        int nonlinear = _view.Count(ColumnClass.NonlinearInBoth) + _view.Count(ColumnClass.NonlinearInConstraints)
            + _view.Count(ColumnClass.NonlinearInObjectives);
        (int Count, string Kind)[] parts =
            [(_sizes.Binaries, "binary"), (_sizes.Integers, "integer"), (nonlinear, "nonlinear"), (count - _sizes.Binaries - _sizes.Integers - nonlinear, "linear")];
        if (Array.FindLast(parts, part => part.Count == count).Kind is { } only)
        {
            output.WriteLine($"{Counted(count, "variable")}, all {only}");
            return;
        }

        output.WriteLine($"{Counted(count, "variable")}:");
        WriteParts("variable", parts);
    }

    private void WriteConstraints()
    {
        int count = _view.Rows.Length;
        string kind = _sizes.NonlinearRows == 0 ? ", all linear" : _sizes.NonlinearRows == count ? ", all nonlinear" : "";
        string noun = _view.Logicals.Length > 0 ? "algebraic constraint" : "constraint";
        output.WriteLine(count == 0 ? $"0 {noun}s" : $"{Counted(count, noun)}{kind}; {Counted(_sizes.ConstraintNonzeros, "nonzero")}");
        if (kind.Length == 0)
        {
            WriteParts("constraint", (_sizes.NonlinearRows, "nonlinear"), (count - _sizes.NonlinearRows, "linear"));
        }

        WriteParts("constraint", (_sizes.Equations, "equality"), (count - _sizes.Equations - _sizes.Ranges, "inequality"), (_sizes.Ranges, "range"));
        if (_sizes.Complementarities > 0)
        {
            output.WriteLine($"{Counted(_sizes.Complementarities, "complementarity condition")} among the constraints:");
            output.WriteLine($"\t{_sizes.Complementarities - _sizes.NonlinearComplementarities} linear, {_sizes.NonlinearComplementarities} nonlinear.");
        }

        if (_view.Logicals.Length > 0)
        {
            output.WriteLine(Counted(_view.Logicals.Length, "logical constraint"));
        }
    }

    private void WriteObjectives()
    {
        int count = _view.Objectives.Length;
        string kind = _sizes.NonlinearObjectives == 0 ? "linear" : _sizes.NonlinearObjectives == count ? "nonlinear" : "";
        string nonzeros = Counted(_sizes.ObjectiveNonzeros, "nonzero");
        output.WriteLine(count switch
        {
            0 => "0 objectives.",
            1 => $"1 {kind} objective; {nonzeros}.",
            _ when kind.Length > 0 => $"{count} objectives, all {kind}; {nonzeros}.",
            _ => $"{count} objectives, {_sizes.NonlinearObjectives} nonlinear; {nonzeros}.",
        });
    }
}
