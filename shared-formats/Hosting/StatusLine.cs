using System.Diagnostics;
using System.Text;

namespace Hosting;

/// <summary>One line on a terminal that says what long work is doing. It shows after two seconds, and is wiped before any other output.</summary>
internal sealed class StatusLine : IDisposable
{
    private const string Wipe = "\r\e[K";
    private const double QuietSeconds = 2;
    private const int RefreshMilliseconds = 200;

    private readonly Lock _lock = new();
    private readonly Stream _terminal;
    private readonly Func<string?> _describe;
    private readonly Alarm _timer;
    private long? _started = Stopwatch.GetTimestamp();
    private bool _isShown;
    private bool _isInsideLine;

    /// <param name="terminal">Unbuffered.</param>
    /// <param name="describe">Called on another thread; null shows nothing.</param>
    public StatusLine(Stream terminal, Func<string?> describe)
    {
        _terminal = terminal;
        _describe = describe;
        _timer = new(TimeSpan.FromMilliseconds(RefreshMilliseconds), Refresh, repeats: true);
    }

    /// <summary>Wipes the line and keeps it away until <see cref="Restart"/>.</summary>
    public void Pause()
    {
        lock (_lock)
        {
            Hide();
            _started = null;
        }
    }

    public void Restart()
    {
        lock (_lock)
        {
            _started = Stopwatch.GetTimestamp();
            _isInsideLine = false;
        }
    }

    /// <summary>Wipes the line; it comes back at the next refresh if there is something to say.</summary>
    public void Hide()
    {
        lock (_lock)
        {
            if (_isShown)
            {
                _terminal.Write(Encoding.ASCII.GetBytes(Wipe));
                _isShown = false;
            }
        }
    }

    /// <summary>Wraps a stream that leads to the same terminal.</summary>
    public Stream Guard(Stream output) => new GuardedStream(this, output);

    public void Dispose()
    {
        Pause();
        _timer.Dispose();
    }

    private void Refresh()
    {
        lock (_lock)
        {
            double seconds = _started is long started ? Stopwatch.GetElapsedTime(started).TotalSeconds : 0;
            if (seconds < QuietSeconds || _isInsideLine || _describe() is not { } text)
            {
                Hide();
                return;
            }

            // Wrapping is turned off meanwhile, so that a narrow terminal does not scroll.
            _terminal.Write(Encoding.UTF8.GetBytes($"{Wipe}\e[?7l[{seconds:0} s] {text}\e[?7h"));
            _isShown = true;
        }
    }

    private sealed class GuardedStream(StatusLine status, Stream output) : MemoryStream
    {
        public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            lock (status._lock)
            {
                status.Hide();
                output.Write(buffer);
                status._isInsideLine = buffer.IsEmpty ? status._isInsideLine : buffer[^1] != '\n';
            }
        }
    }
}
