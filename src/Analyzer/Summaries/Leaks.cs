using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Clauses.Binding;

namespace VerifyAnalyzer.Analyzer.Summaries;

/// <summary>Where other code can, or cannot, get to see an object.</summary>
internal static class Leaks
{
    /// <summary>Whether the code uses <c>this</c> for anything but reaching its storage, or may jump back to code that does.</summary>
    public static bool LetsThisOut(IOperation code) => code.DescendantsAndSelf().Any(part => part switch
    {
        IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } self => !IsStorage(self.Parent) || IsInFunction(self, code),
        IParameterReferenceOperation { Parameter.ContainingSymbol: IMethodSymbol owner } => IsInFunction(part, code) && owner.IsPrimaryConstructor(),
        IInvocationOperation { TargetMethod.MethodKind: MethodKind.LocalFunction } or IMethodReferenceOperation { Method.MethodKind: MethodKind.LocalFunction } or ILabeledOperation => true,
        _ => false,
    });

    /// <summary>Whether a constructor, with those that it chains to, keeps its object to itself.</summary>
    public static bool KeepsThis(Code code, IMethodSymbol? constructor, CancellationToken cancellation)
    {
        var seen = new HashSet<IMethodSymbol>(SymbolEqualityComparer.Default);
        while (constructor is { ContainingType.SpecialType: not SpecialType.System_Object } && seen.Add(constructor.OriginalDefinition) && code.SeesConstructor(constructor, cancellation))
        {
            Body? body = code.BodyOf(constructor, cancellation);
            if (body?.Code is { } statements && LetsThisOut(statements))
            {
                return false;
            }

            constructor = Code.ChainedCall(body)?.TargetMethod ?? code.ImplicitBase(constructor.ContainingType);
        }

        return constructor?.ContainingType.SpecialType == SpecialType.System_Object;
    }

    /// <summary>A record's generated copy constructor calls its base's before it copies its own fields.</summary>
    public static bool MayShowUnfinishedCopy(Code code, INamedTypeSymbol type, CancellationToken cancellation) =>
        type.IsRecord && type.BaseType?.SelfAndBases().OfType<INamedTypeSymbol>().SelectMany(ancestor => ancestor.InstanceConstructors).Any(constructor =>
            constructor.IsCopyConstructor() && !(constructor.IsSource() && constructor.IsImplicitlyDeclared)
            && (code.BodyOf(constructor, cancellation)?.Code is not { } statements || LetsThisOut(statements))) == true;

    /// <summary>A statement that sets a field of <c>this</c>, and can neither throw nor run other code.</summary>
    public static bool IsPlainAssignment(IOperation statement) =>
        statement is IExpressionStatementOperation { Operation: IAssignmentOperation { Target: IMemberReferenceOperation } or IIncrementOrDecrementOperation { Target: IMemberReferenceOperation } }
        && statement.Descendants().All(part => part switch
        {
            { ConstantValue.HasValue: true } or IInstanceReferenceOperation or ISimpleAssignmentOperation { IsRef: false } or IDefaultValueOperation => true,
            ILocalReferenceOperation local => !local.Local.IsRef,
            IParameterReferenceOperation parameter => parameter.Parameter.RefKind == RefKind.None,
            IFieldReferenceOperation { Field: { IsStatic: true, IsReadOnly: true } field } => field.ContainingType.OriginalDefinition.Same(statement.SemanticModel?.GetEnclosingSymbol(statement.Syntax.SpanStart)?.ContainingType),
            IMemberReferenceOperation member => member.Instance is IInstanceReferenceOperation && IsStorage(member) && member.Member is not IFieldSymbol { IsVolatile: true },
            IIncrementOrDecrementOperation { IsChecked: false, OperatorMethod: null } step => step.Type?.SpecialType == SpecialType.System_Int32,
            ICompoundAssignmentOperation { IsChecked: false, OperatorMethod: null } compound => IsTotal(compound.OperatorKind, compound.Type),
            IBinaryOperation { IsChecked: false, OperatorMethod: null } binary => IsTotal(binary.OperatorKind, binary.Type),
            IConversionOperation conversion => conversion.Conversion is { IsIdentity: true } or { IsImplicit: true, IsReference: true } && conversion.Operand.Type?.TypeKind != TypeKind.Dynamic,
            _ => false,
        });

    private static bool IsTotal(BinaryOperatorKind kind, ITypeSymbol? type) =>
        type?.SpecialType == SpecialType.System_Int32 && kind is not (BinaryOperatorKind.Divide or BinaryOperatorKind.Remainder);

    private static bool IsStorage(IOperation? member) => member is IFieldReferenceOperation
        || (member is IPropertyReferenceOperation { Property: var property } && !property.IsOverridable() && property.GetMethod?.AutoField() is not null
            && (property.SetMethod is null || property.SetMethod.AutoField() is not null));

    private static bool IsInFunction(IOperation part, IOperation code)
    {
        IOperation? outer = part;
        while (outer is not (null or IAnonymousFunctionOperation or ILocalFunctionOperation) && outer != code)
        {
            outer = outer.Parent;
        }

        return outer is IAnonymousFunctionOperation or ILocalFunctionOperation;
    }
}
