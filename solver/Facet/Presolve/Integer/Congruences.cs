using Facet.Presolve.Reductions;
using Facet.Presolve.Workspace;

namespace Facet.Presolve.Integer;

/// <summary>
/// Equations over integers also hold modulo a prime, where every term that the prime divides drops out. Gauss-Jordan elimination
/// there may leave a contradiction, the residue of one column, or a tie between two binaries.
/// </summary>
internal sealed class Congruences
{
    private const long MostCells = 4_000_000;
    private static readonly int[] Primes = [2, 3, 5, 7];

    private readonly WorkingProblem _problem;
    private readonly int _prime;

    // Each congruence has a residue for each of the columns, the wide ones first, and then its right side.
    private readonly List<byte[]> _congruences = [];
    private readonly List<int> _columns = [];

    private Congruences(WorkingProblem problem, int prime)
    {
        _problem = problem;
        _prime = prime;
    }

    public static void Apply(WorkingProblem problem, long workAllowed)
    {
        foreach (int prime in Primes)
        {
            Congruences system = new(problem, prime);
            if (problem.Verdict is null && system.Load())
            {
                system.Eliminate(problem.Work + workAllowed);
                system._congruences.ForEach(system.Conclude);
            }
        }
    }

    private int Residue(double value) => (int)((((long)value % _prime) + _prime) % _prime);

    private bool IsIntegralEquation(int row)
    {
        ref readonly RowState state = ref _problem.Rows[row];
        if (state.IsRemoved || !state.IsEquation || !double.IsInteger(state.Upper) || state.Magnitude > 1e9)
        {
            return false;
        }

        foreach ((int column, double value) in _problem.Row(row))
        {
            _problem.Work++;
            if (!_problem.Columns[column].IsIntegral || !double.IsInteger(value) || Math.Abs(value) > 1e9)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>False if the system is too large, or if no term drops out, so that it tells little more than the equations do.</summary>
    private bool Load()
    {
        int[] rows = [.. Enumerable.Range(0, _problem.Rows.Length).Where(IsIntegralEquation)];
        SortedSet<int> columns = [];
        if (!Array.Exists(rows, LosesTerm))
        {
            return false;
        }

        foreach (int row in rows)
        {
            foreach ((int column, double value) in _problem.Row(row))
            {
                _ = Residue(value) != 0 && columns.Add(column);
            }

            if ((long)rows.Length * columns.Count > MostCells)
            {
                return false;
            }
        }

        _columns.AddRange(columns.OrderBy(column => _problem.Columns[column].IsBinary));
        Dictionary<int, int> places = _columns.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        _congruences.AddRange(rows.Select(row => Read(row, places)));
        return true;
    }

    private bool LosesTerm(int row)
    {
        foreach (Entry entry in _problem.Row(row))
        {
            if (Residue(entry.Value) == 0)
            {
                return true;
            }
        }

        return false;
    }

    private byte[] Read(int row, Dictionary<int, int> places)
    {
        byte[] congruence = new byte[_columns.Count + 1];
        foreach ((int column, double value) in _problem.Row(row))
        {
            if (Residue(value) != 0)
            {
                congruence[places[column]] = (byte)Residue(value);
            }
        }

        congruence[^1] = (byte)Residue(_problem.Rows[row].Upper);
        return congruence;
    }

    /// <summary>Each step leaves a valid system, so the work may end anywhere.</summary>
    private void Eliminate(long workLimit)
    {
        for (int k = 0; k < _congruences.Count && _problem.Work < workLimit; k++)
        {
            byte[] pivotRow = _congruences[k];
            int[] support = Support(pivotRow, pivotRow.Length);
            _problem.Work += _congruences.Count + (pivotRow.Length / 16);
            if (support.Length == 0 || support[0] == _columns.Count)
            {
                continue;
            }

            foreach (byte[] other in _congruences)
            {
                if (other[support[0]] != 0 && other != pivotRow)
                {
                    Cancel(other, pivotRow, support);
                }
            }
        }
    }

    private void Cancel(byte[] target, byte[] pivotRow, int[] support)
    {
        int factor = Quotient(_prime - target[support[0]], pivotRow[support[0]]);
        _problem.Work += support.Length;
        foreach (int place in support)
        {
            target[place] = (byte)((target[place] + (factor * pivotRow[place])) % _prime);
        }
    }

    private int Quotient(int dividend, int divisor)
    {
        int quotient = 0;
        while (quotient * divisor % _prime != dividend)
        {
            quotient++;
        }

        return quotient;
    }

    private static int[] Support(byte[] congruence, int length)
    {
        List<int> places = [];
        for (int from = 0; congruence.AsSpan(from, length - from).IndexOfAnyExcept((byte)0) is int step and >= 0; from += step + 1)
        {
            places.Add(from + step);
        }

        return [.. places];
    }

    private void Conclude(byte[] congruence)
    {
        int[] places = Support(congruence, _columns.Count);
        if (_problem.Verdict is not null || Array.Exists(places, place => _problem.Columns[_columns[place]].IsRemoved))
        {
            return;
        }

        if (places.Length == 0 && congruence[^1] != 0)
        {
            _problem.DeclareInfeasible();
        }
        else if (places is [int only])
        {
            RoundBounds(_columns[only], Quotient(congruence[^1], congruence[only]));
        }
        else if (places is [int first, int second] && _problem.Columns[_columns[first]].IsBinary && _problem.Columns[_columns[second]].IsBinary)
        {
            Tie(congruence, first, second);
        }
    }

    private void RoundBounds(int column, int residue)
    {
        ref readonly ColumnState state = ref _problem.Columns[column];
        double lower = Math.Abs(state.Lower) < 1e9 ? state.Lower + Residue(residue - state.Lower) : state.Lower;
        double upper = Math.Abs(state.Upper) < 1e9 ? state.Upper - Residue(state.Upper - residue) : state.Upper;
        _problem.Tighten(column, lower, upper);
    }

    /// <summary>Each value of the second binary leaves the first one residue, which it may be unable to take.</summary>
    private void Tie(byte[] congruence, int first, int second)
    {
        int ifZero = Quotient(congruence[^1], congruence[first]);
        int ifOne = Quotient(Residue(congruence[^1] - congruence[second]), congruence[first]);
        if (ifZero > 1 || ifOne > 1)
        {
            _problem.Tighten(_columns[second], ifZero > 1 ? 1 : 0, ifOne > 1 ? 0 : 1);
            RoundBounds(_columns[first], Math.Min(ifZero, ifOne));
        }
        else if (_problem.Columns[_columns[first]].IsMovable)
        {
            Substitution.ApplyAffine(_problem, _columns[first], ifZero, ifOne - ifZero, _columns[second]);
        }
    }
}
