using System.Diagnostics;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Logging;

namespace Ampl.Client.Tests;

internal sealed class DocumentationTests
{
    [Test]
    public void ThePageRunsAsPrinted()
    {
        var page = File.ReadAllText(Path.Combine(Repository.Root, "docs", "dotnet.md"));
        string Blocks(string language) => string.Concat(Regex.Matches(page, $"```{language}\n(.*?)```", RegexOptions.Singleline).Select(block => block.Groups[1].Value));

        using Scratch folder = new();
        folder.Write("Program.cs", Blocks("csharp"));
        folder.Write("example.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings></PropertyGroup>
              <ItemGroup><Reference Include="{typeof(AmplSession).Assembly.Location};{typeof(ILogger).Assembly.Location}" /></ItemGroup>
            </Project>
            """);
        Run(folder.Root, "build", "-o", "out", "--disable-build-servers", "-p:UseAppHost=false");
        Assert.That(Run(Repository.TestData("models"), folder["out/example.dll"]), Is.EqualTo(Blocks("text")));
    }

    private static string Run(string place, params string[] arguments)
    {
        ProcessStartInfo start = new(Path.Combine(Sessions.DotnetRoot, "dotnet"), arguments) { WorkingDirectory = place, RedirectStandardOutput = true };
        start.Environment["PATH"] = Sessions.SearchPath;
        start.Environment["DOTNET_ROOT"] = Sessions.DotnetRoot;
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.That(process.ExitCode, Is.Zero, output);
        return output;
    }
}
