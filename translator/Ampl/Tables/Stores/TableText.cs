using System.Text;
using System.Text.Unicode;
using Ampl.Host;
using Formats.Files;
using Formats.Text;

namespace Ampl.Tables.Stores;

/// <summary>The text of a table's file, with the encoding and the line ends that it is to keep when it is written again.</summary>
internal sealed class TableText
{
    private const int WindowsLatin = 1252;

    private readonly Encoding _encoding;
    private readonly bool _hasMark;

    public TableText(Cautions cautions, string path)
    {
        byte[] bytes = File.ReadAllBytes(path);
        if (TextDecoder.DoubtfulLine(bytes) is > 0 and int line)
        {
            cautions.ReportEncoding(path, line);
        }

        Text = Decode(bytes);
        Encoding[] marked = [Encoding.UTF32, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF8];
        Encoding? known = Array.Find(marked, encoding => bytes.AsSpan().StartsWith(encoding.Preamble));
        _hasMark = known is not null;
        _encoding = known ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(WindowsLatin)!);

        // The last line end is the one that surely stands outside quotes.
        int end = Text.AsSpan().LastIndexOfAny('\r', '\n');
        LineEnd = end < 0 ? "\n" : Text[end] == '\r' ? "\r" : end > 0 && Text[end - 1] == '\r' ? "\r\n" : "\n";
    }

    /// <summary>With its line ends as they are.</summary>
    public string Text { get; }

    public string LineEnd { get; }

    /// <summary>A part of the text with line feeds for line ends. Where lines end in line feeds, a carriage return is a character of a string.</summary>
    public string WithLineFeeds(string part) => LineEnd == "\n" ? part : part.Replace("\r\n", "\n").Replace('\r', '\n');

    /// <summary>Writes in the old encoding if that can hold the text, and else in UTF-8.</summary>
    public void Save(string path, string text)
    {
        byte[] bytes = [.. _hasMark ? _encoding.Preamble : [], .. _encoding.GetBytes(text)];
        bytes = Decode(bytes) == text ? bytes : [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text)];
        AtomicFile.Write(path, stream => stream.Write(bytes));
    }

    private static string Decode(byte[] bytes) => Encoding.UTF8.GetString(TextDecoder.Transcode(bytes));
}
