using System.Runtime.InteropServices;
using System.Text;
using Ampl.Binding;
using Ampl.Commands.Execution;
using Ampl.Evaluation;
using Ampl.Formatting;
using Ampl.Host;
using Ampl.Options;
using Ampl.Sets;
using Ampl.Syntax;

namespace Ampl.Commands.Output;

/// <summary>A bound <c>print</c> or <c>printf</c> command (section 12.4 of the AMPL book).</summary>
internal sealed class PrintStatement
{
    private readonly Model _model;
    private readonly Cautions _cautions;
    private readonly Frame _frame;
    private readonly Iteration _each;
    private readonly Expression? _formatText;
    private readonly ArgumentList _arguments;
    private readonly Destination _destination;
    private readonly Action _writeOnce;
    private readonly List<Member> _values = [];
    private readonly StringBuilder _text = new();
    private PrintfFormat? _format;
    private TextWriter? _output;
    private bool _hasCautioned;

    public PrintStatement(PrintCommand command, Binder binder, SessionOutput output, Cautions cautions)
    {
        _cautions = cautions;
        (_model, _frame) = (binder.Model, binder.Frame);
        _each = new(binder, command.Indexing);
        bool hasFormat = command.Kind == PrintKind.Printf;
        _formatText = hasFormat ? binder.Scalar(command.Items[0]) : null;
        _arguments = binder.Arguments([.. command.Items.Skip(hasFormat ? 1 : 0)]);
        _destination = new(command, binder, output, _each);
        _each.Close();
        _writeOnce = WriteOnce;
    }

    public void Run()
    {
        _output = null;
        _each.Run(_writeOnce);
        if (_output is null && !_destination.Varies)
        {
            _destination.Open();
        }
    }

    private void WriteOnce()
    {
        _model.Interrupt.ThrowIfRequested();
        _values.Clear();
        _text.Clear();
        _arguments.Evaluate(_frame, _values);
        if (_formatText is null)
        {
            AppendPlain();
        }
        else
        {
            AppendFormatted(_formatText.Text(_frame));
        }

        _output = _output is null || _destination.Varies ? _destination.Open() : _output;
        _output.Write(_text);
    }

    private void AppendPlain()
    {
        OptionTable options = _model.Options;
        NumberStyle style = new(options[Option.PrintPrecision], options[Option.PrintRound]);
        string separator = "";
        foreach (Member value in _values)
        {
            _text.Append(separator).Append(value.IsString ? _model.Strings[value] : style.Format(value.Number));
            separator = options[Option.PrintSeparator];
        }

        _text.Append('\n');
    }

    private void AppendFormatted(string format)
    {
        _format = format == _format?.Text ? _format : new(format);
        _format.Append(CollectionsMarshal.AsSpan(_values), _model.Strings, _model.Options, _text);
        if (_values.Count != _format.ArgumentCount && !_hasCautioned)
        {
            _cautions.Report(
                _values.Count > _format.ArgumentCount
                    ? $"the format {Quoting.Always(format)} of printf uses {_format.ArgumentCount} of its {_values.Count} values."
                    : $"the format {Quoting.Always(format)} of printf needs {_format.ArgumentCount} values, and has {_values.Count}; write %% for a percent sign.");
            _hasCautioned = true;
        }
    }
}
