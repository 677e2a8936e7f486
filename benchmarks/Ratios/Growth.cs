using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using VerifyAnalyzer.Analyzer.Verification;
using VerifyAnalyzer.Cli.Check.Inputs;

namespace VerifyAnalyzer.Ratios;

/// <summary>What ten times the code costs, on generated programs.</summary>
internal static class Growth
{
    private const int Size = 200;
    private const int Pairs = 9;

    private static readonly MetadataReference[] References = [.. Sdk.References()];

    public static void Print()
    {
        Print("members", size => Repeat(size, i => $"public void M{i}(int x, int[] a) {{ {Step(i)} for (int i = 0; i < x; i++) Debug.Assert(i >= 0); }}"));
        Print("statements in one member", size => $"public void M(int x, int[] a) {{ {Repeat(size, Step)} }}");
    }

    private static string Step(int i) => $"int v{i} = a[{i}]; if (v{i} > x) {{ a[{i}] = v{i} - 1; Debug.Assert(a[{i}] >= x); }}";

    private static string Repeat(int count, Func<int, string> line) => string.Join('\n', Enumerable.Range(0, count).Select(line));

    private static void Print(string what, Func<int, string> members)
    {
        WarmRun.WarmUp(() => Measure(members(Size)));
        var pairs = Enumerable.Range(0, Pairs).Select(_ => (Small: Measure(members(Size)), Large: Measure(members(10 * Size))));
        var (small, large) = pairs.OrderBy(pair => pair.Large.Milliseconds / pair.Small.Milliseconds).ElementAt(Pairs / 2);
        Console.WriteLine($"{10 * Size} {what} over {Size}: {large.Milliseconds / small.Milliseconds:F1} times the CPU time ({large.Milliseconds:F0} ms), "
            + $"{large.Bytes / small.Bytes:F1} times the allocation, {large.Proved} and {small.Proved} proved");
    }

    private static (double Milliseconds, double Bytes, int Proved) Measure(string members)
    {
        var tree = CSharpSyntaxTree.ParseText($"using System.Diagnostics; public class C {{ {members} }}", new CSharpParseOptions(preprocessorSymbols: ["DEBUG"]));
        var compilation = CSharpCompilation.Create("Growth", [tree], References, new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary));
        List<MemberReport> reports = [];
        GC.Collect();
        var before = GC.GetTotalAllocatedBytes(precise: true);
        var time = Cost.Milliseconds(() => reports = WarmRun.Verify(compilation, new AnalyzerOptions([])));
        return (time, GC.GetTotalAllocatedBytes(precise: true) - before, reports.SelectMany(report => report.Outcomes).Count(outcome => outcome.Verdict == Verdict.Proved));
    }
}
