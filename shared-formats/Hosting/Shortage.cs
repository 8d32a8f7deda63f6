namespace Hosting;

/// <summary>The words for running out of memory or threads, with the limit in force.</summary>
/// <example><code>catch (OutOfMemoryException) { error.WriteLine($"facet ran {Shortage.Describe()}."); }</code></example>
internal static class Shortage
{
    private const long TinyLimit = 256 << 20;

    /// <summary>Such as "the limit is 977 MB (ulimit -d)", or "16384 MB are available".</summary>
    public static string MemoryLimit =>
        DescribeMemory(ProcessLimits.AddressBytes, ProcessLimits.DataBytes, new ControlGroup().MemoryBytes, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);

    /// <summary>Such as "the limit is 20 processes and threads (ulimit -u)"; null if there is none.</summary>
    public static string? ProcessLimit => (User: ProcessLimits.Processes, Group: new ControlGroup().Processes) switch
    {
        (ProcessLimits.None, ProcessLimits.None) => null,
        var limits when limits.Group < limits.User => $"the limit is {limits.Group} processes and threads (control group)",
        var limits => $"the limit is {limits.User} processes and threads (ulimit -u)",
    };

    /// <summary>Whether an exception, or one that it wraps, says that memory or threads ran out. The runtime reports both alike.</summary>
    public static bool IsCause(Exception? error) => error is not null && (error is OutOfMemoryException || IsCause(error.InnerException));

    /// <summary>"out of memory: LIMIT", or "out of threads: LIMIT" if that is what the system refuses.</summary>
    /// <remarks>Under a low limit on processes, another may have ended since the failure; then there is no telling which it was.</remarks>
    public static string Describe() =>
        Threads.AreExhausted() && ProcessLimit is { } limit ? $"out of threads: {limit}"
        : Threads.AreScarce ? $"out of memory or threads: {MemoryLimit}, and {ProcessLimit}"
        : $"out of memory: {MemoryLimit}";

    /// <summary>Names the limit that leaves the heap least room. The collector takes half of an address limit, and three quarters of a group's.</summary>
    internal static string DescribeMemory(long address, long data, long group, long heap)
    {
        (long Room, string Text)[] limits =
        [
            (address / 2, $"the limit is {ProcessLimits.Size(address)} (ulimit -v), half of which can hold data"),
            (data, $"the limit is {ProcessLimits.Size(data)} (ulimit -d)"),
            (group / 4 * 3, $"the limit is {ProcessLimits.Size(group)} (control group), three quarters of which can hold data"),
        ];
        (long room, string text) = limits.MinBy(limit => limit.Room);

        // The heap's own limit lies below the one that it was derived from, and far below a tiny one.
        return room <= Math.Max(2 * heap, TinyLimit) ? text : $"{ProcessLimits.Size(heap)} are available";
    }
}
