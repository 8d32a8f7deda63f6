using System.Runtime.InteropServices;

namespace Hosting;

/// <summary>The limits that <c>ulimit</c> or a batch system has set on this process. Each is <see cref="None"/> if there is none.</summary>
internal static partial class ProcessLimits
{
    public const long None = long.MaxValue;

    public static long ProcessorSeconds => Read(0);

    public static long FileBytes => Read(1);

    /// <summary>Counts the heap and the threads' stacks as soon as they are writable, touched or not.</summary>
    public static long DataBytes => Read(2);

    public static long StackBytes => Read(3);

    /// <summary>Counts the threads of all the user's processes.</summary>
    public static long Processes => Read(OperatingSystem.IsLinux() ? 6 : 7);

    public static long OpenFiles => Read(OperatingSystem.IsLinux() ? 7 : 8);

    public static long AddressBytes => Read(OperatingSystem.IsLinux() ? 9 : 5);

    /// <summary>The lower of the two limits that count memory that is only reserved.</summary>
    public static long ReservedBytes => Math.Min(DataBytes, AddressBytes);

    /// <summary>A size as a message gives it.</summary>
    public static string Size(long bytes) => bytes switch
    {
        < 1L << 10 => $"{bytes} bytes",
        < 10L << 20 => $"{(bytes + (1L << 9)) >> 10} KB",
        _ => $"{(bytes + (1L << 19)) >> 20} MB",
    };

    private static long Read(int resource) => GetLimit(resource, out Bounds bounds) == 0 ? long.CreateSaturating(bounds.Soft) : None;

    [LibraryImport("libc", EntryPoint = "getrlimit")]
    private static partial int GetLimit(int resource, out Bounds bounds);

    private readonly record struct Bounds(ulong Soft, ulong Hard);
}
