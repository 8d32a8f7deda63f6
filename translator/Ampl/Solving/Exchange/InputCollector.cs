using Ampl.Evaluation.Entities;
using Ampl.Generation.Instances;
using Ampl.Options;
using Ampl.Problems;
using Ampl.Problems.Preparation;
using Ampl.Problems.Suffixes;
using Ampl.Sets;
using Ampl.Syntax;
using Formats;

namespace Ampl.Solving.Exchange;

/// <summary>Gathers the initial guesses and the suffixes that go to the solver with a problem.</summary>
internal sealed class InputCollector(PreparedProblem problem, OptionTable options, SuffixRegistry suffixes, NamedProblem named)
{
    // A value of .sos is 16 times the number of its set, plus these.
    private const int TypeTwo = 1;
    private const int InObjective = 4;

    private readonly GeneratedInstance _generated = problem.Generated;

    public SolverInputs Collect()
    {
        List<Suffix> sent = [];
        bool sendsSuffixes = (options[Option.SendSuffixes] & 1) != 0;
        foreach (DeclaredSuffix suffix in sendsSuffixes ? suffixes.All : [])
        {
            if (suffix.Direction is Direction.Out or Direction.Local || (suffix == suffixes.Status && !options[Option.SendStatuses]))
            {
                continue;
            }

            Add(sent, suffix, SuffixTarget.Variable, Values(suffix, _generated.Columns, problem.View.Columns));
            Add(sent, suffix, SuffixTarget.Constraint, ConstraintValues(suffix));
            Add(sent, suffix, SuffixTarget.Objective, Values(suffix, _generated.Objectives, problem.View.Objectives));
            Add(sent, suffix.Name, SuffixTarget.Problem, [named.Suffixes.TryGetValue(suffix.Name, out Member value) ? value.Number : 0], suffix.IsInteger);
        }

        if (sendsSuffixes)
        {
            AddOrderedSets(sent);
        }

        return new()
        {
            // Where a nonlinear problem starts matters, and solvers differ in what they assume of a value that is left out.
            Primals = WithLinearizedTerms(Guesses(_generated.Columns, problem.View.Columns, includesUnset: problem.View.IsNonlinear)),
            Duals = options[Option.DualInitialGuesses] ? Guesses(_generated.Rows, problem.View.Rows) : new(),
            Suffixes = sent,
            WantsSuffixes = (options[Option.SendSuffixes] & 2) != 0,
        };
    }

    private static void Add(List<Suffix> sent, string name, SuffixTarget target, double[] values, bool isInteger)
    {
        bool isReal = !isInteger || !Array.TrueForAll(values, value => Math.Abs(value) <= int.MaxValue);
        if (values.AsSpan().ContainsAnyExcept(0.0))
        {
            sent.Add(Suffix.FromDense(name, target, isReal, values));
        }
    }

    private static void Add(List<Suffix> sent, DeclaredSuffix suffix, SuffixTarget target, double[] values) =>
        Add(sent, suffix.Name, target, values, suffix.IsInteger || Array.TrueForAll(values, double.IsInteger));

    /// <summary>The values in the solver's order, or none if all are zero.</summary>
    private double[] Values(DeclaredSuffix suffix, Layout layout, int[] order)
    {
        double[]? values = null;
        foreach (Placement place in layout.Families)
        {
            foreach ((long ordinal, double value) in suffixes.Nonzeros((FamilyEntity)place.Entity, suffix))
            {
                (values ??= new double[layout.Count]).AsSpan(place.First + ((int)ordinal * place.Stride), place.Stride).Fill(value);
            }
        }

        return values is null ? [] : Array.ConvertAll(order, index => index < values.Length ? values[index] : 0);
    }

    private double[] ConstraintValues(DeclaredSuffix suffix)
    {
        double[] algebraic = Values(suffix, _generated.Rows, problem.View.Rows);
        double[] all = _generated.Logicals.Count == 0 ? [] : Values(suffix, _generated.Logicals, problem.LogicalOrigins);
        if (all.Length == 0)
        {
            return algebraic;
        }

        for (int position = 0; position < algebraic.Length; position++)
        {
            all[position] += algebraic[position];
        }

        return all;
    }

    /// <summary>The AMPL Solver Library takes the greatest number for the count of sets, so they are numbered without gaps.</summary>
    private void AddOrderedSets(List<Suffix> sent)
    {
        // A reader cannot tell two suffixes of one name apart, and the binary variables hold the sets without ours.
        if (problem.Instance.OrderedSets.Count == 0 || sent.Exists(suffix => suffix is { Name: "sos" or "sosref", Target: SuffixTarget.Variable }))
        {
            return;
        }

        int[] positions = problem.View.Positions;
        (double[] marks, double[] weights) = (new double[problem.View.Columns.Length], new double[problem.View.Columns.Length]);
        int number = 0;
        foreach (OrderedSet set in problem.Instance.OrderedSets)
        {
            // A set that presolve has taken a member from has other neighbours; its binary variables still hold it.
            if (positions.AsSpan(set.FirstColumn, set.Weights.Length).Contains(-1))
            {
                continue;
            }

            number++;
            foreach ((int member, double weight) in set.Weights.Index())
            {
                int position = positions[set.FirstColumn + member];
                marks[position] = (16 * number) + TypeTwo + (set.IsInObjective ? InObjective : 0);
                weights[position] = weight;
            }
        }

        Add(sent, "sos", SuffixTarget.Variable, marks, isInteger: true);
        Add(sent, "sosref", SuffixTarget.Variable, weights, isInteger: false);
    }

    /// <summary>Starts the columns of each piecewise-linear term where they agree with its argument.</summary>
    private Guesses WithLinearizedTerms(Guesses guesses)
    {
        if (guesses.Positions.Count == 0 || problem.Instance.LinearizedTerms.Count == 0)
        {
            return guesses;
        }

        (int[] columns, int[] positions) = (problem.View.Columns, problem.View.Positions);
        double[] values = [.. positions.Select((position, column) => position >= 0 ? double.NaN : problem.Presolved.NearestAllowed(column, 0))];
        foreach ((int position, double value) in guesses.Positions.Zip(guesses.Values))
        {
            values[columns[position]] = value;
        }

        Point point = new(values);
        foreach (LinearizedTerm term in problem.Instance.LinearizedTerms)
        {
            if (point.ValueOf(term.Argument) is double argument && double.IsFinite(argument))
            {
                term.ValuesAt(argument).CopyTo(values, term.FirstColumn);
            }
        }

        List<int> known = [.. Enumerable.Range(0, columns.Length).Where(position => !double.IsNaN(values[columns[position]]))];
        return new(known, known.ConvertAll(position => values[columns[position]]));
    }

    private Guesses Guesses(Layout layout, int[] order, bool includesUnset = false)
    {
        Guesses guesses = new();
        if (!includesUnset && !layout.Families.Any(place => FamilyValues.Of(place.Entity).HasAny))
        {
            return guesses;
        }

        if (includesUnset)
        {
            guesses = new(new(order.Length), new(order.Length));
        }

        bool resets = options[Option.ResetInitialGuesses];
        Placement? place = null;
        for (int position = 0; position < order.Length; position++)
        {
            int index = order[position];
            if (index >= layout.Count)
            {
                continue;
            }

            place = index >= place?.First && index < place.End ? place : layout.FamilyAt(index);
            (FamilyValues values, int ordinal) = (FamilyValues.Of(place.Entity), (index - place.First) / place.Stride);
            Member value = resets ? values.Initial(ordinal) : values.Current(ordinal);
            if (includesUnset || !value.IsNone)
            {
                guesses.Positions.Add(position);
                guesses.Values.Add(value.IsNone ? 0 : value.Number);
            }
        }

        return guesses;
    }
}
