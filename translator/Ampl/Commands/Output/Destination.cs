using Ampl.Binding;
using Ampl.Commands.Execution;
using Ampl.Host;
using Ampl.Syntax;

namespace Ampl.Commands.Output;

/// <summary>Where a command writes: standard output, or the file after its <c>&gt;</c> or <c>&gt;&gt;</c>.</summary>
internal sealed class Destination
{
    private readonly SessionOutput _output;
    private readonly Func<string>? _name;
    private readonly bool _appends;

    /// <param name="command">The command.</param>
    /// <param name="binder">Its scope, in which the file's name is bound.</param>
    /// <param name="output">The open files.</param>
    /// <param name="each">The command's own indexing.</param>
    public Destination(CommandSyntax command, Binder binder, SessionOutput output, Iteration? each = null)
    {
        _output = output;
        if (command.Redirection is { } redirection)
        {
            _name = Words.Bind(binder, [redirection.File]);
            _appends = redirection.Kind == RedirectionKind.Append;
            Varies = each is not null && each.IsMentionedIn(redirection.File);
        }
    }

    /// <summary>Whether each member of the command's indexing may have a file of its own.</summary>
    public bool Varies { get; }

    /// <summary>This may empty a file, so a command that can fail calls it only when it has something to write.</summary>
    public TextWriter Open() => _name is null ? _output.Out : _output.Redirect(_name(), _appends);
}
