using Facet.Model;

namespace Facet.Mip.Threading;

/// <summary>
/// Runs the threads' errands at shared state in the order of their counted work, which is the same in every run (Olszewski, Ansel and
/// Amarasinghe, Kendo, 2009). An errand can run once every thread has counted past it, and the first thread to need it runs it.
/// So a thread that posts an errand and asks for it later waits only for those that have not got so far even by then.
/// </summary>
internal sealed class Turnstile(int capacity)
{
    private const int SpinsBeforeSleep = 3000;

    private readonly WorkMeter?[] _clocks = new WorkMeter?[capacity];
    private readonly PriorityQueue<Action, (long Time, int Index)> _errands = new();
    private readonly Lock _gate = new();

    /// <summary>Adds a thread. The caller must be alone, and the clock no earlier than the caller's.</summary>
    public void Enlist(int index, WorkMeter clock) => Volatile.Write(ref _clocks[index], clock);

    public void Retire(int index) => Volatile.Write(ref _clocks[index], null);

    /// <summary>Leaves an errand for the present time of the thread's clock, and moves the clock past it.</summary>
    public void Post(int index, WorkMeter clock, Action errand)
    {
        lock (_gate)
        {
            _errands.Enqueue(errand, (clock.Spent, index));
        }

        clock.Add(1);
    }

    /// <summary>Returns when the thread's errands up to a time have run.</summary>
    public void Await(int index, long time)
    {
        for (int spins = 0; !IsFirst(index, time); spins++)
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

        lock (_gate)
        {
            while (_errands.TryPeek(out _, out (long Time, int Index) next) && next.CompareTo((time, index)) <= 0)
            {
                _errands.Dequeue().Invoke();
            }
        }
    }

    private bool IsFirst(int index, long time)
    {
        for (int other = 0; other < _clocks.Length; other++)
        {
            if (other != index && Volatile.Read(ref _clocks[other]) is { } clock && clock.Spent < time + (other < index ? 1 : 0))
            {
                return false;
            }
        }

        return true;
    }
}
