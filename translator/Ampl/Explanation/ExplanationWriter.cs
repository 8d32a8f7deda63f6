using Ampl.Evaluation.Entities;
using Ampl.Generation.Instances;
using Ampl.Generation.Reformulation;
using Ampl.Options;
using Ampl.Problems.Preparation;
using Ampl.Reports;
using Ampl.Sets;

namespace Ampl.Explanation;

/// <summary>Words a conflict or a ray in the model's own terms, each part with the place of its declaration.</summary>
internal sealed class ExplanationWriter(PreparedProblem problem, OptionTable options, TextWriter output, List<Finding> findings)
{
    private readonly GeneratedInstance _generated = problem.Generated;
    private readonly Instance _instance = problem.Generated.Instance;
    private readonly RowPrinter _printer = new(TextWriter.Null, options, problem.Names.Column);

    public void Write(ConflictingSet set)
    {
        OrderedDictionary<Origin, Sides> members = InModelTerms(set);
        (Origin Origin, Sides Sides)[] constraints =
        [
            .. members.Where(member => member.Key.Kind is OriginKind.Row or OriginKind.Logical).Select(member => (member.Key, member.Value)),
        ];
        List<(int Column, Finding Finding)> bounds =
        [
            .. members.Where(member => member.Key.Kind == OriginKind.Column).OrderBy(member => member.Key.Index)
                .SelectMany(member => Bounds(member.Key.Index, member.Value).Select(text => OfColumn(member.Key.Index, FindingKind.Bound, text))),
        ];
        string parts = string.Join(" and ", new[] { Counted(constraints.Length, "constraint"), Counted(bounds.Count, "bound") }.OfType<string>());
        output.WriteLine(
            $"The problem is infeasible: {parts} cannot hold{(constraints.Length + bounds.Count > 1 ? " together" : "")}{(set.NeedsIntegrality ? " in integers" : "")}.");
        if (constraints.Length + bounds.Count > 1)
        {
            output.WriteLine(set.IsIrreducible ? "Without any one of them, the others can." : "Presolve used them all to prove it; fewer may be enough.");
        }

        output.WriteLine();
        foreach ((Origin origin, Sides sides) in constraints.OrderBy(member => member.Origin.Kind).ThenBy(member => member.Origin.Index))
        {
            WriteConstraint(origin, sides);
        }

        if (set.NeedsIntegrality)
        {
            bounds.AddRange(set.ColumnsIn(problem.Instance).Where(column => column < _instance.ColumnCount && _instance.Has(column, ColumnTraits.Integer))
                .Select(column => OfColumn(column, FindingKind.Integrality, $"{problem.Names.Column(column)} is integer")));
        }

        WriteByDeclaration(bounds.OrderBy(bound => bound.Column));
    }

    public void WriteRay(int objective, List<(int Column, double Rate)> ray)
    {
        Row row = problem.Instance.Objectives[objective];
        double noise = 1e-9 * ray.Max(entry => Math.Abs(entry.Rate));
        ray.RemoveAll(entry => Math.Abs(entry.Rate) <= noise);
        double gain = ray.Sum(entry => row.CoefficientOf(entry.Column) * entry.Rate);
        ray.RemoveAll(entry => entry.Column >= _instance.ColumnCount);
        double unit = ray.Select(entry => Math.Abs(entry.Rate)).DefaultIfEmpty(1).Max();
        output.WriteLine("The problem is unbounded: no constraint or bound limits the step below, and each");
        output.WriteLine($"such step {(gain > 0 ? "raises" : "lowers")} {problem.Names.Objective(objective)} by {_printer.Number(Math.Abs(gain) / unit)}.");
        output.WriteLine();
        WriteByDeclaration(ray.Select(entry => Direction(entry.Column, entry.Rate / unit)));
    }

    private static string? Counted(int count, string noun) => count == 0 ? null : $"{count} {noun}{(count == 1 ? "" : "s")}";

    private static string Place(Entity entity) => $"{entity.Declaration?.Span.Place}:";

    private (int Column, Finding Finding) OfColumn(int column, FindingKind kind, string text) => (column, Finding.At(_generated.Columns, column, kind, text));

    private (int Column, Finding Finding) Direction(int column, double step)
    {
        string text = $"{problem.Names.Column(column)} {(step > 0 ? "up" : "down")} by {_printer.Number(Math.Abs(step))}";
        return (column, Finding.At(_generated.Columns, column, FindingKind.Direction, text) with { Step = step });
    }

    /// <summary>What reformulation added counts as the whole of the constraint or domain that it serves.</summary>
    private OrderedDictionary<Origin, Sides> InModelTerms(ConflictingSet set)
    {
        OrderedDictionary<Origin, Sides> members = [];
        foreach ((int row, Sides sides) in set.Rows)
        {
            Add(problem.Names.OriginOfRow(row), row < _instance.Rows.Count ? sides : Sides.Both);
        }

        foreach ((int column, Sides sides) in set.Bounds)
        {
            // The bounds that a complementarity constraint has given a variable are part of that constraint.
            if (column < _instance.ColumnCount && !IsDeclared(column, sides) && ComplementOf(column) is int row)
            {
                Add(problem.Names.OriginOfRow(row), Sides.Both);
            }
            else
            {
                Add(problem.Names.OriginOfColumn(column), column < _instance.ColumnCount ? sides : Sides.Both);
            }
        }

        foreach (int logical in set.Logicals)
        {
            Add(new Origin(OriginKind.Logical, logical, ""), Sides.Both);
        }

        return members;

        void Add(Origin origin, Sides sides)
        {
            origin = origin.Kind == OriginKind.Row ? origin with { Index = FirstRowOf(origin.Index) } : origin;
            members[origin] = members.GetValueOrDefault(origin) | sides;
        }
    }

    private bool IsDeclared(int column, Sides sides) =>
        (sides == Sides.Upper || problem.Instance.Lower[column] == _instance.Lower[column])
        && (sides == Sides.Lower || problem.Instance.Upper[column] == _instance.Upper[column]);

    private int? ComplementOf(int column) => problem.Instance.Complements.Where(pair => pair.Value == column).Select(pair => (int?)pair.Key).FirstOrDefault();

    /// <summary>A complementarity constraint has two rows, and is named by the first.</summary>
    private int FirstRowOf(int row)
    {
        Placement place = _generated.Rows.FamilyAt(row);
        return row - ((row - place.First) % place.Stride);
    }

    private void WriteConstraint(Origin origin, Sides sides)
    {
        using StringWriter text = new() { NewLine = "\n" };
        PrintConstraint(origin, sides, new(text, options, problem.Names.Column));
        Layout layout = origin.Kind == OriginKind.Row ? _generated.Rows : _generated.Logicals;
        findings.Add(Finding.At(layout, origin.Index, FindingKind.Constraint, text.ToString().TrimEnd()));
        output.WriteLine(Place(findings[^1].Entity));
        output.Write(text);
    }

    private void PrintConstraint(Origin origin, Sides sides, RowPrinter printer)
    {
        int number = origin.Index;
        if (origin.Kind == OriginKind.Logical)
        {
            printer.Logical(problem.Names.Logical(number), _instance.Logicals[number]);
            return;
        }

        Row row = _instance.Rows[number];
        if (_generated.Rows.FamilyAt(number).Stride == 2)
        {
            printer.Complementarity(_generated.Rows.MemberName(number), row, _instance.Rows[number + 1]);
            return;
        }

        sides = row.Lower == row.Upper ? Sides.Both : sides;
        printer.Constraint(problem.Names.Row(number), RowPrinter.FormOf(row),
            sides == Sides.Upper ? double.NegativeInfinity : row.Lower, sides == Sides.Lower ? double.PositiveInfinity : row.Upper);
    }

    private IEnumerable<string> Bounds(int column, Sides sides)
    {
        (string name, double lower, double upper) = (problem.Names.Column(column), _instance.Lower[column], _instance.Upper[column]);
        if (_generated.Domains.FirstOrDefault(domain => domain.Column == column).Pieces is { } pieces)
        {
            yield return $"{name} in {string.Join(" union ", pieces.Select(Describe))}";
        }
        else if (_generated.FixedDefinitions.FirstOrDefault(held => held.Column == column, (Column: -1, Value: 0)) is { Column: >= 0 } definition)
        {
            yield return $"{name} = {_printer.Number(definition.Value)} (fixed)";
        }
        else if (lower == upper)
        {
            yield return $"{name} = {_printer.Number(lower)}{(_instance.Has(column, ColumnTraits.Held) ? " (fixed)" : "")}";
        }
        else
        {
            if (sides != Sides.Upper && lower != double.NegativeInfinity)
            {
                yield return $"{name} >= {_printer.Number(lower)}";
            }

            if (sides != Sides.Lower && upper != double.PositiveInfinity)
            {
                yield return $"{name} <= {_printer.Number(upper)}";
            }
        }
    }

    private string Describe(DomainPiece piece) => piece.Lower == piece.Upper
        ? $"{{{_printer.Number(piece.Lower)}}}"
        : $"{(piece.IsInteger ? "integer" : "interval")} [{_printer.Number(piece.Lower)}, {_printer.Number(piece.Upper)}]";

    private void WriteByDeclaration(IEnumerable<(int Column, Finding Finding)> lines)
    {
        foreach (IGrouping<Entity, Finding> family in lines.Select(line => line.Finding).GroupBy(finding => finding.Entity))
        {
            output.WriteLine(Place(family.Key));
            foreach (Finding finding in family)
            {
                findings.Add(finding);
                output.WriteLine($"\t{finding.Text}");
            }

            output.WriteLine();
        }
    }
}
