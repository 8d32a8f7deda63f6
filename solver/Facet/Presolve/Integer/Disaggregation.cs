using Facet.Model;

namespace Facet.Presolve.Integer;

/// <summary>
/// Splits a short row of binaries, such as x1 + x2 + x3 ≤ 3y, in which one value of a switch leaves the others free and the other
/// fixes them all. The rows xi ≤ y have the same integer points and a tighter relaxation, and clique merging can build on them
/// (Wolsey, "Integer Programming", 1998, section 1.6). It adds rows, so it comes before the other reductions.
/// </summary>
internal static class Disaggregation
{
    // A longer row would add too many, and is left to the cuts, which take only those that are violated.
    private const int LongestRow = 10;
    private const int SpareRows = 1000;
    private const double Rounding = 1e-12;
    private const double ClearViolation = 1e-3;

    /// <summary>The program with the pairs after its own rows, and the split rows free. It is the same one if nothing is split.</summary>
    public static LinearProgram Apply(LinearProgram program)
    {
        SparseMatrix byRows = program.Matrix.Transpose();
        List<Split> splits = [];
        List<Term> terms = [];
        for (int row = 0; row < program.RowCount; row++)
        {
            if (FindSplit(program, byRows, row, terms) is { } split)
            {
                splits.Add(split);
            }
        }

        // All or none are split, which keeps the symmetries.
        int pairs = splits.Sum(split => split.Others.Length);
        return pairs == 0 || pairs - splits.Count > program.RowCount + SpareRows ? program : WithPairs(program, byRows, splits);
    }

    private static Split? FindSplit(LinearProgram program, SparseMatrix byRows, int row, List<Term> terms)
    {
        bool hasUpper = double.IsFinite(program.RowUpper[row]);
        if (hasUpper == double.IsFinite(program.RowLower[row]) || byRows.ColumnLength(row) is < 3 or > LongestRow)
        {
            return null;
        }

        // The room is what the row has to spare when every column is at its better bound.
        double room = hasUpper ? program.RowUpper[row] : -program.RowLower[row];
        terms.Clear();
        for (int k = byRows.Starts[row]; k < byRows.Starts[row + 1]; k++)
        {
            int column = byRows.Indices[k];
            double value = hasUpper ? byRows.Values[k] : -byRows.Values[k];
            (double lower, double upper) = program.BoundsOf(column);
            if (lower != upper && !(program.IsInteger(column) && lower == 0 && upper == 1))
            {
                return null;
            }

            room -= value * (value > 0 ? lower : upper);
            if (lower != upper && value != 0)
            {
                terms.Add(new Term(column, value));
            }
        }

        return terms.Count < 3 ? null : SplitAtLargest(row, terms, room);
    }

    private static Split? SplitAtLargest(int row, List<Term> terms, double room)
    {
        (Term largest, double least, double sum) = (terms[0], double.PositiveInfinity, 0);
        foreach (Term term in terms)
        {
            largest = term.Weight > largest.Weight ? term : largest;
            least = Math.Min(least, term.Weight);
            sum += term.Weight;
        }

        bool eitherFits = Math.Max(largest.Weight, sum - largest.Weight) <= room * (1 + Rounding);
        bool noPairFits = largest.Weight + least > room + (ClearViolation * Math.Max(1, room));
        return eitherFits && noPairFits ? new Split(row, largest, [.. terms.Where(term => term.Column != largest.Column)]) : null;
    }

    private static LinearProgram WithPairs(LinearProgram program, SparseMatrix byRows, List<Split> splits)
    {
        SparseMatrixBuilder builder = new(program.ColumnCount, 2 * byRows.NonzeroCount);
        for (int row = 0; row < program.RowCount; row++)
        {
            builder.AddColumn(byRows.ColumnIndices(row), byRows.ColumnValues(row));
        }

        List<double> lower = [.. program.RowLower];
        List<double> upper = [.. program.RowUpper];
        foreach ((int row, Term control, Term[] others) in splits)
        {
            lower[row] = double.NegativeInfinity;
            upper[row] = double.PositiveInfinity;
            foreach (Term other in others)
            {
                builder.AddColumn([control.Column, other.Column], [Math.Sign(control.Value), Math.Sign(other.Value)]);
                lower.Add(double.NegativeInfinity);
                upper.Add((Math.Sign(control.Value) + Math.Sign(other.Value)) / 2);
            }
        }

        return program with { Matrix = builder.Build().Transpose(), RowLower = [.. lower], RowUpper = [.. upper] };
    }

    /// <summary>A binary column and its entry in a row that has an upper bound.</summary>
    private readonly record struct Term(int Column, double Value)
    {
        public double Weight => Math.Abs(Value);
    }

    private sealed record Split(int Row, Term Switch, Term[] Others);
}
