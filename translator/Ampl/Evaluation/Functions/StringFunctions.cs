using System.Text;
using Ampl.Formatting;
using Ampl.Sets;

namespace Ampl.Evaluation.Functions;

/// <summary>The string, regular-expression and time functions (book, tables ).</summary>
internal sealed class StringFunctions(Model model)
{
    private readonly StringPool _strings = model.Strings;

    public static IEnumerable<string> Names => ["num", "num0", "ichar", "char", "length", "substr", "sprintf", "match", "sub", "gsub", "time", "ctime", "date"];

    public NativeFunction? Find(string name) =>
        name switch
        {
            "num" => Numeric(1, x => x[0].IsNumber ? x[0].Number
                : NumberText.TryParse(Text(x[0]).AsSpan().Trim(), out double number) ? number
                : throw new EvaluationException($"can't convert {_strings.Literal(x[0])} to a number")),
            "num0" => Numeric(1, x => NumberText.ParsePrefix(Text(x[0]).AsSpan().TrimStart(), out double number) > 0 ? number : 0),
            "ichar" => Numeric(1, x => Text(x[0]).EnumerateRunes().FirstOrDefault().Value),
            "char" => Symbolic(1, 1, x =>
                Rune.TryCreate(Whole(x[0]), out Rune rune)
                    ? rune.ToString()
                    : throw new EvaluationException($"{Text(x[0])} is not the code of a character")),
            "length" => Numeric(1, x => Text(x[0]).Length),
            "substr" => Symbolic(2, 3, Substring),
            "sprintf" => Symbolic(1, int.MaxValue, x => new PrintfFormat(Text(x[0])).Format(x.AsSpan(1), _strings, model.Options)),
            "match" => Numeric(2, x => model.Patterns.Find(Text(x[0]), Text(x[1]))),
            "sub" or "gsub" => Symbolic(3, 3, x => model.Patterns.Replace(Text(x[0]), Text(x[1]), Text(x[2]), everywhere: name == "gsub")),
            "time" => Numeric(0, _ => DateTimeOffset.UtcNow.ToUnixTimeSeconds()) with { IsVolatile = true },
            "ctime" or "date" => Symbolic(0, 2, x => Calendar(name, x)) with { IsVolatile = true },
            _ => null,
        };

    private static NativeFunction Numeric(int count, Func<Member[], double> apply) => new(count, count, false, x => Member.Of(apply(x)));

    private NativeFunction Symbolic(int least, int most, Func<Member[], string> apply) => new(least, most, true, x => _strings.Intern(apply(x)));

    private string Text(Member member) => _strings.Text(member);

    private int Whole(Member member) =>
        member.IsNumber
            ? int.CreateSaturating(member.Number)
            : throw new EvaluationException($"can't convert {_strings.Literal(member)} to a number");

    private string Substring(Member[] arguments)
    {
        string text = Text(arguments[0]);
        long start = Whole(arguments[1]) - 1L;
        long end = arguments.Length > 2 ? start + Whole(arguments[2]) : text.Length;
        start = Math.Clamp(start, 0, text.Length);
        return text[(int)start..(int)Math.Clamp(end, start, text.Length)];
    }

    /// <summary>The arguments are a time and a format, in either order, and both optional.</summary>
    private string Calendar(string function, Member[] arguments)
    {
        const double LastSecond = 253402214400;
        if (arguments is [Member first, Member second] && first.IsString == second.IsString)
        {
            throw new EvaluationException($"{function} takes one time and one format");
        }

        Member time = arguments.FirstOrDefault(argument => argument.IsNumber, Member.Of(DateTimeOffset.UtcNow.ToUnixTimeSeconds()));
        string format = arguments.Where(argument => argument.IsString).Select(Text).FirstOrDefault("");
        return time.Number is >= -6e10 and <= LastSecond
            ? CalendarText.Format((long)time.Number, format, function == "date" ? CalendarText.DateFormat : CalendarText.ClockFormat)
            : throw new EvaluationException($"{function}: {_strings.Literal(time)} is not a time");
    }
}
