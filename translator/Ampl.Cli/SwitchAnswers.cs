namespace Ampl.Cli;

/// <summary>The switches that only print something, and those of AMPL that are refused, with the reason.</summary>
internal static class SwitchAnswers
{
    private const string Debugging = "it is an aid for debugging AMPL's own translator; show, expand and display tell the same";

    private const string Output = """
        -obSTUB  at the end of the input, write the problem to STUB.nl, in binary
        -ogSTUB  the same, as text
        -omSTUB  the same, to STUB.mps

        """;

    private const string Input = """
        -v, -vv, -vq, -vvq, --version  print the version, and stop
        -vi1  treat standard input as a terminal: prompt, and exit with 0 after errors
        -vi2  no line editing and no history
        -vi4  line editing and history, as on any terminal

        """;

    private const string Libraries = """
        -iNAME  accepted where NAME is a built-in table handler, such as amplxl.dll;
                libraries of functions cannot be loaded

        """;

    private static readonly (char Letter, string Reason)[] Refused =
    [
        ('b', "block mode is the private protocol of AMPL's own interfaces; write commands to standard input, or use --protocol=1"),
        ('f', "AMPL has withdrawn it, with option funcwarn"),
        ('D', Debugging),
        ('G', Debugging),
        ('M', Debugging),
        ('O', Debugging),
    ];

    public static string? Text(string word) => word switch
    {
        "-o?" => Output,
        "-v?" => Input,
        "-i?" => Libraries,
        "-??" => "-w  exit with 0 even after errors\n\nThese switches of AMPL are refused:\n"
            + string.Concat(Refused.Select(refused => $"-{refused.Letter}  {refused.Reason}\n")),
        _ => null,
    };

    public static string? Refusal(string name) =>
        Array.Find(Refused, refused => name == $"{refused.Letter}").Reason is { } reason ? $"-{name} is not supported: {reason}" : null;
}
