using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace VerifyAnalyzer.Analyzer.Simplification;

/// <summary>A part of a condition, without its parentheses. Its mask has a bit for each operand in it.</summary>
internal abstract record Part(ExpressionSyntax Syntax, ulong Mask);

/// <summary>Knows where a probe holds its result, whether it throws, and whether it writes.</summary>
internal sealed record Operand(ExpressionSyntax Syntax, IOperation Operation, int Index) : Part(Syntax, 1UL << Index)
{
    public const int ValueCount = 3;

    public int Result => ValueCount * Index;

    public int Throws => Result + 1;

    public int Writes => Result + 2;

    public static ulong MaskOf(IEnumerable<Operand> operands) => operands.Aggregate(0UL, (all, operand) => all | operand.Mask);
}

internal sealed record Negation(ExpressionSyntax Syntax, Part Inner) : Part(Syntax, Inner.Mask);

internal sealed record Junction(ExpressionSyntax Syntax, Part Left, Part Right) : Part(Syntax, Left.Mask | Right.Mask)
{
    public bool IsAnd => Syntax.Kind() is SyntaxKind.LogicalAndExpression or SyntaxKind.BitwiseAndExpression;

    public bool ShortCircuits => Syntax.Kind() is SyntaxKind.LogicalAndExpression or SyntaxKind.LogicalOrExpression;
}

/// <summary>A Boolean expression as operands under the built-in and, or and not. A set of operands is a mask, in source order from bit 0.</summary>
internal sealed class Condition
{
    public const int MaxOperands = 63;

    private const int MaxDepth = 2 * MaxOperands;

    private readonly List<Operand> _operands = [];

    private Condition(IOperation operation) => (Operation, Root) = (operation, Split(operation, (ExpressionSyntax)operation.Syntax, 0));

    public IOperation Operation { get; }

    public Part Root { get; }

    public IReadOnlyList<Operand> Operands => _operands;

    /// <summary>The operands whose code writes on some path. Their values are known only where the whole condition would run them.</summary>
    public ulong Effects { get; set; }

    /// <summary>Null if it has too many operands.</summary>
    public static Condition? Of(IOperation operation) => new Condition(operation) is { Operands.Count: <= MaxOperands } condition ? condition : null;

    public static ExpressionSyntax Bare(ExpressionSyntax expression)
    {
        while (expression is ParenthesizedExpressionSyntax parenthesized)
        {
            expression = parenthesized.Expression;
        }

        return expression;
    }

    /// <summary>The expression with all the parentheses around it.</summary>
    public static ExpressionSyntax Wrapped(ExpressionSyntax expression)
    {
        while (expression.Parent is ParenthesizedExpressionSyntax parenthesized)
        {
            expression = parenthesized;
        }

        return expression;
    }

    public static bool IsBoolean(IOperation operation) => operation.Type?.SpecialType == SpecialType.System_Boolean;

    // What is left of a junction must be a bool by itself, so an operand that is converted to one keeps its junction whole.
    private static bool IsWrittenBoolean(IOperation operation) => IsBoolean(operation) && operation is not IConversionOperation { IsImplicit: true };

    private Part Split(IOperation operation, ExpressionSyntax syntax, int depth)
    {
        switch (operation.Syntax == syntax && depth < MaxDepth ? operation : null)
        {
            case IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr or BinaryOperatorKind.And or BinaryOperatorKind.Or, OperatorMethod: null } binary
                when syntax is BinaryExpressionSyntax written && IsWrittenBoolean(binary.LeftOperand) && IsWrittenBoolean(binary.RightOperand):
                return new Junction(syntax, Split(binary.LeftOperand, Bare(written.Left), depth + 1), Split(binary.RightOperand, Bare(written.Right), depth + 1));
            case IUnaryOperation { OperatorKind: UnaryOperatorKind.Not, OperatorMethod: null } not when syntax is PrefixUnaryExpressionSyntax written && IsWrittenBoolean(not.Operand):
                return new Negation(syntax, Split(not.Operand, Bare(written.Operand), depth + 1));
            default:
                _operands.Add(new Operand(syntax, operation, _operands.Count));
                return _operands[_operands.Count - 1];
        }
    }
}
