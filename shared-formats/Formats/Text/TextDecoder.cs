using System.Buffers;
using System.Text;
using System.Text.Unicode;
using Hosting;
using Microsoft.Win32.SafeHandles;

namespace Formats.Text;

/// <summary>Turns text as people save it (byte-order marks, UTF-16, Windows-1252, CR or CRLF) into UTF-8 with LF line ends.</summary>
internal static class TextDecoder
{
    // Windows-1252 differs from Latin-1 only at 0x80 to 0x9F.
    private const string WindowsExtras = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

    private const int Block = 1 << 16;
    private const int LeastThreadShare = 1 << 22;

    public static byte[] ReadUtf8(string path) => ToUtf8(File.ReadAllBytes(path));

    public static string ReadText(string path) => ReadAscii(path) ?? Decode(File.ReadAllBytes(path));

    /// <summary>A large ASCII file, widened block by block so that its bytes are never all in memory; null for any other file.</summary>
    public static string? ReadAscii(string path)
    {
        long length = new FileInfo(path) is { Exists: true } info ? info.Length : 0;
        if (length is < Block or > 1_000_000_000)
        {
            return null;
        }

        using SafeFileHandle file = File.OpenHandle(path, share: FileShare.ReadWrite);
        bool isPlain = true;
        string text = string.Create((int)length, file, (characters, file) => isPlain = Widen(file, characters));
        return isPlain ? text : null;
    }

    public static string Decode(byte[] bytes) => Encoding.UTF8.GetString(ToUtf8(bytes));

    /// <summary>Returns the same array when it needs no change.</summary>
    public static byte[] ToUtf8(byte[] bytes) => WithPlainLineEnds(Transcode(bytes));

    /// <summary>Changes the encoding alone.</summary>
    public static byte[] Transcode(byte[] bytes)
    {
        if (WideEncoding(bytes) is { } wide)
        {
            return Encoding.UTF8.GetBytes(wide.GetString(bytes).TrimStart('\uFEFF'));
        }

        byte[] body = bytes is [0xEF, 0xBB, 0xBF, ..] ? bytes[3..] : bytes;
        return Utf8.IsValid(body) ? body : FromWindows(body);
    }

    /// <summary>The number of the first line that is not UTF-8 and is unlikely to be Windows-1252 either, or 0.</summary>
    /// <param name="bytes">The file.</param>
    /// <param name="hasComments">Whether <c>#</c> starts a comment, whose letters matter to nobody.</param>
    public static int DoubtfulLine(byte[] bytes, bool hasComments = false)
    {
        if (WideEncoding(bytes) is not null || Utf8.IsValid(bytes))
        {
            return 0;
        }

        int number = 0;
        foreach (Range range in bytes.AsSpan().Split((byte)'\n'))
        {
            ReadOnlySpan<byte> line = bytes.AsSpan(range);
            line = hasComments && line.IndexOfAny("#'\""u8) is >= 0 and int mark && line[mark] == '#' ? line[..mark] : line;
            number++;

            // Western words seldom have four accents in a row, or the pairs that UTF-8 makes of one.
            for (int at = Utf8.IsValid(line) ? line.Length : 0, run = 0; at < line.Length; at++)
            {
                run = line[at] is >= 0x80 and not 0xA0 ? run + 1 : 0;
                if (run >= 4 || line[at..] is [0xC3, >= 0x80 and <= 0xBF, ..])
                {
                    return number;
                }
            }
        }

        return 0;
    }

    /// <summary>Threads share a large file, as most of the time goes into first touching the memory.</summary>
    private static unsafe bool Widen(SafeFileHandle file, Span<char> text)
    {
        (int length, int parts) = (text.Length, Math.Clamp(text.Length / LeastThreadShare, 1, Environment.ProcessorCount));
        fixed (char* pinned = text)
        {
            char* first = pinned;
            bool Part(long part)
            {
                (long start, long end) = (length * part / parts, length * (part + 1) / parts);
                return Widen(file, start, new Span<char>(first + start, (int)(end - start)));
            }

            int next = -1;
            bool isPlain = true;
            void Work()
            {
                for (int part; (part = Interlocked.Increment(ref next)) < parts;)
                {
                    if (!Part(part))
                    {
                        isPlain = false;
                    }
                }
            }

            List<Thread> helpers = Threads.StartHelpers(parts - 1, Work, 1 << 20);
            Work();
            helpers.ForEach(helper => helper.Join());
            return isPlain;
        }
    }

    /// <summary>False also if reading fails; the ordinary reader then reports why.</summary>
    private static bool Widen(SafeFileHandle file, long offset, Span<char> text)
    {
        byte[] buffer = new byte[Block];
        try
        {
            while (!text.IsEmpty)
            {
                ReadOnlySpan<byte> bytes = buffer.AsSpan(0, RandomAccess.Read(file, buffer.AsSpan(0, Math.Min(Block, text.Length)), offset));
                if (bytes.IsEmpty || bytes.ContainsAny((byte)0, (byte)'\r') || Ascii.ToUtf16(bytes, text, out _) != OperationStatus.Done)
                {
                    return false;
                }

                text = text[bytes.Length..];
                offset += bytes.Length;
            }

            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }

    // Without a mark, UTF-16 shows in the zero bytes of its first characters.
    private static Encoding? WideEncoding(byte[] bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        [not 0, 0, not 0, 0, ..] when bytes.Length % 2 == 0 => Encoding.Unicode,
        [0, not 0, 0, not 0, ..] when bytes.Length % 2 == 0 => Encoding.BigEndianUnicode,
        _ => null,
    };

    // Line by line, because a UTF-8 file may hold a line pasted from an older one.
    private static byte[] FromWindows(ReadOnlySpan<byte> bytes)
    {
        StringBuilder text = new(bytes.Length);
        while (!bytes.IsEmpty)
        {
            int end = bytes.IndexOfAny((byte)'\n', (byte)'\r');
            ReadOnlySpan<byte> line = end < 0 ? bytes : bytes[..(end + 1)];
            bytes = bytes[line.Length..];
            if (Utf8.IsValid(line))
            {
                text.Append(Encoding.UTF8.GetString(line));
                continue;
            }

            foreach (byte value in line)
            {
                text.Append(value is >= 0x80 and <= 0x9F ? WindowsExtras[value - 0x80] : (char)value);
            }
        }

        return Encoding.UTF8.GetBytes(text.ToString());
    }

    private static byte[] WithPlainLineEnds(byte[] bytes)
    {
        ReadOnlySpan<byte> rest = bytes;
        int next = rest.IndexOf((byte)'\r');
        if (next < 0)
        {
            return bytes;
        }

        byte[] plain = GC.AllocateUninitializedArray<byte>(bytes.Length - rest.Count("\r\n"u8));
        Span<byte> free = plain;
        for (; next >= 0; next = rest.IndexOf((byte)'\r'))
        {
            rest[..next].CopyTo(free);
            free[next] = (byte)'\n';
            free = free[(next + 1)..];
            rest = rest[(next + (rest[next..].StartsWith("\r\n"u8) ? 2 : 1))..];
        }

        rest.CopyTo(free);
        return plain;
    }
}
