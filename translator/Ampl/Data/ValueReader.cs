using Ampl.Binding;
using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Host;
using Ampl.Syntax;
using Hosting;

namespace Ampl.Data;

/// <summary>The <c>read</c> command (book, A.17), and the files that it keeps open from one command to the next.</summary>
internal sealed class ValueReader(Model model, SessionHost host, Func<StatementReader> standardInput)
{
    private readonly Dictionary<string, Lexer> _files = new(StringComparer.Ordinal);

    /// <summary>The command as an action on the input that it stands in, which it reads unless it is redirected.</summary>
    public Action<Frame, StatementReader> Bind(ReadCommand command, Binder binder)
    {
        Expression? file = command.Redirection is null ? null : binder.Scalar(command.Redirection.File);
        Action<Reading> read = BindList(command.Indexing, command.Items, binder);
        return (frame, current) =>
        {
            Lexer lexer = file is null ? current.Lexer : Open(file.Text(frame));
            Reading reading = new(new DataScanner(lexer, model.Strings), frame, model.Strings.Intern("."));
            try
            {
                read(reading);
            }
            catch
            {
                reading.Undo();
                throw;
            }
        };
    }

    /// <summary>Closes a file if it is open, and says whether it was.</summary>
    public bool Close(string name) => _files.Remove(host.Directory.ResolveForReading(name));

    public void CloseAll() => _files.Clear();

    private static Action<Reading> BindList(IndexingSyntax? syntax, IReadOnlyList<ExpressionSyntax> items, Binder binder)
    {
        Indexing? indexing = syntax is null ? null : binder.Open(syntax, hasSideEffects: true);
        Action<Reading>[] parts = [.. items.Select(item => BindItem(item, binder))];
        if (indexing is null)
        {
            return ReadAll;
        }

        binder.Close(indexing);
        return reading =>
        {
            for (Cursor cursor = indexing.Walk(reading.Frame, indexing.Set(reading.Frame)); cursor.MoveNext();)
            {
                ReadAll(reading);
            }
        };

        void ReadAll(Reading reading)
        {
            foreach (Action<Reading> part in parts)
            {
                part(reading);
            }
        }
    }

    private static Action<Reading> BindItem(ExpressionSyntax item, Binder binder)
    {
        switch (item)
        {
            case IteratedSyntax iterated:
                return BindList(iterated.Indexing, iterated.Items, binder);
            case TupleSyntax list:
                return BindList(null, list.Items, binder);
            case ReferenceSyntax reference:
                EntityReference target = binder.Assignable(reference);
                return target.Entity is not SetEntity
                    ? reading => reading.Assign(target)
                    : throw Binder.Mistake(item.Span, "read cannot give the members of a set");
            default:
                throw new AmplException("syntax error", item.Span).WithHint("read takes parameters, variables, constraints and suffixes");
        }
    }

    private Lexer Open(string name)
    {
        if (name == "-")
        {
            return standardInput().Lexer;
        }

        string path = host.Directory.ResolveForReading(name);
        if (!_files.TryGetValue(path, out Lexer? lexer))
        {
            // The script may have just written the file.
            host.Output.Flush();
            try
            {
                _files[path] = lexer = new Lexer(new SourceText(name, host.ReadText(path)));
            }
            catch (Exception error) when (FileErrors.IsFileError(error))
            {
                throw new AmplException($"Can't read file \"{name}\": {FileErrors.Cause(error)}");
            }
        }

        return lexer;
    }
}
