using System.Runtime.InteropServices;
using System.Text;
using Ampl.Host;
using Ampl.Syntax;
using Hosting;

namespace Ampl.Processes;

/// <summary>
/// The name of the files of one solve, in a new folder of TMPDIR that only this user can enter. The folder hides whatever the solver
/// writes too, and no .sol file in it can be stale.
/// </summary>
internal sealed class TemporaryStub : IDisposable
{
    private readonly BeforeTermination _cleanUp;

    public TemporaryStub(SessionHost host)
    {
        string parent = host.Options.Find("TMPDIR") is { Length: > 0 } named ? named : "/tmp";
        Folder = Create(host.Directory.Resolve(parent))
            ?? throw new AmplException($"Cannot create temporary files in TMPDIR \"{parent}\": {Marshal.GetLastPInvokeErrorMessage()}.")
                .WithHint("name a directory that you can write to, as in: option TMPDIR '.';");
        _cleanUp = new(Delete);
    }

    public string Folder { get; }

    /// <summary>The full path, without an extension.</summary>
    public string Stub => Path.Combine(Folder, "problem");

    public void Dispose()
    {
        Delete();
        _cleanUp.Dispose();
    }

    private static unsafe string? Create(string parent)
    {
        byte[] template = Encoding.UTF8.GetBytes(Path.Combine(parent, $"ampl{Guid.NewGuid().ToString("N")[..10]}XXXXXX") + '\0');
        fixed (byte* text = template)
        {
            return Posix.MakePrivateDirectory(text) is null ? null : Encoding.UTF8.GetString(template.AsSpan(..^1));
        }
    }

    private void Delete()
    {
        try
        {
            Directory.Delete(Folder, recursive: true);
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            // Someone else removed it, or a signal is doing so now; the solve's own outcome matters more.
        }
    }
}
