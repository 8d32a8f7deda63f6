using System.Text;
using Ampl.Syntax;
using Hosting;

namespace Ampl.Host;

/// <summary>The file of a redirection or a log. Its errors carry the name that the user gave it.</summary>
internal sealed class OutputFile : FileStream
{
    private const int BufferSize = 1 << 14;

    private readonly string _name;

    private OutputFile(string name, string path, FileMode mode)
        : base(path, mode, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0) => _name = name;

    public static StreamWriter Open(string name, string path, bool append)
    {
        try
        {
            OutputFile file = new(name, path, append ? FileMode.OpenOrCreate : FileMode.Create);
            return new(file, new UTF8Encoding(false), BufferSize) { NewLine = "\n" };
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            throw new AmplException($"Cannot open \"{name}\" for writing: {FileFailure.Describe(error, path)}.");
        }
    }

    public override void Write(byte[] buffer, int offset, int count)
    {
        try
        {
            // A shell command, a solver or another ampl may have added to the file.
            if (CanSeek)
            {
                Seek(0, SeekOrigin.End);
            }

            base.Write(buffer, offset, count);
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            throw new AmplException($"Cannot write \"{_name}\": {FileFailure.Describe(error, Name)}.");
        }
    }
}
