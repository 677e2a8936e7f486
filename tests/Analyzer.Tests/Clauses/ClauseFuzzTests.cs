using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using VerifyAnalyzer.Analyzer.Clauses;
using VerifyAnalyzer.Analyzer.Clauses.Binding;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Tests.Clauses;

/// <summary>Whatever the text, the binder gives a well-typed clause or one error, on a small stack.</summary>
public sealed class ClauseFuzzTests
{
    private static readonly int s_rounds = int.TryParse(Environment.GetEnvironmentVariable("CLAUSE_FUZZ_ROUNDS"), out int rounds) ? rounds : 8000;

    private static readonly string[] s_words =
    [
        .. ("( ) [ ] { } , . .. ? ?. ?? : => < > == ! ^ - + & | && is as not and or var _ switch when null default this base new typeof sizeof nameof ref out int void nint "
            + "dynamic T TItem item span List C Math System global :: result Old ForAll Exists Proof Length Equals ToString Rest Slice AsSpan Changed Nested 0 1u 1e999 'c' \"s\" \"\"u8 "
            + "$\"{ @ # /* \\ \" ' throw await stackalloc checked from in select with * ~ big stack handler grid").Split(' '),
    ];

    private static readonly Marked s_source = new($$"""
        class C<T> where T : IComparable<T>
        {
            event Action Changed;
            class Nested<U> { public U Value; }
            int M<TItem>({{ClauseMeaningTests.Parameters}}, TItem item, Span<T> span, System.Numerics.BigInteger big, Action handler, int[,] grid, dynamic stack) => 0;
        }
        """);

    public static TheoryData<string, string, string> Repetitions => new()
    {
        { "(", "p", ")" }, { "!", "p", "" }, { "- ", "x > 0", "" }, { "a[", "0", "]" }, { "p ? p : ", "p", "" }, { "(int)", "x > 0", "" }, { "", "p", " || p" },
        { "List<", "int", ">" }, { "$\"{", "x", "}\"" }, { "#if (", "p", ")" }, { "#if !", "p", "" }, { "x => ", "p", "" }, { "", "a", "?[0]" }, { "p ? [", "0", "] : 0" },
        { "([A(", "x", ")] x => x)" }, { "o is (", "1", ")" }, { "(", "n", " ?? n) + n" }, { "o is int ? ", "p", " : p" }, { "(x < ", "y", "" }, { "", "s", "?.Trim()" },
        { "o is ", "int", "[]" }, { "o is not ", "1", "" }, { "(x, ", "y", ")" }, { "p ? (x) => ", "p", "" }, { "p ? x(y) => ", "p", "" }, { "p ? x ? (y) => ", "p", "" },
        { "from x in ", "a", " select x" }, { "", "p", " switch { _ => p }" }, { "o is T ? (", "p", ")" }, { "p ? async x => ", "p", "" }, { "/** <a>", "p", "" },
    };

    [Fact]
    public void MutatedClausesNeverThrow()
    {
        string[][] seeds = [.. ClauseMeaningTests.Conditions.Append("ForAll(0, span.Length, i => Old(span[i]) != null && result > big)")
            .Select(condition => SyntaxFactory.ParseTokens(condition).Select(token => token.Text).ToArray())];
        string[] words = [.. s_words, .. s_source.Method("C`1.M").Parameters.Select(parameter => parameter.Name)];
        var random = new Random(1);
        int bound = 0;
        for (int round = 0; round < s_rounds; round++)
        {
            List<string> tokens = [.. seeds[random.Next(seeds.Length)]];
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                string[] donor = random.Next(2) == 0 ? words : seeds[random.Next(seeds.Length)];
                int at = random.Next(tokens.Count);
                tokens.RemoveRange(at, random.Next(Math.Min(2, tokens.Count - at)));
                tokens.InsertRange(at, donor.Skip(random.Next(donor.Length)).Take(donor == words ? 1 : random.Next(1, 5)));
            }

            bound += Binds(string.Join(' ', tokens)) ? 1 : 0;
        }

        Assert.InRange(bound, s_rounds / 50, s_rounds / 2);
    }

    [Theory]
    [MemberData(nameof(Repetitions))]
    public void DeepAndLongClausesEndInAnError(string before, string core, string after)
    {
        bool binds = true;
        Exception failure = null;
        var thread = new Thread(
            () => failure = Record.Exception(() =>
            {
                foreach (int count in (int[])[5, 12, 23, 60, 110, 240, 490, 990, 3900, 1_000_000 / (before + after).Length])
                {
                    binds = Binds(string.Concat(Enumerable.Repeat(before, count)) + core + string.Concat(Enumerable.Repeat(after, count)));
                }
            }),
            maxStackSize: 512 * 1024);
        thread.Start();
        thread.Join();
        Assert.Null(failure);
        Assert.False(binds);
    }

    private static bool Binds(string text)
    {
        IMethodSymbol method = s_source.Method("C`1.M");
        try
        {
            var binder = new Binder(new ClauseScope(s_source.Compilation, ClauseKind.Ensures, method, _ => true));
            foreach (Clause clause in binder.BindClause(new ClauseText(text, null), method, ClauseOrigin.Attribute, Location.None))
            {
                Assert.Equal(SpecialType.System_Boolean, clause.Node.Type.SpecialType);
                Assert.All(clause.Node.Parts(), node => Assert.True(IsWellTyped(node), node.GetType().Name));
            }

            return true;
        }
        catch (ClauseException fault)
        {
            Assert.InRange(fault.Span.End, 0, text.Length);
            return false;
        }
        catch (Exception crash)
        {
            throw new InvalidOperationException(text[..Math.Min(text.Length, 200)], crash);
        }
    }

    private static bool IsWellTyped(ClauseNode node) => node switch
    {
        CallNode call => call.Method.IsStatic == (call.Receiver is null) && call.Arguments.Length == call.Method.Parameters.Length
            && call.Method.Parameters.All(parameter => AreAlike(parameter.Type, call.Arguments[parameter.Ordinal].Type)),
        ConditionalNode choice => choice.Condition.Type.SpecialType == SpecialType.System_Boolean && AreAlike(choice.WhenTrue.Type, choice.Type) && AreAlike(choice.WhenFalse.Type, choice.Type),
        BinaryNode { Left.Type: var left, Right.Type: var right } => left.Same(right) || (IsInteger(left) && IsInteger(right)) || (left.IsReferenceType && right.IsReferenceType),
        _ => true,
    };

    private static bool AreAlike(ITypeSymbol a, ITypeSymbol b) => s_source.Compilation.ClassifyConversion(a, b).IsIdentity;

    private static bool IsInteger(ITypeSymbol type) => type.IsWholeNumber() || type.TypeKind == TypeKind.Enum;
}
