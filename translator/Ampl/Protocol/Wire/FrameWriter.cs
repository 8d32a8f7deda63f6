using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Ampl.Protocol.Wire;

/// <summary>Writes the frames of docs/protocol.md. Threads may share it.</summary>
internal sealed class FrameWriter(Stream output)
{
    private readonly Lock _lock = new();

    /// <summary>The line that comes before the first frame from <c>ampl</c>.</summary>
    public static ReadOnlySpan<byte> Greeting => "ampl protocol 1\n"u8;

    public void Write(Message message)
    {
        ReadOnlySpan<byte> header = Header(message);
        Span<byte> prefix = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(prefix, header.Length);
        lock (_lock)
        {
            output.Write(prefix);
            output.Write(header);
            foreach (Column column in message.Columns)
            {
                WriteArray<double>(column.Numbers);
                WriteArray<int>(column.Codes);
            }

            output.Flush();
        }
    }

    private static ReadOnlySpan<byte> Header(Message message)
    {
        ArrayBufferWriter<byte> bytes = new();
        using Utf8JsonWriter json = new(bytes, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        json.WriteStartObject();
        json.WriteString("type", message.Type);
        foreach ((string name, JsonNode? field) in message.Fields)
        {
            if (field is not null)
            {
                json.WritePropertyName(name);
                field.WriteTo(json);
            }
        }

        if (message.Columns.Length > 0)
        {
            json.WriteNumber("rows", message.Rows);
            json.WriteStartArray("columns");
            Array.ForEach(message.Columns, column => Describe(column, json));
            json.WriteEndArray();
        }

        json.WriteEndObject();
        json.Flush();
        return bytes.WrittenSpan;
    }

    private static void Describe(Column column, Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("name", column.Name);
        if (column.Codes is not null)
        {
            json.WriteNumber("numbers", column.Numbers.Length);
            json.WriteStartArray("texts");
            Array.ForEach(column.Texts, json.WriteStringValue);
            json.WriteEndArray();
        }

        json.WriteEndObject();
    }

    private void WriteArray<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        const int Piece = 1 << 24;
        for (; !values.IsEmpty; values = values[Math.Min(Piece, values.Length)..])
        {
            output.Write(MemoryMarshal.AsBytes(values[..Math.Min(Piece, values.Length)]));
        }
    }
}
