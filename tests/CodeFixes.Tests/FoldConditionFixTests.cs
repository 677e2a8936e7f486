using Fixer = VerifyAnalyzer.CodeFixes.Tests.Fix<VerifyAnalyzer.Analyzer.Rules.SimplificationAnalyzer, VerifyAnalyzer.CodeFixes.Conditions.FoldConditionFix>;

namespace VerifyAnalyzer.CodeFixes.Tests;

/// <summary>In these statements YES stands for a condition that is always true, and NO for one that is always false.</summary>
public sealed class FoldConditionFixTests
{
    [Theory]
    [InlineData("if (YES) x++;\nreturn x;", "x++;\nreturn x;")]
    [InlineData("if (NO) x++;\nreturn x;", "return x;")]
    [InlineData("if (NO) x++; // never\nreturn x;", "// never\nreturn x;")]
    [InlineData("if (NO) x++; else x--;\nreturn x;", "x--;\nreturn x;")]
    [InlineData("x++;\n\nif (NO)\n{\n    x++;\n}\n\nreturn x;", "x++;\n\nreturn x;")]
    [InlineData(
        "// above\nif (YES) // beside\n{\n    // inside\n    x++;\n\n    x *= 2; // last\n}\nelse\n{\n    x--;\n}\n\nreturn x;",
        "// above\n// beside\n// inside\nx++;\n\nx *= 2; // last\n\nreturn x;")]
    [InlineData("if (YES)\n{\n    x++; // last\n} return x;", "x++; // last\n return x;")]
    [InlineData("if (a) x++;\nelse if (NO) x--;\nreturn x;", "if (a) x++;\nreturn x;")]
    [InlineData("if (a) x++;\nelse if (NO) x--;\nelse if (b) x = 0;\nreturn x;", "if (a) x++;\nelse if (b) x = 0;\nreturn x;")]
    [InlineData("if (a)\n{\n    x++;\n}\nelse if (YES)\n{\n    x--;\n}\n\nreturn x;", "if (a)\n{\n    x++;\n}\nelse\n{\n    x--;\n}\n\nreturn x;")]
    [InlineData("while (Log(x)) if (NO) x++;\nreturn x;", "while (Log(x)) { }\nreturn x;")]
    [InlineData("if (YES) return Twice();\nx++;\nreturn -1;\nint Twice() => 2 * x;", "return Twice();\nint Twice() => 2 * x;")]
    [InlineData("while (NO) x++;\nreturn x;", "return x;")]
    [InlineData("for (int i = 0; NO; i++) x += i;\nreturn x;", "return x;")]
    [InlineData("while (YES)\n{\n    if (Log(x)) return 1;\n}\n\nreturn 0;", "while (true)\n{\n    if (Log(x)) return 1;\n}")]
    [InlineData("do x++; while (NO);\nreturn x;", "do x++; while (false);\nreturn x;")]
    [InlineData("bool known = YES;\nreturn known.GetHashCode();", "bool known = true;\nreturn known.GetHashCode();")]
    [InlineData("if (YES)\n{\n    if (NO) x--; else x++;\n}\n\nreturn x;", "x++;\n\nreturn x;")]
    public Task FoldsStatements(string before, string after) => Check(before, after);

    [Theory]
    [InlineData("if (YES)\n{\n    int Field = 1;\n    x += Field;\n}\n\nreturn x + Field;", "{\n    int Field = 1;\n    x += Field;\n}\n\nreturn x + Field;")]
    [InlineData("if (YES)\n{\n    using var held = (IDisposable)o;\n}\n\nreturn Field;", "{\n    using var held = (IDisposable)o;\n}\n\nreturn Field;")]
    [InlineData("if (YES)\n{\n    int t = x;\n    Log(t);\n}\n\nreturn x;", "int t = x;\nLog(t);\n\nreturn x;")]
    [InlineData("if (YES)\n{\n    Console.Write(@\"one\n    two\");\n}\n\nreturn x;", "Console.Write(@\"one\n    two\");\n\nreturn x;")]
    public Task KeepsScopesAndStrings(string before, string after) => Check(before, after);

    [Theory]
    [InlineData("return YES ? x : -x;", "return x;")]
    [InlineData("return 2 * (NO ? 0 : x + 1);", "return 2 * (x + 1);")]
    [InlineData("return 2 * (YES ? x : 0);", "return 2 * x;")]
    [InlineData("return YES /* why */ ? x : 0;", "return /* why */ x;")]
    [InlineData("return (int)((YES ? x : 0.5) / 2);", "return (int)(((double)x) / 2);")]
    [InlineData("var wide = YES ? x : 1L;\nreturn (int)(wide * x >> 32);", "var wide = (long)x;\nreturn (int)(wide * x >> 32);")]
    [InlineData("return NO ? 1 : throw new Exception();", "throw new Exception();")]
    public Task CollapsesAChoiceAndKeepsItsType(string before, string after) => Check(before, after);

    [Theory]
    [InlineData("switch (x)\n{\n    case 1 when YES:\n        return 5;\n}\n\nreturn x;", "switch (x)\n{\n    case 1:\n        return 5;\n}\n\nreturn x;")]
    [InlineData("switch (x)\n{\n    case 1 when NO:\n        return 5;\n    case 2:\n        return 6;\n}\n\nreturn x;", "switch (x)\n{\n    case 2:\n        return 6;\n}\n\nreturn x;")]
    [InlineData("return x switch { 1 when YES => 5, _ => 6 };", "return x switch { 1 => 5, _ => 6 };")]
    [InlineData("return x switch { 1 when NO => 5, _ => 6 };", "return x switch { _ => 6 };")]
    [InlineData("try { Log(x); }\ncatch (Exception) when (YES) { x = 0; }\nreturn x;", "try { Log(x); }\ncatch (Exception) { x = 0; }\nreturn x;")]
    public Task DropsAWhen(string before, string after) => Check(before, after);

    [Theory]
    [InlineData("if (NO) goto end;\nx++;\nend: return x;")]
    [InlineData("int unused = 1;\nif (NO) x = unused;\nreturn x;")]
    [InlineData("if (NO)\n{\n#pragma warning disable CS0168\n    x++;\n}\n\nreturn x;")]
    [InlineData("for (Log(x); NO; x++) Log(x);\nreturn x;")]
    [InlineData("var f = () => { if (NO) return 1L; return x; };\nreturn (int)(f() * x >> 32);")]
    public Task OffersNothingThatWarnsOrMeansSomethingElse(string before) => Check(before, null);

    [Fact]
    public Task AnIteratorStaysOne() => Fixer.InFile("class C { IEnumerable<int> M(byte n) { if ({|VA0201:n > 255|}) yield return 1; throw new Exception(); } }", null);

    [Fact]
    public Task AFieldKeepsItsLastUse() => Fixer.InFile("class C { int _spare = 1; int M(byte n) { if ({|VA0201:n > 255|}) return _spare; return n; } }", null);

    [Fact]
    public Task AConstantDoesNotPickAnotherOverload() => Fixer.InFile(
        "class C { int F(byte v) => 1; int F(long v) => 2; int M(byte n, int x) => F({|VA0201:n < 256|} ? 1 : x); }",
        "class C { int F(byte v) => 1; int F(long v) => 2; int M(byte n, int x) => F(true ? 1 : x); }");

    [Fact]
    public Task ACopyOfAStructStaysACopy() => Fixer.InFile(
        "struct S { int _n; public void Bump() => _n++; void M(byte n, S s, S t) { ({|VA0201:n < 256|} ? s : t).Bump(); } }",
        "struct S { int _n; public void Bump() => _n++; void M(byte n, S s, S t) { (true ? s : t).Bump(); } }");

    private static Task Check(string before, string? after) => Fixer.InFile(
        Source.Method(before.Replace("YES", "{|VA0201:n > 0|}", StringComparison.Ordinal).Replace("NO", "{|VA0201:n < 0|}", StringComparison.Ordinal)), Source.Method(after));
}
