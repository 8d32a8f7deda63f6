using Ampl.Generation.Instances;
using Ampl.Presolve;
using Ampl.Problems.Preparation;
using Formats;
using Formats.Nl;

namespace Ampl.Solving.Exchange;

/// <summary>Streams a prepared problem into a .nl file, straight from the generated rows.</summary>
internal sealed class NlFile
{
    private const int RowsBetweenPolls = 1 << 16;

    private readonly NlWriter _nl;
    private readonly PreparedProblem _problem;
    private readonly SolverView _view;
    private readonly PresolveResult _presolved;
    private readonly NlStyle _style;
    private readonly CancellationToken _cancellation;
    private readonly List<(int Position, double Value)> _terms = [];

    private NlFile(Stream stream, PreparedProblem problem, NlStyle style, CancellationToken cancellation)
    {
        _nl = new(stream, style.IsBinary);
        _problem = problem;
        _view = problem.View;
        _presolved = problem.Presolved;
        _style = style with { HasComments = style.HasComments && !style.IsBinary };
        _cancellation = cancellation;
    }

    public static void Write(Stream stream, string name, PreparedProblem problem, SolverInputs inputs, NlStyle style, CancellationToken cancellation) =>
        new NlFile(stream, problem, style, cancellation).Write(name, inputs);

    private void Write(string name, SolverInputs inputs)
    {
        CommonExpressions common = new(_problem);
        GraphWriter graphs = new(_nl, _problem, common, _style);
        _nl.Header(NlHeaders.Of(_problem, name, common, inputs));
        graphs.WriteFunctions();
        foreach (Suffix suffix in inputs.Suffixes)
        {
            _nl.Suffix(suffix);
        }

        graphs.WriteDefinitions();
        WriteConstraintBodies(graphs);
        WriteLogicalsAndObjectives(graphs);
        WriteGuesses(inputs.Duals, _nl.BeginDualGuesses, position => RowName(_view.Rows[position]));
        WriteGuesses(inputs.Primals, _nl.BeginPrimalGuesses, position => ColumnName(_view.Columns[position]));
        WriteConstraintBounds();
        WriteColumns();
        WriteLinearParts();
        _nl.Flush();
    }

    private string? RowName(int row) => _style.HasComments ? _problem.Names.Row(row) : null;

    private string? ColumnName(int column) => _style.HasComments ? _problem.Names.Column(column) : null;

    private void WriteConstraintBodies(GraphWriter graphs)
    {
        IReadOnlyDictionary<int, int> complements = _problem.Instance.Complements;
        int[] rows = _view.Rows;
        int withBodies = complements.Count > 0 ? rows.Length : _problem.Statistics.NonlinearRows;
        for (int position = 0; position < withBodies; position++)
        {
            // A complementarity condition has no bounds to take its constant.
            Row row = _presolved.Rows[rows[position]];
            _nl.Constraint(position, RowName(rows[position]));
            graphs.Write(row, complements.ContainsKey(rows[position]) ? row.Constant + _view.FixedPart(row) : 0);
        }

        for (int position = withBodies; position < rows.Length; position++)
        {
            _nl.LinearConstraint(position, RowName(rows[position]));
        }
    }

    private void WriteLogicalsAndObjectives(GraphWriter graphs)
    {
        foreach ((int position, int logical) in _view.Logicals.Index())
        {
            Row row = _presolved.Logicals[logical];
            _nl.LogicalConstraint(position, _style.HasComments ? _problem.Names.Logical(logical) : null);
            graphs.Write(row, row.Constant);
        }

        foreach ((int position, int objective) in _view.Objectives.Index())
        {
            Row row = _presolved.Objectives[objective];
            _nl.Objective(position, _problem.Instance.Maximizes[objective], _style.HasComments ? _problem.Names.Objective(objective) : null);
            graphs.Write(row, row.Constant + _view.FixedPart(row));
        }
    }

    private void WriteGuesses(Guesses guesses, Action<int, string?> begin, Func<int, string?> name)
    {
        if (guesses.Positions.Count > 0)
        {
            begin(guesses.Positions.Count, null);
        }

        for (int k = 0; k < guesses.Positions.Count; k++)
        {
            _nl.Entry(guesses.Positions[k], _style.Round(guesses.Values[k]), name(guesses.Positions[k]));
        }
    }

    private void WriteConstraintBounds()
    {
        IReadOnlyDictionary<int, int>? complements = _problem.Instance.Complements.Count > 0 ? _problem.Instance.Complements : null;
        if (_view.Rows.Length > 0)
        {
            _nl.BeginConstraintBounds();
        }

        foreach (int row in _view.Rows)
        {
            if (complements is not null && complements.TryGetValue(row, out int column))
            {
                int finiteBounds = (double.IsFinite(_presolved.Lower(column)) ? 1 : 0) + (double.IsFinite(_presolved.Upper(column)) ? 2 : 0);
                _nl.Complement(finiteBounds, _view.Positions[column], RowName(row));
            }
            else
            {
                (double lower, double upper) = _view.BoundsOf(_presolved.Rows[row]);
                _nl.Bounds(_style.Round(lower), _style.Round(upper), RowName(row));
            }
        }
    }

    private void WriteColumns()
    {
        int[] columns = _view.Columns;
        if (columns.Length > 0)
        {
            _nl.BeginVariableBounds();
        }

        int[] counts = GC.AllocateUninitializedArray<int>(columns.Length);
        for (int position = 0; position < columns.Length; position++)
        {
            int column = columns[position];
            _nl.Bounds(_style.Round(_presolved.Lower(column)), _style.Round(_presolved.Upper(column)), ColumnName(column));
            counts[position] = _view.RowCountOf(column);
        }

        _nl.ColumnCounts(counts);
    }

    private void WriteLinearParts()
    {
        int[] rows = _view.Rows;
        for (int position = 0; position < rows.Length; position++)
        {
            if (position % RowsBetweenPolls == 0)
            {
                _cancellation.ThrowIfCancellationRequested();
            }

            WriteLinearPart(_presolved.Rows[rows[position]], position, isObjective: false);
        }

        foreach ((int position, int objective) in _view.Objectives.Index())
        {
            WriteLinearPart(_presolved.Objectives[objective], position, isObjective: true);
        }
    }

    private void WriteLinearPart(Row row, int position, bool isObjective)
    {
        bool isPlain = _view.KeepsColumnOrder && row.IsLinear && _style is { HasComments: false, Precision: <= 0 };
        int count = isPlain ? _view.NonzeroCount(row) : _view.TermsOf(row, _terms).Length;
        if (count == 0)
        {
            return;
        }

        if (isObjective)
        {
            _nl.BeginGradient(position, count);
        }
        else
        {
            _nl.BeginJacobian(position, count);
        }

        if (!isPlain)
        {
            foreach ((int variable, double value) in _terms)
            {
                _nl.Entry(variable, _style.Round(value), ColumnName(_view.Columns[variable]));
            }

            return;
        }

        int[] positions = _view.Positions;
        ReadOnlySpan<int> columns = row.Columns;
        ReadOnlySpan<double> values = row.Values;
        for (int k = 0; k < columns.Length; k++)
        {
            if (positions[columns[k]] is >= 0 and int variable)
            {
                _nl.Entry(variable, values[k]);
            }
        }
    }
}
