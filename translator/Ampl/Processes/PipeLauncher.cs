using System.Diagnostics;
using Ampl.Host;
using Ampl.Options;

namespace Ampl.Processes;

/// <summary>Starts the programs behind pipe functions, in the session's directory and with its options as their environment.</summary>
internal sealed class PipeLauncher(OptionTable options, WorkingDirectory directory, SessionOutput output)
{
    public void RequireAllowed() => directory.RequireUnrestricted("pipe functions");

    public Process Start(string command)
    {
        output.Flush();
        ProcessStartInfo start = new("/bin/sh", ["-c", command])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            WorkingDirectory = directory.Current,
        };
        foreach ((string option, string text) in options.Export())
        {
            start.Environment[option] = text;
        }

        return Process.Start(start)!;
    }
}
