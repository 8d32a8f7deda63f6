using Facet.Model;
using Facet.Presolve.Reductions;
using Facet.Presolve.Workspace;

namespace Facet.Presolve;

/// <summary>
/// The order of the reductions that need no integrality. Cheap ones run from the queues of changed rows and columns. Those
/// that read the whole matrix run in passes, which go on while each removes a fair share of what is left.
/// </summary>
internal sealed class LinearSchedule(WorkingProblem problem, SolveContext context)
{
    private const int LongRow = 100;
    private const int StepsBetweenClockReadings = 1024;
    private const double LeastProgress = 0.02;

    private readonly Aggregator _aggregator = new(problem, context.Settings.AggregationLimit);
    private readonly IndexQueue _deferredRows = new(problem.Rows.Length);
    private readonly bool _presolves = context.Settings.Presolve;
    private readonly bool _aggregates = context.Settings.Aggregate;
    private readonly long _sweepAllowance = 2_000_000 + (60L * problem.Matrix.NonzeroCount);
    private int _steps;

    public int Passes { get; private set; }

    public int Substitutions { get; private set; }

    /// <summary>Further reductions of a changed row that read all of it. Long rows wait until nothing else is left.</summary>
    public Action<int>? RowRules { get; set; }

    public bool MayMergeColumns { get; set; } = true;

    /// <summary>Whether the aggregator spares the columns of rows such as x ≤ u y, from which the strongest cuts are derived.</summary>
    public bool KeepsVariableBounds { get; set; }

    public bool IsOver => problem.Verdict is not null || context.ShouldStop;

    public int Size => problem.RemainingRows + problem.RemainingColumns;

    public void Run()
    {
        Sweep();
        int before;
        do
        {
            before = Size;
            Passes++;
            Aggregate();
            if (_presolves)
            {
                Step(() => ParallelRow.ApplyAll(problem));
                Step(() => ParallelColumn.ApplyAll(problem, MayMergeColumns));
                Step(() => DualBounds.Apply(problem));
            }
        }
        while (before - Size > LeastProgress * before && !IsOver);
    }

    /// <summary>Runs a reduction of the whole problem, and then whatever it has made possible.</summary>
    public void Step(Action reduction)
    {
        if (Size > 0 && !IsOver)
        {
            reduction();
            Sweep();
        }
    }

    private void Sweep()
    {
        long limit = problem.Work + _sweepAllowance;
        while (MayGoOn(limit))
        {
            if (problem.ChangedColumns.TryTake(out int column))
            {
                ExamineColumn(column);
            }
            else if (!problem.ChangedRows.IsEmpty)
            {
                for (int left = problem.ChangedRows.Count; left > 0 && MayGoOn(limit) && problem.ChangedRows.TryTake(out int row); left--)
                {
                    ExamineRow(row);
                }
            }
            else if (!_deferredRows.TryTake(out int row))
            {
                return;
            }
            else if (!problem.Rows[row].IsRemoved)
            {
                RowRules?.Invoke(row);
            }
        }
    }

    private bool MayGoOn(long workLimit)
    {
        if (problem.Verdict is not null || ++problem.Work > workLimit || (_steps == StepsBetweenClockReadings && context.ShouldStop))
        {
            return false;
        }

        _steps = _steps == StepsBetweenClockReadings ? 0 : _steps + 1;
        return true;
    }

    private void ExamineColumn(int column)
    {
        ref readonly ColumnState state = ref problem.Columns[column];
        if (!_presolves || state.IsRemoved || FixedColumn.TryApply(problem, column) || state.IsProtected || DualFixing.TryApply(problem, column))
        {
            return;
        }

        if (problem.Column(column).Length == 1)
        {
            SlackColumn.TryApply(problem, column);
        }
    }

    private void ExamineRow(int row)
    {
        int length = problem.Row(row).Length;
        if (problem.Rows[row].IsRemoved || (_presolves && RedundantRow.TryApply(problem, row)))
        {
            return;
        }

        if (_presolves && length == 1)
        {
            SingletonRow.Apply(problem, row);
        }
        else if (_presolves && ForcingRow.TryApply(problem, row))
        {
            return;
        }
        else if (_aggregates && length == 2 && problem.Rows[row].IsEquation && DoubletonEquation.TryApply(problem, row))
        {
            Substitutions++;
        }
        else if (length <= LongRow)
        {
            RowRules?.Invoke(row);
        }
        else
        {
            _deferredRows.Add(row);
        }
    }

    private bool IsSpared(int column) => KeepsVariableBounds && Integer.VariableBoundRows.Involve(problem, column);

    /// <summary>Short columns go first, since they cause the least fill.</summary>
    private void Aggregate()
    {
        long limit = problem.Work + _sweepAllowance;
        foreach ((int shortest, int longest) in (ReadOnlySpan<(int, int)>)[(1, 2), (3, 3), (4, int.MaxValue)])
        {
            for (int column = 0; column < problem.Columns.Length && MayGoOn(limit); column++)
            {
                int length = problem.Column(column).Length;
                if (length == 1 && shortest == 1)
                {
                    ExamineColumn(column);
                }
                else if (_aggregates && length >= shortest && length <= longest && !IsSpared(column) && _aggregator.TryEliminate(column))
                {
                    Substitutions++;
                }
            }

            Sweep();
        }
    }
}
