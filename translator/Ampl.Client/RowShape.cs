using System.Collections;
using System.Reflection;
using Ampl.Protocol.Wire;

namespace AmplToolchain;

/// <summary>
/// A type as a row of cells. A record, a tuple or a key-value pair gives its fields in the order of its constructor, and any other class its
/// settable properties; nested ones are spread out.
/// </summary>
internal sealed class RowShape
{
    private const BindingFlags Members = BindingFlags.Public | BindingFlags.Instance | BindingFlags.IgnoreCase;
    private const int MostLevels = 10;

    private readonly Type _type;
    private readonly ConstructorInfo? _constructor;
    private readonly (MemberInfo Member, RowShape Shape)[] _fields = [];

    public RowShape(Type type)
        : this(type, 0)
    {
    }

    private RowShape(Type type, int level)
    {
        _type = type;
        Width = 1;
        if (CellValues.IsSimple(type))
        {
            return;
        }

        _constructor = type.GetConstructors()
            .Where(constructor => constructor.GetParameters() is [_, ..] parameters && parameters.All(parameter => Find(parameter) is not null))
            .MaxBy(constructor => constructor.GetParameters().Length);
        MemberInfo[] members = _constructor is not null
            ? [.. _constructor.GetParameters().Select(parameter => Find(parameter)!)]
            : [.. type.GetProperties(Members).Where(property => property is { CanRead: true, SetMethod.IsPublic: true }).OrderBy(property => property.MetadataToken)];
        bool isOwn = type.Namespace?.StartsWith("System", StringComparison.Ordinal) != true || type.IsGenericType;
        if (members.Length == 0 || !isOwn || type.IsAssignableTo(typeof(IEnumerable)) || Nullable.GetUnderlyingType(type) is not null || level == MostLevels)
        {
            throw new ArgumentException($"{type.Name} cannot be part of a row. AMPL takes numbers and strings, and records or tuples of them.");
        }

        _fields = Array.ConvertAll(members, member => (member, new RowShape((member as PropertyInfo)?.PropertyType ?? ((FieldInfo)member).FieldType, level + 1)));
        Width = _fields.Sum(field => field.Shape.Width);
    }

    public int Width { get; }

    /// <summary>A column for each cell of the rows. The last columns get the names.</summary>
    public Column[] ToColumns(IEnumerable rows, IReadOnlyList<string> names)
    {
        List<object?>[] cells = [.. Enumerable.Range(0, Width).Select(_ => new List<object?>())];
        foreach (object? row in rows)
        {
            Spread(row, cells);
        }

        int keys = Width - names.Count;
        return keys >= 0
            ? [.. cells.Select((column, place) => Column.OfCells(place < keys ? "key" : names[place - keys], column))]
            : throw new ArgumentException($"{_type.Name} has {Width} fields, which are too few for {string.Join(", ", names)}.");
    }

    public T[] ToRows<T>(Message reply) => reply.Columns.Length == Width
        ? [.. Enumerable.Range(0, reply.Rows).Select(row => (T)Gather(reply.Columns, row)!)]
        : throw new InvalidCastException($"{_type.Name} has {Width} fields, and the columns are {string.Join(", ", reply.Columns.Select(column => column.Name))}.");

    private MemberInfo? Find(ParameterInfo parameter) => (MemberInfo?)_type.GetProperty(parameter.Name!, Members) ?? _type.GetField(parameter.Name!, Members);

    private void Spread(object? value, Span<List<object?>> cells)
    {
        if (_fields.Length == 0)
        {
            cells[0].Add(CellValues.ToCell(value));
            return;
        }

        foreach ((MemberInfo member, RowShape shape) in value is null ? throw new ArgumentException($"A {_type.Name} among the rows is null.") : _fields)
        {
            shape.Spread(member is PropertyInfo property ? property.GetValue(value) : ((FieldInfo)member).GetValue(value), cells);
            cells = cells[shape.Width..];
        }
    }

    private object? Gather(ReadOnlySpan<Column> columns, int row)
    {
        if (_fields.Length == 0)
        {
            return CellValues.FromCell(columns[0].Cell(row), _type, columns[0].Name);
        }

        object?[] values = new object?[_fields.Length];
        for (int place = 0; place < values.Length; columns = columns[_fields[place++].Shape.Width..])
        {
            values[place] = _fields[place].Shape.Gather(columns, row);
        }

        if (_constructor is not null)
        {
            return _constructor.Invoke(values);
        }

        object made = Activator.CreateInstance(_type)!;
        foreach (((MemberInfo member, _), object? value) in _fields.Zip(values))
        {
            ((PropertyInfo)member).SetValue(made, value);
        }

        return made;
    }
}
