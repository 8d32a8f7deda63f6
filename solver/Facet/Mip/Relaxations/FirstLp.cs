using Facet.Lp;
using Facet.Model;

namespace Facet.Mip.Relaxations;

/// <summary>
/// Solves the root's LP by the search's own dual simplex method, which enters a <see cref="Race"/> if that proves hard. On one thread
/// each slows the other, so the dual method has a longer head start there, and little work once the barrier has reached its crossover.
/// </summary>
/// <param name="lp">Is left with the winner's basis.</param>
/// <param name="interlude">Runs whenever the work has doubled, and is told how much that is. It must leave the LP alone.</param>
internal sealed class FirstLp(Relaxation lp, long iterationLimit, Action<long> interlude)
{
    private const int ShortStartsInHeadStart = 8;

    private readonly SolveContext _context = lp.RootContext with { Settings = lp.RootContext.Settings with { IterationLimit = iterationLimit } };

    /// <summary>Whether the barrier won on an earlier model of the same problem.</summary>
    public bool FavorsBarrier { get; init; }

    private bool HasOneThread => _context.Settings.ThreadCount == 1;

    /// <summary>The work for which the dual method is left alone. It is a little more than ordering the barrier's equations would cost.</summary>
    public static long HeadStart(long nonzeros) => 100_000_000 + (400 * nonzeros);

    public void Solve(long headStart, bool mayUseBarrier)
    {
        Race race = new(_context) { CrossoverDiscount = HasOneThread ? 10 : 2 };
        long shortStart = headStart / ShortStartsInHeadStart;
        if (mayUseBarrier)
        {
            long start = HasOneThread && !FavorsBarrier ? headStart : shortStart;
            race.DualMeter.SetAlarm(start, () => race.StartRival(lp.AsProgram(), shortStart));
        }

        WorkMeter meter = new(race.DualMeter);
        meter.SetAlarm(headStart, () => Pause(race, meter));
        if (race.Finish(lp.SolveRootOn(meter, iterationLimit)) is { } rival)
        {
            lp.StartAnew(rival);
        }
    }

    private void Pause(Race race, WorkMeter meter)
    {
        if (race.TryPause(() => interlude(meter.Spent)))
        {
            meter.SetAlarm(2 * meter.Spent, () => Pause(race, meter));
        }
    }
}
