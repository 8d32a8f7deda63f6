using System.Buffers.Text;
using System.Text;
using Formats.Files;
using Hosting;

namespace Ampl.Cli.Terminal;

/// <summary>
/// The statements that were typed, oldest first, each with all its lines. The file has a row of base 64 for each line, written as soon as
/// it is typed; a line that continues a statement begins with a newline.
/// </summary>
internal sealed class History
{
    private const int MostKept = 1000;
    private const int Slack = 100;

    private readonly List<string> _statements = [];
    private readonly string? _path;
    private List<string> _latestLines = [];

    /// <param name="path">The file, or null for none. If it cannot be used, the history lasts for the session.</param>
    public History(string? path)
    {
        _path = path;
        Attempt(Load);
    }

    /// <summary>What can be recalled. Inside a statement, its own lines come singly.</summary>
    public List<string> Entries(bool isContinuation)
    {
        IEnumerable<string> entries = isContinuation && _latestLines.Count > 0 ? _statements.SkipLast(1).Concat(_latestLines) : _statements;
        return [.. entries.Reverse().Distinct().Reverse()];
    }

    public void Add(string line, bool isContinuation)
    {
        if (!isContinuation)
        {
            _latestLines = [];
        }

        if (!string.IsNullOrWhiteSpace(line))
        {
            string row = _latestLines.Count > 0 ? $"\n{line}" : line.TrimStart('\n');
            _latestLines.Add(line);
            Take(row);
            Attempt(path => Append(path, row));
        }
    }

    private static string Encode(string text) => $"{Convert.ToBase64String(Encoding.UTF8.GetBytes(text))}\n";

    private static void Append(string path, string row)
    {
        FileStreamOptions options = new()
        {
            Mode = FileMode.Append,
            Access = FileAccess.Write,
            Share = FileShare.ReadWrite,
            BufferSize = 0,
            UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite,
        };
        using FileStream file = new(path, options);
        file.Write(Encoding.ASCII.GetBytes(Encode(row)));
    }

    private void Take(string row)
    {
        if (row is ['\n', ..] && _statements.Count > 0)
        {
            _statements[^1] += row;
        }
        else
        {
            _statements.Add(row.TrimStart('\n'));
        }
    }

    private void Load(string path)
    {
        foreach (string row in File.Exists(path) ? File.ReadAllLines(path) : [])
        {
            if (row.Length > 0 && Base64.IsValid(row))
            {
                Take(Encoding.UTF8.GetString(Convert.FromBase64String(row)));
            }
        }

        if (_statements.Count > MostKept + Slack)
        {
            _statements.RemoveRange(0, _statements.Count - MostKept);
            AtomicFile.WriteText(path, file => _statements.ForEach(statement => file.Write(Encode(statement))));
        }
    }

    private void Attempt(Action<string> use)
    {
        try
        {
            if (_path is not null)
            {
                use(_path);
            }
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            // A home that is full or read-only must not stop the session.
        }
    }
}
