using Facet.Barrier;
using Facet.Directives;
using Facet.Mip.Modeling;
using Facet.Mip.Nodes;
using Facet.Model;
using Facet.Presolve;

namespace Facet.Mip.Heuristics;

/// <summary>
/// A dive for LPs on which the simplex method crawls. At a point deep inside the LP or its optimal face, a binary's value tells how
/// much room is left if it is set. Each step sets the likeliest ones, propagates, presolves what is left, and takes a rough point of
/// that by the barrier method. The steps get cheaper as the program shrinks, and a nested search ends the dive.
/// </summary>
/// <param name="isPriced">Whether the objective counts. Without it the barrier needs only a few iterations.</param>
internal sealed class Decimation(Workspace workspace, INestedSearch nested, Sandbox sandbox, bool isPriced)
{
    private const double Negligible = 1e-3;
    private const double LongestStride = 0.15;
    private const double ShortestStride = 0.003;

    /// <summary>What a rough point costs, for each unit that an optimum would.</summary>
    private const double RoughShare = 0.3;
    private const int MostAttempts = 8;

    /// <summary>An attempt from the top costs as much as the first, so few may fail to improve on an incumbent.</summary>
    private const int MostVainStarts = 2;
    private const int MostSetbacks = 3;
    private const int FewColumns = 300;
    private const int NodeLimit = 200;

    private readonly SearchModel _model = workspace.Model;
    private readonly BatchFixer _fixer = new(workspace, sandbox);
    private readonly List<Step> _path = [];
    private double _stride = LongestStride;
    private long _deadline;

    /// <summary>Dives from a point of the LP. Until it has what it came for, it goes a part of the way back and tries again.</summary>
    public void Run(double[] start, long workLimit)
    {
        _deadline = workspace.Now + workLimit;
        if (!sandbox.Reset())
        {
            return;
        }

        sandbox.Domain.SetCutoff(double.PositiveInfinity);
        _path.Add(new Step(0, start));
        int vainStarts = 0;
        for (int attempt = 1; attempt <= MostAttempts && vainStarts < MostVainStarts && MayGoOn; attempt++)
        {
            bool isFromTop = _path.Count == 1;
            long improvements = workspace.Improvements;
            Descend();
            if (MayGoOn && _path.Count > 1)
            {
                SearchRest(workLimit / 16);
            }

            vainStarts += isFromTop && workspace.HasIncumbent && workspace.Improvements == improvements ? 1 : 0;
            Retreat(attempt);
        }
    }

    private bool MayGoOn => workspace.Now < _deadline
        && !workspace.ShouldStop()
        && (isPriced ? !workspace.Incumbent.IsWithinGap(workspace.LowerBound) : !workspace.HasIncumbent);

    /// <summary>Goes back to before the steps that cost much of the gap, and further with each attempt. Late steps are cheap to repeat.</summary>
    private void Retreat(int attempt)
    {
        double least = _model.Program.ObjectiveAt(_path[0].Point);
        double ceiling = isPriced ? least + (0.2 * (workspace.Cutoff - least)) : double.PositiveInfinity;
        int good = 1 + _path.FindLastIndex(step => _model.Program.ObjectiveAt(step.Point) <= ceiling);
        int kept = Math.Max(1, good - attempt - (good * attempt / 20));
        _path.RemoveRange(kept, _path.Count - kept);
        sandbox.Domain.Backtrack(_path[^1].Level);
        _stride = Math.Min(LongestStride / 2, 9 * _stride);
    }

    /// <summary>Goes on until few columns are free, or ever shorter strides have all left the LP empty.</summary>
    private void Descend()
    {
        for (int setbacks = 0; setbacks < MostSetbacks && MayGoOn;)
        {
            int free = FixLikeliest(_path[^1].Point, _stride);
            double[]? point = sandbox.Domain.Level > _path[^1].Level ? InteriorPoint() : null;
            if (point is null || (isPriced && IsTooDear(point, setbacks)))
            {
                sandbox.Domain.Backtrack(_path[^1].Level);
                _stride = Math.Max(ShortestStride, _stride / 3);
                setbacks++;
                continue;
            }

            _path.Add(new Step(sandbox.Domain.Level, point));
            _stride = Math.Min(LongestStride, 1.3 * _stride);
            setbacks = free <= FewColumns ? MostSetbacks : 0;
        }
    }

    /// <summary>A step that costs much is tried again shorter, but the last try may cost all that the cutoff allows.</summary>
    private bool IsTooDear(double[] point, int setbacks)
    {
        double objective = _model.Program.ObjectiveAt(point);
        double last = _model.Program.ObjectiveAt(_path[^1].Point);
        double room = Math.Min(workspace.Cutoff - last, 0.1 * (1 + Math.Abs(last)));
        return objective > workspace.Cutoff || (setbacks < MostSetbacks - 1 && objective - last > 0.03 * room);
    }

    private void SearchRest(long workLimit)
    {
        Restriction rest = new(_model, sandbox.Domain);
        workspace.AddWork(rest.Work);
        if (nested.Run(rest, workspace.Cutoff, NodeLimit, workLimit).Best is { } best)
        {
            workspace.Submit(rest.Expand(best.Values));
        }
    }

    /// <summary>Fixes columns until a share of the free ones is gone, and returns how many stay free.</summary>
    private int FixLikeliest(double[] point, double share)
    {
        int[] columns = Array.FindAll(_model.IntegerColumns, column => !sandbox.Domain.IsFixed(column));
        double[] ranks = Array.ConvertAll(columns, column => Rank(column, point[column]) * (1 + (0.2 * workspace.Random.NextDouble())));
        Array.Sort(ranks, columns);
        workspace.AddWork(100L * columns.Length);
        return _fixer.Fix(columns, column => Target(column, point[column]), (int)((1 - share) * columns.Length), _deadline);
    }

    /// <summary>Small values of binaries add up to what rows need, so it is safer to set one than to clear many.</summary>
    private double Target(int column, double value) => Math.Floor(value + (_model.IsBinary[column] ? 1 - Negligible : 0.5));

    /// <summary>Binaries in many rows decide the most, and general integers mostly follow from the rest.</summary>
    private double Rank(int column, double value) =>
        !_model.IsBinary[column] ? 2 + Math.Abs(value - Math.Round(value))
        : value < Negligible ? 1
        : -value * _model.Matrix.ColumnLength(column);

    /// <summary>A rough point inside the LP of the sandbox's domain; null if there seems to be none.</summary>
    private double[]? InteriorPoint()
    {
        Restriction rest = new(_model, sandbox.Domain);
        WorkMeter meter = new(workspace.Context.Meter);
        meter.LimitTo(_deadline - workspace.Now);
        SolveContext context = workspace.Context.ForInnerLp() with { Meter = meter };
        Settings rough = context.Settings with { Crossover = false, ComplementarityTolerance = isPriced ? 1e-4 : 1e-3, Feasibility = 1e-2, Optimality = 1e-2 };
        PresolvedProblem presolved = Presolver.ReduceLp((isPriced ? rest.Program : rest.Program.WithoutObjective()).Relaxed(), context);
        workspace.AddWork(rest.Work + (4 * presolved.Work));
        if (presolved.Status is not (PresolveStatus.Reduced or PresolveStatus.Unchanged))
        {
            return null;
        }

        LinearProgram reduced = presolved.Reduced;
        LpResult result = reduced.RowCount == 0
            ? reduced.SolveContinuous(context)
            : BarrierMethod.Solve(reduced, context with { Settings = rough }, likelyWork => RoughShare * likelyWork < _deadline - workspace.Now);
        return result is { Status: LpStatus.Optimal, Solution: { } solution } ? rest.Expand(presolved.RestoreValues(solution.Values)) : null;
    }

    /// <summary>A level of the domain, and a point of its LP.</summary>
    private readonly record struct Step(int Level, double[] Point);
}
