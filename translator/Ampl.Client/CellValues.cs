using System.Globalization;
using System.Numerics;

namespace AmplToolchain;

/// <summary>Converts between a program's simple values and AMPL's, which are doubles and strings. Null is no value.</summary>
internal static class CellValues
{
    // Solvers return integer variables only within this.
    private const double IntegerTolerance = 1e-5;

    public static bool IsSimple(Type type) =>
        (Nullable.GetUnderlyingType(type) ?? type) is var plain
        && (plain.IsPrimitive || plain.IsEnum || plain == typeof(string) || plain == typeof(decimal) || plain == typeof(object));

    public static object? ToCell(object? value) => value switch
    {
        null or double or string => value,
        bool truth => truth ? 1.0 : 0.0,
        Enum or char => value.ToString(),
        long whole => Exact(whole),
        ulong whole => Exact(whole),
        float or decimal or int or uint or short or ushort or byte or sbyte => Convert.ToDouble(value, CultureInfo.InvariantCulture),
        _ => throw new ArgumentException($"AMPL takes only numbers and strings, not the {value.GetType().Name} {value}."),
    };

    public static object? FromCell(object? cell, Type type, string column)
    {
        Type plain = Nullable.GetUnderlyingType(type) ?? type;
        if (cell is null ? plain != type || !type.IsValueType : plain.IsInstanceOfType(cell))
        {
            return cell;
        }

        try
        {
            return cell switch
            {
                double number when plain == typeof(string) => number.ToString(CultureInfo.InvariantCulture),
                double number when plain == typeof(float) || plain == typeof(decimal) => Convert.ChangeType(number, plain, CultureInfo.InvariantCulture),
                double number when !plain.IsEnum && IsWhole(number, plain) => Convert.ChangeType(Math.Round(number), plain, CultureInfo.InvariantCulture),
                string name when plain.IsEnum && Enum.IsDefined(plain, name) => Enum.Parse(plain, name),
                string and [char letter] when plain == typeof(char) => letter,
                _ => throw Unfit(cell, plain, column),
            };
        }
        catch (OverflowException)
        {
            throw Unfit(cell, plain, column);
        }
    }

    private static bool IsWhole(double number, Type type) =>
        Math.Abs(number - Math.Round(number)) <= IntegerTolerance && (type != typeof(bool) || Math.Round(number) is 0 or 1);

    private static double Exact(BigInteger whole) =>
        new BigInteger((double)whole) == whole ? (double)whole : throw new ArgumentException($"A number in AMPL cannot hold {whole} exactly. Pass it as a string.");

    private static InvalidCastException Unfit(object? cell, Type type, string column) =>
        new(cell is null ? $"A row has no value for {column}, so its type must be {type.Name}?." : $"{column} has the value {cell}, which is no {type.Name}.");
}
