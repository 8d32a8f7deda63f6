using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Ampl.Protocol.Wire;

/// <summary>Reads the frames of docs/protocol.md.</summary>
internal sealed class FrameReader(Stream input)
{
    /// <summary>The next message, or null if the stream ends before it begins.</summary>
    /// <exception cref="EndOfStreamException">The stream ends inside the frame.</exception>
    /// <exception cref="InvalidDataException">The frame is malformed, so no later one can be found.</exception>
    public Message? Read()
    {
        Span<byte> prefix = stackalloc byte[sizeof(int)];
        if (input.ReadAtLeast(prefix[..1], 1, throwOnEndOfStream: false) == 0)
        {
            return null;
        }

        input.ReadExactly(prefix[1..]);
        byte[] header = ReadArray<byte>(BinaryPrimitives.ReadInt32LittleEndian(prefix));
        try
        {
            JsonObject fields = JsonNode.Parse(header) as JsonObject ?? throw new InvalidDataException("a header must be a JSON object");
            int rows = (int?)fields["rows"] ?? 0;
            Column[] columns = [.. fields["columns"]?.AsArray().Select(column => ReadColumn(column, rows)) ?? []];
            return new((string?)fields["type"] ?? throw new InvalidDataException("a header needs a type"), fields) { Columns = columns };
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException or ArgumentException)
        {
            throw new InvalidDataException($"a header is malformed: {error.Message.TrimEnd('.')}", error);
        }
    }

    private Column ReadColumn(JsonNode? description, int rows)
    {
        if (description is null || (string?)description["name"] is not { } name)
        {
            throw new InvalidDataException("a column needs a name");
        }

        if (description["texts"] is not { } listed)
        {
            return Column.OfNumbers(name, ReadArray<double>(rows));
        }

        string[] texts = [.. listed.AsArray().Select(text => (string?)text ?? throw new InvalidDataException($"a text of column {name} is null"))];
        double[] numbers = ReadArray<double>((int?)description["numbers"] ?? 0);
        int[] codes = ReadArray<int>(rows);
        return codes.AsSpan().ContainsAnyExceptInRange(Column.NoValue, numbers.Length + texts.Length - 1)
            ? throw new InvalidDataException($"a code of column {name} stands for nothing")
            : new(name, numbers, texts, codes);
    }

    private T[] ReadArray<T>(int count)
        where T : unmanaged
    {
        // A span of bytes is too short for the largest columns.
        const int Piece = 1 << 24;
        if (count < 0 || count > Array.MaxLength)
        {
            throw new InvalidDataException($"{(uint)count} is too large for a length");
        }

        T[] values = GC.AllocateUninitializedArray<T>(count);
        for (Span<T> rest = values; !rest.IsEmpty; rest = rest[Math.Min(Piece, rest.Length)..])
        {
            input.ReadExactly(MemoryMarshal.AsBytes(rest[..Math.Min(Piece, rest.Length)]));
        }

        return values;
    }
}
