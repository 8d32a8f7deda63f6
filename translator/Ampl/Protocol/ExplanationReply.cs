using Ampl.Commands;
using Ampl.Explanation;
using Ampl.Protocol.Wire;
using Ampl.Sets;

namespace Ampl.Protocol;

/// <summary>The command <c>explain</c> as data: its text, and a row for each of its findings.</summary>
internal static class ExplanationReply
{
    public static Message Of(Workspace workspace)
    {
        using StringWriter text = new() { NewLine = "\n" };
        List<Finding> findings = workspace.Explanations.Find(text);
        Cells cells = new(workspace.Model.Strings);
        Column Field(string name, Func<Finding, object?> value) => Column.OfCells(name, [.. findings.Select(value)]);
        Column Subscript(int position) => cells.Write(
            SortedKeys.Heading(position), [.. findings.Select(finding => position < finding.Subscripts.Length ? finding.Subscripts[position] : Member.None)]);
        return new("reply")
        {
            ["text"] = text.ToString(),
            Columns =
            [
                Field("kind", finding => finding.Kind.ToString().ToLowerInvariant()),
                Field("entity", finding => finding.Entity.Name),
                Field("text", finding => finding.Text),
                Field("file", finding => finding.Entity.Declaration?.Span.FileName),
                Field("line", finding => (double?)finding.Entity.Declaration?.Span.Line),
                Field("step", finding => finding.Step),
                .. Enumerable.Range(0, findings.Select(finding => finding.Subscripts.Length).DefaultIfEmpty().Max()).Select(Subscript),
            ],
        };
    }
}
