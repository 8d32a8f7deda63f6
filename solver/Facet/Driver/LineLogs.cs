using Hosting;
using Microsoft.Extensions.Logging;

namespace Facet.Driver;

/// <summary>A log provider that writes each message as a bare line. The screen is one, and the log file another.</summary>
internal sealed class LineLogProvider(TextWriter writer) : ILoggerProvider, ILogger
{
    private readonly Lock _lock = new();

    /// <summary>Why the log stopped. A full disk must not end the solve.</summary>
    public Exception? Failure { get; private set; }

    public ILogger CreateLogger(string categoryName) => this;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => Failure is null;

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        WriteLine(formatter(state, exception));

    public void WriteLine(string line)
    {
        lock (_lock)
        {
            try
            {
                writer.Write(line + '\n');
                writer.Flush();
            }
            catch (Exception error) when (FileErrors.IsFileError(error))
            {
                Failure = error;
                writer = TextWriter.Null;
            }
        }
    }

    public void Dispose()
    {
        // The writer belongs to the caller.
    }
}
