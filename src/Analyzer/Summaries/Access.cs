using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Clauses.Binding;

namespace VerifyAnalyzer.Analyzer.Summaries;

[Flags]
internal enum AccessKind
{
    Reads = 0,
    Writes = 1,

    /// <summary>A ref local, or the member's caller, now points at it.</summary>
    Aliases = 2,

    /// <summary>A pointer, span or returned reference may now point at it, where the lowering cannot follow.</summary>
    Exposes = 4,
}

/// <summary>What the code around an expression does with the storage that it names.</summary>
internal static class Access
{
    public static bool IsWritten(IOperation storage) => (Of(storage) & AccessKind.Writes) != 0;

    public static AccessKind Of(IOperation storage)
    {
        while (true)
        {
            bool isValue = storage.Type is { IsReferenceType: false };
            switch (storage.Parent)
            {
                case IFieldReferenceOperation when isValue:
                case ITupleOperation when IsDeconstructed(storage.Parent):
                case IDeclarationExpressionOperation or IParenthesizedOperation:
                case IConditionalOperation { IsRef: true } choice when choice.Condition != storage:
                    storage = storage.Parent;
                    continue;
                case IAssignmentOperation assignment when assignment.Target == storage:
                case IIncrementOrDecrementOperation:
                    return AccessKind.Writes;
                case ISimpleAssignmentOperation { IsRef: true }:
                case IFieldInitializerOperation when storage.Syntax.Parent is RefExpressionSyntax:
                case IAddressOfOperation:
                case IBinaryOperation or IUnaryOperation or IConversionOperation or ICompoundAssignmentOperation when MayKeepOperand(storage.Parent):
                    return AccessKind.Writes | AccessKind.Exposes;
                case IVariableInitializerOperation { Parent: IVariableDeclaratorOperation { Symbol.IsRef: true } declarator }:
                    return declarator.Symbol.RefKind == RefKind.Ref ? AccessKind.Writes | AccessKind.Aliases : AccessKind.Aliases;
                case IReturnOperation { Syntax: var syntax } when storage.Syntax.Parent is RefExpressionSyntax || syntax is RefExpressionSyntax:
                    return AccessKind.Writes | AccessKind.Aliases;
                case IArgumentOperation argument:
                    return OfArgument(argument);
                default:
                    return isValue ? OfValue(storage) : IsPassedByReference(storage) ? AccessKind.Writes : AccessKind.Reads;
            }
        }
    }

    /// <summary>Whether a call of an instance member on a struct may change the struct.</summary>
    public static bool MayMutate(IMethodSymbol method) =>
        !method.IsReadOnly && !method.ContainingType.IsReadOnly && method.ContainingType.NullableValue() is null && !method.ContainingType.IsPrimitive()
        && !(method.MethodKind == MethodKind.PropertyGet && method.AutoField() is not null)
        && method.ContainingType.SpecialType != SpecialType.System_Enum;

    public static bool TakesReference(IMethodSymbol? method) => method is not null && method.Parameters.Any(parameter => parameter.RefKind != RefKind.None);

    private static AccessKind OfArgument(IArgumentOperation argument)
    {
        RefKind kind = argument.Parameter?.RefKind ?? RefKind.Ref;
        ISymbol? callee = argument.Parameter?.ContainingSymbol;
        return kind == RefKind.None ? AccessKind.Reads
            : (callee as IMethodSymbol ?? (callee as IPropertySymbol)?.Getter()) is not { } method || MayKeepReference(method)
                ? AccessKind.Writes | AccessKind.Exposes
            : kind is RefKind.Ref or RefKind.Out ? AccessKind.Writes
            : AccessKind.Reads;
    }

    private static AccessKind OfValue(IOperation storage) => storage.Parent switch
    {
        IInvocationOperation call => OfReceiver(storage, call.TargetMethod),
        IPropertyReferenceOperation { Property: var property } reference =>
            OfReceiver(storage, property.Getter()) | (property.RefKind == RefKind.None && IsWritten(reference) ? OfReceiver(storage, property.Setter()) : 0),
        IConversionOperation { Type.IsRefLikeType: true, OperatorMethod: null } when !storage.Type!.IsRefLikeType => AccessKind.Writes | AccessKind.Exposes,
        IConversionOperation { Parent: IForEachLoopOperation } or IForEachLoopOperation when !storage.Type.IsSpan() =>
            storage.Type.IsInlineArray() ? AccessKind.Writes | AccessKind.Exposes : AccessKind.Writes,
        IImplicitIndexerReferenceOperation indexer when indexer.Instance == storage && !storage.Type.IsSpan() => AccessKind.Writes,
        IConditionalAccessOperation when storage.Type!.TypeKind == TypeKind.TypeParameter => AccessKind.Writes,
        IInlineArrayAccessOperation access when access.Instance == storage => AccessKind.Writes | AccessKind.Exposes,
        IEventReferenceOperation or IMemberInitializerOperation or IDynamicMemberReferenceOperation => AccessKind.Writes,
        _ => IsPassedByReference(storage) ? AccessKind.Writes : AccessKind.Reads,
    };

    private static AccessKind OfReceiver(IOperation storage, IMethodSymbol? method)
    {
        if (method is null || (storage.Type.IsSpan() && method.ExtensionReceiver()?.RefKind is null or RefKind.None))
        {
            return AccessKind.Reads;
        }

        // A struct can return a reference to itself only with this attribute, or as the receiver of an extension.
        bool exposes = MayKeepReference(method) && (method.IsExtensionMember() || HasUnscopedRef(method) || HasUnscopedRef(method.AssociatedSymbol));
        return exposes ? AccessKind.Writes | AccessKind.Exposes : MayMutate(method) ? AccessKind.Writes : AccessKind.Reads;
    }

    private static bool MayKeepOperand(IOperation operation) =>
        operation.Type is { IsRefLikeType: true } or IPointerTypeSymbol && ImplicitCalls.Of(operation).Any(TakesReference);

    private static bool HasUnscopedRef(ISymbol? member) => member?.HasAttribute("System.Diagnostics.CodeAnalysis", "UnscopedRefAttribute") == true;

    private static bool MayKeepReference(IMethodSymbol method) =>
        method.RefKind != RefKind.None || method.ReturnType is { IsRefLikeType: true } or IPointerTypeSymbol
        || method.ContainingType is { IsRefLikeType: true, IsReadOnly: false }
        || (method.MethodKind == MethodKind.Constructor && method.ContainingType.IsRefLikeType)
        || method.Parameters.Any(parameter => parameter.RefKind != RefKind.None && parameter.Type.IsRefLikeType && method.Parameters.Count(other => other.RefKind != RefKind.None) > 1);

    // Dynamic calls and function pointers show their ref arguments only in the syntax.
    private static bool IsPassedByReference(IOperation storage) =>
        storage.Syntax.Parent is RefExpressionSyntax or MakeRefExpressionSyntax
        || (storage.Syntax.Parent is ArgumentSyntax argument && !argument.RefKindKeyword.IsKind(SyntaxKind.None));

    private static bool IsDeconstructed(IOperation target)
    {
        while (target.Parent is ITupleOperation or IDeclarationExpressionOperation)
        {
            target = target.Parent;
        }

        return target.Parent is IDeconstructionAssignmentOperation assignment && assignment.Target == target;
    }
}
