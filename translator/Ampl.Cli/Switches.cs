using CommandLine;

namespace Ampl.Cli;

/// <summary>How standard input is read, numbered as in <c>-vin</c>.</summary>
internal enum InputMode
{
    Automatic = 0,
    Prompted = 1,
    Unedited = 2,
    Edited = 4,
}

/// <summary>The switches of <c>ampl</c> (table 1 of the booklet, and later ones), as CommandLineParser fills them in.</summary>
internal sealed class Switches
{
    public const string Usage = """
        usage: ampl [switch ...] [file ...]
               ampl [switch ...] --mathprog MODEL [DATA ...]

        Reads declarations, data and commands from the files in order. With no
        file, or where a file is -, it reads standard input.

          -Cn         option Cautions n: 0 hides cautions, 2 makes them errors
          -en         option eexit n: after |n| errors, abandon the command
                      (n < 0) or the session (n > 0); 0 sets no limit
          -g          run in a process group of its own
          -iNAME      accepted for the built-in table handlers
          -Ln         option linelim n: 1 substitutes linear defined variables
          -obSTUB     at the end, write the problem to STUB.nl, in binary
          -ogSTUB     the same, as text
          -omSTUB     the same, to STUB.mps
          -P          option presolve 0: no presolve
          -R          restricted mode: no shell, cd or pipes, and files are
                      written only in the current directory
          -s          option randseed '': seed random numbers from the clock
          -sn         option randseed n
          -S          option substout 1: eliminate variables by their equations
          -T          option gentimes 1: time and memory of each entity
          -t          option times 1: time and memory of each phase
          -v          print the version
          -vi2        no line editing; -v? lists the other forms
          -xn         end the session after n seconds on the clock
          -?, --help  print this summary; -?? lists the remaining switches
          --mathprog  run a GNU MathProg model, as glpsol does
          --protocol=1  exchange framed messages with a program

        """;

    [Option('C')]
    public int? Cautions { get; set; }

    [Option('e')]
    public int? ErrorLimit { get; set; }

    [Option('g')]
    public bool OwnGroup { get; set; }

    [Option("linelim")]
    public int? LinearEliminationLevel { get; set; }

    [Option('L')]
    public bool LinearElimination { get; set; }

    [Option('o')]
    public string? Output { get; set; }

    [Option('P')]
    public bool NoPresolve { get; set; }

    [Option('R')]
    public bool Restricted { get; set; }

    [Option('s')]
    public int? Seed { get; set; }

    [Option("clock-seed")]
    public bool ClockSeed { get; set; }

    [Option('S')]
    public bool Substitute { get; set; }

    [Option('T')]
    public bool GenerationTimes { get; set; }

    [Option('t')]
    public bool Times { get; set; }

    [Option('v', "version")]
    public bool Version { get; set; }

    [Option("input-mode")]
    public InputMode InputMode { get; set; }

    [Option('w')]
    public bool ForgivesErrors { get; set; }

    [Option('x')]
    public double? Seconds { get; set; }

    [Option("help")]
    public bool Help { get; set; }

    [Option("protocol")]
    public int? Protocol { get; set; }

    [Option("mathprog")]
    public bool MathProg { get; set; }
}
