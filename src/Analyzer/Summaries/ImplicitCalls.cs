using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace VerifyAnalyzer.Analyzer.Summaries;

/// <summary>The methods that an operation may call without an invocation among its children.</summary>
internal static class ImplicitCalls
{
    // The kinds of a collection expression and of a spread in one, which the referenced Roslyn has no names for.
    public const OperationKind CollectionExpression = (OperationKind)127;
    public const OperationKind Spread = (OperationKind)128;

    /// <summary>Some entries may be null.</summary>
    public static IEnumerable<IMethodSymbol?> Of(IOperation operation) => operation.Kind switch
    {
        OperationKind.Binary when operation is IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr, OperatorMethod: { } method } logic =>
            Named(method.ContainingType, logic.OperatorKind == BinaryOperatorKind.ConditionalAnd ? WellKnownMemberNames.FalseOperatorName : WellKnownMemberNames.TrueOperatorName).Append(method),
        OperationKind.Binary => Alone(((IBinaryOperation)operation).OperatorMethod),
        OperationKind.Unary => Alone(((IUnaryOperation)operation).OperatorMethod),
        OperationKind.Increment or OperationKind.Decrement => Alone(((IIncrementOrDecrementOperation)operation).OperatorMethod),
        OperationKind.CompoundAssignment when operation is ICompoundAssignmentOperation compound => [compound.OperatorMethod, compound.InConversion.MethodSymbol, compound.OutConversion.MethodSymbol],
        OperationKind.Conversion when operation is IConversionOperation conversion =>
            conversion.Type is { IsTupleType: true } ? Converting(operation, conversion.Operand.Type, conversion.Type) : Alone(conversion.OperatorMethod),
        OperationKind.Coalesce => Alone(((ICoalesceOperation)operation).ValueConversion.MethodSymbol),
        OperationKind.EventReference when operation is IEventReferenceOperation { Event: var declared } => [declared.AddMethod, declared.RemoveMethod],
        OperationKind.RecursivePattern => Alone(((IRecursivePatternOperation)operation).DeconstructSymbol as IMethodSymbol),
        OperationKind.ListPattern when operation is IListPatternOperation list => Behind(list.LengthSymbol).Concat(Behind(list.IndexerSymbol)),
        OperationKind.SlicePattern => Behind(((ISlicePatternOperation)operation).SliceSymbol),
        OperationKind.ImplicitIndexerReference when operation is IImplicitIndexerReferenceOperation access => Behind(access.LengthSymbol).Concat(Behind(access.IndexerSymbol)),
        OperationKind.DeconstructionAssignment when operation.Syntax is AssignmentExpressionSyntax assignment => Parts(operation.SemanticModel.GetDeconstructionInfo(assignment)),
        OperationKind.Loop when operation.Syntax is CommonForEachStatementSyntax loop => Enumerating(operation.SemanticModel!, loop),
        OperationKind.Await when operation.Syntax is AwaitExpressionSyntax wait && operation.SemanticModel.GetAwaitExpressionInfo(wait) is var info =>
            [info.GetAwaiterMethod, info.IsCompletedProperty?.GetMethod, info.GetResultMethod],
        OperationKind.VariableDeclarator when operation.Parent?.Parent?.Parent is IUsingOperation or IUsingDeclarationOperation => Disposing(((IVariableDeclaratorOperation)operation).Symbol.Type),
        OperationKind.Using => Disposing(((IUsingOperation)operation).Resources.Type),
        OperationKind.DynamicInvocation or OperationKind.DynamicObjectCreation or OperationKind.DynamicIndexerAccess when operation.SemanticModel!.GetSymbolInfo(operation.Syntax) is var info =>
            info.CandidateSymbols.Append(info.Symbol).SelectMany(Behind),
        CollectionExpression when operation.Type is INamedTypeSymbol type => Named(type, "Add").Where(method => NeedsAtMost(1, method)).Concat(type.InstanceConstructors.Where(constructor => NeedsAtMost(0, constructor)))
            .Concat(Builders(type)),
        Spread when operation.ChildOperations.FirstOrDefault()?.Type is var source => Converting(operation, ItemOf(source), ItemOf(operation.Parent?.Type)).Concat(Spreading(operation, source)),
        OperationKind.With => Copying(operation.Type),
        OperationKind.None when operation.Syntax is FixedStatementSyntax pinning => pinning.Declaration.Variables.Where(variable => variable.Initializer is not null)
            .SelectMany(variable => Visible(operation, operation.SemanticModel!.GetTypeInfo(variable.Initializer!.Value).Type, "GetPinnableReference")),
        _ => [],
    };

    private static IMethodSymbol?[] Alone(IMethodSymbol? method) => method is null ? [] : [method];

    private static IEnumerable<IMethodSymbol?> Behind(ISymbol? member) => member is IPropertySymbol property ? [property.Getter(), property.Setter()] : Alone(member as IMethodSymbol);

    private static IEnumerable<IMethodSymbol?> Named(ITypeSymbol? type, string name) => type is null ? [] : type.GetMembers(name).OfType<IMethodSymbol>().Concat(Named(type.BaseType, name));

    private static IEnumerable<IMethodSymbol?> Visible(IOperation site, ITypeSymbol? type, string name) =>
        type is null ? [] : site.SemanticModel!.LookupSymbols(site.Syntax.SpanStart, type, name, includeReducedExtensionMethods: true).SelectMany(Behind).Where(method => NeedsAtMost(0, method));

    private static bool NeedsAtMost(int arguments, IMethodSymbol? method) => method is not null && method.Parameters.Skip(arguments).All(parameter => parameter.IsOptional || parameter.IsParams);

    private static IEnumerable<IMethodSymbol?> Copying(ITypeSymbol? record) => record is ITypeParameterSymbol parameter ? parameter.ConstraintTypes.SelectMany(Copying)
        : Named(record, WellKnownMemberNames.InstanceConstructorName).Where(constructor => constructor!.IsCopyConstructor());

    private static IEnumerable<IMethodSymbol?> Builders(ITypeSymbol collection) => collection.GetAttributes()
        .Where(attribute => attribute.AttributeClass.Is("System.Runtime.CompilerServices", "CollectionBuilderAttribute"))
        .SelectMany(attribute => attribute.ConstructorArguments is [{ Value: ITypeSymbol builder }, { Value: string name }] ? Named(builder, name) : [])
        .Where(method => method!.Parameters is [.., var items] && items.Type.IsSpan());

    private static IEnumerable<IMethodSymbol?> Spreading(IOperation spread, ITypeSymbol? source) => source.ElementType() is not null ? []
        : Visible(spread, source, "Length").Concat(Visible(spread, source, "Count")).Where(method => method!.MethodKind == MethodKind.PropertyGet)
            .Concat(Visible(spread, source, "GetEnumerator").SelectMany(start =>
                Visible(spread, start!.ReturnType, "MoveNext").Concat(Visible(spread, start.ReturnType, "Current")).Concat(Disposing(start.ReturnType)).Append(start)));

    private static IEnumerable<IMethodSymbol?> Disposing(ITypeSymbol? type) => Named(type, "Dispose").Concat(Named(type, "DisposeAsync")).Where(method => method!.Parameters.IsEmpty);

    private static ITypeSymbol? ItemOf(ITypeSymbol? collection) => collection.ElementType() ?? (collection as INamedTypeSymbol)?.TypeArguments.FirstOrDefault();

    private static IEnumerable<IMethodSymbol?> Parts(DeconstructionInfo info) => info.Nested.SelectMany(Parts).Append(info.Method).Append(info.Conversion?.MethodSymbol);

    private static IEnumerable<IMethodSymbol?> Converting(IOperation site, ITypeSymbol? from, ITypeSymbol? to) =>
        (from, to) is (INamedTypeSymbol { IsTupleType: true } source, INamedTypeSymbol { IsTupleType: true } target)
            ? source.TupleElements.Zip(target.TupleElements, (a, b) => Converting(site, a.Type, b.Type)).SelectMany(methods => methods)
            : from is null || to is null || from.Same(to) ? [] : Alone(site.SemanticModel!.Compilation.ClassifyCommonConversion(from, to).MethodSymbol);

    private static IEnumerable<IMethodSymbol?> Enumerating(SemanticModel model, CommonForEachStatementSyntax loop)
    {
        ForEachStatementInfo info = model.GetForEachStatementInfo(loop);
        IEnumerable<IMethodSymbol?> steps = [info.GetEnumeratorMethod, info.MoveNextMethod, info.CurrentProperty?.GetMethod, info.ElementConversion.MethodSymbol];
        return steps.Concat(Disposing(info.GetEnumeratorMethod?.ReturnType)).Concat(loop is ForEachVariableStatementSyntax parts ? Parts(model.GetDeconstructionInfo(parts)) : []);
    }
}
