using Ampl.Binding;
using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Generation;
using Ampl.Generation.Instances;
using Ampl.Graphs;
using Ampl.Problems;
using Ampl.Problems.Preparation;
using Ampl.Syntax;

namespace Ampl.Reports;

/// <summary>The commands <c>expand</c> and <c>solexpand</c> (book, A.19.3).</summary>
internal sealed class Expander(Model model, ProblemRegistry problems, ProblemPipeline pipeline, bool isSolverView, TextWriter output)
{
    private readonly PreparedProblem? _prepared = isSolverView ? pipeline.Prepared : null;

    private RowPrinter Printer => field ??= new(output, model.Options, _prepared is null ? pipeline.Columns.Number().Name : _prepared.Names.Column);

    public static Action<Frame, TextWriter> Bind(ExpandCommand command, Binder binder, ProblemState state)
    {
        MemberList? items = command.Items.Count == 0 ? null
            : new(command.Indexing is null ? command.Items : [new IteratedSyntax(command.Span, command.Indexing, command.Items)], binder, state.Synonyms);
        return (frame, output) => new Expander(state.Model, state.Problems, state.Pipeline, command.IsSolverView, output).Write(items?.Evaluate(frame));
    }

    /// <summary>With no items, all the rows of the current problem.</summary>
    private void Write(List<FamilyMember>? items)
    {
        FamilyMember[] members = [.. items?.SelectMany(Members) ?? RowsOf(problems.Current)];
        ILookup<int, (string, double, bool)>? coefficients = null;
        foreach (FamilyMember member in members)
        {
            model.Interrupt.ThrowIfRequested();
            if (member.Entity is VariableEntity { Definition: null })
            {
                coefficients ??= Coefficients([.. members.Where(other => other.Entity is VariableEntity).Select(Column)]);
                Printer.Coefficients(member.Entity.NameAt(member.Ordinal), [.. coefficients[Column(member)]]);
            }
            else if (_prepared is null || !WriteSent(_prepared, member, skipsRemoved: items is null))
            {
                WriteDeclared(member);
            }
        }

        for (int row = _prepared?.Generated.Rows.Count ?? 0; items is null && row < _prepared?.Instance.Rows.Count; row++)
        {
            if (_prepared.Presolved.RowStates[row] == RowState.Active)
            {
                WriteSent(_prepared, row, _prepared.Names.Row(row));
            }
        }
    }

    private IEnumerable<FamilyMember> Members(FamilyMember item) =>
        item.Entity.Kind == EntityKind.Problem ? RowsOf(problems.Find(item.Entity, Math.Max(0, item.Ordinal)))
        : item.Ordinal >= 0 ? [item]
        : Enumerable.Range(0, (int)item.Entity.Domain().Count).Select(ordinal => item with { Ordinal = ordinal });

    private IEnumerable<FamilyMember> RowsOf(NamedProblem problem) => model.Entities.OfType<FamilyEntity>()
        .Where(family => family is not VariableEntity && !problem.Of(family).IsEmpty)
        .SelectMany(family => Members(new(family)).Where(member => problem.Of(family)[member.Ordinal] == Standing.In));

    private int Column(FamilyMember member) => pipeline.Columns.Number().Find(member.Entity)!.First + (int)member.Ordinal;

    private void WriteDeclared(FamilyMember member)
    {
        FamilyEntity family = (FamilyEntity)member.Entity;
        RowList rows = pipeline.Rows.RowsOf(family);
        int first = (int)member.Ordinal * Placement.StrideOf(family);
        Row row = rows[first + Math.Max(0, member.Side)];
        string name = family.NameAt(member.Ordinal);
        switch (family)
        {
            case VariableEntity:
                Printer.Definition(name, RowPrinter.FormOf(row));
                break;
            case ObjectiveEntity objective:
                Printer.Objective(name, objective.IsMaximize, RowPrinter.FormOf(row));
                break;
            case ConstraintEntity { Logical: not null }:
                Printer.Logical(name, row);
                break;
            case ConstraintEntity { Complement: not null } when member.Side < 0:
                Printer.Complementarity(name, row, rows[first + 1]);
                break;
            default:
                Printer.Constraint(
                    member.Side < 0 ? name : name.Insert(family.Name.Length, member.Side == 0 ? ".L" : ".R"),
                    RowPrinter.FormOf(row),
                    row.Lower,
                    row.Upper);
                break;
        }
    }

    /// <summary>False if the solver's view has nothing to say of the member.</summary>
    private bool WriteSent(PreparedProblem problem, FamilyMember member, bool skipsRemoved)
    {
        string name = member.Entity.NameAt(member.Ordinal);
        if (problem.Generated.Objectives.Find(member.Entity) is { } objectives)
        {
            Printer.Objective(
                name,
                ((ObjectiveEntity)member.Entity).IsMaximize,
                WithoutFixed(problem, problem.Presolved.Objectives[objectives.First + (int)member.Ordinal]));
            return true;
        }

        if (problem.Generated.Rows.Find(member.Entity) is not { } place)
        {
            return skipsRemoved
                && problem.Generated.Logicals.Find(member.Entity) is { } logicals
                && problem.Presolved.LogicalStates[logicals.First + member.Ordinal] != RowState.Active;
        }

        int[] sides = [.. Enumerable.Range(place.First + ((int)member.Ordinal * place.Stride), place.Stride)];
        int[] active = Array.FindAll(sides, row => problem.Presolved.RowStates[row] == RowState.Active);
        Array.ForEach(active.Length > 0 || skipsRemoved ? active : sides, row => WriteSent(problem, row, name));
        return true;
    }

    private void WriteSent(PreparedProblem problem, int number, string name)
    {
        Row row = problem.Presolved.Rows[number];
        RowForm body = WithoutFixed(problem, row);
        if (problem.Instance.Complements.TryGetValue(number, out int column))
        {
            Printer.Complementarity(name, body, column, problem.Presolved.Lower(column), problem.Presolved.Upper(column));
            return;
        }

        double constant = body.Constant;
        body.Constant = 0;
        Printer.Constraint(name, body, row.Lower - constant, row.Upper - constant);
    }

    private static RowForm WithoutFixed(PreparedProblem problem, Row row)
    {
        RowForm form = new() { Constant = row.Constant };
        for (int k = 0; k < row.Length; k++)
        {
            if (problem.Presolved.IsFixed(row.Columns[k]))
            {
                form.Constant += row.Values[k] * problem.Presolved.Bounds.Lower[row.Columns[k]];
            }
            else
            {
                form.Add(row.Columns[k], row.Values[k]);
            }
        }

        form.Add(row.Graph ?? Graph.Number(0), 1);
        return form;
    }

    /// <summary>One pass over the rows finds the entries of all the columns that were asked for.</summary>
    private ILookup<int, (string, double, bool)> Coefficients(HashSet<int> wanted)
    {
        GeneratedInstance generated = pipeline.Generated;
        Instance instance = _prepared?.Instance ?? generated.Instance;
        List<(int Column, (string, double, bool) Entry)> entries = [];
        void Scan(RowList rows, RowState[] states, Func<int, string> name)
        {
            foreach (int number in Enumerable.Range(0, rows.Count).Where(number => states[number] == RowState.Active))
            {
                Row row = rows[number];
                int[] nonlinear = row.Graph is { } graph ? Graph.Columns(graph) : [];
                foreach (int column in row.AllColumns())
                {
                    if (wanted.Contains(column))
                    {
                        entries.Add((column, (name(number), row.CoefficientOf(column), nonlinear.Contains(column))));
                    }
                }
            }
        }

        Scan(instance.Rows, _prepared?.Presolved.RowStates ?? instance.RowStates, _prepared is null ? generated.Rows.Name : _prepared.Names.Row);
        Scan(instance.Objectives, instance.ObjectiveStates, generated.Objectives.Name);
        return entries.ToLookup(entry => entry.Column, entry => entry.Entry);
    }
}
