using Facet.Directives;
using Facet.Model;
using Formats;
using Formats.Sol;
using Formats.Text;
using Hosting;

namespace Facet.Driver;

/// <summary>Gathers the message, values and suffixes of a solve, in the user's sense and for the file's own rows and columns.</summary>
internal sealed class Answer(LoadedProblem loaded)
{
    private const double Infinite = 1e20;

    private readonly List<string> _lines = [""];
    private readonly List<Suffix> _suffixes = [];
    private double[] _primals = [];
    private double[] _duals = [];
    private int _code;

    /// <summary>Whether a file that a directive asked for could not be written.</summary>
    public bool LostFile { get; private set; }

    public double InUserSense(double value) => (loaded.Program.ObjectiveSign * value) + 0.0;

    public void SetOutcome(int code, string outcome, double? objective = null)
    {
        _code = code;
        _lines[0] = $"{Product.Banner}: {outcome}{(objective is double value ? $"; objective {Numbers.Format(InUserSense(value), 10)}" : "")}";
    }

    public void AddLine(string line) => _lines.Add(line);

    public void SetValues(double[] values) => _primals = values.Length == loaded.Header.Variables ? values : values[..loaded.Header.Variables];

    public void SetSolution(LpSolution solution, Settings settings)
    {
        SetValues(solution.Values);
        _duals = InUserSense(solution.Duals.AsSpan(0, loaded.Header.Constraints));
        if (solution.Basis is { } basis && (settings.BasisUse & 2) != 0)
        {
            LinearProgram program = loaded.Program;
            AddSuffix(StatusSuffix.Name, SuffixTarget.Variable, StatusSuffix.Numbers(basis.Columns, program.ColumnLower, program.ColumnUpper), isReal: false);
            AddSuffix(StatusSuffix.Name, SuffixTarget.Constraint, StatusSuffix.Numbers(basis.Rows, program.RowLower, program.RowUpper), isReal: false);
        }
    }

    public double[] InUserSense(ReadOnlySpan<double> values)
    {
        double[] signed = new double[values.Length];
        for (int index = 0; index < signed.Length; index++)
        {
            signed[index] = InUserSense(values[index]);
        }

        return signed;
    }

    public void AddSuffix(string name, SuffixTarget target, double[] values, bool isReal = true, string? table = null)
    {
        Suffix suffix = Suffix.FromDense(name, target, isReal, values.AsSpan(0, loaded.Header.CountOf(target)));
        _suffixes.Add(suffix with { Table = table });
    }

    /// <summary>Infinity goes as 1e20, as users of these suffixes expect.</summary>
    public void AddRange(string name, SuffixTarget target, double[] values) =>
        AddSuffix(name, target, Array.ConvertAll(values, value => Math.Clamp(value, -Infinite, Infinite)));

    /// <summary>A value for both the problem and its objective.</summary>
    public void AddScalar(string name, double value)
    {
        AddSuffix(name, SuffixTarget.Problem, [value]);
        if (loaded.Objective >= 0)
        {
            _suffixes.Add(new(name, SuffixTarget.Objective, true, [loaded.Objective], [value]));
        }
    }

    /// <summary>A file that cannot be written is reported, and costs nothing else.</summary>
    public void TryWrite(string path, Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            AddLostFile($"Cannot write {path}: {FileErrors.Cause(error)}.");
        }
    }

    public void AddLostFile(string message)
    {
        LostFile = true;
        AddLine(message);
    }

    public Solution ToSolution() => new()
    {
        Message = string.Join('\n', _lines),
        Options = loaded.Header.Options,
        BoundTolerance = loaded.Header.BoundTolerance,
        Constraints = loaded.Header.Constraints,
        Variables = loaded.Header.Variables,
        Duals = Array.TrueForAll(_duals, double.IsFinite) ? _duals : [],
        Primals = Array.TrueForAll(_primals, double.IsFinite) ? _primals : [],
        Objective = Math.Max(0, loaded.Objective),
        ResultCode = _code,
        Suffixes = (loaded.Header.Flags & 1) != 0 ? _suffixes : [],
    };
}
