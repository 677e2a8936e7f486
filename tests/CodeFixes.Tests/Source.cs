namespace VerifyAnalyzer.CodeFixes.Tests;

internal static class Source
{
    /// <summary>Statements in a method that knows that <c>n</c> is positive.</summary>
    [return: System.Diagnostics.CodeAnalysis.NotNullIfNotNull(nameof(statements))]
    public static string? Method(string? statements, string members = "") => statements is null ? null : $$"""
        public class C
        {
            public int Field;

            public int M(int n, int x, bool a, bool b, int[] items, object o)
            {
                if (n <= 0) return 0;
                {{statements.Replace("\n", "\n        ", StringComparison.Ordinal).Replace("\n        \n", "\n\n", StringComparison.Ordinal)}}
            }

            public static bool Log(int value) => Console.Read() > value;
            {{members}}
        }
        """;
}
