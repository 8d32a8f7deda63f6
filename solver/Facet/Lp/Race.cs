using System.Runtime.ExceptionServices;
using Facet.Barrier;
using Facet.Directives;
using Facet.Model;
using Facet.Simplex;
using Hosting;

namespace Facet.Lp;

/// <summary>
/// The dual simplex method against a rival, which joins on a second thread once the program has proved not to be easy. The rival is
/// the barrier method, or the primal simplex method while that is too dear or once it has failed. The winner is the one that finishes
/// with less counted work, so the outcome depends neither on the clock nor on the threads. With <c>threads=1</c> the two take turns.
/// Once a large barrier solve is well under way it is the likely winner: its iterations then count for less, and take every thread.
/// </summary>
internal sealed class Race
{
    // About a millisecond, which is several times what a thread costs to start.
    private const long HeadStart = 1_000_000;
    private const long HeadStartPerNonzero = 40;

    // A program with many slack rows is often solved before most of them are touched, and a rival would only double the memory.
    private const int RowsPerEasyIteration = 16;
    private const long LongestHeadStartPerNonzero = 2000;
    private const long LongestHeadStart = 600_000_000;

    private const int LeadersDiscount = 12;

    // On a large problem the simplex method misses the cache so often that its work takes longer than the crossover's.
    private const int CrossoverDiscount = 2;

    private const long LeastHoldBack = 5_000_000_000;
    private const double HoldBackShare = 0.125;

    private readonly LinearProgram _program;
    private readonly SolveContext _context;
    private readonly SolveContext _rivalContext;
    private readonly WorkMeter _dualMeter = new();
    private readonly WorkMeter _rivalMeter = new();
    private Turns? _turns;
    private Pacing? _pacing;
    private Thread? _thread;
    private LpResult? _rivalResult;
    private ExceptionDispatchInfo? _failure;

    private Race(LinearProgram program, SolveContext context)
    {
        _program = program;
        _context = context;
        _rivalContext = context with
        {
            Settings = context.Settings.ForSubproblem(),
            Meter = _rivalMeter,
            Progress = null,
            FreeThreads = () => context.Settings.ThreadCount - (_pacing is { Holds: true } ? 0 : 1),
        };
    }

    public static LpResult Run(LinearProgram program, SolveContext context) => new Race(program, context).Run();

    private static bool IsDecisive(LpResult result) => result.Status is LpStatus.Optimal or LpStatus.Infeasible or LpStatus.Unbounded;

    private LpResult Run()
    {
        _dualMeter.SetAlarm(HeadStart + (HeadStartPerNonzero * _program.Matrix.NonzeroCount), StartRival);
        LpResult dual = SimplexSolver.Solve(_program, _context with { Meter = _dualMeter }, LpMethod.Dual);
        if (IsDecisive(dual))
        {
            _rivalMeter.LimitTo(_dualMeter.Spent);
        }

        _turns?.Leave();
        _thread?.Join();
        _failure?.Throw();
        if (_rivalResult is not { } rival || (IsDecisive(dual) && _dualMeter.Spent <= _rivalMeter.Spent))
        {
            _context.AddWork(_dualMeter.Spent);
            return dual;
        }

        _context.AddWork(_rivalMeter.Spent);
        if (_context.Settings.Display > 0 || _context.Settings.BarrierDisplay > 0)
        {
            _context.Log($"The {(rival.Iterations.Barrier > 0 ? "barrier" : "primal simplex")} method finished first.");
        }

        return rival;
    }

    private void StartRival()
    {
        long spent = _dualMeter.Spent;
        long nonzeros = _program.Matrix.NonzeroCount;
        long longest = Math.Min(LongestHeadStartPerNonzero * nonzeros, LongestHeadStart + (5 * HeadStartPerNonzero * nonzeros));
        if (_dualMeter.Iterations < _program.RowCount / RowsPerEasyIteration && spent < longest)
        {
            _dualMeter.SetAlarm(spent + (spent / 8), StartRival);
            return;
        }

        _rivalMeter.Add(spent);
        _turns = _context.Settings.ThreadCount == 1 ? new Turns(_dualMeter, _rivalMeter) : null;
        _pacing = _turns is null ? new Pacing(_dualMeter, _rivalMeter) : null;
        _thread = Threads.TryStart(RunRival);
        if (_thread is null)
        {
            // The dual method goes on alone.
            _turns?.Leave();
        }
    }

    private void RunRival()
    {
        _turns?.Join();
        try
        {
            LpResult barrier = BarrierMethod.Solve(_program, _rivalContext, IsBarrierStillWanted, Lead);
            if (_rivalResult is null && !_rivalContext.ShouldStop)
            {
                _context.EndStage();
                Offer(Completion.AfterBarrier(_program, barrier, _rivalContext));
            }
        }
        catch (Exception failure) when (Shortage.IsCause(failure))
        {
            // The dual method goes on alone.
        }
        catch (Exception failure)
        {
            _failure = ExceptionDispatchInfo.Capture(failure);
            _dualMeter.LimitTo(0);
        }
        finally
        {
            _pacing?.Holds = false;
            _turns?.Leave();
        }
    }

    /// <summary>A large factorization takes its memory only after the primal method has had a share of the work that it would cost.</summary>
    private bool IsBarrierStillWanted(double likelyWork)
    {
        if (likelyWork * HoldBackShare > LeastHoldBack && !_rivalContext.ShouldStop)
        {
            WorkMeter share = new(_rivalMeter);
            share.LimitTo(long.CreateSaturating(likelyWork * HoldBackShare));
            Offer(SimplexSolver.Solve(_program, _rivalContext with { Meter = share }, LpMethod.Primal));
        }

        return _rivalResult is null;
    }

    private void Lead(bool leads)
    {
        _rivalMeter.Discount = leads ? LeadersDiscount : Math.Min(_rivalMeter.Discount, CrossoverDiscount);
        _pacing?.Holds = leads;
    }

    private void Offer(LpResult result)
    {
        if (IsDecisive(result))
        {
            _rivalResult = result;
            _dualMeter.LimitTo(_rivalMeter.Spent);
        }
    }
}
