using Ampl.Binding;
using Ampl.Commands;
using Ampl.Commands.Input;
using Ampl.Data;
using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Host;
using Ampl.Options;
using Ampl.Solving;
using Ampl.Syntax;

namespace Ampl.MathProg;

/// <summary>
/// Runs a GNU MathProg model as glpsol does. The whole model section is read first, then the data, and only then do its statements run,
/// so that a mistake anywhere is found before the solver starts.
/// </summary>
internal sealed class MathProgRunner
{
    private const int SecondsToExplain = 10;

    private readonly Session _session;
    private readonly SessionHost _host;
    private readonly Workspace _workspace;
    private readonly Model _model;
    private readonly MathProgTranslator _translator;
    private readonly MathProgOutput _output;
    private readonly List<Action> _actions = [];
    private bool _lacksSolution;

    public MathProgRunner(Session session)
    {
        _session = session;
        _host = session.Host;
        _workspace = session.Workspace;
        _model = session.Model;
        _translator = new MathProgTranslator(_model, session.Execute);
        _output = new MathProgOutput(session.Host);
    }

    /// <summary>Returns the exit status of a run that ends well; the first error is thrown.</summary>
    public int Run(string modelFile, IReadOnlyList<string> dataFiles)
    {
        _model.IsMathProg = true;
        new MathProgFunctions(_model).Install();

        // The rows and bounds that suffixes report must be those that were written; the solver has its own presolve.
        _host.Options.Set(Option.Presolve, "0");
        StatementReader model = Open(modelFile);
        bool hasData = ReadModel(model);
        if (hasData && dataFiles.Count > 0)
        {
            _host.Output.Error.WriteLine($"Warning: the data section of {modelFile} is ignored, since data files are given.");
        }
        else if (hasData)
        {
            ReadData(model);
        }

        foreach (string file in dataFiles)
        {
            ReadData(Open(file));
        }

        for (int next = 0; next < _actions.Count && !_lacksSolution; next++)
        {
            _actions[next]();
        }

        return 0;
    }

    private StatementReader Open(string name) =>
        new(InputFiles.Open(name, default, _host), word => _model.Find(word) is not null, Dialect.MathProg);

    /// <summary>Declares the entities and binds the statements, and says whether a data section follows.</summary>
    private bool ReadModel(StatementReader reader)
    {
        while (true)
        {
            switch (Next(reader))
            {
                case null or EndCommand:
                    AddImpliedSolve();
                    return false;
                case InputCommand { File: { } file }:
                    throw new AmplException("syntax error", file.Span).WithHint("MathProg names its data files on the command line, after the model");
                case InputCommand:
                    AddImpliedSolve();
                    return true;
                case SolveCommand solve when _translator.IsSolved:
                    throw new AmplException("a MathProg model may have only one solve statement", solve.Span);
                case SolveCommand solve:
                    AddSolve(solve);
                    break;
                case DeclarationSyntax declaration and not (CheckDeclaration or TableDeclaration):
                    _session.Execute(_translator.Declaration(declaration));
                    break;
                case StatementSyntax statement:
                    _actions.Add(new MathProgStatements(_host, _model, new Binder(_workspace.Names), _translator, _output).Bind(statement));
                    break;
            }
        }
    }

    /// <summary>What is left of a declaration that its author commented out can have no other meaning, so it does not stop the run.</summary>
    private StatementSyntax? Next(StatementReader reader)
    {
        while (true)
        {
            try
            {
                return reader.Read();
            }
            catch (CommentedStatement rest)
            {
                _host.Output.Error.WriteLine($"Warning: skipping from {rest.Span.Place} to the next ';': {rest.Hints[0]}.");
            }
        }
    }

    private void AddImpliedSolve()
    {
        if (!_translator.IsSolved)
        {
            AddSolve(new SolveCommand(default, null));
        }
    }

    private void AddSolve(SolveCommand solve)
    {
        _translator.IsSolved = true;
        if (_model.Entities.Any(entity => entity is FamilyEntity))
        {
            int count = _actions.Count + 1;
            _actions.Add(() => Solve(solve, isLast: count == _actions.Count));
        }
    }

    /// <summary>As with glpsol, the run ends here unless there is a feasible point, be it optimal or not.</summary>
    private void Solve(SolveCommand solve, bool isLast)
    {
        LastSolve last = _workspace.LastSolve;
        SessionOutput output = _host.Output;

        // A .nl file that -o asks for is the one that solve uses and keeps.
        if (OutputTarget.Of(_host.Options) is { HasStub: true, IsNlFile: false })
        {
            _workspace.Solver.Write(null);
        }

        _session.Execute(solve);
        _lacksSolution = !last.HasFeasiblePoint();
        if (_lacksSolution && !isLast)
        {
            output.Error.WriteLine("There is no solution, so the statements after solve are not run.");
        }

        // There is no prompt at which to ask for this.
        if (last.Outcome.Code is >= 200 and < 400 && _host.Options[Option.SolverMessage])
        {
            _workspace.Explanations.ExplainWithin(SecondsToExplain, output.Out);
        }
    }

    private void ReadData(StatementReader reader)
    {
        DataLoader loader = new(_workspace.Names);
        reader.IsDataMode = true;
        while (reader.Read() is { } statement and not EndCommand)
        {
            if (statement is DataStatement)
            {
                loader.Load(reader);
            }
            else if (statement is not (EmptyCommand or InputCommand { File: null }))
            {
                throw new AmplException("syntax error in data section", statement.Span).WithHint("only set and param statements may follow data;");
            }
        }
    }
}
