using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace VerifyAnalyzer.Judge.Running;

/// <summary>Routes the indexes, divisions and integer arithmetic of a <c>[Verified]</c> method through <see cref="Safety"/>.</summary>
internal sealed class SafetyRewriter(SemanticModel model, Sites sites)
{
    private static readonly Dictionary<string, int> Widths = new()
    {
        ["sbyte"] = 8,
        ["byte"] = 8,
        ["short"] = 16,
        ["ushort"] = 16,
        ["char"] = 16,
        ["int"] = 32,
        ["uint"] = 32,
        ["long"] = 64,
        ["ulong"] = 64,
    };

    /// <summary>The text that replaces a node whose children are already rewritten, or null to keep it.</summary>
    public string? Rewrite(ExpressionSyntax original, SyntaxNode rewritten) => model.GetConstantValue(original).HasValue ? null : rewritten switch
    {
        BinaryExpressionSyntax binary => Arithmetic(original, TypeOf(original), binary.Left, binary.OperatorToken.Text, binary.Right),
        AssignmentExpressionSyntax { OperatorToken.Text: "=", Left: ElementAccessExpressionSyntax { ArgumentList.Arguments: [var index] } target } store =>
            $"Safety.Store({sites.Add("VA0101", ((AssignmentExpressionSyntax)original).Left)}, {target.Expression}, {Offset(index, target.Expression)}, {store.Right})",
        ElementAccessExpressionSyntax when original.Parent is AssignmentExpressionSyntax { OperatorToken.Text: "=" } store && store.Left == original => null,
        AssignmentExpressionSyntax { OperatorToken.Text: [var op, '='] } compound => Update(original, compound.Left, $"{op}", compound.Right),
        PostfixUnaryExpressionSyntax { OperatorToken.Text: "++" or "--" } step => Update(original, step.Operand, step.OperatorToken.Text[1..], 1),
        PrefixUnaryExpressionSyntax { OperatorToken.Text: "-" } negation => Arithmetic(original, TypeOf(original), 0, "-", negation.Operand),
        PrefixUnaryExpressionSyntax { OperatorToken.Text: "^" } when original.Parent?.Parent?.Parent is { Parent: AssignmentExpressionSyntax { OperatorToken.Text: "=" } store } target && store.Left == target => null,
        PrefixUnaryExpressionSyntax { OperatorToken.Text: "^" } fromEnd => $"^{Bound(original, fromEnd.Operand)}",
        RangeExpressionSyntax range => $"{Bound(original, range.LeftOperand)}..{Bound(original, range.RightOperand)}",
        CastExpressionSyntax cast when MayLoseValue(TypeOf(((CastExpressionSyntax)original).Expression), TypeOf(original)) && !IsUnchecked(original) =>
            $"Safety.Fit<{cast.Type}>({sites.Add("VA0103", original)}, {cast.Expression})",
        ElementAccessExpressionSyntax { ArgumentList.Arguments: [var index] } access =>
            $"{access.Expression}[Safety.Element({sites.Add("VA0101", original)}, {index}, ({access.Expression})?.Length)]",
        ArrayCreationExpressionSyntax { Type: { RankSpecifiers: [{ Sizes: [var size] }] } type, Initializer: null } => $"new {type.ElementType}[Safety.Size({sites.Add("VA0101", original)}, {size})]",
        _ => null,
    };

    private static bool MayLoseValue(string from, string to) => Widths.TryGetValue(from, out int source) && Widths.TryGetValue(to, out int target)
        && (source > target || (source < target && from is "sbyte" or "short" or "int" && to is "ushort" or "char" or "uint" or "ulong"));

    private static bool IsUnchecked(SyntaxNode node) => node.Ancestors().FirstOrDefault(outer => outer is CheckedExpressionSyntax or CheckedStatementSyntax)?.GetFirstToken().Text == "unchecked";

    // The compiler makes no Index for the target of a store, so even a negative distance fails only once the value is known.
    private static string Offset(ArgumentSyntax index, ExpressionSyntax array) =>
        index.Expression is PrefixUnaryExpressionSyntax { OperatorToken.Text: "^" } fromEnd ? $"unchecked({array}.Length - ({fromEnd.Operand}))" : $"{index}";

    /// <summary>A negative number fails as soon as it becomes an <see cref="Index"/>.</summary>
    private string Bound(ExpressionSyntax index, ExpressionSyntax? bound) => bound is null || bound.IsKind(SyntaxKind.IndexExpression) ? $"{bound}"
        : $"Safety.Size({sites.Add("VA0101", index.FirstAncestorOrSelf<ElementAccessExpressionSyntax>())}, {bound})";

    private string TypeOf(ExpressionSyntax expression) => model.GetTypeInfo(expression).Type?.ToDisplayString() ?? "";

    private string? Update(ExpressionSyntax original, ExpressionSyntax target, string op, object operand) =>
        Arithmetic(original, TypeOf(original), target, op, operand) is { } value ? $"{target} = {value}" : null;

    private string? Arithmetic(ExpressionSyntax original, string type, object left, string op, object right)
    {
        bool divides = op is "/" or "%";
        if (!Widths.ContainsKey(type) || !(divides || op is "+" or "-" or "*"))
        {
            return null;
        }

        right = divides ? $"Safety.Divisor({sites.Add("VA0102", original)}, {right})" : right;
        return IsUnchecked(original) ? divides ? $"({type})(({left}) {op} ({(Widths[type] < 32 ? "int" : type)}){right})" : null
            : op == "%" ? $"Safety.Remainder<{type}>({sites.Add("VA0103", original)}, {left}, {right})"
            : $"Safety.Fit<{type}>({sites.Add("VA0103", original)}, (BigInteger)({left}) {op} ({right}))";
    }
}
