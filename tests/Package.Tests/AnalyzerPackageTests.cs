using System.IO.Compression;
using System.Text.RegularExpressions;
using CliWrap;
using CliWrap.Buffered;

namespace VerifyAnalyzer.Package.Tests;

[Collection(nameof(Packed))]
public sealed class AnalyzerPackageTests(PackageFeed feed)
{
    private const string Project = """
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup>
            <OutputType>Exe</OutputType>
            <TargetFramework>net10.0</TargetFramework>
            <ImplicitUsings>enable</ImplicitUsings>
            <UseAppHost>false</UseAppHost>
          </PropertyGroup>
        </Project>
        """;

    private static readonly string QuickStart = Path.Combine(PackageFeed.RepositoryRoot, "samples", "QuickStart");

    private static readonly string[] Bugs = ["Counters.cs VA0001", "Prices.cs VA0002", "Seats.cs VA0003", "Seats.cs VA0101"];

    [Fact]
    public void ThePackageHoldsManagedAssembliesAndHelpPagesAndNeedsNoOtherPackage()
    {
        using var package = ZipFile.OpenRead(Path.Combine(feed.Folder, $"VerifyAnalyzer.{PackageFeed.Version}.nupkg"));
        using var manifest = new StreamReader(package.GetEntry("VerifyAnalyzer.nuspec")!.Open());

        Assert.Equal(
            [
                "analyzers/dotnet/cs/VerifyAnalyzer.Analyzer.dll",
                "analyzers/dotnet/cs/VerifyAnalyzer.CodeFixes.dll",
                "analyzers/dotnet/cs/VerifyAnalyzer.Prover.dll",
                .. Directory.GetFiles(Path.Combine(PackageFeed.RepositoryRoot, "docs", "rules")).Select(page => "docs/rules/" + Path.GetFileName(page)).Order(StringComparer.Ordinal),
                "lib/netstandard2.0/VerifyAnalyzer.Contracts.dll",
                "lib/netstandard2.0/VerifyAnalyzer.Contracts.xml",
            ],
            package.Entries.Select(entry => entry.FullName).Where(name => Regex.IsMatch(name, "^(?!_rels|package/).*/")).Order(StringComparer.Ordinal));
        Assert.DoesNotContain("<dependency ", manifest.ReadToEnd(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task AProjectOutsideTheCheckoutGetsTheSameWarningsFromABuildAndFromTheTool()
    {
        var folder = feed.NewFolder("desk", [("Desk.csproj", Project), .. Directory.GetFiles(QuickStart, "*.cs").Select(path => (Path.GetFileName(path), File.ReadAllText(path)))]);
        var tools = feed.NewFolder("checker");
        await feed.Dotnet(folder, "add", "package", "VerifyAnalyzer", "--version", PackageFeed.Version);
        await feed.Dotnet(tools, "tool", "install", "VerifyAnalyzer.Cli", "--version", PackageFeed.Version, "--tool-path", ".");

        var built = await feed.Dotnet(folder, "build");

        AssertShowsTheBugs(built);
        Assert.StartsWith("Seat 21 is sold.", await feed.Dotnet(folder, Path.Combine("bin", "Debug", "net10.0", "Desk.dll")), StringComparison.Ordinal);
        foreach (var path in new[] { "Desk.csproj", "." })
        {
            var check = await feed.Run(Path.Combine(tools, "verify-analyzer"), folder, "check", path);
            Assert.Equal((1, ""), (check.ExitCode, check.StandardError));
            Assert.Equal(Warnings(built), Warnings(check.StandardOutput));
        }
    }

    [Fact]
    public async Task TheQuickStartBuildsWithItsWarnings()
    {
        // Packing has built the analyzer, and other tests are using the Debug build.
        var built = await CliWrap.Cli.Wrap(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet")
            .WithArguments(["build", QuickStart, "--no-incremental", "--no-dependencies", "-c", "Release", "-nodeReuse:false"])
            .ExecuteBufferedAsync();

        AssertShowsTheBugs(built.StandardOutput);
    }

    private static void AssertShowsTheBugs(string output)
    {
        Assert.Equal(Bugs, Warnings(output).Select(warning => Regex.Replace(warning, @"\(.*?: warning (\w+).*", " $1")));
        Assert.Contains("fails when lo = 1, hi = 2147483647: 'lo + hi' overflows", output, StringComparison.Ordinal);
    }

    // MSBuild prints each twice, with the rule's page and the project after it.
    private static List<string> Warnings(string output) =>
        [.. Regex.Matches(output, @"([\w.]*(?:\(\d+,\d+\))? ?: warning (?!NU19).*?)(?: \(\S*VA\d+\S*\))?(?: \[.*proj\])?\r?\n").Select(match => match.Groups[1].Value).Distinct().Order(StringComparer.Ordinal)];
}
