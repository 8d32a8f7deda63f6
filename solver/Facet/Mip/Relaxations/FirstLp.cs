using Facet.Barrier;
using Facet.Lp;
using Facet.Model;
using Hosting;

namespace Facet.Mip.Relaxations;

/// <summary>
/// Solves the root's LP by the dual simplex method, or by the barrier method if that proves hard. On one thread the barrier starts
/// once the dual method has had a good part of the work that it is likely to cost, which bounds the loss either way. With more
/// threads the two race.
/// </summary>
/// <param name="lp">Is left with the winner's basis.</param>
/// <param name="interlude">Runs whenever the work has doubled, and is told how much that is. It must leave the LP alone.</param>
internal sealed class FirstLp(Relaxation lp, long iterationLimit, Action<long> interlude)
{
    /// <summary>The barrier is given up after this many times its likely work.</summary>
    private const double Patience = 8;

    private readonly SolveContext _context = lp.RootContext;
    private readonly WorkMeter _dualMeter = new(lp.RootContext.Meter);
    private readonly long _firstIteration = lp.Iterations;

    /// <summary>Whether the barrier won on an earlier model of the same problem.</summary>
    public bool FavorsBarrier { get; init; }

    private double DualShare => FavorsBarrier ? 0.1 : 0.4;

    private long IterationsLeft => Math.Max(0, iterationLimit - (lp.Iterations - _firstIteration));

    /// <summary>The work for which the dual method is left alone. It is a little more than ordering the barrier's equations would cost.</summary>
    public static long HeadStart(long nonzeros) => 100_000_000 + (400 * nonzeros);

    public void Solve(long headStart, bool mayUseBarrier)
    {
        if (mayUseBarrier && _context.Settings.Threads > 1)
        {
            if (SolveDual(headStart / 3) || TryRace(headStart))
            {
                return;
            }
        }
        else
        {
            _dualMeter.SetAlarm(headStart, Pause);
            if (mayUseBarrier && (SolveDual(headStart) || TryBarrier()))
            {
                return;
            }
        }

        SolveDual(long.MaxValue);
    }

    /// <summary>Goes on until the dual method has had some work in all; true if it needs no more, or the solve must end.</summary>
    private bool SolveDual(long workLimit)
    {
        _dualMeter.LimitTo(workLimit);
        return _context.ShouldStop || (!_dualMeter.IsExhausted && lp.SolveRootOn(_dualMeter, IterationsLeft) != LpStatus.Interrupted);
    }

    private void Pause()
    {
        interlude(_dualMeter.Spent);
        _dualMeter.SetAlarm(2 * _dualMeter.Spent, Pause);
    }

    /// <summary>How far the loser gets differs from run to run, so a race has no pauses, and one long one comes before it.</summary>
    private bool TryRace(long headStart)
    {
        interlude(3 * headStart);
        return lp.Adopt(Race.Run(lp.AsProgram(), _context with { Settings = _context.Settings with { IterationLimit = IterationsLeft } }));
    }

    private bool TryBarrier()
    {
        WorkMeter meter = new(_context.Meter);
        bool isSolved = false;
        try
        {
            LpResult result = BarrierMethod.Solve(lp.AsProgram(), _context with { Meter = meter }, IsWanted);
            return isSolved || (result.Status == LpStatus.Optimal && lp.Adopt(result));
        }
        catch (Exception failure) when (Shortage.IsCause(failure))
        {
            // The dual method goes on alone.
            return false;
        }

        bool IsWanted(double likelyWork)
        {
            isSolved = SolveDual(long.CreateSaturating(DualShare * likelyWork));
            meter.LimitTo(long.CreateSaturating(Patience * (likelyWork + meter.Spent)));
            return !isSolved;
        }
    }
}
