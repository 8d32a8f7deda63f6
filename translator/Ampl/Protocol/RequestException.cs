using Ampl.Syntax;

namespace Ampl.Protocol;

/// <summary>The kinds of error that a client may want to tell apart.</summary>
internal enum Cause
{
    /// <summary>Any other error in the model, its data or a command.</summary>
    Model,

    /// <summary>The text ends inside a statement.</summary>
    Incomplete,

    /// <summary>There is no such entity or member.</summary>
    Unknown,

    /// <summary>The data does not fit the entity.</summary>
    Shape,

    /// <summary>The solver ran, and ended with an error.</summary>
    Solver,

    /// <summary>The request breaks the protocol.</summary>
    Request,
}

/// <summary>An error in what a client has asked for, rather than in the text of a model.</summary>
internal sealed class RequestException(Cause cause, string message) : AmplException(message)
{
    public Cause Cause => cause;

    public static Cause CauseOf(Exception error) => error switch
    {
        RequestException refused => refused.Cause,
        AmplException { Message: "unexpected end of file" } => Cause.Incomplete,
        _ => Cause.Model,
    };

    public static string Counted(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";
}
