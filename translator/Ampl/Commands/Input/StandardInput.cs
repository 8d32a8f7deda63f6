using Ampl.Host;
using Ampl.Options;
using Ampl.Syntax;

namespace Ampl.Commands.Input;

/// <summary>The statements of standard input, with their prompts. One reader serves the session, however deep the request comes from.</summary>
internal sealed class StandardInput(ILineSource lines, SessionHost host, Func<string, bool> isDeclared)
{
    private StatementReader? _reader;
    private bool _hasEnded;
    private volatile bool _isWaiting;
    private volatile bool _isClosing;

    public bool IsTerminal => lines.IsTerminal;

    /// <summary>Whether the session is idle, with all its output written, until a line comes.</summary>
    public bool IsWaiting => _isWaiting;

    /// <summary>Set from any thread: an interrupt now ends the session instead of one command.</summary>
    public bool IsClosing
    {
        get => _isClosing;
        set => _isClosing = value;
    }

    /// <summary>The nesting that the prompt shows, as in "&lt;2&gt;ampl:"; 0 shows none.</summary>
    public int InsertLevel { get; set; }

    public StatementReader Reader => _reader ??= NewReader();

    /// <summary>On a terminal, forgets what was typed but not yet run, and an end of input, since the person can type on.</summary>
    public void DiscardPending()
    {
        if (IsTerminal)
        {
            _reader = null;
            _hasEnded = false;
        }
    }

    /// <summary>Lets a terminal be read again after Ctrl-D ended a nested input.</summary>
    public void Resume()
    {
        if (_hasEnded)
        {
            DiscardPending();
        }
    }

    /// <summary>Drops an interrupt that the last statement has outlived, or that it answered itself, as solve does.</summary>
    public void EndStatement()
    {
        host.Interrupt.Clear();
        if (IsClosing)
        {
            throw new OperationCanceledException();
        }
    }

    private StatementReader NewReader()
    {
        StatementReader reader = StatementReader.FromLines("-", ReadLine, lines.IsTerminal, isDeclared);
        reader.OpenInclude = (name, span) => InputFiles.OpenIfFound(name, span, host);
        return reader;
    }

    private string? ReadLine(Prompt prompt)
    {
        host.Output.Flush();
        host.Progress.Activity = null;
        string? line;
        _isWaiting = true;
        try
        {
            string text = IsTerminal ? PromptText(prompt) : "";
            line = prompt.IsContinuation || prompt.Compound is not null ? lines.ReadContinuation(text) : lines.ReadLine(text);
        }
        finally
        {
            _isWaiting = false;
            EndStatement();
        }

        if (host.Options[Option.Times])
        {
            host.Progress.StartPhase();
        }

        _hasEnded = line is null;
        if (line is not null)
        {
            host.Output.Log?.WriteLine(line);
        }

        return line;
    }

    private string PromptText(Prompt prompt)
    {
        OptionTable options = host.Options;
        string text = prompt switch
        {
            { Compound: { } compound } =>
                options[prompt.IsContinuation ? Option.CommandPrompt2 : Option.CommandPrompt1].Replace("%s", compound, StringComparison.Ordinal),
            { IsData: true } => options[prompt.IsContinuation ? Option.DataPrompt2 : Option.DataPrompt1],
            _ => options[prompt.IsContinuation ? Option.Prompt2 : Option.Prompt1],
        };
        return InsertLevel == 0 ? text : options[Option.InsertPrompt].Replace("%d", $"{InsertLevel}", StringComparison.Ordinal) + text;
    }
}
