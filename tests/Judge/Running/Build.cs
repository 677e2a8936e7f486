using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace VerifyAnalyzer.Judge.Running;

/// <summary>Subjects compiled and loaded, without those that have errors.</summary>
internal sealed class Build : IDisposable
{
    // A counterexample may name private fields, so the code that runs has none.
    private static readonly CSharpCompilation Shared = Compiler.Empty.RemoveAllSyntaxTrees()
        .AddSyntaxTrees(Compiler.Parse(Compiler.Usings), Compiler.Parse(Compiler.World.Replace("private ", "internal ", StringComparison.Ordinal)), Compiler.Parse(Resources.Read("Harness.cs")))
        .AddReferences(MetadataReference.CreateFromFile(typeof(Watch).Assembly.Location));

    private readonly AssemblyLoadContext _context = new("Subjects", isCollectible: true);
    private readonly Assembly _assembly;

    public Build(IReadOnlyList<Runnable> subjects)
    {
        while (_assembly is null)
        {
            using var image = new MemoryStream();
            EmitResult result = Shared.AddSyntaxTrees(subjects.Where(subject => !Errors.ContainsKey(subject.Number)).Select(subject => Compiler.Parse(subject.Text, $"{subject.Number}"))).Emit(image);
            foreach ((int number, string error) in Compiler.Errors(result.Diagnostics))
            {
                Errors.Add(number, error);
            }

            image.Position = 0;
            _assembly = result.Success ? _context.LoadFromStream(image) : null;
        }
    }

    public Dictionary<int, string> Errors { get; } = [];

    public Type TypeOf(int number) => _assembly.GetType($"Case{number}.Subject", throwOnError: true);

    public void Dispose() => _context.Unload();
}
