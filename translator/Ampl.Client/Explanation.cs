using Ampl.Protocol.Wire;

namespace AmplToolchain;

/// <summary>What a <see cref="Finding"/> is about.</summary>
public enum FindingKind
{
    /// <summary>A constraint in the conflict.</summary>
    Constraint,

    /// <summary>A variable's bound in the conflict.</summary>
    Bound,

    /// <summary>A variable that must be integer for the conflict to arise.</summary>
    Integrality,

    /// <summary>A variable that moves along the direction of unboundedness.</summary>
    Direction,
}

/// <summary>Why the last solve was infeasible or unbounded.</summary>
public sealed class Explanation
{
    internal Explanation(Message reply)
    {
        Text = reply.Text("text");
        Findings = [.. Enumerable.Range(0, reply.Rows).Select(row => new Finding(reply.Columns, row))];
    }

    /// <summary>What the command <c>explain</c> prints. If there are no findings, it says why.</summary>
    public string Text { get; }

    /// <summary>The parts of the conflict, or of the direction.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>The text.</summary>
    public override string ToString() => Text;
}

/// <summary>One part of an <see cref="Explanation"/>.</summary>
public sealed class Finding
{
    internal Finding(Column[] columns, int row)
    {
        object? Cell(string name) => columns.First(column => column.Name == name).Cell(row);
        Kind = Enum.Parse<FindingKind>((string)Cell("kind")!, ignoreCase: true);
        Entity = (string)Cell("entity")!;
        Index = [.. columns.Where(column => column.Name.StartsWith("index", StringComparison.Ordinal)).Select(column => column.Cell(row)).OfType<object>()];
        Text = (string)Cell("text")!;
        FileName = (string)Cell("file")!;
        Line = (int)(double)Cell("line")!;
        Step = (double?)Cell("step");
    }

    /// <summary>What it is about.</summary>
    public FindingKind Kind { get; }

    /// <summary>The name of the constraint or variable.</summary>
    public string Entity { get; }

    /// <summary>Its subscripts, each a double or a string.</summary>
    public IReadOnlyList<object> Index { get; }

    /// <summary>The finding in the model's terms, such as <c>Make['bands'] &gt;= 1000</c>.</summary>
    public string Text { get; }

    /// <summary>The file that declares the entity.</summary>
    public string FileName { get; }

    /// <summary>The line of that declaration.</summary>
    public int Line { get; }

    /// <summary>For a direction, how far the variable moves in one step.</summary>
    public double? Step { get; }

    /// <summary>The text.</summary>
    public override string ToString() => Text;
}
