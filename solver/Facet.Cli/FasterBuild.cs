using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Facet.Cli;

/// <summary>A package for any CPU has <c>facet-avx2</c> beside <c>facet</c>, which hands over to it where the CPU allows.</summary>
internal static partial class FasterBuild
{
    // A second start costs more than a small problem gains.
    private const long LeastBytes = 20_000;

    /// <summary>Replaces this process, or returns.</summary>
    public static void TryHandOver(string[] arguments)
    {
        string program = $"{Environment.ProcessPath}-avx2";
        if (File.Exists(program) && Array.Exists(arguments, word => IsLarge(word) || IsLarge($"{word}.nl")) && HasLevelThree())
        {
            _ = Execute(program, [.. Environment.GetCommandLineArgs(), null]);
        }
    }

    private static bool IsLarge(string path) => File.Exists(path) && new FileInfo(path).Length >= LeastBytes;

    /// <summary>The instructions of x86-64-v3, with the system's support for their registers.</summary>
    private static bool HasLevelThree()
    {
        const int FmaMovbeXsaveAvxF16c = (1 << 12) | (1 << 22) | (1 << 27) | (1 << 28) | (1 << 29);
        const int Bmi1Avx2Bmi2 = (1 << 3) | (1 << 5) | (1 << 8);
        const int Lzcnt = 1 << 5;
        return X86Base.IsSupported
            && X86Base.CpuId(0, 0).Eax >= 7
            && (X86Base.CpuId(1, 0).Ecx & FmaMovbeXsaveAvxF16c) == FmaMovbeXsaveAvxF16c
            && (X86Base.CpuId(7, 0).Ebx & Bmi1Avx2Bmi2) == Bmi1Avx2Bmi2
            && (X86Base.CpuId(unchecked((int)0x8000_0001), 0).Ecx & Lzcnt) != 0;
    }

    [LibraryImport("libc", EntryPoint = "execv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Execute(string path, string?[] arguments);
}
