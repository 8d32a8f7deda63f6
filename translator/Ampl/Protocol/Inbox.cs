using Ampl.Host;
using Ampl.Protocol.Wire;
using Ampl.Syntax;
using Hosting;

namespace Ampl.Protocol;

/// <summary>Reads the client's frames on a thread of its own, so that an interrupt or the client's end is noticed while a request runs.</summary>
internal sealed class Inbox(Stream stream, Interrupt interrupt, Action onLost)
{
    private readonly object _gate = new();
    private readonly Queue<Message> _requests = [];
    private bool _isBusy = true;
    private bool _hasEnded;
    private string? _fault;

    /// <summary>Whether the session waits for a request.</summary>
    public bool IsIdle => !Volatile.Read(ref _isBusy);

    public void Start()
    {
        if (Threads.TryStart(Listen, stackBytes: 1 << 20) is null)
        {
            throw new AmplException($"ampl cannot listen to its client, {Shortage.Describe()}.");
        }
    }

    /// <summary>Waits for the next request; null once there can be no more.</summary>
    public Message? Take()
    {
        lock (_gate)
        {
            while (_requests.Count == 0 && !_hasEnded)
            {
                Monitor.Wait(_gate);
            }

            _isBusy = _requests.TryDequeue(out Message? request);
            return request ?? (_fault is null ? null : throw new RequestException(Cause.Request, $"The client's frames cannot be read: {_fault}."));
        }
    }

    /// <summary>Ends a request, and says whether it was interrupted. An interrupt that comes later is too late, and must not hit the next.</summary>
    public bool Finish()
    {
        lock (_gate)
        {
            bool wasInterrupted = interrupt.IsRequested;
            interrupt.Clear();
            _isBusy = false;
            return wasInterrupted;
        }
    }

    private void Listen()
    {
        FrameReader frames = new(stream);
        string? fault = null;
        try
        {
            while (frames.Read() is { } message)
            {
                if (message.Type == "close")
                {
                    End(null);
                    return;
                }

                Accept(message);
            }
        }
        catch (Exception error) when (error is InvalidDataException or OutOfMemoryException)
        {
            fault = error is InvalidDataException ? error.Message : Shortage.Describe();
        }
        catch (IOException)
        {
            // The client ended inside a frame.
        }

        if (End(fault) && fault is null)
        {
            onLost();
        }
    }

    private void Accept(Message message)
    {
        lock (_gate)
        {
            if (message.Type != "interrupt")
            {
                _requests.Enqueue(message);
                Monitor.Pulse(_gate);
            }
            else if (_isBusy || _requests.Count > 0)
            {
                interrupt.Request();
            }
        }
    }

    /// <summary>Says whether work is left.</summary>
    private bool End(string? fault)
    {
        lock (_gate)
        {
            (_hasEnded, _fault) = (true, fault);
            Monitor.Pulse(_gate);
            return _isBusy || _requests.Count > 0;
        }
    }
}
