namespace VerifyAnalyzer.Cli.Tests.Check;

public sealed class ProjectTests : IDisposable
{
    private readonly Checkout _code = new Checkout().With("nuget.config", "<configuration><packageSources><clear /></packageSources></configuration>");

    public void Dispose() => _code.Dispose();

    [Fact]
    public void ASolutionIsCompiledAsItsProjectsSayAndEachCountsOnce()
    {
        // Two names for the one framework that the SDK can target without a download.
        _code.With("All.slnx", """<Solution><Project Path="App/App.csproj" /><Project Path="Core/Core.csproj" /></Solution>""");
        _code.With("Core/Core.csproj", Project("<TargetFrameworks>net10.0;net10.0-windows</TargetFrameworks>"));
        _code.With("Core/Core.cs", """
            public class Core
            {
                public const int Limit = 256;
            #if WINDOWS
                public void M(int x) => System.Diagnostics.Debug.Assert(x != 1);
            #else
                public void M(int x) => System.Diagnostics.Debug.Assert(x != 2);
            #endif
            }
            """);
        _code.With("App/App.csproj", Project("<TargetFramework>net10.0</TargetFramework><DefineConstants>OWN</DefineConstants>", """<ProjectReference Include="../Core/Core.csproj" /><Compile Remove="Old.cs" /><Compile Include="Gone.cs" />"""));
        _code.With("App/Directory.Build.targets", """<Project><Target Name="Warn" BeforeTargets="CoreCompile"><Warning Text="Mind the gap" /></Target></Project>""");
        _code.With("App/Old.cs", "broken").With("App/.editorconfig", "[*.cs]\nverify_analyzer.safety = all");
        _code.With("App/App.cs", "#if OWN && GIVEN\npublic class App { public int M(byte x) => Core.Limit / (x + 1); }\n#endif");

        var outcome = _code.Check(_code.Request("All.slnx") with { Symbols = ["GIVEN"] });

        Assert.Matches("^Core.Core.cs.7,61.: warning VA0001: Assertion 'x != 2' fails when x = 2\n\n", outcome.Output);
        Assert.Matches("VA0001 assertion +0 +1 +0 .*\nVA0102 division +1 +0 +0 ", outcome.Output);
        Assert.Matches("^error: 'App.Gone.cs': no such file, though 'App.App.csproj' compiles it\nnote: .*Mind the gap\n$", outcome.Errors);
    }

    [Fact]
    public void AProjectThatDoesNotRestoreSaysWhy()
    {
        _code.With("A.csproj", Project("<TargetFramework>net10.0</TargetFramework>", """<PackageReference Include="No.Such.Package" Version="1.0.0" />"""));

        var outcome = _code.Check(_code.Request("A.csproj"));

        Assert.Equal(2, outcome.ExitCode);
        Assert.Matches("^error: 'A.csproj' does not restore:\n.*NU1100.*No.Such.Package", outcome.Errors);
    }

    private static string Project(string properties, string items = "") =>
        $"""<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup>{properties}</PropertyGroup><ItemGroup>{items}</ItemGroup></Project>""";
}
