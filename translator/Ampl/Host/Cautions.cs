using Ampl.Options;
using Ampl.Syntax;

namespace Ampl.Host;

/// <summary>Reports what is doubtful as option Cautions asks: not at all, as a message, or as an error.</summary>
internal sealed class Cautions(OptionTable options, TextWriter error)
{
    public void Report(string message)
    {
        int level = options[Option.Cautions];
        if (level >= 2)
        {
            throw new AmplException($"Caution: {message}");
        }

        if (level == 1)
        {
            error.WriteLine($"Caution: {message}");
        }
    }

    public void ReportEncoding(string path, int line) =>
        Report($"{Path.GetFileName(path)}, line {line}, is not UTF-8 and was read as Windows-1252, which looks wrong; save the file as UTF-8.");
}
