using System.Buffers;
using Ampl.Formatting;
using Ampl.Generation.Instances;
using Ampl.Graphs;
using Ampl.Options;

namespace Ampl.Reports;

/// <summary>Prints constraints and objectives in the layout of <c>expand</c>.</summary>
internal sealed class RowPrinter(TextWriter output, OptionTable options, Func<int, string> columnName)
{
    private const int TabWidth = 8;
    private const char Break = ExpressionText.Break;
    private static readonly SearchValues<char> OperatorCharacters = SearchValues.Create("+-<=>!&|");

    private readonly ExpressionText _text = new(columnName, new NumberStyle(options[Option.ExpandPrecision], options[Option.ExpandRound]).Format);

    public static RowForm FormOf(Row row)
    {
        RowForm form = new();
        form.Add(row, 1);
        return form;
    }

    public string Number(double value) => _text.Number(value);

    public void Objective(string name, bool maximizes, RowForm body) => Print($"{(maximizes ? "maximize" : "minimize")} {name}:", _text.Of(body));

    public void Constraint(string name, RowForm body, double lower, double upper) => Print($"subject to {name}:", Relation(_text.Of(body), lower, upper));

    public void Logical(string name, Row row) => Print($"subject to {name}:", _text.Of(row.Graph ?? Graph.Number(row.Constant)));

    public void Definition(string name, RowForm body) => Print($"var {name} =", _text.Of(body));

    public void Complementarity(string name, Row left, Row right) => Print($"subject to {name}:", Side(left), Side(right));

    /// <summary>The standard form: an expression complements the bounds of a variable.</summary>
    public void Complementarity(string name, RowForm body, int column, double lower, double upper)
    {
        string expression = _text.Of(body, constantFirst: true) + (double.IsFinite(upper - lower) ? "" : double.IsFinite(lower) ? " >= 0" : " <= 0");
        string bounds = (double.IsFinite(lower) ? $"{Number(lower)} <= " : "") + columnName(column) + (double.IsFinite(upper) ? $" <= {Number(upper)}" : "");
        Print($"subject to {name}:", expression, bounds);
    }

    public void Coefficients(string name, IReadOnlyList<(string Row, double Value, bool IsNonlinear)> entries)
    {
        output.WriteLine($"Coefficients of {name}:{(entries.Count == 0 ? " none" : "")}");
        int nameWidth = entries.Select(entry => entry.Row.Length).DefaultIfEmpty().Max();
        int wholeWidth = entries.Select(entry => WholeWidth(entry.Value)).DefaultIfEmpty().Max();
        foreach ((string row, double value, bool isNonlinear) in entries)
        {
            output.WriteLine($"\t{row.PadRight(nameWidth + 2 + wholeWidth - WholeWidth(value))}{Number(value)}{(isNonlinear ? " + nonlinear" : "")}");
        }

        output.WriteLine();
    }

    private int WholeWidth(double value) => Number(value).Split('.')[0].Length;

    private string Side(Row row) => double.IsInfinity(row.Lower) && double.IsInfinity(row.Upper)
        ? _text.Of(FormOf(row))
        : Relation(_text.Of(FormOf(row)), row.Lower, row.Upper);

    private string Relation(string body, double lower, double upper) =>
        lower == upper ? $"{body} ={Break}{Number(upper)}"
        : lower == double.NegativeInfinity ? $"{body} <={Break}{Number(upper)}"
        : upper == double.PositiveInfinity ? $"{body} >={Break}{Number(lower)}"
        : $"{Number(lower)} <={Break}{body} <={Break}{Number(upper)}";

    private void Print(string heading, string body, string? complement = null)
    {
        output.WriteLine(heading);
        if (complement is not null)
        {
            Wrap(body, "");
            output.WriteLine("   complements");
        }

        Wrap(complement ?? body, ";");
        output.WriteLine();
    }

    /// <summary>A line may end before or after an operator, which keeps its spaces. The closing semicolon takes no room.</summary>
    private void Wrap(string text, string end)
    {
        int room = options[Option.DisplayWidth] - TabWidth;
        int used = 0;
        void Put(ReadOnlySpan<char> piece)
        {
            bool fits = used > 0 && used + piece.Length <= room;
            output.Write(fits ? "" : used == 0 ? "\t" : "\n\t");
            output.Write(piece);
            used = piece.Length + (fits ? used : 0);
        }

        foreach (Range range in text.AsSpan().Split(Break))
        {
            ReadOnlySpan<char> piece = text.AsSpan(range);
            if (range.End.Value == text.Length)
            {
                Put(piece);
            }
            else if (piece.LastIndexOf(' ') is > 0 and int space && !piece[(space + 1)..].ContainsAnyExcept(OperatorCharacters))
            {
                Put(piece[..space]);
                Put($"{piece[space..]} ");
            }
            else
            {
                Put($"{piece} ");
            }
        }

        output.WriteLine(end);
    }
}
