using Ampl.Generation.Instances;

namespace Ampl.Problems.Preparation;

/// <summary>The sizes of the problem that the solver sees, for option show_stats and the synonyms such as <c>_snzcons</c>.</summary>
internal sealed class Statistics
{
    private readonly SolverView _view;

    public Statistics(PreparedProblem problem)
    {
        _view = problem.View;
        IReadOnlyDictionary<int, int>? complements = problem.Instance.Complements.Count > 0 ? problem.Instance.Complements : null;
        foreach (int number in _view.Rows)
        {
            Row row = problem.Presolved.Rows[number];
            if (complements is not null && complements.ContainsKey(number))
            {
                Complementarities++;
                NonlinearComplementarities += row.IsLinear ? 0 : 1;
            }
            else if (row.Lower == row.Upper)
            {
                Equations++;
            }
            else if (double.IsFinite(row.Upper - row.Lower))
            {
                Ranges++;
            }
        }

        ObjectiveNonzeros = _view.Objectives.Sum(objective => (long)_view.NonzeroCount(problem.Presolved.Objectives[objective]));
        NonlinearObjectives = _view.Objectives.Count(objective => !problem.Presolved.Objectives[objective].IsLinear);
        Binaries = _view.Count(ColumnClass.Binary);
        Integers = _view.Count(ColumnClass.Integer);
        foreach (int column in _view.Columns.Take(_view.NonlinearColumnCount).Where(column => problem.Instance.Has(column, ColumnTraits.Integer)))
        {
            Binaries += _view.IsBinary(column) ? 1 : 0;
            Integers += _view.IsBinary(column) ? 0 : 1;
        }
    }

    public long ConstraintNonzeros => _view.ConstraintNonzeros;

    public long ObjectiveNonzeros { get; }

    public int Equations { get; }

    public int Ranges { get; }

    public int Complementarities { get; }

    public int NonlinearComplementarities { get; }

    public int NonlinearObjectives { get; }

    public int Binaries { get; }

    public int Integers { get; }

    public int NonlinearRows => _view.Count(RowClass.Nonlinear) + _view.Count(RowClass.NonlinearNetwork);
}
