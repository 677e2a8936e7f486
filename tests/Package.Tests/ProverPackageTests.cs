using System.Text.RegularExpressions;

namespace VerifyAnalyzer.Package.Tests;

[Collection(nameof(Packed))]
public sealed class ProverPackageTests(PackageFeed feed)
{
    [Fact]
    public async Task TheManualsExampleCompilesAndPrintsWhatItSays()
    {
        var manual = await File.ReadAllTextAsync(Path.Combine(PackageFeed.RepositoryRoot, "docs", "prover.md"));
        var example = Regex.Match(manual, "```csharp\n(.*?)```", RegexOptions.Singleline).Groups[1].Value;
        var promised = Regex.Matches(example, @"Console\.WriteLine.*// (.*)").Select(match => match.Groups[1].Value + "\n");
        var folder = feed.NewFolder("library", ("Program.cs", example), ("Example.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                <UseAppHost>false</UseAppHost>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="VerifyAnalyzer.Prover" Version="{PackageFeed.Version}" />
              </ItemGroup>
            </Project>
            """));

        Assert.InRange(example.Count(c => c == '\n'), 10, 20);
        Assert.Equal(string.Concat(promised), (await feed.Dotnet(folder, "run")).ReplaceLineEndings("\n"));
    }

    [Fact]
    public async Task TheInstalledToolSolvesAndExplains()
    {
        var folder = feed.NewFolder("tool", ("query.smt2", """
            (declare-const x Int) (declare-const y Int) (declare-fun f (Int) Int)
            (assert (<= x y x)) (check-sat)
            (assert (distinct (f x) (f y))) (check-sat)
            """));
        await feed.Dotnet(folder, "tool", "install", "VerifyAnalyzer.Cli", "--version", PackageFeed.Version, "--tool-path", "bin");
        var tool = Path.Combine(folder, "bin", "verify-analyzer");

        var plain = await feed.Run(tool, folder, "solve", "query.smt2");
        var explained = await feed.Run(tool, folder, "solve", "--explain", "query.smt2");

        Assert.Equal((0, "sat\nunsat\n"), (plain.ExitCode, plain.StandardOutput.ReplaceLineEndings("\n")));
        Assert.Matches(@"\| arithmetic +\| equality +\|", explained.StandardOutput);
    }
}
