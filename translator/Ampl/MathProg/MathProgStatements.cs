using System.Text;
using Ampl.Binding;
using Ampl.Commands.Execution;
using Ampl.Evaluation;
using Ampl.Host;
using Ampl.Sets;
using Ampl.Syntax;

namespace Ampl.MathProg;

/// <summary>Binds one of MathProg's functional statements (manual, 4.7 to 4.11), with those inside it, to an action.</summary>
internal sealed class MathProgStatements(SessionHost host, Model model, Binder binder, MathProgTranslator translator, MathProgOutput output)
{
    private readonly Frame _frame = binder.Frame;

    public Action Bind(StatementSyntax statement) => statement switch
    {
        EmptyCommand => Sequence([]),
        BlockCommand block => Sequence([.. block.Statements.Select(Bind)]),
        ForCommand loop => Located(loop, Over(loop.Indexing, () => Bind(loop.Body))),
        CheckDeclaration check => Located(check, Over(check.Indexing, () => Check(check))),
        PrintCommand { Kind: PrintKind.Printf } print => Located(print, Printf(print)),
        PrintCommand { Redirection: null } display => Located(display, Display(display)),
        TableDeclaration table => Located(table, Sequence([output.Close, new MathProgTable(table, host, model, binder, translator).Bind()])),
        _ => throw new AmplException("syntax error", statement.Span)
            .WithHint(statement is PrintCommand ? "only printf may be redirected" : "a for statement may hold only check, display, printf and for"),
    };

    private static Action Sequence(Action[] actions) => () =>
    {
        foreach (Action action in actions)
        {
            action();
        }
    };

    private static Action Located(StatementSyntax statement, Action action) => () =>
    {
        try
        {
            action();
        }
        catch (AmplException error) when (!error.Span.IsKnown && error is not LocatedException)
        {
            throw new LocatedException($"{statement.Span.Place}:\n{error.Message}").WithHints(error.Hints);
        }
    };

    private Action Over(IndexingSyntax? domain, Func<Action> bindBody)
    {
        Iteration iteration = new(binder, translator.Domain(domain));
        Action body = bindBody();
        iteration.Close();
        return () => iteration.Run(body);
    }

    private Action Check(CheckDeclaration check)
    {
        Expression condition = binder.Condition(translator.Value(check.Condition));
        Scope? scope = binder.Scope;
        return () =>
        {
            if (!condition.IsTrue(_frame))
            {
                throw _frame.Error($"check failed:\n\t{check.Span.Text}", scope);
            }
        };
    }

    private Action Display(PrintCommand display)
    {
        MathProgDisplay items = new(model, binder, translator, output.Standard);
        Action show = Over(display.Indexing, () => Sequence([.. display.Items.Select(items.Bind)]));
        Lazy<string> heading = new(() => $"Display statement at line {display.Span.Line}");
        return Sequence([() => output.Standard.WriteLine(heading.Value), show]);
    }

    private Action Printf(PrintCommand print)
    {
        Expression? file = print.Redirection is null ? null : binder.Scalar(translator.Value(print.Redirection.File));
        TextWriter writer = output.Standard;
        Action write = Over(print.Indexing, () => Format(print.Items, () => writer));
        return file is null ? write : () =>
        {
            writer = output.Open(file.Text(_frame), print.Redirection!.Kind == RedirectionKind.Append);
            write();
        };
    }

    private Action Format(IReadOnlyList<ExpressionSyntax> items, Func<TextWriter> writer)
    {
        Expression source = binder.Scalar(translator.Value(items[0]));
        Expression[] arguments = [.. items.Skip(1).Select(item => binder.Scalar(translator.Value(item)))];
        Member[] values = new Member[arguments.Length];
        StringBuilder text = new();
        Member parsed = Member.None;
        MathProgFormat? format = null;
        return () =>
        {
            Member current = source.Value(_frame);
            format = current == parsed ? format! : new MathProgFormat(model.Strings.Text(current));
            parsed = current;
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = arguments[i].Kind == ExpressionKind.Logical && format.TakesText(i)
                    ? model.Strings.Intern(arguments[i].IsTrue(_frame) ? "T" : "F")
                    : arguments[i].Value(_frame);
            }

            format.Append(values, model.Strings, model.Options, text.Clear());
            writer().Write(text);
        };
    }

    /// <summary>An error that already names its statement.</summary>
    private sealed class LocatedException(string message) : AmplException(message);
}
