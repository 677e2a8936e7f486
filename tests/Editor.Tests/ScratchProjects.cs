using VerifyAnalyzer.Package.Tests;

namespace VerifyAnalyzer.Editor.Tests;

/// <summary>Projects that use the packed analyzer. Nothing is packed until one is asked for, so skipped tests cost nothing.</summary>
public sealed class ScratchProjects : IAsyncLifetime
{
    private Task? _packing;

    public PackageFeed Feed { get; } = new();

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => Feed.DisposeAsync();

    /// <summary>The folder of a restored project whose one file is <c>Code.cs</c>.</summary>
    public async Task<string> Create(string name, string code)
    {
        await (_packing ??= Feed.InitializeAsync());
        string folder = Feed.NewFolder(name, ("Code.cs", code), ($"{name}.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <Nullable>enable</Nullable>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                <WarningsNotAsErrors>VA0001</WarningsNotAsErrors>
                <NuGetAudit>false</NuGetAudit>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="VerifyAnalyzer" Version="{PackageFeed.Version}" />
              </ItemGroup>
            </Project>
            """));
        await Feed.Dotnet(folder, "restore");
        return folder;
    }
}
