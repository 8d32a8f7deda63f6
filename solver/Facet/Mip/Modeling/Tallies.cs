using Facet.Model;

namespace Facet.Mip.Modeling;

/// <summary>
/// New integer columns, each the sum of some that the objective and the continuous columns cannot tell apart, such as equal
/// machines under different rules of their own. A branch on one of those only moves its fraction to another, whereas a branch on
/// their sum moves the bound. The classes come from color refinement without the rows of integers. Any sum of integers is an
/// integer, so a wrong class costs only time.
/// </summary>
internal sealed class Tallies
{
    private const int Refinements = 5;

    private readonly List<int[]> _classes;

    private Tallies(List<int[]> classes) => _classes = classes;

    /// <summary>The members of each tally.</summary>
    public IReadOnlyList<int[]> Classes => _classes;

    public int Count => _classes.Count;

    /// <summary>Null if no integer columns are alike.</summary>
    public static Tallies? Find(LinearProgram program)
    {
        if (program.Sets.Count > 0 || program.IsCurved)
        {
            return null;
        }

        bool[] isMixed = MixedRows(program);
        ulong[] colors = [.. Enumerable.Range(0, program.ColumnCount).Select(column => FirstColor(program, column))];
        for (int round = 0; round < Refinements; round++)
        {
            Refine(program, isMixed, colors);
        }

        List<int[]> classes =
        [
            .. Enumerable.Range(0, program.ColumnCount)
                .Where(column => program.IsInteger(column) && MeetsAny(program.Matrix.ColumnIndices(column), isMixed))
                .GroupBy(column => colors[column])
                .Select(members => members.ToArray())
                .Where(members => members.Length > 1),
        ];
        return classes.Count == 0 ? null : new Tallies(classes);
    }

    /// <summary>The program with the tallies after its own columns, and their equations after its rows.</summary>
    public LinearProgram Extend(LinearProgram program)
    {
        int first = program.ColumnCount;
        ExtraRow[] rows = [.. _classes.Select((members, tally) => new ExtraRow([.. members, first + tally], [.. members.Select(_ => 1.0), -1], 0))];
        return program.WithFreeColumns(Count).With(rows) with
        {
            RowLower = [.. program.RowLower, .. new double[Count]],
            ColumnLower = Extend(program.ColumnLower),
            ColumnUpper = Extend(program.ColumnUpper),
            Integrality = [.. program.Integrality, .. Enumerable.Repeat(true, Count)],
        };
    }

    public double[] Extend(double[] values) => [.. values, .. _classes.Select(members => members.Sum(column => values[column]))];

    /// <summary>Gives each tally the greatest of its members' advice.</summary>
    public int[] Extend(int[] advice) => [.. advice, .. _classes.Select(members => members.Max(column => advice[column]))];

    private static bool[] MixedRows(LinearProgram program)
    {
        bool[] isMixed = new bool[program.RowCount];
        for (int column = 0; column < program.ColumnCount; column++)
        {
            foreach (int row in program.IsInteger(column) ? [] : program.Matrix.ColumnIndices(column))
            {
                isMixed[row] = true;
            }
        }

        return isMixed;
    }

    private static bool MeetsAny(ReadOnlySpan<int> rows, bool[] isMixed)
    {
        foreach (int row in rows)
        {
            if (isMixed[row])
            {
                return true;
            }
        }

        return false;
    }

    private static ulong FirstColor(LinearProgram program, int column)
    {
        ulong color = Hashing.Mix(program.IsInteger(column) ? 1UL : 0UL, program.Costs[column]);
        return Hashing.Mix(Hashing.Mix(color, program.ColumnLower[column]), program.ColumnUpper[column]);
    }

    /// <summary>Colors each row by its columns, and then each column by its mixed rows.</summary>
    private static void Refine(LinearProgram program, bool[] isMixed, ulong[] colors)
    {
        SparseMatrix matrix = program.Matrix;
        ulong[] rowColors = [.. program.RowLower.Zip(program.RowUpper, (lower, upper) => Hashing.Mix(Hashing.Mix(0, lower), upper))];
        for (int column = 0; column < colors.Length; column++)
        {
            for (int k = matrix.Starts[column]; k < matrix.Starts[column + 1]; k++)
            {
                rowColors[matrix.Indices[k]] += Hashing.Mix(colors[column], matrix.Values[k]);
            }
        }

        for (int column = 0; column < colors.Length; column++)
        {
            for (int k = matrix.Starts[column]; k < matrix.Starts[column + 1]; k++)
            {
                colors[column] += isMixed[matrix.Indices[k]] ? Hashing.Mix(rowColors[matrix.Indices[k]], matrix.Values[k]) : 0;
            }
        }
    }
}
