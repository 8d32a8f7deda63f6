using System.Text;
using Ampl.Generation.Instances;
using Ampl.Graphs;
using Ampl.Options;
using Ampl.Problems.Preparation;
using Ampl.Reports;
using Ampl.Sets;
using Ampl.Syntax;

namespace Ampl.Solving.Exchange;

/// <summary>The files of option auxfiles, which say what the numbers in a problem file stand for and what presolve took out.</summary>
internal sealed class AuxiliaryFiles(PreparedProblem problem, OptionTable options)
{
    private const string Keys = "acdefprsu";

    /// <summary>Writes the files that the letters ask for, and returns the lengths of the longest row and column names written.</summary>
    /// <param name="letters">A capital asks for its file only if the problem is nonlinear.</param>
    /// <param name="isMps">Whether the problem file is in MPS form.</param>
    /// <param name="files">Where the files go.</param>
    public (int Row, int Column) Write(string letters, bool isMps, StubFiles files)
    {
        if (letters.FirstOrDefault(letter => !Keys.Contains(char.ToLowerInvariant(letter)) && !char.IsWhiteSpace(letter)) is not '\0' and char unknown)
        {
            throw new AmplException($"Option auxfiles has the unknown key letter '{unknown}'.").WithHint($"the key letters are {Keys}");
        }

        (int Row, int Column) longest = default;
        foreach (char key in Keys.Where(key => letters.Contains(key) || (problem.View.IsNonlinear && letters.Contains(char.ToUpperInvariant(key)))))
        {
            (string extension, IEnumerable<string> lines) = Contents(key, isMps);
            int length = WriteLines(files, extension, lines);
            longest = key == 'r' ? (length, longest.Column) : key is 'c' or 'd' ? (longest.Row, length) : longest;
        }

        return longest;
    }

    /// <summary>A file that would be empty is not written, and one from an earlier problem must not pass for it.</summary>
    private static int WriteLines(StubFiles files, string extension, IEnumerable<string> lines)
    {
        int longest = 0;
        if (!lines.Any())
        {
            files.Delete(extension);
            return longest;
        }

        files.WriteText(extension, writer =>
        {
            foreach (string line in lines)
            {
                longest = Math.Max(longest, Encoding.UTF8.GetByteCount(line));
                writer.WriteLine(line);
            }
        });
        return longest;
    }

    private (string Extension, IEnumerable<string> Lines) Contents(char key, bool isMps)
    {
        (SolverView view, InstanceNames names) = (problem.View, problem.Names);
        return key switch
        {
            'a' => (".adj", Adjustments()),
            'c' => (".col", view.Columns.Select(names.Column).Select(OnOneLine)),
            'd' => (".col", view.Columns.Select(names.Column).Concat(new CommonExpressions(problem).Definitions.Select(NameOf)).Select(OnOneLine)),
            'e' => (".env", options.Export().OrderBy(pair => pair.Key, StringComparer.Ordinal).Select(pair => $"{pair.Key}={pair.Value}")),
            'f' => (".fix", Unsent(isFixed: true).Select(column => $"{names.Column(column)} {NumberText.Shortest(problem.Presolved.Bounds.Lower[column])}")),
            'p' => (".spc", isMps ? Specifications() : []),
            'r' => (
                ".row",
                view.Rows.Select(names.Row)
                    .Concat(view.Logicals.Select(names.Logical))
                    .Concat(view.Objectives.Select(names.Objective))
                    .Select(OnOneLine)),
            's' => (".slc", problem.EliminatedRows.Select(names.Row)),
            _ => (".unv", Unsent(isFixed: false).Select(names.Column)),
        };
    }

    // Solvers match these files with the problem line by line.
    private static string OnOneLine(string name) => name.Replace('\n', ' ');

    /// <summary>The name of a defined variable of the .nl file. The argument of a piecewise-linear term has only its text.</summary>
    private string NameOf(Node definition) => definition is SharedNode shared
        ? problem.Names.Column(shared.Column) + (shared.IsWhole ? "" : ".nl")
        : $"({new ExpressionText(problem.Names.Column, NumberText.Shortest).Of(definition).Replace(ExpressionText.Break, ' ')})";

    private IEnumerable<int> Unsent(bool isFixed) => problem.ModelColumns.Where(column =>
        problem.View.Positions[column] < 0 && !problem.Instance.Has(column, ColumnTraits.Defined) && problem.Presolved.IsFixed(column) == isFixed);

    private IEnumerable<string> Adjustments()
    {
        foreach (int objective in problem.View.Objectives)
        {
            Row row = problem.Presolved.Objectives[objective];
            if (row.Constant + problem.View.FixedPart(row) is not 0 and double constant)
            {
                yield return $"{problem.Names.Objective(objective)} {NumberText.Shortest(constant)}";
            }
        }
    }

    private string[] Specifications()
    {
        SolverView view = problem.View;
        bool maximizes = view.Objectives.Length > 0 && problem.Instance.Maximizes[view.Objectives[0]];
        return
        [
            "BEGIN",
            maximizes ? " MAXIMIZE" : " MINIMIZE",
            $" ROWS {view.Rows.Length + view.Objectives.Length}",
            $" COLUMNS {view.Columns.Length}",
            $" ELEMENTS {problem.Statistics.ConstraintNonzeros + problem.Statistics.ObjectiveNonzeros}",
            "END",
        ];
    }
}
