using System.Runtime.ExceptionServices;
using System.Text;
using Ampl.Protocol.Wire;
using Microsoft.Extensions.Logging;

namespace AmplToolchain;

/// <summary>One request at a time: its output, warnings and errors, its cancellation, and its reply.</summary>
internal sealed partial class Conversation(AmplProcess process, ILogger? logger) : IDisposable
{
    private const int FewRows = 1000;

    private readonly SemaphoreSlim _turn = new(1);
    private readonly StringBuilder _line = new();
    private volatile bool _isClosed;

    /// <param name="request">Null only to wait for the reply that ends the start.</param>
    /// <param name="output">Takes the output as it appears.</param>
    /// <param name="cancellation">Interrupts the request.</param>
    public async Task<Message> AskAsync(Message? request, Action<string>? output, CancellationToken cancellation)
    {
        await _turn.WaitAsync(cancellation).ConfigureAwait(false);
        try
        {
            ObjectDisposedException.ThrowIf(_isClosed, typeof(AmplSession));
            if (request is { Rows: > FewRows })
            {
                await Task.Run(() => process.Send(request), CancellationToken.None).ConfigureAwait(false);
            }
            else if (request is not null)
            {
                process.Send(request);
            }

            using CancellationTokenRegistration interrupt = cancellation.Register(() => process.Send(new("interrupt")));
            Message reply = await ReplyAsync(output).ConfigureAwait(false);
            return reply.OptionalText("interrupt") == "abandoned" ? throw new OperationCanceledException(cancellation) : reply;
        }
        catch (AmplException) when (_isClosed)
        {
            throw new ObjectDisposedException(typeof(AmplSession).FullName);
        }
        finally
        {
            _turn.Release();
        }
    }

    public Task CloseAsync()
    {
        _isClosed = true;
        return process.CloseAsync();
    }

    // The semaphore holds nothing of the system's, and a request that is still waiting for it must get its turn.
    public void Dispose() => CloseAsync().GetAwaiter().GetResult();

    [LoggerMessage(1, LogLevel.Information, "{Line}")]
    private static partial void LogOutput(ILogger logger, string line);

    [LoggerMessage(2, LogLevel.Warning, "{Warning}")]
    private static partial void LogWarning(ILogger logger, string warning);

    private async Task<Message> ReplyAsync(Action<string>? output)
    {
        List<Message> errors = [];
        ExceptionDispatchInfo? thrown = null;
        Message message;
        do
        {
            message = await process.ReceiveAsync().ConfigureAwait(false);
            try
            {
                Take(message, errors, thrown is null ? output : null);
            }
            catch (Exception failure)
            {
                // The rest of the reply must be read before a caller's exception may leave.
                thrown ??= ExceptionDispatchInfo.Capture(failure);
            }
        }
        while (message.Type != "reply");

        thrown?.Throw();
        return errors is [Message first, ..]
            ? throw new AmplException(string.Concat(errors.Select(error => error.Text("text"))).TrimEnd(), first.OptionalText("file"), first.OptionalNumber("line"))
            : message;
    }

    private void Take(Message message, List<Message> errors, Action<string>? output)
    {
        switch (message.Type)
        {
            case "error":
                errors.Add(message);
                break;
            case "warning" when logger is null:
                Console.Error.Write(message.Text("text"));
                break;
            case "warning":
                string warning = message.Text("text").TrimEnd();
                LogWarning(logger, warning);
                break;
            case "output":
                LogLines(message.Text("text"));
                output?.Invoke(message.Text("text"));
                break;
            case "reply":
                LogLines("\n");
                break;
        }
    }

    /// <summary>Output comes in pieces of any length, and a log wants whole lines.</summary>
    private void LogLines(string text)
    {
        if (logger?.IsEnabled(LogLevel.Information) != true)
        {
            return;
        }

        string[] lines = _line.Append(text).ToString().Split('\n');
        _line.Clear().Append(lines[^1]);
        foreach (string line in lines[..^1].Where(line => line.Length > 0))
        {
            LogOutput(logger, line);
        }
    }
}
