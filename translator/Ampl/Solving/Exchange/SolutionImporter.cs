using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Generation.Instances;
using Ampl.Options;
using Ampl.Presolve;
using Ampl.Problems;
using Ampl.Problems.Preparation;
using Ampl.Problems.Suffixes;
using Ampl.Sets;
using Ampl.Syntax;
using Formats;
using Formats.Sol;

namespace Ampl.Solving.Exchange;

/// <summary>Makes a solver's values and suffixes those of the model.</summary>
internal sealed class SolutionImporter(Model model, PreparedProblem problem, SuffixRegistry suffixes, NamedProblem named)
{
    private readonly GeneratedInstance _generated = problem.Generated;
    private readonly OptionTable _options = model.Options;
    private string? _warning;

    /// <summary>Returns the statements that declare the suffixes which are new to the model.</summary>
    public List<string> Import(Solution solution)
    {
        Instance instance = problem.Instance;
        RecoveredSolution recovered = new(problem, solution, ProblemPipeline.Values(_generated.Columns, instance.ColumnCount, IsInside), _options);
        _warning = recovered.Warning;
        foreach (Placement place in recovered.HasPrimals ? _generated.Columns.Families.Where(IsInside) : [])
        {
            Store(place, column =>
                instance.Has(column, ColumnTraits.Defined) && _generated.Definitions.ContainsKey(column)
                    ? Member.None
                    : Member.Of(recovered.Primals[column]));
        }

        foreach (Placement place in recovered.HasDuals ? _generated.Rows.Families : [])
        {
            Store(place, row =>
                instance.RowStates[row] == RowState.Dropped
                    ? Member.Of(0)
                    : Member.Of(recovered.Duals[row] + (place.Stride == 2 ? recovered.Duals[row + 1] : 0)));
        }

        if (recovered.Objective >= 0 && _generated.Objectives.FamilyAt(recovered.Objective) is { } objectives)
        {
            named.Objective = new(objectives.Entity, recovered.Objective - objectives.First);
        }

        List<string> declarations = [];
        if ((_options[Option.SendSuffixes] & 2) != 0)
        {
            ImportSuffixes(solution, declarations);
        }

        model.StateChanged();
        return declarations;
    }

    /// <summary>Says so if the imported point breaks the model. It belongs after the solver's message.</summary>
    public void WarnOfViolations(TextWriter error)
    {
        if (_warning is not null)
        {
            error.WriteLine(_warning);
        }
    }

    /// <summary>Gives the variables that presolve has fixed those values, and leaves the others alone.</summary>
    public void ImportFixedValues()
    {
        PresolveResult presolved = problem.Presolved;
        if (presolved.Conflicts.Count > 0 || presolved.Bounds.Fixed.Count == 0)
        {
            return;
        }

        Dictionary<Entity, Member[]> families = [];
        Placement? place = null;
        Member[]? values = null;
        foreach (int column in presolved.Bounds.Fixed.Where(column => column < _generated.Columns.Count))
        {
            if (place is null || column < place.First || column >= place.End)
            {
                place = _generated.Columns.FamilyAt(column);
                if (!families.TryGetValue(place.Entity, out values))
                {
                    families[place.Entity] = values = GC.AllocateUninitializedArray<Member>(place.Count);
                    Array.Fill(values, Member.None);
                }
            }

            values![column - place.First] = Member.Of(presolved.Bounds.Lower[column]);
        }

        foreach ((Entity family, Member[] fixedValues) in families)
        {
            FamilyValues.Of(family).SetAll(fixedValues);
        }

        model.StateChanged();
    }

    private static void Store(Placement place, Func<int, Member> value)
    {
        Member[] values = GC.AllocateUninitializedArray<Member>(place.Count / place.Stride);
        for (int ordinal = 0; ordinal < values.Length; ordinal++)
        {
            values[ordinal] = value(place.First + (ordinal * place.Stride));
        }

        FamilyValues.Of(place.Entity).SetAll(values);
    }

    private bool IsInside(Placement place) => place.Count > 0 && !problem.Instance.Has(place.First, ColumnTraits.Outside);

    private void ImportSuffixes(Solution solution, List<string> declarations)
    {
        Layout[] layouts = [_generated.Columns, _generated.Rows, _generated.Logicals, _generated.Objectives];

        // What the solver says nothing of must not keep the values of an earlier solve.
        foreach (DeclaredSuffix suffix in suffixes.All.Where(suffix => suffix.Direction == Direction.Out || suffix == suffixes.Status))
        {
            foreach (Placement place in layouts.SelectMany(layout => layout.Families))
            {
                if (!named.Of((FamilyEntity)place.Entity).IsEmpty)
                {
                    FamilyValues.Of(place.Entity).ResetSuffix(suffix.Name);
                }
            }

            named.Suffixes.Remove(suffix.Name);
        }

        foreach (Suffix returned in solution.Suffixes.Where(suffix => !SuffixReader.IsDerived(suffix.Name)))
        {
            DeclaredSuffix suffix = suffixes.Find(returned.Name) ?? Declare(returned, declarations);
            if (suffix.Direction is Direction.Out or Direction.InOut)
            {
                Import(returned, suffix);
            }
        }
    }

    private DeclaredSuffix Declare(Suffix returned, List<string> declarations)
    {
        DirectionPhrase direction = new(default, returned.IsInOut ? Direction.InOut : Direction.Out);
        SuffixDeclaration syntax = new(
            default,
            new(new(default, returned.Name), null, null),
            returned.Table is null ? [direction] : [new TypePhrase(default, DeclaredType.Symbolic), direction]);
        declarations.Add(SyntaxPrinter.Print(syntax));
        if (returned.Table is { } table)
        {
            string text = $"\n{table.Trim('\n')}\n";
            _options.Set($"{returned.Name}_table", text);
            declarations.Add($"\noption {returned.Name}_table {Quoting.Always(text)};");
        }

        return suffixes.DeclareReturned(syntax);
    }

    private void Import(Suffix returned, DeclaredSuffix suffix)
    {
        suffix.Version++;
        if (returned.Target == SuffixTarget.Problem)
        {
            named.Suffixes[suffix.Name] = Member.Of(returned.Values.FirstOrDefault());
            return;
        }

        SolverView view = problem.View;
        if (returned.Target != SuffixTarget.Constraint)
        {
            (Layout layout, int[] order) = returned.Target == SuffixTarget.Variable ? (_generated.Columns, view.Columns) : (_generated.Objectives, view.Objectives);
            StoreSuffix(suffix, layout, order, returned.ToDense(order.Length + view.Logicals.Length));
            return;
        }

        double[] values = returned.ToDense(view.Rows.Length + view.Logicals.Length);
        StoreSuffix(suffix, _generated.Rows, view.Rows, values);
        if (_generated.Logicals.Count > 0)
        {
            StoreSuffix(suffix, _generated.Logicals, problem.LogicalOrigins, values);
        }
    }

    /// <summary>A place in <paramref name="order"/> that is beyond the layout stands for something else.</summary>
    private static void StoreSuffix(DeclaredSuffix suffix, Layout layout, int[] order, double[] values)
    {
        (Placement Place, ValueStore Store)? target = null;
        for (int position = 0; position < order.Length; position++)
        {
            int index = order[position];
            if (index >= layout.Count)
            {
                continue;
            }

            if (!(index >= target?.Place.First && index < target.Value.Place.End))
            {
                Placement place = layout.FamilyAt(index);
                target = (place, FamilyValues.Of(place.Entity).Suffix(suffix.Name));
                target.Value.Store.MakeDense();
            }

            target.Value.Store[(index - target.Value.Place.First) / target.Value.Place.Stride] = Member.Of(values[position]);
        }
    }
}
