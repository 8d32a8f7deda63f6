using System.Runtime.CompilerServices;
using Ampl.Host;
using Ampl.Options;
using Ampl.Syntax;

namespace Ampl.Commands.Execution;

/// <summary>Sees each command before it runs: counts it, traces it, and pauses there in single-step mode (section 13.6 of the AMPL book).</summary>
internal sealed class CommandMonitor
{
    private readonly SessionHost _host;
    private readonly Action<Context> _converse;

    // The command number from which the options ask for more than counting.
    private long _watchFrom;
    private bool _isPaused;
    private StepKind _request;
    private int _remaining;
    private (int Level, int Depth) _requestedAt;

    /// <param name="host">The options and the output.</param>
    /// <param name="converse">Runs commands from standard input until one of them asks to go on.</param>
    public CommandMonitor(SessionHost host, Action<Context> converse)
    {
        _host = host;
        _converse = converse;
        host.Options.Changed += ReadOptions;
        ReadOptions();
    }

    /// <summary>The value of _cmdno: how many commands have been started.</summary>
    public long CommandNumber { get; private set; }

    /// <summary>Counts a command, and says whether to run it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Admit(StatementSyntax command, Context context) => ++CommandNumber < _watchFrom || Watch(command, context);

    public void Request(StepCommand command) => (_request, _remaining) = (command.Kind, command.Count);

    /// <summary>Forgets what is left of a <c>step 100</c> once its script is over.</summary>
    public void EndScript() => _remaining = _isPaused ? _remaining : 0;

    private static string Place(StatementSyntax command) =>
        $"{command.Span.FileName}:{command.Span.Line}({command.Span.Start})   {Keyword.Of(command)} ...";

    private void ReadOptions()
    {
        OptionTable options = _host.Options;
        _watchFrom = options[Option.CommandTrace] || options[Option.Times] || options[Option.SingleStep] > 0 ? 0
            : options[Option.SingleStepCommandNumber] is > 0 and int number ? number + 1L
            : long.MaxValue;
    }

    private bool Watch(StatementSyntax command, Context context)
    {
        OptionTable options = _host.Options;
        if (options[Option.SingleStepCommandNumber] is > 0 and int number && CommandNumber > number)
        {
            options.Set(Option.SingleStepCommandNumber, "0");
            options.Set(Option.SingleStep, "1");
        }

        bool mayPause = !_isPaused && !context.IsTopLevel && options[Option.SingleStep] >= Math.Max(1, context.Script.Level);
        if (mayPause && !Pause(command, context))
        {
            return false;
        }

        if (options[Option.CommandTrace])
        {
            _host.Output.Out.WriteLine(context.Script.IsStandardInput ? $"{Keyword.Of(command)} ..." : Place(command));
        }

        if (options[Option.Times] && command is SolveCommand or FileCommand { Kind: FileCommandKind.Write })
        {
            _host.Progress.TimesOutput.WriteLine($"### {Place(command)}");
            _host.Progress.EndPhase("execute");
        }

        return true;
    }

    private bool Pause(StatementSyntax command, Context context)
    {
        (int Level, int Depth) place = (context.Script.Level, context.Depth);
        bool isInside = place.Level > _requestedAt.Level
            || (place.Level == _requestedAt.Level && place.Depth > (_request == StepKind.Cont ? 0 : _requestedAt.Depth));
        if (_remaining > 0 && _request is StepKind.Next or StepKind.Cont && isInside)
        {
            return true;
        }

        if (--_remaining <= 0)
        {
            _host.Output.Out.WriteLine(Place(command));
            (_request, _remaining, _isPaused) = (StepKind.Step, 1, true);
            try
            {
                _converse(context);
            }
            finally
            {
                _isPaused = false;
            }
        }

        _requestedAt = place;
        return _request != StepKind.Skip;
    }
}
