using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace VerifyAnalyzer.Analyzer.Clauses.Binding;

/// <summary>Parses a clause. Roslyn's lexer and parser recurse and backtrack, so the limits are checked before each sees the text.</summary>
internal static class ClauseParser
{
    public const int MaxLength = 8000;
    public const int MaxTokens = 1000;
    public const int MaxBrackets = 24;
    public const int MaxOpeners = 250;
    public const int MaxDepth = 120;

    /// <summary>The parser reads what follows a '[' or a '?[' twice, so its time doubles with each.</summary>
    private const int MaxAmbiguities = 6;

    private static readonly CSharpParseOptions s_options = new(LanguageVersion.Latest, DocumentationMode.None);

    public static ExpressionSyntax Parse(string text)
    {
        var whole = new TextSpan(0, text.Length);
        if (text.Length > MaxLength)
        {
            throw new ClauseException(whole, $"The clause is longer than {MaxLength} characters; split it, or move part of it into a [Pure] method");
        }

        if (string.IsNullOrWhiteSpace(text))
        {
            throw new ClauseException(whole, "The clause is empty");
        }

        // The lexer recurses on these inside directives and interpolated strings, and the parser on type arguments.
        if (text.Count(c => c is '(' or '[' or '!' or '<') > MaxOpeners || text.Count(c => c == '{') > MaxOpeners / 4)
        {
            throw TooComplex(whole);
        }

        CheckTokens(text);
        ExpressionSyntax syntax = SyntaxFactory.ParseExpression(text, 0, s_options);
        if (syntax.ContainsDiagnostics && syntax.GetDiagnostics().FirstOrDefault(found => found.Severity == DiagnosticSeverity.Error) is { } error)
        {
            string message = error.Id == "CS1733" ? "an expression is missing" : error.GetMessage(CultureInfo.InvariantCulture);
            throw new ClauseException(error.Location.SourceSpan, $"Syntax error: {message}");
        }

        return syntax;
    }

    public static ClauseException TooComplex(TextSpan span) =>
        new(span, "The clause has too many parts or is nested too deeply; split it, or move part of it into a [Pure] method");

    /// <summary>The operands of the outermost <c>&amp;&amp;</c>s, in order.</summary>
    public static IEnumerable<ExpressionSyntax> Conjuncts(ExpressionSyntax condition)
    {
        var pending = new Stack<ExpressionSyntax>([condition]);
        while (pending.Count > 0)
        {
            switch (pending.Pop())
            {
                case ParenthesizedExpressionSyntax parenthesized:
                    pending.Push(parenthesized.Expression);
                    break;
                case BinaryExpressionSyntax both when both.IsKind(SyntaxKind.LogicalAndExpression):
                    pending.Push(both.Right);
                    pending.Push(both.Left);
                    break;
                case var conjunct:
                    yield return conjunct;
                    break;
            }
        }
    }

    private static void CheckTokens(string text)
    {
        int count = 0;
        int conditionalIndexes = 0;
        var open = new Stack<SyntaxKind>();
        SyntaxKind previous = SyntaxKind.None;
        foreach (SyntaxToken token in SyntaxFactory.ParseTokens(text, options: s_options))
        {
            SyntaxKind kind = token.Kind();
            if (token.ContainsDirectives || kind is SyntaxKind.SemicolonToken or SyntaxKind.InterpolatedStringToken or SyntaxKind.DelegateKeyword)
            {
                throw new ClauseException(token.Span, "A clause cannot hold statements, directives or interpolated strings");
            }

            if (SyntaxFacts.IsAssignmentExpressionOperatorToken(kind) || kind is SyntaxKind.PlusPlusToken or SyntaxKind.MinusMinusToken)
            {
                throw new ClauseException(token.Span, kind == SyntaxKind.EqualsToken ? "A clause cannot assign; did you mean '=='?" : "A clause cannot assign");
            }

            if (kind is SyntaxKind.OpenParenToken or SyntaxKind.OpenBracketToken or SyntaxKind.OpenBraceToken)
            {
                open.Push(kind);
            }
            else if (open.Count > 0 && kind == Closer(open.Peek()))
            {
                open.Pop();
            }

            conditionalIndexes += (previous, kind) is (SyntaxKind.QuestionToken, SyntaxKind.OpenBracketToken) ? 1 : 0;
            if (++count > MaxTokens || open.Count > MaxBrackets || conditionalIndexes > MaxAmbiguities
                || (kind == SyntaxKind.OpenBracketToken && open.Count(opener => opener == kind) > MaxAmbiguities))
            {
                throw TooComplex(token.Span);
            }

            previous = kind;
        }
    }

    private static SyntaxKind Closer(SyntaxKind opener) => opener switch
    {
        SyntaxKind.OpenParenToken => SyntaxKind.CloseParenToken,
        SyntaxKind.OpenBracketToken => SyntaxKind.CloseBracketToken,
        _ => SyntaxKind.CloseBraceToken,
    };
}
