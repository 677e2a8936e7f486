using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Lowering;
using VerifyAnalyzer.Analyzer.Summaries;
using VerifyAnalyzer.Analyzer.Verification;

namespace VerifyAnalyzer.CodeFixes.Preconditions;

/// <summary>Guesses, as clauses, at what an obligation needs where it stands.</summary>
internal static class Needs
{
    public static IEnumerable<string> Of(Outcome outcome, IOperation site)
    {
        IEnumerable<string> open = outcome.Conjuncts.Except(outcome.Proved).Select(conjunct => conjunct.Text);
        return outcome.Obligation.Kind switch
        {
            ObligationKind.Assertion => open,
            ObligationKind.Unreachable => ["false"],
            ObligationKind.Precondition => open.Select(clause => AtCall(clause, site)),
            ObligationKind.Range => InRange(site),
            ObligationKind.Division => [$"({site.ChildOperations.Last().Syntax}) != 0"],
            _ => Fits(site),
        };
    }

    /// <summary>That an integer operation gives its exact result.</summary>
    public static IEnumerable<string> Fits(IOperation operation)
    {
        if (operation.ConstantValue.HasValue || operation.Type?.SpecialType is not (>= SpecialType.System_Char and <= SpecialType.System_UInt64))
        {
            return [];
        }

        string type = operation.Type.ToDisplayString();
        return operation switch
        {
            IBinaryOperation { OperatorKind: BinaryOperatorKind.Divide or BinaryOperatorKind.Remainder } or ICompoundAssignmentOperation { OperatorKind: BinaryOperatorKind.Divide or BinaryOperatorKind.Remainder } =>
                [$"({operation.ChildOperations.First().Syntax}) != {type}.MinValue || ({operation.ChildOperations.Last().Syntax}) != -1"],
            IBinaryOperation { OperatorKind: BinaryOperatorKind.Add or BinaryOperatorKind.Subtract or BinaryOperatorKind.Multiply } => Bounds(operation.Syntax.ToString()),
            IUnaryOperation { OperatorKind: UnaryOperatorKind.Minus } negated => [$"({negated.Operand.Syntax}) != {type}.MinValue"],
            ICompoundAssignmentOperation or IIncrementOrDecrementOperation when NewValue(operation.Syntax) is var (_, value) => Bounds(value),
            IConversionOperation { IsImplicit: false } cast => Bounds(cast.Operand.Syntax.ToString()),
            _ => [],
        };

        string[] Bounds(string value) => [$"({value}) >= {(type[0] is 'u' or 'b' or 'c' ? "0" : $"{type}.MinValue")}", $"({value}) <= {type}.MaxValue"];
    }

    /// <summary>What an assignment or a step writes, and where.</summary>
    public static (ExpressionSyntax Target, string Value)? NewValue(SyntaxNode write) => write switch
    {
        AssignmentExpressionSyntax { OperatorToken.Text: "=" } plain => (plain.Left, plain.Right.ToString()),
        AssignmentExpressionSyntax compound => (compound.Left, $"{compound.Left} {compound.OperatorToken.Text.TrimEnd('=')} ({compound.Right})"),
        PrefixUnaryExpressionSyntax { OperatorToken.Text: "++" or "--" } step => (step.Operand, $"{step.Operand} {step.OperatorToken.Text[0]} 1"),
        PostfixUnaryExpressionSyntax { OperatorToken.Text: "++" or "--" } step => (step.Operand, $"{step.Operand} {step.OperatorToken.Text[0]} 1"),
        _ => null,
    };

    public static string LengthOf(string sequence, ITypeSymbol? type) => $"({sequence}).{(type is IArrayTypeSymbol || type?.GetMembers("Length").IsEmpty == false ? "Length" : "Count")}";

    private static string AtCall(string clause, IOperation call)
    {
        (ISymbol? callee, IOperation? receiver) = call switch
        {
            IInvocationOperation invocation => (invocation.TargetMethod, invocation.Instance),
            IMemberReferenceOperation member => (member.Member, member.Instance),
            _ => ((call as IObjectCreationOperation)?.Constructor, null),
        };
        string? owner = receiver is null or IInstanceReferenceOperation ? null : receiver.Syntax.ToString();
        bool isForeign = !callee?.ContainingType.Same(call.SemanticModel!.GetEnclosingSymbol(call.Syntax.SpanStart)?.ContainingType) ?? false;
        return Formulas.Substitute(clause, name => call.ChildOperations.OfType<IArgumentOperation>().FirstOrDefault(argument => argument.Parameter?.Name == name) switch
        {
            { ArgumentKind: ArgumentKind.DefaultValue } omitted => SymbolDisplay.FormatPrimitive(omitted.Value.ConstantValue.Value!, quoteStrings: true, useHexadecimalNumbers: false),
            { } written => written.Value.Syntax.ToString(),
            _ when name == "this" => owner,
            _ when name == "value" && call.Parent is ISimpleAssignmentOperation set && set.Target == call => set.Value.Syntax.ToString(),
            _ => callee?.ContainingType.GetMembers(name).FirstOrDefault() switch
            {
                { IsStatic: true } => isForeign ? $"{callee.ContainingType.ToDisplayString()}.{name}" : null,
                not null when owner is not null => $"({owner}).{name}",
                _ => null,
            },
        });
    }

    private static IEnumerable<string> InRange(IOperation access)
    {
        SemanticModel model = access.SemanticModel!;
        switch (access.Syntax)
        {
            case ElementAccessExpressionSyntax { ArgumentList.Arguments: var indexes } element:
                string length = LengthOf(element.Expression.ToString(), model.GetTypeInfo(element.Expression).Type);
                return indexes.SelectMany((index, rank) => index.Expression is RangeExpressionSyntax range
                    ? Ordered("0", Position(range.LeftOperand, length) ?? "0", Position(range.RightOperand, length) ?? length, length)
                    : Index(Position(index.Expression, length)!, indexes.Count > 1 ? $"({element.Expression}).GetLength({rank})" : length));
            case InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax member, ArgumentList.Arguments: { Count: > 0 } arguments }:
                string size = LengthOf(member.Expression.ToString(), model.GetTypeInfo(member.Expression).Type), start = arguments[0].Expression.ToString();
                return member.Name.Identifier.ValueText.EndsWith("At", StringComparison.Ordinal) ? Index(start, size)
                    : arguments.Count == 1 || member.Name.Identifier.ValueText.StartsWith("Insert", StringComparison.Ordinal) ? Ordered("0", start, size)
                    : [$"({start}) >= 0", $"({arguments[1].Expression}) >= 0", $"({start}) + ({arguments[1].Expression}) <= {size}"];
            default:
                return access.Syntax.DescendantNodes().OfType<ArrayRankSpecifierSyntax>().Take(1).SelectMany(rank => rank.Sizes).Select(count => $"({count}) >= 0");
        }

        static string? Position(ExpressionSyntax? index, string length) => index is PrefixUnaryExpressionSyntax { OperatorToken.Text: "^" } back ? $"{length} - ({back.Operand})" : index?.ToString();

        static IEnumerable<string> Index(string index, string length) => [$"({index}) >= 0", index.All(char.IsDigit) ? $"{length} > {index}" : $"({index}) < {length}"];

        static IEnumerable<string> Ordered(params string[] chain) => chain.Zip(chain.Skip(1), (low, high) => low.All(char.IsDigit) ? $"({high}) >= {low}" : $"({low}) <= ({high})");
    }
}
