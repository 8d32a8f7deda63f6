using Ampl.Commands.Input;
using Ampl.Host;
using Ampl.Options;
using Ampl.Syntax;
using Hosting;

namespace Ampl.Commands;

/// <summary>Writes errors, and counts them against option eexit.</summary>
internal sealed class ErrorReporter(SessionHost host, Func<SourceSpan> currentPlace)
{
    /// <summary>Whether anything has failed in this session.</summary>
    public bool HadError { get; private set; }

    /// <summary>The errors of the current outermost statement, with all the files that it reads.</summary>
    public int Count { get; private set; }

    /// <summary>Takes the errors in place of standard error.</summary>
    public Action<Fault>? Listener { get; set; }

    /// <summary>Whether an exception is a failure of one command, rather than a way of leaving it.</summary>
    public static bool IsFailure(Exception error) =>
        error is not (ScriptAbandonedException or SessionEndedException or StreamClosedException or OperationCanceledException);

    public void StartStatement() => Count = 0;

    public void ReportInterrupt()
    {
        HadError = true;
        host.Interrupt.Clear();
        host.Output.Error.WriteLine("<BREAK>");
    }

    /// <summary>Reports a statement that could not be accepted. Reading goes on until there are too many.</summary>
    public void Reject(Exception error, SourceText file)
    {
        Write(WithAdvice(error, file));
        if (HasReachedLimit(out bool endsSession))
        {
            (Listener is null ? host.Output.Error : host.Output.Log)?.WriteLine($"Bailing out after {Count} warning{(Count == 1 ? "" : "s")}.");
            throw endsSession ? TooManyErrors() : new ScriptAbandonedException();
        }
    }

    /// <summary>Reports a command that failed while it ran, and gives the exception that ends its script.</summary>
    public Exception Fail(StatementSyntax command, long commandNumber, Exception error)
    {
        SourceSpan span = command.Span;
        string keyword = Keyword.Of(command);
        string heading = error is AmplException { NamesCommand: true } ? ""
            : span.Source is null || (span.FileName == "-" && !host.Options[Option.StdinOffset]) ? $"Error executing \"{keyword}\" command:\n"
            : $"Error at _cmdno {commandNumber} executing \"{keyword}\" command\n(file {span.FileName}, line {span.Line}, offset {span.Start}):\n";
        Write(WithAdvice(error, span.Source), heading, span);
        return Abandon();
    }

    /// <summary>Gives the exception that ends a script whose failure has already been described.</summary>
    public Exception Abandon()
    {
        HadError = true;
        return HasReachedLimit(out bool endsSession) && endsSession ? TooManyErrors() : new ScriptAbandonedException();
    }

    public void Write(Exception error) => Write(error, "", currentPlace());

    private void Write(Exception error, string heading, SourceSpan statement)
    {
        HadError = true;
        Count++;
        string text = heading + Describe(error);
        if (Listener is not { } listener)
        {
            host.Output.Error.Write(text);
            return;
        }

        AmplException? placed = error is AmplException { Span.IsKnown: true } known ? known : null;
        host.Output.Log?.Write(text);
        listener(new(error, placed?.Span ?? statement, text, heading.Length + (placed?.Heading.Length ?? 0)));
    }

    private string Describe(Exception error) =>
        error switch
        {
            AmplException known => known.Render(),
            AggregateException { InnerException: AmplException known } => known.Render(),
            _ when Shortage.IsCause(error) => Sentence(Shortage.Describe()),
            _ when FileErrors.IsTooLarge(error) => $"Cannot write: {FileErrors.Cause(error)}.\n",
            IOException { HResult: FileErrors.TooManyOpen } => Sentence(FileErrors.Cause(error)),
            Formats.FileFormatException or IOException or UnauthorizedAccessException => $"{error.Message}\n",
            InsufficientExecutionStackException => "Expressions or definitions are nested too deeply.\n",
            _ when host.Options[Option.Debug] => $"Internal error: {error}\n",
            _ => $"Internal error: {error.Message}\nhint: this is a fault of ampl; \"option ampl_debug 1;\" gives details to report\n",
        };

    private static SessionEndedException TooManyErrors() => new(1) { IsForErrors = true };

    private static string Sentence(string phrase) => $"{char.ToUpperInvariant(phrase[0])}{phrase[1..]}.\n";

    private Exception WithAdvice(Exception error, SourceText? file) =>
        Count == 0 && error is AmplException known && MathProgSigns.Explain(known, file) ? known.WithHint(MathProgSigns.Advice) : error;

    private bool HasReachedLimit(out bool endsSession)
    {
        int limit = host.Options[Option.ErrorLimit];
        endsSession = limit > 0;
        return limit != 0 && Count >= Math.Abs((long)limit);
    }
}
