using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Evaluation.Nodes;
using Ampl.Generation.Instances;
using Ampl.Graphs;
using Ampl.Host;
using Ampl.Options;
using Ampl.Sets;
using Ampl.Syntax;

namespace Ampl.Generation;

/// <summary>Puts together the instance of the current problem from the columns and rows of its families.</summary>
internal sealed class InstanceBuilder(Model model, ColumnGenerator columns, RowGenerator rows, ISelection selection, Progress progress)
{
    private readonly OptionTable _options = model.Options;
    private readonly Dictionary<FamilyEntity, RowList> _rows = [];
    private readonly List<(int Column, double Value)> _fixedDefinitions = [];
    private readonly List<string> _warnings = [];

    public GeneratedInstance Build()
    {
        FamilyEntity[] families = [.. model.Entities.OfType<FamilyEntity>()];
        FamilyEntity[] active = Array.FindAll(families, family => !selection.Of(family).IsEmpty);
        long size = active.Sum(family => family.Domain().Count);

        // A defined variable that is fixed restricts the variables in its definition, even if nothing else uses it.
        HashSet<VariableEntity> used = UsedVariables(
            [.. active, .. families.Where(family => family is VariableEntity { Definition: not null } && selection.Of(family).All == Standing.Removed)]);
        Layout numbering = columns.Number();
        FamilyEntity[] withRows = Array.FindAll(families, family =>
            family is VariableEntity variable
                ? variable.Definition is not null && used.Contains(variable) && numbering.Find(variable) is not null
                : !selection.Of(family).IsEmpty);
        Layout Number(Func<FamilyEntity, bool> belongs) => ColumnGenerator.Number(model, family => belongs(family) && !selection.Of(family).IsEmpty);
        Layout constraints = Number(family => family is ConstraintEntity { Logical: null });
        Layout logicals = Number(family => family is ConstraintEntity { Logical: not null });
        Layout objectives = Number(family => family is ObjectiveEntity);

        JobList jobs = new(model, progress, size);
        ColumnData data = columns.Plan(
            [.. families.OfType<VariableEntity>().Where(variable => numbering.Find(variable) is not null && NeedsBounds(variable))],
            jobs);
        Func<RowList>[] planned = Array.ConvertAll(withRows, family => rows.Plan(family, family is VariableEntity ? null : selection.Of(family), jobs));
        jobs.Run();
        columns.Latest = data;
        foreach ((FamilyEntity family, Func<RowList> result) in withRows.Zip(planned))
        {
            _rows[family] = result();
        }

        data = Adjusted(data, used);
        Instance instance = new()
        {
            Lower = data.Lower,
            Upper = data.Upper,
            Traits = data.Traits,
            Rows = Join(constraints),
            RowStates = States(constraints),
            Objectives = Join(objectives),
            ObjectiveStates = States(objectives),
            Maximizes = [.. objectives.Families.SelectMany(place => Enumerable.Repeat(((ObjectiveEntity)place.Entity).IsMaximize, place.Count))],
            Logicals = Join(logicals),
            LogicalStates = States(logicals),
        };
        return new(instance, numbering, constraints, objectives, logicals)
        {
            Definitions = withRows
                .OfType<VariableEntity>()
                .SelectMany(variable =>
                    Enumerable.Range(0, _rows[variable].Count)
                        .Select(ordinal => KeyValuePair.Create(variable.FirstColumn + ordinal, _rows[variable][ordinal])))
                .ToDictionary(),
            DefiningRows = _options[Option.SubstOut] ? [.. constraints.Families.SelectMany(DefiningRows)] : [],
            ComplementaryPairs = [.. constraints.Families.SelectMany(Pairs)],
            Domains = [.. Domains(data)],
            FixedDefinitions = _fixedDefinitions,
            Warnings = _warnings,
        };
    }

    private static HashSet<VariableEntity> UsedVariables(FamilyEntity[] active)
    {
        HashSet<VariableEntity> used = [.. active.OfType<VariableEntity>()];
        for (Stack<FamilyEntity> open = new(active); open.TryPop(out FamilyEntity? family);)
        {
            bool hasRows = family is not VariableEntity { Definition: null };
            foreach (VariableEntity variable in hasRows ? RowGenerator.Variables(family).Concat(ColumnTerms.SourcesOf(family)) : [])
            {
                if (used.Add(variable))
                {
                    open.Push(variable);
                }
            }
        }

        return used;
    }

    private static IEnumerable<ComplementaryPair> Pairs(Placement place)
    {
        if (place.Entity is not ConstraintEntity { Body: { } left, Complement: { } right })
        {
            return [];
        }

        ComplementaryForm form =
            right.Parts.Length == 1 ? ComplementaryForm.LeftBounded
            : left.Parts.Length == 1 ? ComplementaryForm.RightBounded
            : ComplementaryForm.OneInequalityEach;
        return Enumerable.Range(0, place.Count / 2).Select(ordinal => new ComplementaryPair(place.First + (2 * ordinal), form));
    }

    private static IEnumerable<(int Row, int Column)> DefiningRows(Placement place)
    {
        if (place.Entity is ConstraintEntity { Complement: null, Body: { Operator: BinaryOperator.Equal, Parts: [VariableUse left, _] } } constraint)
        {
            Frame frame = constraint.NewFrame();
            for (Cursor cursor = constraint.Walk(frame); cursor.MoveNext();)
            {
                yield return (place.First + (int)cursor.Ordinal, ((ColumnNode)left.ToGraph(frame)).Column);
            }
        }
    }

    private bool NeedsBounds(VariableEntity variable) => variable.Definition is null && selection.Of(variable) is not { IsEmpty: true, All: Standing.Absent };

    private IEnumerable<(int Column, DomainPiece[] Pieces)> Domains(ColumnData data) =>
        from family in data.Families
        where !_options[Option.RelaxIntegrality]
        let relaxed = family.Value.Domains.Any(piece => piece.Count > 0) ? selection.Relaxed(family.Key).ToHashSet() : null
        from piece in family.Value.Domains
        from domain in piece
        let column = family.Key.FirstColumn + domain.Item1
        where (data.Traits[column] & ColumnTraits.Held) == 0 && !relaxed!.Contains(domain.Item1)
        select (column, domain.Item2);

    private RowList Join(Layout layout) => new(layout.Families.SelectMany(place => _rows[(FamilyEntity)place.Entity].Blocks));

    private RowState[] States(Layout layout)
    {
        RowState[] states = new RowState[layout.Count];
        foreach (Placement place in layout.Families)
        {
            Standing[] each = selection.Of((FamilyEntity)place.Entity).Each ?? [];
            for (int row = 0; row < each.Length * place.Stride; row++)
            {
                states[place.First + row] = each[row / place.Stride] == Standing.In ? RowState.Active : RowState.Dropped;
            }
        }

        return states;
    }

    /// <summary>The columns with what is held, defined or relaxed marked. The declared bounds stay as they are, for the next problem.</summary>
    private ColumnData Adjusted(ColumnData data, HashSet<VariableEntity> used)
    {
        VariableEntity[] variables = [.. data.Layout.Families.Select(place => (VariableEntity)place.Entity)];
        bool holdsAny = !Array.TrueForAll(variables, variable => variable.Definition is null && selection.Of(variable).IsWhole);
        data = holdsAny ? data with { Lower = [.. data.Lower], Upper = [.. data.Upper], Traits = [.. data.Traits] } : data with { Traits = [.. data.Traits] };
        foreach (VariableEntity variable in variables)
        {
            Inclusion inclusion = selection.Of(variable);
            Span<ColumnTraits> traits = data.Traits.AsSpan(variable.FirstColumn, (int)variable.Domain().Count);
            for (int ordinal = 0; _options[Option.RelaxIntegrality] && ordinal < traits.Length; ordinal++)
            {
                traits[ordinal] &= ~ColumnTraits.Integer;
            }

            foreach (long ordinal in selection.Relaxed(variable))
            {
                traits[(int)ordinal] &= ~ColumnTraits.Integer;
            }

            bool isOutside = !used.Contains(variable) && (inclusion.All == Standing.Absent || variable.Definition is not null);
            for (int ordinal = 0; (variable.Definition is not null || !inclusion.IsWhole) && ordinal < traits.Length; ordinal++)
            {
                if (isOutside)
                {
                    Hold(data, variable.FirstColumn + ordinal, 0, ColumnTraits.Outside);
                }
                else
                {
                    Adjust(data, variable, ordinal, inclusion[ordinal]);
                }
            }
        }

        return data;
    }

    private void Adjust(ColumnData data, VariableEntity variable, int ordinal, Standing standing)
    {
        int column = variable.FirstColumn + ordinal;
        if (variable.Definition is not null)
        {
            (data.Lower[column], data.Upper[column], data.Traits[column]) = (double.NegativeInfinity, double.PositiveInfinity, ColumnTraits.Defined);
            if (standing == Standing.Removed)
            {
                _fixedDefinitions.Add((column, selection.ValueOf(variable, ordinal)));
            }
        }
        else if (standing != Standing.In)
        {
            double value = selection.ValueOf(variable, ordinal);
            int projection = standing == Standing.Removed ? _options[Option.ProjectFixedVars] : 0;
            double held = projection > 0 ? Math.Max(data.Lower[column], Math.Min(data.Upper[column], value)) : value;
            if (held != value && projection > 1)
            {
                _warnings.Add(
                    $"presolve: {variable.NameAt(ordinal)} is fixed at {NumberText.Shortest(value)}, outside its bounds, and is moved to {NumberText.Shortest(held)}.");
            }

            Hold(data, column, held, ColumnTraits.None);
        }
    }

    private static void Hold(ColumnData data, int column, double value, ColumnTraits traits) =>
        (data.Lower[column], data.Upper[column], data.Traits[column]) = (value, value, traits | ColumnTraits.Held);
}
