using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace VerifyAnalyzer.Analyzer.Simplification;

/// <summary>The tokens that go when operands are deleted: those operands, their operators, and the parentheses that are left with no purpose.</summary>
internal sealed class Deletion
{
    private readonly ulong _kept;
    private readonly HashSet<SyntaxToken> _tokens = [];

    private Deletion(ulong kept) => _kept = kept;

    /// <summary>Each run of deleted tokens, in order.</summary>
    public static List<TextSpan> Of(Condition condition, ulong kept)
    {
        var deletion = new Deletion(kept);
        deletion.Visit(condition.Root, null, isExposed: false);
        var runs = new List<TextSpan>();
        bool continues = false;
        foreach (SyntaxToken token in condition.Root.Syntax.DescendantTokens())
        {
            bool goes = deletion._tokens.Contains(token);
            if (goes && continues)
            {
                runs[runs.Count - 1] = TextSpan.FromBounds(runs[runs.Count - 1].Start, token.Span.End);
            }
            else if (goes)
            {
                runs.Add(token.Span);
            }

            continues = goes;
        }

        return runs;
    }

    /// <summary>What is left of an expression, on one line and with no comments.</summary>
    public static string Rest(SyntaxNode expression, IReadOnlyList<TextSpan> runs)
    {
        var text = new System.Text.StringBuilder();
        SyntaxToken previous = default;
        foreach (SyntaxToken token in expression.DescendantTokens().Where(token => !runs.Any(run => run.Contains(token.Span))))
        {
            bool isApart = text.Length > 0 && previous.Span.End != token.SpanStart && !Opens(previous) && !token.IsKind(SyntaxKind.CloseParenToken);
            text.Append(isApart ? " " : "").Append(token.Text);
            previous = token;
        }

        return text.ToString();
    }

    public static bool Opens(SyntaxToken token) => token.IsKind(SyntaxKind.OpenParenToken) || (token.IsKind(SyntaxKind.ExclamationToken) && token.Parent is PrefixUnaryExpressionSyntax);

    private static bool NeedsParentheses(ExpressionSyntax inner, Part? outer) => outer switch
    {
        null => false,
        Negation => Tightness(inner) < Tightness(outer.Syntax),
        _ => inner.Kind() != outer.Syntax.Kind() && Tightness(inner) <= 2,
    };

    private static int Tightness(ExpressionSyntax expression) => expression switch
    {
        AssignmentExpressionSyntax or ConditionalExpressionSyntax => 1,
        BinaryExpressionSyntax binary when binary.Kind() is SyntaxKind.CoalesceExpression or SyntaxKind.LogicalAndExpression or SyntaxKind.LogicalOrExpression
            or SyntaxKind.BitwiseAndExpression or SyntaxKind.BitwiseOrExpression or SyntaxKind.ExclusiveOrExpression => 2,
        BinaryExpressionSyntax or IsPatternExpressionSyntax or SwitchExpressionSyntax => 3,
        _ => 4,
    };

    private bool Stays(Part part) => (part.Mask & _kept) != 0;

    /// <summary>The part that stands in this one's place once the junctions that lose a side are gone.</summary>
    private Part Survivor(Part part) => part is Junction junction && !(Stays(junction.Left) && Stays(junction.Right)) ? Survivor(Stays(junction.Left) ? junction.Left : junction.Right) : part;

    /// <param name="part">It stays, at least in part.</param>
    /// <param name="outer">The operator that it will stand directly under; null for none, or for parentheses that stay.</param>
    /// <param name="isExposed">The operator that it stood under is gone.</param>
    private void Visit(Part part, Part? outer, bool isExposed)
    {
        Part survivor = Survivor(part);
        if (part.Syntax.Parent is ParenthesizedExpressionSyntax)
        {
            bool stay = (survivor == part && !isExposed) || NeedsParentheses(survivor.Syntax, outer);
            outer = stay ? null : outer;
            _tokens.UnionWith(part.Syntax.Ancestors().TakeWhile(node => !stay && node is ParenthesizedExpressionSyntax).SelectMany(node => node.ChildTokens()));
        }

        switch (part)
        {
            case Negation negation when Survivor(negation.Inner) is Negation twice && twice != negation.Inner && Tightness(twice.Inner.Syntax) == 4 && twice.Inner is Operand only:
                _tokens.UnionWith(part.Syntax.DescendantTokens().Except(only.Syntax.DescendantTokens()));
                break;
            case Negation negation:
                Visit(negation.Inner, negation, isExposed: false);
                break;
            case Junction junction when survivor == part:
                Visit(junction.Left, junction, isExposed: false);
                Visit(junction.Right, junction, isExposed: false);
                break;
            case Junction junction:
                (Part stays, Part goes) = Stays(junction.Left) ? (junction.Left, junction.Right) : (junction.Right, junction.Left);
                _tokens.UnionWith(Condition.Wrapped(goes.Syntax).DescendantTokens().Concat(junction.Syntax.ChildTokens()));
                Visit(stays, outer, isExposed: true);
                break;
        }
    }
}
