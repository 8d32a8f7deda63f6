using System.Diagnostics.CodeAnalysis;
using Ampl.Options;
using Ampl.Tables;
using CommandLine;

namespace Ampl.Cli;

/// <summary>What the command line asks for.</summary>
internal sealed record Invocation(IReadOnlyList<string> Files)
{
    private const double MostSeconds = 1e10;
    private const string SecondsMistake = "-x needs a number of seconds, as in -x60";
    private const string ProtocolMistake = "--protocol needs its version, and this release speaks version 1, as in --protocol=1";

    /// <summary>The options that the switches stand for.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Settings { get; private init; } = [];

    public bool IsRestricted { get; private init; }

    public bool IsMathProg { get; private init; }

    public bool SpeaksProtocol { get; private init; }

    public bool HasOwnGroup { get; private init; }

    public bool ForgivesErrors { get; private init; }

    public InputMode InputMode { get; private init; }

    /// <summary>How long the session may last; 0 sets no limit.</summary>
    public double Seconds { get; private init; }

    /// <summary>Text to print instead of running a session: the version or the summary.</summary>
    public string? Answer { get; private init; }

    public string? Mistake { get; private init; }

    /// <summary>Switches and files may come in any order, and all after "--" are files.</summary>
    public static Invocation Parse(string[] arguments)
    {
        List<string> switches = [];
        List<string> files = [];
        List<string> libraries = [];
        for (int i = 0; i < arguments.Length; i++)
        {
            string argument = arguments[i];
            if (argument == "--")
            {
                files.AddRange(arguments.AsSpan(i + 1));
                break;
            }

            if (argument is not ['-', _, ..])
            {
                files.Add(argument);
            }
            else if (SwitchAnswers.Text(argument) is { } answer)
            {
                return new(files) { Answer = answer };
            }
            else if (argument.StartsWith("-i", StringComparison.Ordinal))
            {
                libraries.AddRange(argument[2..].Split(['\n', '"', '\''], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries));
            }
            else
            {
                // A missing value becomes one that the parser refuses.
                bool takesNext = argument is "-C" or "-e" or "-o" or "-x";
                switches.Add(!takesNext ? LongForm(argument) : argument + (++i < arguments.Length ? arguments[i] : "?"));
            }
        }

        if (libraries.Find(library => !TableHandlers.IsLibrary(library)) is { } foreign)
        {
            return new(files) { Mistake = $"-i cannot load {foreign}: libraries of functions are not supported, and it is no built-in table handler" };
        }

        // The parser works by reflection, which a plain run should not pay for.
        return switches.Count == 0 ? new(files) : WithSwitches(switches, new(files));
    }

    /// <summary>Respells the switches whose value is optional, which the parser cannot tell from a run of letters.</summary>
    private static string LongForm(string word) => word switch
    {
        "-?" => "--help",
        "--protocol" => "--protocol=?",
        "-s" => "--clock-seed",
        "-vv" or "-vq" or "-vvq" => "--version",
        ['-', 'v', 'i', .. string mode] => $"--input-mode={(mode is "1" or "2" or "4" ? mode : "?")}",
        ['-', 'L', >= '0' and <= '9', ..] => $"--linelim={word[2..]}",
        _ => word,
    };

    [DynamicDependency(DynamicallyAccessedMemberTypes.All, typeof(Switches))]
    private static Invocation WithSwitches(List<string> words, Invocation plain)
    {
        using Parser parser = new(settings =>
            (settings.AutoHelp, settings.AutoVersion, settings.GetoptMode, settings.AllowMultiInstance) = (false, false, true, true));
        ParserResult<Switches> result = parser.ParseArguments<Switches>(words);
        if (result.Value is not { } switches)
        {
            return plain with { Mistake = Describe(result.Errors.First()) };
        }

        (OptionDefinition Option, object? Value)[] settings =
        [
            (Option.Cautions, switches.Cautions),
            (Option.ErrorLimit, switches.ErrorLimit),
            (Option.LinElim, switches.LinearEliminationLevel ?? (switches.LinearElimination ? 1 : null)),
            (Option.OutOpt, switches.Output),
            (Option.Presolve, switches.NoPresolve ? 0 : null),
            (Option.RandomSeed, switches.ClockSeed ? "" : switches.Seed),
            (Option.SubstOut, switches.Substitute ? 1 : null),
            (Option.GenTimes, switches.GenerationTimes ? 1 : null),
            (Option.Times, switches.Times ? 1 : null),
        ];
        return plain with
        {
            Settings =
            [
                .. settings
                    .Where(setting => setting.Value is not null)
                    .Select(setting => KeyValuePair.Create(setting.Option.Name, $"{setting.Value}")),
            ],
            IsRestricted = switches.Restricted,
            IsMathProg = switches.MathProg,
            SpeaksProtocol = switches.Protocol is not null,
            HasOwnGroup = switches.OwnGroup,
            ForgivesErrors = switches.ForgivesErrors,
            InputMode = switches.InputMode,
            Seconds = switches.Seconds ?? 0,
            Answer = switches.Help ? Switches.Usage : switches.Version ? $"{ProductVersion.Text}\n" : null,
            Mistake = switches.Output is not (null or ['b' or 'g' or 'm', _, ..]) ? "-o needs b, g or m and then a name, as in -ogdiet"
                : switches.Seconds is not (null or (>= 0 and <= MostSeconds)) ? SecondsMistake
                : switches.MathProg && plain.Files.Count == 0 && !switches.Help ? "--mathprog needs a model file"
                : switches.Protocol is not (null or 1) ? ProtocolMistake
                : switches.Protocol is not null && (plain.Files.Count > 0 || switches.MathProg) ? "--protocol takes no files: the client names them"
                : null,
        };
    }

    private static string Describe(Error error) => error switch
    {
        UnknownOptionError unknown => SwitchAnswers.Refusal(unknown.Token) ?? $"unknown switch {(unknown.Token.Length == 1 ? "-" : "--")}{unknown.Token}",
        NamedError { NameInfo.ShortName: "o" } => "-o needs b, g or m and then a name, as in -ogdiet",
        NamedError { NameInfo.ShortName: "C" or "e" or "s" } named => $"-{named.NameInfo.ShortName} needs a whole number, as in -{named.NameInfo.ShortName}2",
        NamedError { NameInfo.ShortName: "x" } => SecondsMistake,
        NamedError { NameInfo.LongName: "protocol" } => ProtocolMistake,
        NamedError { NameInfo.LongName: "linelim" } => "-L needs a whole number or nothing, as in -L0",
        NamedError { NameInfo.LongName: "input-mode" } => "-vi needs 1, 2 or 4; \"ampl -v?\" tells their meanings",
        NamedError named => $"the switch {named.NameInfo.NameText} takes no value",
        _ => "a switch is malformed",
    };
}
