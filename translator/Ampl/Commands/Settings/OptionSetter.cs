using System.Globalization;
using Ampl.Host;
using Ampl.Options;

namespace Ampl.Commands.Settings;

/// <summary>Sets options, with the checks and the side effects that some of them have.</summary>
internal sealed class OptionSetter(Interpreter interpreter)
{
    private readonly SessionHost _host = interpreter.Host;
    private string _logFile = "";

    /// <summary>The seed that option randseed asks for; 0 and the empty string take one from the clock.</summary>
    public int Seed => _host.Options[Option.RandomSeed] is not 0 and int seed && _host.Options.Current[Option.RandomSeed].Text.Length > 0
        ? seed
        : (int)(DateTime.UtcNow.Ticks % int.MaxValue) + 1;

    /// <summary>Throws, or cautions, if the value should not be given.</summary>
    public void Check(OptionEnvironment environment, string name, string text)
    {
        if (text == environment.Find(name)?.Text)
        {
            return;
        }

        // The last few would make a solver load or run other code.
        if (name is "TMPDIR" or "ampl_include" or "PATH" or "ENV" or "BASH_ENV" || name.Split('_')[0] is "LD" or "DYLD" or "DOTNET")
        {
            _host.Directory.RequireUnrestricted($"changing option {name}");
        }

        if (name == Option.Solver.Name && !WorkingDirectory.IsPlainName(text))
        {
            _host.Directory.RequireUnrestricted($"\"{text}\" as the name of a solver");
        }

        if (Option.Find(name) is not { } option || text == option.Default.Text)
        {
            return;
        }

        if (option.IsNumeric && text.Length > 0 && !new OptionValue(text).IsNumber)
        {
            _host.Cautions.Report($"option {name} needs a number; '{text}' counts as its default, '{option.Default.Text}'.");
        }
        else if (IdleOptions.Reason(name, text) is { } reason)
        {
            _host.Cautions.Report($"option {name} has no effect: {reason}.");
        }
    }

    public void Set(OptionEnvironment environment, string name, string text)
    {
        OptionTable options = _host.Options;
        if (environment != options.Current)
        {
            environment.Set(name, text);
            return;
        }

        if (name == Option.LogFile.Name)
        {
            SetLog(text);
        }
        else if (name == Option.Times.Name)
        {
            _host.Progress.StartPhase();
        }

        options.Set(name, text);
        _host.Output.SetLogFlushing(options[Option.LogFileFlush]);
        if (name == Option.RandomSeed.Name)
        {
            Reseed();
        }
    }

    /// <summary>Acts on options that were not set one by one: those inherited at the start, or restored.</summary>
    public void Apply()
    {
        SetLog(_host.Options[Option.LogFile]);
        _host.Output.SetLogFlushing(_host.Options[Option.LogFileFlush]);
    }

    /// <summary>Restores the values that the session started with.</summary>
    public void Reset() => Copy(_host.Options.Inherited, _host.Options.Current);

    public void Copy(OptionEnvironment source, OptionEnvironment target)
    {
        target.CopyFrom(source);
        _host.Options.Current = _host.Options.Current;
        interpreter.Workspace.Model.StateChanged();
        Apply();
    }

    private void SetLog(string name)
    {
        if (name != _logFile)
        {
            _host.Output.SetLog(name);
            _logFile = name;
        }
    }

    private void Reseed()
    {
        int seed = Seed;
        interpreter.Workspace.Model.Reseed(seed);
        if (_host.Options.Current[Option.RandomSeed].Number == 0)
        {
            _host.Options.Set(Option.RandomSeed, seed.ToString(CultureInfo.InvariantCulture));
            OptionListing.Write(_host.Options.Current, "", Option.RandomSeed.Name, _host.Output.Out);
        }
    }
}
