using Facet.LinearAlgebra;
using Facet.Model;
using Facet.Simplex;

namespace Facet.Barrier.Vertex;

/// <summary>
/// Turns an interior point into a basis; see Bixby and Saltzman, "Recovering an optimal LP basis from an interior point
/// solution", Operations Research Letters 15 (1994). The nearer the point is to an optimum, the less is left for the simplex
/// method, which must follow.
/// </summary>
internal sealed class Crossover
{
    private readonly LinearProgram _problem;
    private readonly SolveContext _context;
    private readonly ComplementaryPoint _point;
    private readonly PricePusher _pricePusher;
    private readonly ExchangeTableau _tableau;
    private readonly BarrierLog _log;
    private long _reportedWork;
    private long _moves;

    private Crossover(LinearProgram problem, LpSolution point, SolveContext context, BarrierLog log)
    {
        (_problem, _context, _log) = (problem, context, log);
        _point = new ComplementaryPoint(problem, point);
        _pricePusher = new PricePusher(_point);
        SparseMatrix byRows = problem.Matrix.Transpose();
        int[] owners = CrossoverBasis.Match(problem.Matrix, _point);
        _moves = LoneRows.Push(problem.Matrix, byRows, _point, _pricePusher, owners);
        _tableau = CrossoverBasis.Factor(problem.Matrix, byRows, owners);
    }

    public static LpResult Run(LinearProgram problem, LpSolution point, SolveContext context)
    {
        Scaling scaling = Scaling.Of(problem.Matrix, context.Settings.Scale);
        LinearProgram scaled = scaling.Apply(problem);
        return Run(problem, scaled, scaling, point.Scaled(scaled, scaling), context);
    }

    /// <summary>The same from a point of the scaled problem.</summary>
    public static LpResult Run(LinearProgram problem, LinearProgram scaled, Scaling scaling, LpSolution point, SolveContext context)
    {
        double start = context.ElapsedSeconds;
        BarrierLog log = new(context, problem.ObjectiveSign);
        log.Line("Crossover.");
        Crossover crossover = new(scaled, point, context, log);
        LpStatus? stop = crossover.PushPrices() ?? crossover.PushValues();
        LpSolution solution = (stop is null ? crossover.BasicSolution() : point).Unscaled(problem, scaling);
        log.Line($"Total Crossover Time = {context.ElapsedSeconds - start:F2} sec.");
        return new LpResult(stop ?? LpStatus.Optimal)
        {
            Solution = solution,
            Objective = problem.ObjectiveAt(solution.Values),
            Iterations = new IterationCounts { Crossover = crossover._moves },
        };
    }

    // Pushes that follow a chain of rows would each meet all the exchanges before them, so the order is random.
    private LpStatus? PushPrices()
    {
        bool NeedsPush(int variable) => _tableau.Positions[variable] != ExchangeTableau.Nonbasic && _point.Prices[variable] != 0;
        return Push("Dual", NeedsPush, new Random(1).Shuffle, variable => _pricePusher.Push(variable, _tableau), DualInfeasibility);
    }

    private LpStatus? PushValues()
    {
        bool NeedsPush(int variable) =>
            _tableau.Positions[variable] == ExchangeTableau.Nonbasic && _point.Values[variable] != _point.RestingValue(variable);

        // Small values go first: they are the likeliest to reach their bounds unblocked.
        void Arrange(int[] variables) => Array.Sort(Array.ConvertAll(variables, _point.Room), variables);

        ValuePusher pusher = new(_tableau, _point);
        return Push("Primal", NeedsPush, Arrange, pusher.Push, () => PrimalInfeasibility(pusher));
    }

    private LpStatus? Push(string side, Func<int, bool> needsPush, Action<int[]> arrange, Func<int, bool> push, Func<double> infeasibility)
    {
        int[] variables = [.. Enumerable.Range(0, _point.Values.Length).Where(needsPush)];
        if (variables.Length == 0)
        {
            _log.Line($"  {side}:  Fixed no variables.");
            return null;
        }

        arrange(variables);
        _log.Line($"  {side}:  Fixing {variables.Length} variables.");
        Report(0);
        int exchanged = 0;
        foreach (int variable in variables)
        {
            if (_moves++ % 16 == 0 && Pause() is LpStatus stop)
            {
                return stop;
            }

            exchanged += needsPush(variable) && push(variable) ? 1 : 0;
        }

        Report(variables.Length);
        _log.Line($"  {side}:  Pushed {variables.Length - exchanged}, Exchanged {exchanged}.");
        return null;

        void Report(int moves)
        {
            if (_log.IsOn)
            {
                _log.Moves(moves, side[0], infeasibility(), _problem.ObjectiveAt(_point.Values));
            }
        }
    }

    private LpStatus? Pause()
    {
        _context.AddWork(2 * (_tableau.Work - _reportedWork));
        _reportedWork = _tableau.Work;
        _context.Progress?.Invoke(new SolveProgress("crossover", _moves, double.NaN));
        return _context.StopStatus;
    }

    private double PrimalInfeasibility(ValuePusher pusher)
    {
        pusher.StoreValues();
        return Distance(_problem.ActivitiesAt(_point.Values), _point.Values.AsSpan(_problem.ColumnCount));
    }

    private double DualInfeasibility() => Distance(_problem.ReducedCostsAt(_point.Prices.AsSpan(_problem.ColumnCount)), _point.Prices);

    private static double Distance(double[] scratch, ReadOnlySpan<double> other)
    {
        Vectors.AddMultiple(scratch, -1, other);
        return Vectors.SumOfMagnitudes(scratch);
    }

    private LpSolution BasicSolution()
    {
        BasisStatus[] statuses = new BasisStatus[_point.Values.Length];
        double[] values = new double[statuses.Length];
        for (int variable = 0; variable < statuses.Length; variable++)
        {
            if (_tableau.Positions[variable] == ExchangeTableau.Nonbasic)
            {
                (statuses[variable], values[variable]) = (_point.NearestStatus(variable), _point.RestingValue(variable));
            }
        }

        _tableau.CompleteValues(values);
        int columns = _problem.ColumnCount;
        Basis basis = new(statuses[..columns], statuses[columns..]);
        return LpSolution.From(_problem, values[..columns], _tableau.Duals(_problem.Costs), basis);
    }
}
