using System.ComponentModel;
using System.Runtime.InteropServices;
using System.Text;

namespace Hosting;

/// <summary>Fits a program to the limits of its process, and sees to it that no failure ends in a stack trace.</summary>
/// <example><code>return ProcessSetup.Run("facet", ProcessSetup.UsualStack, () => Launcher.Run(args)); // all of Main</code></example>
internal static unsafe partial class ProcessSetup
{
    public const int UsualStack = 8 << 20;

    private const int FileSizeSignal = 25;
    private const int NoThread = 11;
    private const int NoMemory = 12;
    private const int MostArenas = -8;

    // What the runtime's own threads, its tables and the native libraries may need beside the heap.
    private const long NativeBytes = 64 << 20;

    /// <summary>Runs the program on a stack of at least the given size, and returns its exit status.</summary>
    public static int Run(string name, int stackBytes, Func<int> program)
    {
        StandardStream.PlugClosed();
        AppDomain.CurrentDomain.UnhandledException += (_, crash) => Exit(Report(name, (Exception)crash.ExceptionObject));
        try
        {
            bool needsThread = stackBytes > UsualStack || ProcessLimits.StackBytes < stackBytes;
            FitMemory(stackBytes);
            HugePages.Request();
            SurviveFileLimit();
            return needsThread ? OnThread(name, program, stackBytes) : program();
        }
        catch (Exception error) when (IsShortage(error))
        {
            return Report(name, error);
        }
    }

    /// <summary>The runtime's signal handling needs a thread and a pipe, and reports the lack of either by its error number.</summary>
    public static bool IsShortage(Exception error) => Shortage.IsCause(error) || Number(error) is NoThread or NoMemory or FileErrors.TooManyOpen;

    private static int Number(Exception error) => error.GetBaseException() switch
    {
        Win32Exception failure => failure.NativeErrorCode,
        IOException failure => failure.HResult,
        _ => 0,
    };

    private static int OnThread(string name, Func<int> program, int stackBytes)
    {
        int status = 1;

        // A stack that only just fits would leave the runtime nothing with which to report the next failure.
        bool fits = ProcessLimits.ReservedBytes == ProcessLimits.None || Threads.HasRoomFor(stackBytes + (2 * UsualStack));
        Thread? thread = fits ? Threads.TryStart(() => status = program(), stackBytes) : null;
        thread?.Join();
        return thread is null ? Say($"{name}: cannot start, {Shortage.Describe()}") : status;
    }

    private static void FitMemory(int stackBytes)
    {
        if (ProcessLimits.ReservedBytes == ProcessLimits.None)
        {
            return;
        }

        // The C library would reserve 64 MB of addresses for each thread, and give each the whole of ulimit -s.
        if (OperatingSystem.IsLinux())
        {
            _ = SetAllocatorOption(MostArenas, 1);
            byte* attributes = stackalloc byte[256];
            _ = InitializeAttributes(attributes) == 0 && SetStackSize(attributes, UsualStack) == 0 && SetDefaultAttributes(attributes) == 0;
        }

        // Told of the limit, the collector works harder as it comes near, and fails while there is still memory to say so.
        long data = ProcessLimits.DataBytes;
        long heap = Math.Min(ProcessLimits.AddressBytes / 2, Math.Max(data / 4, data - stackBytes - NativeBytes));
        if (heap < GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)
        {
            try
            {
                AppContext.SetData("GCHeapHardLimit", (ulong)heap);
                GC.RefreshMemoryLimit();
            }
            catch (InvalidOperationException)
            {
                // The heap is that large already, and the system's limit will stop it.
            }
        }
    }

    /// <summary>
    /// With SIGXFSZ caught, a write beyond <c>ulimit -f</c> fails as on a full disk. To ignore it would pass that on to other programs,
    /// which may not check their writes. The handler is a C function that does nothing, so it needs no thread.
    /// </summary>
    private static void SurviveFileLimit()
    {
        if (ProcessLimits.FileBytes != ProcessLimits.None)
        {
            _ = SetHandler(FileSizeSignal, NativeLibrary.GetExport(NativeLibrary.GetMainProgramHandle(), "getpid"));
        }
    }

    private static int Report(string name, Exception error) => Say(
        Number(error) == FileErrors.TooManyOpen ? $"{name}: {FileErrors.Cause(FileErrors.TooManyOpen)}"
        : IsShortage(error) ? $"{name}: {Shortage.Describe()}"
        : $"{name}: internal error: {error.GetBaseException().Message.TrimEnd('.')}");

    private static int Say(string sentence)
    {
        using StandardStream error = new(2);
        error.Write(Encoding.UTF8.GetBytes($"{sentence}.\n"));
        return 1;
    }

    [LibraryImport("libc", EntryPoint = "mallopt")]
    private static partial int SetAllocatorOption(int option, int value);

    [LibraryImport("libc", EntryPoint = "pthread_attr_init")]
    private static partial int InitializeAttributes(byte* attributes);

    [LibraryImport("libc", EntryPoint = "pthread_attr_setstacksize")]
    private static partial int SetStackSize(byte* attributes, nint bytes);

    [LibraryImport("libc", EntryPoint = "pthread_setattr_default_np")]
    private static partial int SetDefaultAttributes(byte* attributes);

    [LibraryImport("libc", EntryPoint = "signal")]
    private static partial nint SetHandler(int signal, nint handler);

    [LibraryImport("libc", EntryPoint = "_exit")]
    private static partial void Exit(int status);
}
