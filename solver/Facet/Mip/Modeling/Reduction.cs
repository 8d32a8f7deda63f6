using Facet.Model;
using Facet.Presolve;

namespace Facet.Mip.Modeling;

/// <summary>A row Σ Values x ≤ Upper that a restart adds to the program.</summary>
internal sealed record ExtraRow(int[] Columns, double[] Values, double Upper);

/// <summary>All that decides one presolve besides its input, so that a saved search can repeat it.</summary>
internal sealed record Recipe(Bound[] Bounds, ExtraRow[] Rows, double Cutoff)
{
    public required bool Presolve { get; init; }

    public required bool Aggregate { get; init; }

    public required int AggregationLimit { get; init; }

    public required bool KeepsPiecewiseSets { get; init; }

    public PresolveEffort Effort { get; init; } = PresolveEffort.Full;

    /// <summary>Whether the program gains <see cref="Tallies"/>, unless it has had some before.</summary>
    public bool AddsTallies { get; init; }
}

/// <summary>One link in the chain of presolves from the user's program to the one being searched. Each restart adds a link.</summary>
internal sealed class Reduction
{
    /// <summary>Comes before the first presolve of a curved program.</summary>
    private readonly Lifting? _lifting;

    private Reduction(Reduction? parent, Recipe recipe, Lifting? lifting, PresolvedProblem presolved, MipProblem problem)
    {
        _lifting = lifting;
        Parent = parent;
        Recipe = recipe;
        Presolved = presolved;
        Problem = problem;
    }

    public Reduction? Parent { get; }

    public Recipe Recipe { get; }

    public PresolvedProblem Presolved { get; }

    /// <summary>The reduced problem; meaningless unless <see cref="IsSearchable"/>.</summary>
    public MipProblem Problem { get; }

    public LinearProgram Program => Problem.Program;

    /// <summary>Which columns are <see cref="Tallies"/>; null until a presolve has added some.</summary>
    public bool[]? IsTally { get; private init; }

    /// <summary>Those that were added just before this presolve.</summary>
    private Tallies? NewTallies { get; init; }

    public bool IsSearchable => Presolved.Status is PresolveStatus.Reduced or PresolveStatus.Unchanged;

    public int Restarts => Parent is null ? 0 : Parent.Restarts + 1;

    /// <summary>Presolves the parent's problem, or the original one if there is no parent.</summary>
    public static Reduction Make(MipProblem original, Reduction? parent, Recipe recipe, SolveContext context)
    {
        Lifting? lifting = parent is null && original.Program.IsCurved ? new Lifting(original.Program, context) : null;
        MipProblem input = parent?.Problem ?? lifting?.Lift(original) ?? original;
        LinearProgram program = Indicator.DropEnforced(input.Program, recipe.Rows).Within(recipe.Bounds).With(recipe.Rows);
        Tallies? tallies = recipe.AddsTallies && parent?.IsTally is null ? Tallies.Find(input.Program) : null;
        program = tallies?.Extend(program) ?? program;
        bool[]? isTally = tallies is null ? parent?.IsTally : [.. new bool[input.Program.ColumnCount], .. Enumerable.Repeat(true, tallies.Count)];
        IReadOnlyList<SpecialOrderedSet> sets = recipe.KeepsPiecewiseSets ? input.PiecewiseSets : [];
        bool[]? isProtected = ProtectedColumns(program, sets, isTally);
        SolveContext presolveContext = context with
        {
            Settings = context.Settings with
            {
                Presolve = recipe.Presolve,
                Aggregate = recipe.Aggregate,
                AggregationLimit = recipe.AggregationLimit,
                PresolveStatistics = context.Settings.PresolveStatistics && parent is null,
            },
        };
        MipPresolveOptions options = new() { Effort = recipe.Effort, Cutoff = recipe.Cutoff, ProtectedColumns = isProtected };
        PresolvedProblem presolved = Presolver.ReduceMip(program, presolveContext, options);
        context.AddWork((4 * presolved.Work) + (20L * input.Program.Matrix.NonzeroCount) + (100L * input.Program.ColumnCount));
        if (presolved.Status is not (PresolveStatus.Reduced or PresolveStatus.Unchanged))
        {
            return new Reduction(parent, recipe, lifting, presolved, input);
        }

        return new Reduction(parent, recipe, lifting, presolved, new MipProblem(presolved.Reduced)
        {
            Priorities = Select(input.Priorities),
            Directions = Select(input.Directions),
            PiecewiseSets = [.. sets.Select(presolved.ReduceSet).OfType<SpecialOrderedSet>()],
        })
        {
            NewTallies = tallies,
            IsTally = isTally is null ? null : Keep(isTally),
        };

        int[]? Select(int[]? advice) => advice is null ? null : Keep(tallies?.Extend(advice) ?? advice);

        T[] Keep<T>(T[] items) => Array.ConvertAll(presolved.OriginalColumns, column => items[column]);
    }

    public double[] ToOriginal(double[] values)
    {
        double[] restored = Presolved.RestoreValues(values);
        restored = NewTallies is null ? restored : restored[..^NewTallies.Count];
        return Parent?.ToOriginal(restored) ?? _lifting?.Project(restored) ?? restored;
    }

    /// <summary>The image of an original point, which presolve may have made infeasible.</summary>
    public double[] FromOriginal(double[] values)
    {
        double[] input = Parent?.FromOriginal(values) ?? _lifting?.Extend(values) ?? values;
        return Presolved.ReduceValues(NewTallies?.Extend(input) ?? input);
    }

    /// <summary>Presolve would substitute a tally away, which is right only once it is fixed.</summary>
    private static bool[]? ProtectedColumns(LinearProgram program, IReadOnlyList<SpecialOrderedSet> sets, bool[]? isTally)
    {
        if (sets.Count == 0 && isTally is null)
        {
            return null;
        }

        bool[] isProtected = new bool[program.ColumnCount];
        for (int column = 0; column < isTally?.Length; column++)
        {
            isProtected[column] = isTally[column] && program.ColumnLower[column] < program.ColumnUpper[column];
        }

        foreach (int column in sets.SelectMany(set => set.Columns))
        {
            isProtected[column] = true;
        }

        return isProtected;
    }
}
