using Ampl.Host;
using Ampl.Options;
using Ampl.Problems;
using Ampl.Problems.Preparation;
using Ampl.Solving.Choice;
using Ampl.Solving.Exchange;
using Formats.Mps;

namespace Ampl.Solving;

/// <summary>Writes a problem with its initial guesses, suffixes and auxiliary files, where and how the options ask.</summary>
internal sealed class ProblemWriter(SessionHost host, ProblemState state)
{
    private readonly OptionTable _options = host.Options;

    /// <summary>The .nl file that option outopt asks a solve to keep, if any.</summary>
    private OutputTarget? Kept => OutputTarget.Of(_options) is { IsNlFile: true } target ? target : null;

    public StubFiles FilesFor(OutputTarget target) => StubFiles.Kept(host.Directory.ResolveForWriting(target.Stub));

    /// <summary>The files of a solve: those that option outopt names, or else temporary ones.</summary>
    public StubFiles FilesForSolve() => Kept is { } kept ? FilesFor(kept) : StubFiles.Temporary(host);

    /// <summary>Writes the problem as its solver wants it, by the options SOLVER_oopt and SOLVER_auxfiles.</summary>
    public void Write(SolverCall call, StubFiles files)
    {
        string name = Path.GetFileName(call.Program.Name);
        string named = KnownSolver.BareName(_options[Option.Solver]);
        string letters = _options.Find($"{name}_auxfiles") ?? _options.Find($"{named}_auxfiles") ?? _options[Option.AuxFiles];
        OutputTarget target = Kept ?? new OutputTarget(_options.Find($"{name}_oopt") ?? "");
        Write(call.Problem, target.Format ?? ProblemFormat.BinaryNl, files, letters);
    }

    public void Write(PreparedProblem problem, ProblemFormat format, StubFiles files, string auxiliaryLetters)
    {
        host.Progress.Activity = "writing the problem";
        string name = Path.GetFileName(files.Stub);
        MpsProblem? mps = format == ProblemFormat.Mps ? MpsFile.Of(problem, name, _options[Option.IntegerMarkers]) : null;
        SolverInputs inputs = new InputCollector(problem, _options, state.Suffixes, state.Current).Collect();
        auxiliaryLetters += string.IsNullOrWhiteSpace(_options.Find("mip_priorities")) ? "" : "c";
        inputs = inputs with { LongestNames = new AuxiliaryFiles(problem, _options).Write(auxiliaryLetters, mps is not null, files) };
        if (mps is not null)
        {
            files.Write(".mps", stream => MpsWriter.Write(MpsFile.WithSets(mps, inputs.Suffixes), stream));
        }
        else
        {
            NlStyle style = new(format == ProblemFormat.BinaryNl, _options[Option.NlComments], _options[Option.OutputPrecision]);
            files.Write(".nl", stream => NlFile.Write(stream, name, problem, inputs, style, host.Interrupt.Token));
        }

        host.Progress.EndPhase("output");
    }
}
