using Ampl.Syntax;

namespace Ampl.Commands.Execution;

/// <summary>
/// A statement ready to run. It is bound once, however often its loop runs it, and bound again only after the declarations change.
/// </summary>
internal sealed class Step(StatementSyntax syntax, Context context, Interpreter interpreter)
{
    private readonly bool _isCounted = Keyword.IsCommand(syntax);
    private Func<Jump?>? _action;
    private long _boundAt = -1;

    /// <param name="isEarly">Whether to bind the statements inside it now too, so that their errors come before anything runs.</param>
    /// <returns>Whether the statements after this one can be bound early as well.</returns>
    public bool Bind(bool isEarly)
    {
        bool isStale = context.Workspace != interpreter.Workspace;
        Context current = isStale ? context.MovedTo(interpreter.Workspace) : context;
        current.Binder.Scope = current.Scope;
        StatementBinder binder = new(interpreter, isEarly);
        _action = binder.Bind(syntax, current);
        _boundAt = isStale ? -1 : interpreter.DeclarationCount;
        return binder.IsEarly;
    }

    public Jump? Run()
    {
        try
        {
            interpreter.Host.Interrupt.ThrowIfRequested();
            if (_isCounted && !interpreter.Monitor.Admit(syntax, context))
            {
                return null;
            }

            if (_boundAt != interpreter.DeclarationCount)
            {
                Bind(isEarly: false);
            }

            interpreter.Statement = syntax;
            return _action!();
        }
        catch (Exception error) when (ErrorReporter.IsFailure(error))
        {
            throw interpreter.Errors.Fail(syntax, interpreter.Monitor.CommandNumber, error);
        }
    }
}
