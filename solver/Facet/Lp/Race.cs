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
    private const long LongestHeadStart = 50_000_000;

    private const int LeadersDiscount = 12;

    // Once its crossover has begun, the barrier method has all but won.
    private const int LeadersCrossoverDiscount = 2;

    private const long LeastHoldBack = 5_000_000_000;
    private const double HoldBackShare = 0.125;

    private readonly SolveContext _context;
    private readonly SolveContext _rivalContext;
    private readonly bool _takesTurns;
    private readonly WorkMeter _dualMeter;
    private readonly WorkMeter _rivalMeter;

    /// <summary>What the rival has done, without its discounts.</summary>
    private readonly WorkMeter _rivalWork;
    private int _sizeDiscount = 1;
    private Turns? _turns;
    private Pacing? _pacing;
    private Thread? _thread;
    private LpResult? _rivalResult;
    private ExceptionDispatchInfo? _failure;

    /// <summary>For a caller with a dual simplex method of its own, which it runs on <see cref="DualMeter"/> before <see cref="Finish"/>.</summary>
    public Race(SolveContext context)
    {
        _context = context;
        _takesTurns = context.Settings.ThreadCount == 1;

        // Methods that take turns do the same in every run, so the caller's meter can follow them.
        _dualMeter = new WorkMeter(_takesTurns ? context.Meter : null);
        _rivalWork = new WorkMeter(_takesTurns ? context.Meter : null);
        _rivalMeter = new WorkMeter(_rivalWork);
        _rivalContext = context with
        {
            Settings = context.Settings.ForSubproblem(),
            Meter = _rivalMeter,
            Progress = null,
            FreeThreads = () => context.Settings.ThreadCount - (_pacing is { Holds: true } ? 0 : 1),
        };
    }

    /// <summary>Its alarm is the race's own once the rival has started.</summary>
    public WorkMeter DualMeter => _dualMeter;

    /// <summary>The rival's work after the barrier's iterations counts for one part in so many, if the caller has a wish.</summary>
    public int? CrossoverDiscount { get; init; }

    public static LpResult Run(LinearProgram program, SolveContext context)
    {
        Race race = new(context);
        race._dualMeter.SetAlarm(HeadStart + (HeadStartPerNonzero * program.Matrix.NonzeroCount), () => race.StartRivalUnlessEasy(program));
        LpResult dual = SimplexSolver.Solve(program, context with { Meter = race._dualMeter }, LpMethod.Dual);
        return race.Finish(dual.Status) ?? dual;
    }

    /// <summary>Starts the rival, with some work counted against it. The caller is the dual method's thread.</summary>
    public void StartRival(LinearProgram program, long handicap)
    {
        _rivalMeter.Add(handicap);
        _rivalMeter.Discount = _sizeDiscount = SizeDiscount(program);
        _turns = _takesTurns ? new Turns(_dualMeter, _rivalMeter) : null;
        _pacing = _turns is null ? new Pacing(_dualMeter, _rivalMeter) : null;
        _thread = Threads.TryStart(() => RunRival(program));
        if (_thread is null)
        {
            // The dual method goes on alone.
            _turns?.Leave();
        }
    }

    /// <summary>Runs another task on the dual method's thread, unless that has lost by now; false if so. Every run decides alike.</summary>
    public bool TryPause(Action task)
    {
        bool isRivalRunning = !_takesTurns && _thread is not null;
        while (isRivalRunning && _rivalMeter.Spent <= _dualMeter.Spent)
        {
            isRivalRunning = !_thread!.Join(millisecondsTimeout: 1);
        }

        if (_dualMeter.IsExhausted)
        {
            return false;
        }

        long start = _context.Meter!.Spent;
        task();

        // A rival that has finished meanwhile should not have to wait for the dual method to catch up.
        _dualMeter.Add(_takesTurns ? 0 : _context.Meter.Spent - start);
        return true;
    }

    /// <summary>Ends the race once the dual method has stopped. Returns the rival's result if it has won.</summary>
    public LpResult? Finish(LpStatus dual)
    {
        if (IsDecisive(dual))
        {
            _rivalMeter.LimitTo(_dualMeter.Spent);
        }

        _turns?.Leave();
        _thread?.Join();
        _failure?.Throw();
        if (_rivalResult is not { } rival || (IsDecisive(dual) && _dualMeter.Spent <= _rivalMeter.Spent))
        {
            _context.AddWork(_takesTurns ? 0 : _dualMeter.Spent);
            return null;
        }

        // The dual method had to get as far as the rival's count, and how much further it got differs from run to run.
        _context.AddWork(_takesTurns ? 0 : _rivalWork.Spent + _rivalMeter.Spent);
        if (_context.Settings.Display > 0 || _context.Settings.BarrierDisplay > 0)
        {
            _context.Log($"The {(rival.Iterations.Barrier > 0 ? "barrier" : "primal simplex")} method finished first.");
        }

        return rival;
    }

    private static bool IsDecisive(LpStatus status) => status is LpStatus.Optimal or LpStatus.Infeasible or LpStatus.Unbounded;

    /// <summary>How much longer a unit of work takes the simplex method than the barrier, as it misses the cache ever more often.</summary>
    private static int SizeDiscount(LinearProgram program) => program.RowCount switch { < 15_000 => 1, < 150_000 => 2, _ => 3 };

    private void StartRivalUnlessEasy(LinearProgram program)
    {
        long spent = _dualMeter.Spent;
        long nonzeros = program.Matrix.NonzeroCount;
        long longest = Math.Min(LongestHeadStartPerNonzero * nonzeros, LongestHeadStart + (5 * HeadStartPerNonzero * nonzeros));
        if (_dualMeter.Iterations < program.RowCount / RowsPerEasyIteration && spent < longest)
        {
            _dualMeter.SetAlarm(spent + (spent / 8), () => StartRivalUnlessEasy(program));
        }
        else
        {
            StartRival(program, spent);
        }
    }

    private void RunRival(LinearProgram program)
    {
        _turns?.Join();
        try
        {
            LpResult barrier = BarrierMethod.Solve(program, _rivalContext, likelyWork => IsBarrierStillWanted(program, likelyWork), Lead);
            if (_rivalResult is null && !_rivalContext.ShouldStop)
            {
                _context.EndStage();
                Offer(Completion.AfterBarrier(program, barrier, _rivalContext));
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
    private bool IsBarrierStillWanted(LinearProgram program, double likelyWork)
    {
        if (likelyWork * HoldBackShare > LeastHoldBack && !_rivalContext.ShouldStop)
        {
            WorkMeter share = new(_rivalMeter);
            share.LimitTo(long.CreateSaturating(likelyWork * HoldBackShare / _sizeDiscount));
            _rivalMeter.Discount = 1;
            Offer(SimplexSolver.Solve(program, _rivalContext with { Meter = share }, LpMethod.Primal));
            _rivalMeter.Discount = _sizeDiscount;
        }

        return _rivalResult is null;
    }

    private void Lead(bool leads)
    {
        _rivalMeter.Discount = leads ? _sizeDiscount * LeadersDiscount : CrossoverDiscount ?? Math.Min(_rivalMeter.Discount, _sizeDiscount * LeadersCrossoverDiscount);
        _pacing?.Holds = leads;
    }

    private void Offer(LpResult result)
    {
        if (IsDecisive(result.Status))
        {
            _rivalResult = result;
            _dualMeter.LimitTo(_rivalMeter.Spent);
        }
    }
}
