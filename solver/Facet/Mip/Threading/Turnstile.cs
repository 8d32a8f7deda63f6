using Facet.Model;

namespace Facet.Mip.Threading;

/// <summary>
/// Lets threads at shared state in the order of their counted work, which is the same in every run (Olszewski, Ansel and
/// Amarasinghe, Kendo, 2009). A thread passes when every other has counted past it, and must count nothing until it leaves.
/// </summary>
internal sealed class Turnstile(int capacity)
{
    private const int SpinsBeforeSleep = 3000;

    private readonly WorkMeter?[] _clocks = new WorkMeter?[capacity];

    /// <summary>Adds a thread. The caller must be inside, or alone, and the clock no earlier than the caller's.</summary>
    public void Enlist(int index, WorkMeter clock) => Volatile.Write(ref _clocks[index], clock);

    public void Retire(int index) => Volatile.Write(ref _clocks[index], null);

    public void Enter(int index, WorkMeter clock)
    {
        long now = clock.Spent;
        for (int spins = 0; !IsFirst(index, now); spins++)
        {
            if (spins < 200)
            {
                Thread.SpinWait(10);
            }
            else
            {
                Thread.Sleep(spins < SpinsBeforeSleep ? 0 : 1);
            }
        }

        Interlocked.MemoryBarrier();
    }

    public static void Leave(WorkMeter clock)
    {
        Interlocked.MemoryBarrier();
        clock.Add(1);
    }

    private bool IsFirst(int index, long now)
    {
        // Threads are enlisted by the first, so reading it first cannot miss one that it has just added.
        for (int other = 0; other < _clocks.Length; other++)
        {
            if (other != index && Volatile.Read(ref _clocks[other]) is { } clock && clock.Spent < now + (other < index ? 1 : 0))
            {
                return false;
            }
        }

        return true;
    }
}
