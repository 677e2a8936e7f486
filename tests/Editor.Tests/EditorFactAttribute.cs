namespace VerifyAnalyzer.Editor.Tests;

/// <summary>A test that packs the solution and drives a real tool, and so runs only when asked for.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class EditorFactAttribute : FactAttribute
{
    private const string Switch = "EDITOR_TESTS";

    public EditorFactAttribute() => Skip = Environment.GetEnvironmentVariable(Switch) == "1" ? null : $"Run 'dotnet tool restore', then this project alone with {Switch}=1.";
}
