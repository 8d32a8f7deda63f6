namespace Facet.Mip.Modeling;

/// <summary>
/// The statement y[Side] ≥ Value, where y[2j] = x[j] and y[2j + 1] = -x[j]. Lower and upper bounds thus share one form,
/// a greater value is always tighter, and <c>Side ^ 1</c> is the column's other side.
/// </summary>
internal readonly record struct Bound(int Side, double Value)
{
    public int Column => Side >> 1;

    public bool IsUpper => (Side & 1) != 0;

    public static Bound AtLeast(int column, double value) => new(2 * column, value);

    public static Bound AtMost(int column, double value) => new((2 * column) + 1, -value);

    /// <summary>The value of a side at a point.</summary>
    public static double SideValue(int side, ReadOnlySpan<double> point) => (side & 1) == 0 ? point[side >> 1] : -point[side >> 1];

    /// <summary>What holds for an integer column when this bound does not.</summary>
    public Bound Complement() => new(Side ^ 1, 1 - Value);

    /// <summary>By how much a point misses this bound; negative when it has room.</summary>
    public double ViolationAt(ReadOnlySpan<double> point) => Value - SideValue(Side, point);
}
