using Ampl.Binding;
using Ampl.Commands.Execution;
using Ampl.Display;
using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Host;
using Ampl.Options;
using Ampl.Syntax;

namespace Ampl.Commands.Output;

/// <summary>A bound <c>display</c>, <c>_display</c> or <c>csvdisplay</c> command. All its items are evaluated before any is written.</summary>
internal sealed class DisplayStatement
{
    private readonly PrintKind _kind;
    private readonly Model _model;
    private readonly Iteration _each;
    private readonly Action<DisplayContents>[] _items;
    private readonly Destination _destination;

    public DisplayStatement(PrintCommand command, Binder binder, SessionOutput output)
    {
        _kind = command.Kind;
        _model = binder.Model;
        _each = new(binder, command.Indexing);
        DisplayItems items = new(binder, _model, _each);
        _items = [.. command.Items.Select(items.Bind)];
        _destination = new(command, binder, output, _each);
        _each.Close();
    }

    /// <summary>Reports data that was discarded, after which the display goes on.</summary>
    public required Action<AmplException> Report { get; init; }

    public void Run() => _each.Run(WriteOnce);

    private DisplayContents Evaluate()
    {
        while (true)
        {
            try
            {
                DisplayContents contents = new();
                Array.ForEach(_items, item => item(contents));
                return contents;
            }
            catch (DiscardedDataException error)
            {
                Report(error);
            }
        }
    }

    private void WriteOnce()
    {
        _model.Interrupt.ThrowIfRequested();
        DisplayContents contents = Evaluate();
        OptionTable options = _model.Options;
        if (_kind == PrintKind.CsvDisplay && contents.PartCount > 1 && options[Option.CsvDisplayRestrict] is > 0 and int restriction)
        {
            throw new AmplException($"csvdisplay would write {contents.PartCount} tables.")
                .WithHint(restriction == 1 ? "option csvdisplay_restrict allows one, so all items need the same number of subscripts" : null);
        }

        TextWriter output = _destination.Open();
        contents.Write(_kind == PrintKind.Display
            ? new ReadableFormat(options, _model.Strings, output)
            : new DelimitedFormat(_kind == PrintKind.CsvDisplay, options, _model.Strings, output));
    }
}
