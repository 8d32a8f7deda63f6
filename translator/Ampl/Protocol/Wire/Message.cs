using System.Text.Json.Nodes;

namespace Ampl.Protocol.Wire;

/// <summary>What one frame carries: a type, named fields, and a table of equally long columns.</summary>
internal sealed class Message(string type, JsonObject fields)
{
    public Message(string type)
        : this(type, [])
    {
    }

    public string Type => type;

    public JsonObject Fields => fields;

    public Column[] Columns { get; init; } = [];

    public int Rows => Columns.Length == 0 ? 0 : Columns[0].Rows;

    /// <summary>Sets a field.</summary>
    public JsonNode? this[string name]
    {
        get => fields[name];
        set => fields[name] = value;
    }

    public static JsonArray List(IEnumerable<string> texts) => new([.. texts.Select(text => (JsonNode)text)]);

    public string Text(string name) => OptionalText(name) ?? throw Mistaken(name, "a string");

    public string? OptionalText(string name) => fields[name] is { } field ? Read<string>(field, name, "a string") : null;

    public int? OptionalNumber(string name) => fields[name] is { } field ? Read<int>(field, name, "a whole number") : null;

    public bool Flag(string name) => fields[name] is { } field && Read<bool>(field, name, "true or false");

    public string[] Texts(string name) => ReadList<string>(name, "a list of strings");

    public int[] Numbers(string name) => ReadList<int>(name, "a list of whole numbers");

    private T[] ReadList<T>(string name, string wanted) => fields[name] switch
    {
        null => [],
        JsonArray list => [.. list.Select(item => Read<T>(item, name, wanted))],
        _ => throw Mistaken(name, wanted),
    };

    private T Read<T>(JsonNode? field, string name, string wanted) =>
        field is JsonValue value && value.TryGetValue(out T? content) ? content : throw Mistaken(name, wanted);

    private InvalidDataException Mistaken(string name, string wanted) => new($"the field \"{name}\" of the message \"{type}\" must be {wanted}");
}
