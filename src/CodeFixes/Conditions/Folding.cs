using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;
using VerifyAnalyzer.Analyzer.Simplification;
using VerifyAnalyzer.Analyzer.Summaries;
using VerifyAnalyzer.CodeFixes.Editing;

namespace VerifyAnalyzer.CodeFixes.Conditions;

/// <summary>A change, and the node that it replaces or removes.</summary>
internal sealed record Fold(string Title, SyntaxNode Node, TextChange Change);

/// <summary>What follows from a condition's value for the code that tests it. Comments inside dead code go with it.</summary>
internal sealed class Folding(Draft draft, ExpressionSyntax condition, bool value)
{
    private readonly ExpressionSyntax _test = Condition.Wrapped(condition);

    /// <summary>The best first. Whether they compile is not checked here.</summary>
    public IEnumerable<Fold> Options() => _test.Parent switch
    {
        IfStatementSyntax choice => If(choice),
        ConditionalExpressionSyntax choice when choice.Condition == _test => Choice(choice),
        WhileStatementSyntax loop when !value => [RemoveLoop(loop, loop.Statement)],
        ForStatementSyntax { Initializers.Count: 0 } loop when !value && loop.Condition == _test
            && (loop.Declaration?.Variables ?? default).All(variable => variable.Initializer is null || IsInert(variable.Initializer.Value)) => [RemoveLoop(loop, loop.Statement)],
        WhenClauseSyntax or CatchFilterClauseSyntax when value => [new Fold("Remove the 'when' clause", _test.Parent, Layout.Delete(draft, _test.Parent.Parent!, [_test.Parent.Span]).Single())],
        WhenClauseSyntax clause => DeadCase(clause.Parent!),
        CatchFilterClauseSyntax { Parent: CatchClauseSyntax { Parent: TryStatementSyntax attempt } handler } when attempt.Catches.Count > 1 || attempt.Finally is not null =>
            [new Fold("Remove the handler that never runs", handler, Layout.Remove(draft, handler.Span, Layout.Comments(draft, handler.Span, handler.Block)))],
        _ => [],
    };

    private static bool IsTight(ExpressionSyntax expression) =>
        expression is SimpleNameSyntax or LiteralExpressionSyntax or MemberAccessExpressionSyntax or InvocationExpressionSyntax or ElementAccessExpressionSyntax
            or ParenthesizedExpressionSyntax or ThisExpressionSyntax or TupleExpressionSyntax
        && !expression.DescendantNodes().OfType<ConditionalAccessExpressionSyntax>().Any();

    private bool IsInert(ExpressionSyntax expression) => draft.Model.GetOperation(expression, draft.Cancellation) is { ConstantValue.HasValue: true } or ILocalReferenceOperation or IParameterReferenceOperation
        && !draft.Model.GetConversion(expression, draft.Cancellation).IsUserDefined;

    private Fold RemoveLoop(StatementSyntax loop, StatementSyntax body) => new("Remove the loop that never runs", loop, Layout.Remove(draft, loop, body));

    private IEnumerable<Fold> If(IfStatementSyntax choice)
    {
        (StatementSyntax? live, StatementSyntax? dead) = value ? (choice.Statement, choice.Else?.Statement) : (choice.Else?.Statement, choice.Statement);
        bool isListed = choice.Parent is BlockSyntax or SwitchSectionSyntax;
        if (live is null || (isListed && live is BlockSyntax { Statements.Count: 0, ContainsDirectives: false }))
        {
            yield return new Fold("Remove the branch that never runs", choice, Layout.Remove(draft, choice, dead));
            yield break;
        }

        if (isListed && live is BlockSyntax block && CanMerge(block, choice))
        {
            string inside = draft.Text.ToString(TextSpan.FromBounds(block.OpenBraceToken.Span.End, block.CloseBraceToken.SpanStart));
            var trimmed = new TextSpan(block.OpenBraceToken.Span.End + inside.Length - inside.TrimStart().Length, inside.Trim().Length);
            yield return Keep(choice, TextSpan.FromBounds(Layout.StartsLine(draft, trimmed.Start) ? trimmed.Start : block.Statements[0].SpanStart, trimmed.End), dead);
        }

        if (live is BlockSyntax || CanMerge(live, choice))
        {
            yield return Keep(choice, live.Span, dead);
        }
    }

    // Without its braces a block would dispose of its resources later, and its names would hide others or live longer.
    private static bool CanMerge(StatementSyntax live, IfStatementSyntax choice)
    {
        SyntaxNode scope = choice.Parent is SwitchSectionSyntax or GlobalStatementSyntax ? choice.Parent.Parent! : choice.Parent!;
        HashSet<string> declared = [.. live.DescendantNodes().Where(node => node is VariableDeclaratorSyntax or SingleVariableDesignationSyntax or LocalFunctionStatementSyntax or LabeledStatementSyntax)
            .SelectMany(node => node.ChildTokens()).Where(token => token.IsKind(SyntaxKind.IdentifierToken)).Select(token => token.ValueText)];
        return !live.ChildNodes().SelectMany(statement => statement.DescendantNodesAndSelf(inner => inner is LabeledStatementSyntax)).Any(statement => statement is LocalDeclarationStatementSyntax { UsingKeyword.RawKind: not 0 })
            && (declared.Count == 0 || !scope.DescendantTokens().Any(token => !choice.Span.Contains(token.Span)
                && (token.IsKind(SyntaxKind.GotoKeyword) || (token.IsKind(SyntaxKind.IdentifierToken) && declared.Contains(token.ValueText)))));
    }

    private Fold Keep(IfStatementSyntax choice, TextSpan live, StatementSyntax? dead)
    {
        string indent = Layout.IndentAt(draft, choice.SpanStart), newLine = Layout.NewLine(draft);
        List<SyntaxTrivia> comments = Layout.Comments(draft, choice.Span, dead).FindAll(comment => !live.Contains(comment.Span));
        TextSpan replaced = choice.Span;
        string lead = "";
        if (choice.Parent is ElseClauseSyntax clause && !Layout.StartsLine(draft, choice.SpanStart) && Layout.StartsLine(draft, live.Start) && Layout.Comments(draft, TextSpan.FromBounds(clause.SpanStart, choice.SpanStart)).Count == 0)
        {
            indent = Layout.IndentAt(draft, live.Start);
            (replaced, lead) = (TextSpan.FromBounds(clause.ElseKeyword.Span.End, choice.Span.End), newLine + indent);
        }

        // A comment at the end of the last live line stays there, and whatever followed the statement on its line must not join it.
        List<SyntaxTrivia> trailing = comments.FindAll(comment => comment.SpanStart >= live.End && draft.Text.Lines.IndexOf(comment.SpanStart) == draft.Text.Lines.IndexOf(live.End));
        string text = Layout.Before(draft, comments.Except(trailing), indent) + Layout.Moved(draft, live, indent) + string.Concat(trailing.Select(comment => " " + comment.ToFullString().TrimEnd()));
        bool endsInTrivia = trailing.Count > 0 || draft.Root.FindToken(live.End - 1).Span.End != live.End;
        bool isFollowed = draft.Text.ToString(TextSpan.FromBounds(choice.Span.End, draft.Text.Lines.GetLineFromPosition(choice.Span.End).End)).Trim().Length > 0;
        return new Fold("Keep only the branch that runs", choice, new TextChange(replaced, lead + text + (endsInTrivia && isFollowed ? newLine + indent : "")));
    }

    private IEnumerable<Fold> Choice(ConditionalExpressionSyntax choice)
    {
        (ExpressionSyntax live, ExpressionSyntax dead) = value ? (choice.WhenTrue, choice.WhenFalse) : (choice.WhenFalse, choice.WhenTrue);
        ExpressionSyntax whole = Condition.Wrapped(choice);
        ITypeSymbol? type = draft.Model.GetTypeInfo(choice, draft.Cancellation).Type, own = draft.Model.GetTypeInfo(live, draft.Cancellation).Type;
        if (live is ThrowExpressionSyntax && whole.Parent is ReturnStatementSyntax exit)
        {
            yield return Collapse(exit, $"{live};");
        }

        // The conditional is a copy, where its arm may be a variable that a method or an 'in' parameter would get by reference.
        bool isByReference = type is { IsValueType: true } && draft.Model.GetOperation(choice, draft.Cancellation)?.Parent is var user
            && (user is IArgumentOperation { Parameter.RefKind: not RefKind.None } || (user is IInvocationOperation or IPropertyReferenceOperation or IFieldReferenceOperation or IConditionalAccessOperation && !type.IsPrimitive()));
        if (isByReference || live is RefExpressionSyntax)
        {
            yield break;
        }

        bool keepsType = type is null || live is ThrowExpressionSyntax || type.Same(own);
        bool convertsAlike = keepsType || (whole.Parent is ReturnStatementSyntax or ArrowExpressionClauseSyntax or EqualsValueClauseSyntax or AssignmentExpressionSyntax
            && type.Same(draft.Model.GetTypeInfo(choice, draft.Cancellation).ConvertedType));
        if (convertsAlike)
        {
            yield return Collapse(IsTight(live) && whole.Parent is not InterpolationSyntax ? whole : choice, live.ToString());
        }

        if (type is not null && live is not ThrowExpressionSyntax)
        {
            yield return Collapse(choice, $"({type.ToMinimalDisplayString(draft.Model, choice.SpanStart)}){(IsTight(live) ? live.ToString() : $"({live})")}");
        }

        Fold Collapse(SyntaxNode node, string text) => new("Keep only the value that is chosen", node, Layout.Replace(draft, node.Span, text, live, dead));
    }

    // Matching a pattern with parts may call getters, so such a case stays.
    private IEnumerable<Fold> DeadCase(SyntaxNode label)
    {
        if (label.ChildNodes().OfType<PatternSyntax>().Single().DescendantNodesAndSelf().Any(part => part is RecursivePatternSyntax or ListPatternSyntax or ParenthesizedVariableDesignationSyntax))
        {
            yield break;
        }

        SyntaxNode dead = label.Parent is SwitchSectionSyntax { Labels.Count: 1 } section ? section : label;
        SyntaxToken next = dead.GetLastToken().GetNextToken();
        var span = TextSpan.FromBounds(dead.SpanStart, next.IsKind(SyntaxKind.CommaToken) ? next.Span.End : dead.Span.End);
        yield return new Fold("Remove the case that never matches", dead, Layout.Remove(draft, span, Layout.Comments(draft, label.Span, (label as SwitchExpressionArmSyntax)?.Expression)));
    }
}
