namespace Hosting;

/// <summary>
/// Runs an action after a delay, once or again and again, until it is disposed. The runtime's timer needs three threads, and aborts the
/// process if it cannot have them; this needs one, and can be asked whether it got it.
/// </summary>
internal sealed class Alarm : IDisposable
{
    private const int StackBytes = 1 << 20;

    private readonly object _gate = new();
    private bool _isOff;

    public Alarm(TimeSpan delay, Action action, bool repeats = false) => IsSet = Threads.TryStart(() => Run(delay, action, repeats), StackBytes) is not null;

    /// <summary>False if the system refused the thread. The action then never runs.</summary>
    public bool IsSet { get; }

    /// <summary>An action that has begun goes on.</summary>
    public void Dispose()
    {
        lock (_gate)
        {
            _isOff = true;
            Monitor.Pulse(_gate);
        }
    }

    private void Run(TimeSpan delay, Action action, bool repeats)
    {
        for (bool isDue = Wait(delay); isDue; isDue = repeats && Wait(delay))
        {
            action();
        }
    }

    private bool Wait(TimeSpan delay)
    {
        lock (_gate)
        {
            // One wait can last only 24 days.
            for (double left = delay.TotalMilliseconds; left > 0 && !_isOff; left -= int.MaxValue)
            {
                Monitor.Wait(_gate, (int)Math.Min(left, int.MaxValue));
            }

            return !_isOff;
        }
    }
}
