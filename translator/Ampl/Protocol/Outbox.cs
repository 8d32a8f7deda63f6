using System.Text;
using Ampl.Commands;
using Ampl.Protocol.Wire;
using Ampl.Syntax;
using Hosting;

namespace Ampl.Protocol;

/// <summary>All that goes to the client, in order. Text gathers for a moment, so that a loop of print commands does not cost a frame each.</summary>
internal sealed class Outbox : IDisposable
{
    private const int MostGathered = 1 << 16;
    private static readonly TimeSpan LongestDelay = TimeSpan.FromMilliseconds(40);

    private readonly Lock _lock = new();
    private readonly StringBuilder _text = new();
    private readonly Stream _stream;
    private readonly FrameWriter _frames;
    private readonly AutoResetEvent _hasText = new(false);
    private readonly bool _hasTimer;
    private (bool IsWarning, StatementSyntax? Statement) _origin;
    private Message? _gathering;
    private bool _isBroken;

    public Outbox(Stream stream)
    {
        _stream = stream;
        _frames = new(stream);
        Output = new Channel(this, isWarning: false);
        Warnings = new Channel(this, isWarning: true);
        _hasTimer = Threads.TryStart(SendInTime, stackBytes: 1 << 20) is not null;
    }

    public TextWriter Output { get; }

    public TextWriter Warnings { get; }

    /// <summary>Gives the statement that text comes from.</summary>
    public Func<StatementSyntax?> Statement { get; set; } = () => null;

    public void Greet() => Transmit(() => _stream.Write(FrameWriter.Greeting));

    public void Send(Message message)
    {
        lock (_lock)
        {
            SendText();
            Transmit(() => _frames.Write(message));
        }
    }

    public void Report(Fault fault)
    {
        Message message = Placed("error", fault.Span);
        message["text"] = fault.Text;
        message["message"] = fault.Text[fault.HeadingLength..].TrimEnd('\n');
        message["cause"] = RequestException.CauseOf(fault.Error).ToString().ToLowerInvariant();
        Send(message);
    }

    public void Dispose()
    {
        lock (_lock)
        {
            SendText();
            _isBroken = true;
        }

        // The timer's thread may still be waiting, so its event is left to the collector.
        _hasText.Set();
    }

    private static Message Placed(string type, SourceSpan span) =>
        span.Source is null or { IsInteractive: true } ? new(type) : new(type) { ["file"] = span.FileName, ["line"] = span.Line, ["offset"] = span.Start };

    private void Gather(ReadOnlySpan<char> text, bool isWarning)
    {
        StatementSyntax? statement = Statement();
        lock (_lock)
        {
            if (isWarning != _origin.IsWarning || !ReferenceEquals(statement, _origin.Statement))
            {
                SendText();
                _origin = (isWarning, statement);
            }

            if (_gathering is null)
            {
                _gathering = isWarning ? Placed("warning", statement?.Span ?? default) : new("output");
                _gathering["command"] = statement is null ? null : Keyword.Of(statement);
                _hasText.Set();
            }

            _text.Append(text);
            if (!_hasTimer || _text.Length >= MostGathered)
            {
                SendText();
            }
        }
    }

    private void SendText()
    {
        // The two halves of a character must share a frame.
        int length = _text.Length > 0 && char.IsHighSurrogate(_text[^1]) ? _text.Length - 1 : _text.Length;
        if (_gathering is { } message && length > 0)
        {
            message["text"] = _text.ToString(0, length);
            _text.Remove(0, length);
            Transmit(() => _frames.Write(message));
        }

        _gathering = null;
    }

    private void SendInTime()
    {
        while (_hasText.WaitOne() && !_isBroken)
        {
            Thread.Sleep(LongestDelay);
            Flush();
        }
    }

    private void Flush()
    {
        lock (_lock)
        {
            SendText();
        }
    }

    /// <summary>A client that has gone also ends the input, which is where that is dealt with.</summary>
    private void Transmit(Action write)
    {
        try
        {
            if (!_isBroken)
            {
                write();
            }
        }
        catch (IOException)
        {
            _isBroken = true;
        }
    }

    private sealed class Channel(Outbox outbox, bool isWarning) : TextWriter
    {
        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char value) => Write(new ReadOnlySpan<char>(in value));

        public override void Write(ReadOnlySpan<char> buffer) => outbox.Gather(buffer, isWarning);

        // Output is flushed before each piece of a warning, which must not cut the warning into pieces.
        public override void Flush()
        {
            if (isWarning == outbox._origin.IsWarning)
            {
                outbox.Flush();
            }
        }
    }
}
