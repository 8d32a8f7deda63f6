using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ampl.Generation.Instances;
using Ampl.Presolve;

namespace Ampl.Problems.Preparation;

/// <summary>The classes of variables, in the order that .nl files require (Gay, "Hooking Your Solver to AMPL", tables 3 and 4).</summary>
internal enum ColumnClass : byte
{
    NonlinearInBoth,
    IntegerInBoth,
    NonlinearInConstraints,
    IntegerInConstraints,
    NonlinearInObjectives,
    IntegerInObjectives,
    Arc,
    Linear,
    Binary,
    Integer,
    NotSent,
}

/// <summary>The classes of constraints, in their required order (table 5).</summary>
internal enum RowClass : byte
{
    Nonlinear,
    NonlinearNetwork,
    LinearNetwork,
    Linear,
    NotSent,
}

/// <summary>Which columns and rows the solver sees after presolve, and in what order.</summary>
internal sealed class SolverView
{
    private readonly Use[] _uses;
    private readonly int[] _rowsPerColumn;
    private readonly int[] _columnCounts = new int[(int)ColumnClass.NotSent + 1];
    private readonly int[] _rowCounts = new int[(int)RowClass.NotSent + 1];
    private int[] _merged = [];

    /// <param name="presolved">The instance.</param>
    /// <param name="nodeRows">The ranges of rows that were declared with <c>node</c>.</param>
    /// <param name="permute">Option nl_permute: 1 puts nonlinear constraints first, 2 nonlinear variables, 4 nonlinear objectives.</param>
    /// <param name="keptColumns">Columns to send even if they are fixed or unused, because the solver gives their presence a meaning.</param>
    public SolverView(PresolveResult presolved, IReadOnlyList<Range> nodeRows, int permute, IReadOnlyList<int> keptColumns)
    {
        Presolved = presolved;
        Instance instance = presolved.Instance;
        _uses = new Use[instance.ColumnCount];
        _rowsPerColumn = new int[instance.ColumnCount];
        Rows = Arrange(ClassifyRows(nodeRows, (permute & 1) != 0), _rowCounts);
        Logicals = Active(presolved.LogicalStates);
        int[] objectives = Active(instance.ObjectiveStates);
        Objectives = (permute & 4) == 0 ? objectives : [.. objectives.OrderBy(objective => presolved.Objectives[objective].IsLinear)];
        Array.ForEach(Logicals, logical => MarkUses(presolved.Logicals[logical], Use.NonlinearInConstraint));
        Array.ForEach(Objectives, objective => MarkUses(presolved.Objectives[objective], Use.NonlinearInObjective));
        foreach (int column in keptColumns)
        {
            _uses[column] |= Use.Kept;
        }

        foreach ((int row, int column) in instance.Complements)
        {
            _uses[column] |= presolved.RowStates[row] == RowState.Active ? Use.Any : Use.None;
        }

        Columns = Arrange(ClassifyColumns((permute & 2) != 0), _columnCounts);
        Positions = GC.AllocateUninitializedArray<int>(instance.ColumnCount);
        Array.Fill(Positions, -1);
        for (int position = 0; position < Columns.Length; position++)
        {
            Positions[Columns[position]] = position;
            ConstraintNonzeros += _rowsPerColumn[Columns[position]];
        }

        KeepsColumnOrder = _columnCounts.SkipLast(1).Count(count => count > 0) <= 1;
    }

    [Flags]
    private enum Use : byte
    {
        None = 0,
        Any = 1,
        NonlinearInConstraint = 2,
        NonlinearInObjective = 4,
        Kept = 8,
    }

    public PresolveResult Presolved { get; }

    /// <summary>The instance's column for each of the solver's.</summary>
    public int[] Columns { get; }

    /// <summary>The solver's column for each of the instance's, or -1.</summary>
    public int[] Positions { get; }

    public int[] Rows { get; }

    public int[] Logicals { get; }

    public int[] Objectives { get; }

    /// <summary>Whether the solver's columns are in the instance's order, so that sorted rows stay sorted.</summary>
    public bool KeepsColumnOrder { get; }

    public bool IsNonlinear { get; private set; }

    /// <summary>Whether presolve has left a solver nothing to do.</summary>
    public bool IsEmpty => Columns.Length == 0 && Rows.Length == 0 && Logicals.Length == 0;

    /// <summary>Whether a row that is sent has a term in a variable that is not.</summary>
    public bool HasFixedTerms { get; private set; }

    public long ConstraintNonzeros { get; }

    /// <summary>The number of the solver's constraints that mention a column.</summary>
    public int RowCountOf(int column) => _rowsPerColumn[column];

    public bool IsUsed(int column) => _rowsPerColumn[column] > 0 || _uses[column] != Use.None;

    public int Count(ColumnClass columnClass) => _columnCounts[(int)columnClass];

    public int Count(RowClass rowClass) => _rowCounts[(int)rowClass];

    public int NonlinearColumnCount => _columnCounts.Take((int)ColumnClass.Arc).Sum();

    public bool IsBinary(int column) => Presolved.Lower(column) == 0 && Presolved.Upper(column) == 1;

    /// <summary>The number of the solver's variables in a row.</summary>
    public int NonzeroCount(Row row)
    {
        if (!HasFixedTerms)
        {
            return row.AllColumns(ref _merged).Length;
        }

        int count = 0;
        foreach (int column in row.AllColumns(ref _merged))
        {
            count += Positions[column] >= 0 ? 1 : 0;
        }

        return count;
    }

    /// <summary>What the fixed variables add to the linear part of a row.</summary>
    public double FixedPart(Row row)
    {
        double total = 0;
        ReadOnlySpan<int> columns = HasFixedTerms ? row.Columns : [];
        for (int k = 0; k < columns.Length; k++)
        {
            total += Positions[columns[k]] < 0 ? row.Values[k] * Presolved.Bounds.Lower[columns[k]] : 0;
        }

        return total;
    }

    /// <summary>The bounds of a row once the fixed variables have moved into them.</summary>
    public (double Lower, double Upper) BoundsOf(Row row)
    {
        double shift = FixedPart(row) + row.Constant;
        return (row.Lower - shift, row.Upper - shift);
    }

    /// <summary>Fills a list with the row's terms by the solver's numbers. A variable that is only nonlinear there has a zero.</summary>
    public ReadOnlySpan<(int Position, double Value)> TermsOf(Row row, List<(int Position, double Value)> terms)
    {
        terms.Clear();
        ReadOnlySpan<int> columns = row.AllColumns(ref _merged);
        ReadOnlySpan<double> values = row.Values;
        ReadOnlySpan<int> linear = row.Columns;
        terms.EnsureCapacity(columns.Length);
        bool isSorted = true;
        for (int k = 0, next = 0, previous = -1; k < columns.Length; k++)
        {
            double value = next < linear.Length && linear[next] == columns[k] ? values[next++] : 0;
            if (Positions[columns[k]] is >= 0 and int position)
            {
                terms.Add((position, value));
                isSorted &= previous < position;
                previous = position;
            }
        }

        Span<(int Position, double Value)> span = CollectionsMarshal.AsSpan(terms);
        if (!isSorted)
        {
            span.Sort(static (left, right) => left.Position - right.Position);
        }

        return span;
    }

    private static int[] Active(RowState[] states) => [.. Enumerable.Range(0, states.Length).Where(row => states[row] == RowState.Active)];

    /// <summary>A counting sort by class that leaves out the last class.</summary>
    private static int[] Arrange(byte[] classes, int[] counts)
    {
        int[] next = new int[counts.Length];
        for (int number = 0; number < counts.Length; number++)
        {
            counts[number] = classes.AsSpan().Count((byte)number);
            next[number] = number == 0 ? 0 : next[number - 1] + counts[number - 1];
        }

        int[] order = GC.AllocateUninitializedArray<int>(next[^1]);
        for (int index = 0; index < classes.Length; index++)
        {
            if (classes[index] < counts.Length - 1)
            {
                order[next[classes[index]]++] = index;
            }
        }

        return order;
    }

    private byte[] ClassifyRows(IReadOnlyList<Range> nodeRows, bool permutes)
    {
        RowState[] states = Presolved.RowStates;
        byte[] classes = GC.AllocateUninitializedArray<byte>(states.Length);
        int number = 0;
        foreach (RowBlock block in Presolved.Instance.Rows.Blocks)
        {
            for (int index = 0; index < block.Count; index++, number++)
            {
                classes[number] = (byte)(states[number] != RowState.Active ? RowClass.NotSent
                    : CountUses(block.Graphs is null ? new Row(block, index) : Presolved.Rows[number]));
            }
        }

        if (!permutes)
        {
            // The header can only say that the first so many rows may be nonlinear.
            classes.AsSpan(0, classes.AsSpan().LastIndexOf((byte)RowClass.Nonlinear) + 1).Replace((byte)RowClass.Linear, (byte)RowClass.Nonlinear);
            return classes;
        }

        foreach (Range range in nodeRows)
        {
            classes.AsSpan(range).Replace((byte)RowClass.Linear, (byte)RowClass.LinearNetwork);
            classes.AsSpan(range).Replace((byte)RowClass.Nonlinear, (byte)RowClass.NonlinearNetwork);
        }

        return classes;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private RowClass CountUses(Row row)
    {
        int[] counts = _rowsPerColumn;
        foreach (int column in row.AllColumns(ref _merged))
        {
            counts[column]++;
        }

        if (row.IsLinear)
        {
            return RowClass.Linear;
        }

        MarkUses(row, Use.NonlinearInConstraint);
        return RowClass.Nonlinear;
    }

    private void MarkUses(Row row, Use nonlinearUse)
    {
        Use[] uses = _uses;
        foreach (int column in row.Columns)
        {
            uses[column] |= Use.Any;
        }

        if (row.IsLinear)
        {
            return;
        }

        foreach (int column in row.NonlinearColumns)
        {
            uses[column] |= nonlinearUse;
        }

        IsNonlinear = true;
    }

    private byte[] ClassifyColumns(bool permutes)
    {
        ColumnTraits[] traits = Presolved.Instance.Traits;
        byte[] classes = GC.AllocateUninitializedArray<byte>(traits.Length);
        Use everywhere = permutes || !IsNonlinear ? Use.None : Use.NonlinearInConstraint | Use.NonlinearInObjective;
        for (int column = 0; column < classes.Length; column++)
        {
            bool isInteger = (traits[column] & ColumnTraits.Integer) != 0;
            bool isSent = (IsUsed(column) && !Presolved.IsFixed(column)) || (_uses[column] & Use.Kept) != 0;
            HasFixedTerms |= !isSent && IsUsed(column);
            classes[column] = (byte)(!isSent ? ColumnClass.NotSent
                : ((_uses[column] | everywhere) & ~(Use.Any | Use.Kept)) switch
                {
                    Use.None when isInteger => IsBinary(column) ? ColumnClass.Binary : ColumnClass.Integer,
                    Use.None => permutes && (traits[column] & ColumnTraits.Arc) != 0 ? ColumnClass.Arc : ColumnClass.Linear,
                    Use.NonlinearInConstraint => isInteger ? ColumnClass.IntegerInConstraints : ColumnClass.NonlinearInConstraints,
                    Use.NonlinearInObjective => isInteger ? ColumnClass.IntegerInObjectives : ColumnClass.NonlinearInObjectives,
                    _ => isInteger ? ColumnClass.IntegerInBoth : ColumnClass.NonlinearInBoth,
                });
        }

        return classes;
    }
}
