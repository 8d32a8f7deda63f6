using System.Runtime.InteropServices;

namespace Hosting;

/// <summary>
/// Asks Linux to back the managed heap with 2 MB pages. Faulting in 4 KB pages can cost a short run more than its own work does,
/// above all in a virtual machine. Every call is advice: where one fails, the heap stays as it was.
/// </summary>
/// <remarks>
/// The runtime has no setting for this. It is assumed to reserve one range of addresses, to fill it from the low end, and never to rely
/// on a fault in the part that it has not opened.
/// </remarks>
internal static partial class HugePages
{
    private const long PageSize = 2 << 20;
    private const long OpenedAhead = 1 << 30;
    private const int ReadAndWrite = 3;
    private const int UseHugePages = 14;
    private const int IncludeInDumps = 17;
    private const int Collapse = 25;

    // The collector's first region, for pinned objects, lies no further than this before the first small object.
    private const long FirstRegions = 128 << 20;

    public static unsafe void Request()
    {
        // The collector reserves one range of addresses, and hands out regions from its low end.
        if (!OperatingSystem.IsLinux() || GC.GetConfigurationVariables().GetValueOrDefault("GCRegionRange") is not long range || range < 4 * FirstRegions)
        {
            return;
        }

        fixed (byte* first = new byte[1])
        {
            nint start = (nint)((long)first & -PageSize);
            Open(start, range);
            _ = Advise(start, (nint)PageSize, Collapse);
        }
    }

    /// <summary>The collector opens memory 64 KB at a time, and the kernel uses a huge page only where all 2 MB are open alike.</summary>
    private static void Open(nint start, long range)
    {
        // The regions of a large heap lie further apart than its size says.
        nint opened = (nint)(Math.Min(OpenedAhead + (3 * GC.GetTotalMemory(forceFullCollection: false)), range / 4) & -PageSize);
        if (Advise(start, (nint)(range - FirstRegions), UseHugePages) != 0)
        {
            return;
        }

        // What is opened ahead counts against ulimit -d. Large arrays are opened whole, and get their pages without this.
        if (ProcessLimits.DataBytes == ProcessLimits.None && Protect(start, opened, ReadAndWrite) == 0)
        {
            _ = Advise(start, opened, IncludeInDumps);
        }

        GC.KeepAlive(new Renewal(start, range));
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint address, nint length, int advice);

    [LibraryImport("libc", EntryPoint = "mprotect")]
    private static partial int Protect(nint address, nint length, int protection);

    /// <summary>Repeats the advice after the next collection, since memory that the collector gives back loses it.</summary>
    private sealed class Renewal(nint start, long range)
    {
        ~Renewal() => Open(start, range);
    }
}
