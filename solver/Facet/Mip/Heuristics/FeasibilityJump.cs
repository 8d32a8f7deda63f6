using System.Runtime.InteropServices;
using Facet.Mip.Modeling;
using Facet.Mip.Nodes;
using Facet.Model;

namespace Facet.Mip.Heuristics;

/// <summary>
/// Local search without an LP (Luteberget and Sartor, Feasibility Jump, 2023). A column of a violated row jumps to the value
/// that minimizes the weighted violation of all rows; where no jump helps, the violated rows gain weight. From the
/// first solution on the objective counts too, and gains weight at each solution that no jump improves.
/// </summary>
internal sealed class FeasibilityJump
{
    private const int SampledRows = 3;
    private const int SampledColumns = 20;
    private const double LeastGain = 1e-9;

    private readonly Workspace _workspace;
    private readonly LinearProgram _program;
    private readonly double[] _point;
    private readonly double[] _activities;
    private readonly double[] _weights;
    private readonly double[] _increments;
    private readonly int[] _places;
    private readonly List<int> _violated = [];
    private readonly List<Breakpoint> _breakpoints = [];
    private readonly int[] _costColumns;
    private readonly double _objectiveIncrement;
    private double _objectiveWeight;
    private double _objective;
    private int _nextCostColumn;

    private FeasibilityJump(Workspace workspace, ReadOnlySpan<double> start)
    {
        _workspace = workspace;
        _program = workspace.Model.Program;
        _point = [.. start];
        for (int column = 0; column < _point.Length; column++)
        {
            double value = _program.IsInteger(column) ? Math.Round(_point[column]) : _point[column];
            _point[column] = Math.Max(workspace.Domain.Lower(column), Math.Min(value, workspace.Domain.Upper(column)));
        }

        _costColumns = [.. Enumerable.Range(0, _point.Length).Where(column => _program.Costs[column] != 0)];
        workspace.Random.Shuffle(_costColumns);
        _objectiveIncrement = 0.2 * _costColumns.Length / Math.Max(1e-9, _program.Costs.Sum(Math.Abs));
        _objective = _program.ObjectiveAt(_point);

        _activities = _program.ActivitiesAt(_point);
        _increments = new double[_program.RowCount];
        _places = new int[_program.RowCount];
        Array.Fill(_places, -1);
        for (int row = 0; row < _program.RowCount; row++)
        {
            double largest = 1e-9;
            foreach (double value in workspace.Model.Rows.ColumnValues(row))
            {
                largest = Math.Max(largest, Math.Abs(value));
            }

            _increments[row] = 1 / largest;
            Classify(row);
        }

        _weights = [.. _increments];
    }

    /// <summary>The best point found that meets the rows and the cutoff, if any.</summary>
    /// <param name="workspace">Gives the bounds.</param>
    /// <param name="start">Any point.</param>
    /// <param name="patience">The work that may pass without a better solution.</param>
    public static double[]? Search(Workspace workspace, ReadOnlySpan<double> start, long patience)
    {
        long deadline = workspace.Now + patience;
        long lastDeadline = workspace.Now + (4 * patience);
        FeasibilityJump search = new(workspace, start);
        double[]? best = null;
        double target = workspace.Cutoff;
        for (int steps = 0; workspace.Now < Math.Min(deadline, lastDeadline) && (steps % 100 != 0 || !workspace.ShouldStop()); steps++)
        {
            if (search._violated.Count > 0)
            {
                search.Repair();
                continue;
            }

            if (search._objective <= target)
            {
                search._point.CopyTo(best ??= new double[start.Length], 0);
                workspace.AddWork(start.Length / 4);
                target = search._objective - (1e-6 * (1 + Math.Abs(search._objective)));
                deadline = workspace.Now + patience;
            }

            if (search._costColumns.Length == 0)
            {
                break;
            }

            search.Improve();
        }

        return best;
    }

    private void Repair()
    {
        int bestColumn = -1;
        double bestStep = 0;
        double bestGain = LeastGain;
        for (int sample = Math.Min(SampledRows, _violated.Count); sample > 0; sample--)
        {
            ReadOnlySpan<int> columns = _workspace.Model.Rows.ColumnIndices(_violated[_workspace.Random.Next(_violated.Count)]);
            for (int k = 0; k < Math.Min(columns.Length, SampledColumns); k++)
            {
                int column = columns[columns.Length <= SampledColumns ? k : _workspace.Random.Next(columns.Length)];
                double step = BestStep(column);
                double gain = step == 0 ? 0 : Gain(column, step);
                (bestColumn, bestStep, bestGain) = gain > bestGain ? (column, step, gain) : (bestColumn, bestStep, bestGain);
            }
        }

        _workspace.AddWork(50);
        if (bestColumn >= 0)
        {
            Move(bestColumn, bestStep);
            return;
        }

        _workspace.AddWork(2 * _violated.Count);
        foreach (int row in _violated)
        {
            _weights[row] += _increments[row];
        }
    }

    /// <summary>Makes the next jump, in a round of the columns with a cost, whose saving outweighs the violation that it causes.</summary>
    private void Improve()
    {
        _objectiveWeight = Math.Max(_objectiveWeight, 0.01 * _objectiveIncrement);
        for (int left = _costColumns.Length; left > 0; left--)
        {
            int column = _costColumns[_nextCostColumn];
            _nextCostColumn = (_nextCostColumn + 1) % _costColumns.Length;
            double step = BestStep(column);
            if (step * _program.Costs[column] < 0 && Gain(column, step) > LeastGain)
            {
                Move(column, step);
                return;
            }
        }

        _workspace.AddWork(50 + (5L * _costColumns.Length));
        _objectiveWeight += _objectiveIncrement;
    }

    private void Move(int column, double step)
    {
        _point[column] += step;
        _objective += step * _program.Costs[column];
        _program.Matrix.AddColumnTo(column, step, _activities);
        foreach (int row in _program.Matrix.ColumnIndices(column))
        {
            Classify(row);
        }

        _workspace.AddWork(20 + (8L * _program.Matrix.ColumnLength(column)));
    }

    /// <summary>The weighted violation is convex and piecewise linear in the step, so its minimum is where the slope turns.</summary>
    private double BestStep(int column)
    {
        double least = _workspace.Domain.Lower(column) - _point[column];
        double greatest = _workspace.Domain.Upper(column) - _point[column];
        if (_workspace.Model.IsBinary[column] && _program.IsInteger(column))
        {
            return least + greatest;
        }

        ReadOnlySpan<int> rows = _program.Matrix.ColumnIndices(column);
        ReadOnlySpan<double> entries = _program.Matrix.ColumnValues(column);
        double slope = _objectiveWeight * _program.Costs[column];
        _breakpoints.Clear();
        for (int k = 0; k < rows.Length; k++)
        {
            double toLower = (_program.RowLower[rows[k]] - _activities[rows[k]]) / entries[k];
            double toUpper = (_program.RowUpper[rows[k]] - _activities[rows[k]]) / entries[k];
            double weight = _weights[rows[k]] * Math.Abs(entries[k]);
            slope -= double.IsNegativeInfinity(Math.Min(toLower, toUpper)) ? 0 : weight;
            foreach (double at in (ReadOnlySpan<double>)[toLower, toUpper])
            {
                if (double.IsFinite(at))
                {
                    _breakpoints.Add(new Breakpoint(at, weight));
                }
            }
        }

        CollectionsMarshal.AsSpan(_breakpoints).Sort();
        _workspace.AddWork(40L * rows.Length);
        double step = double.NegativeInfinity;
        foreach ((double at, double weight) in _breakpoints)
        {
            // On a level stretch, the step stays as near to zero as it can.
            if (slope > 1e-12 || (slope > -1e-12 && at >= 0))
            {
                break;
            }

            step = at;
            slope += weight;
        }

        step = slope > 1e-12 ? step : slope > -1e-12 ? Math.Max(step, 0) : double.PositiveInfinity;
        step = _program.IsInteger(column) ? Math.CopySign(Math.Ceiling(Math.Abs(step) - 1e-9), step) : step;
        step = Math.Max(least, Math.Min(step, greatest));
        return double.IsFinite(step) ? step : 0;
    }

    private double Gain(int column, double step)
    {
        ReadOnlySpan<int> rows = _program.Matrix.ColumnIndices(column);
        ReadOnlySpan<double> entries = _program.Matrix.ColumnValues(column);
        double gain = -_objectiveWeight * _program.Costs[column] * step;
        for (int k = 0; k < rows.Length; k++)
        {
            double activity = _activities[rows[k]];
            gain += _weights[rows[k]] * (Violation(rows[k], activity) - Violation(rows[k], activity + (step * entries[k])));
        }

        _workspace.AddWork(15 + (6L * rows.Length));
        return gain;
    }

    private double Violation(int row, double activity) =>
        double.MaxNative(0, double.MaxNative(activity - _program.RowUpper[row], _program.RowLower[row] - activity));

    private void Classify(int row)
    {
        bool isViolated = Violation(row, _activities[row]) > 0.1 * Tolerances.Feasibility;
        if (isViolated && _places[row] < 0)
        {
            _places[row] = _violated.Count;
            _violated.Add(row);
        }
        else if (!isViolated && _places[row] >= 0)
        {
            int last = _violated[^1];
            (_violated[_places[row]], _places[last]) = (last, _places[row]);
            _violated.RemoveAt(_violated.Count - 1);
            _places[row] = -1;
        }
    }

    /// <summary>The step at which a row starts or stops being violated, and by how much the slope then rises.</summary>
    private readonly record struct Breakpoint(double Step, double Rise) : IComparable<Breakpoint>
    {
        public int CompareTo(Breakpoint other) => Step.CompareTo(other.Step);
    }
}
