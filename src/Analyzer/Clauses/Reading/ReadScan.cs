using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Clauses.Binding;

namespace VerifyAnalyzer.Analyzer.Clauses.Reading;

/// <summary>Finds out whether code does more than read and call. An operation that it does not know does more.</summary>
internal sealed class ReadScan
{
    private readonly bool _ownsLocals;

    /// <param name="root">A condition, or a whole body.</param>
    /// <param name="isIgnored">Calls that count for nothing, with their arguments.</param>
    public ReadScan(IOperation root, Func<IInvocationOperation, bool>? isIgnored = null)
    {
        _ownsLocals = root is IBlockOperation or IMethodBodyOperation;
        var pending = new Stack<IOperation>([root]);
        while (pending.Count > 0 && OnlyReads)
        {
            IOperation operation = pending.Pop();
            if (operation.ConstantValue.HasValue || (_ownsLocals && operation is IThrowOperation) || (operation is IInvocationOperation call && isIgnored?.Invoke(call) == true))
            {
                continue;
            }

            OnlyReads = operation.Type?.TypeKind is not (TypeKind.Dynamic or TypeKind.Error or TypeKind.Pointer) && Note(operation);
            foreach (IOperation child in operation.ChildOperations)
            {
                pending.Push(child);
            }
        }
    }

    /// <summary>It writes nothing if its <see cref="Calls"/> do not, and declares no variable that outlives it.</summary>
    public bool OnlyReads { get; } = true;

    /// <summary>Its value may be changed by code that cannot assign the parameters.</summary>
    public bool ReadsMemory { get; private set; }

    public bool UsesThis { get; private set; }

    public List<IMethodSymbol> Calls { get; } = [];

    private bool Note(IOperation operation)
    {
        switch (operation)
        {
            case IInstanceReferenceOperation instance:
                UsesThis |= instance.ReferenceKind == InstanceReferenceKind.ContainingTypeInstance;
                ReadsMemory |= instance.Type is { IsReferenceType: false };
                return true;
            case IFieldReferenceOperation { Field: var field }:
                ReadsMemory |= !field.IsReadOnly && (field.IsStatic || field.ContainingType.IsReferenceType);
                return !field.IsVolatile;
            case IParameterReferenceOperation { Parameter: var parameter }:
                ReadsMemory |= parameter.RefKind != RefKind.None || parameter.ContainingSymbol.DeclaringSyntaxReferences is not [var declaration, ..]
                    || !IsInnermostFunction(declaration, operation.Syntax);
                return true;
            case IArrayElementReferenceOperation or ILocalReferenceOperation:
                return ReadsMemory = true;
            case IPropertyReferenceOperation { Property.GetMethod: { } getter }:
                return NoteCall(getter);
            case IInvocationOperation call:
                return NoteCall(call.TargetMethod);
            case IImplicitIndexerReferenceOperation indexer:
                return NoteMember(indexer.LengthSymbol) && NoteMember(indexer.IndexerSymbol);
            case IListPatternOperation list:
                return (list.DeclaredSymbol is null || _ownsLocals) && NoteMember(list.LengthSymbol) && NoteMember(list.IndexerSymbol);
            case IBinaryOperation { OperatorMethod: null, Type.IsReferenceType: true } join:
                return join.ChildOperations.All(part => (part is IConversionOperation boxed ? boxed.Operand : part).Type?.IsPlain() != false);
            case IBinaryOperation binary:
                return binary.OperatorMethod is null
                    || (binary.OperatorKind is not (BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr) && NoteCall(binary.OperatorMethod));
            case IUnaryOperation unary:
                return NoteMember(unary.OperatorMethod);
            case IConversionOperation conversion:
                return NoteMember(conversion.OperatorMethod) && (conversion.Conversion.IsIdentity || conversion.Type?.IsTupleType != true);
            default:
                return IsInert(operation);
        }
    }

    private bool IsInert(IOperation operation) => operation switch
    {
        IArgumentOperation argument => argument.Parameter?.RefKind is RefKind.None or RefKind.In,
        ICoalesceOperation coalesce => !coalesce.ValueConversion.IsUserDefined,
        IInterpolationOperation hole => hole.Expression.Type?.IsPlain() == true,
        IDeclarationPatternOperation pattern => pattern.DeclaredSymbol is null || _ownsLocals,
        IRecursivePatternOperation pattern => (pattern.DeclaredSymbol is null || _ownsLocals) && (pattern.DeconstructionSubpatterns.IsEmpty || pattern.MatchedType.IsTupleType),
        ISlicePatternOperation slice => slice.Pattern is null,
        IAssignmentOperation assignment => IsOwnLocal(assignment.Target) && (assignment is ISimpleAssignmentOperation || assignment.Value.Type?.IsPlain() == true),
        IIncrementOrDecrementOperation step => IsOwnLocal(step.Target),
        _ => operation is IConditionalOperation or IConditionalAccessOperation or IConditionalAccessInstanceOperation or IDefaultValueOperation or ISizeOfOperation
            or ITypeOfOperation or IIsTypeOperation or IIsPatternOperation or IConstantPatternOperation or IDiscardPatternOperation or ITypePatternOperation
            or IRelationalPatternOperation or INegatedPatternOperation or IBinaryPatternOperation or IPropertySubpatternOperation or ITupleOperation
            or ISwitchExpressionOperation or ISwitchExpressionArmOperation or IRangeOperation or IInterpolatedStringOperation or IInterpolatedStringTextOperation
            or IMethodBodyOperation or IBlockOperation or IReturnOperation { Kind: OperationKind.Return } or IExpressionStatementOperation or IEmptyOperation
            or IVariableDeclarationGroupOperation or IVariableDeclarationOperation or IVariableDeclaratorOperation or IVariableInitializerOperation
            or ISwitchOperation or ISwitchCaseOperation or ICaseClauseOperation or IBranchOperation or IForLoopOperation or IWhileLoopOperation,
    };

    private bool IsOwnLocal(IOperation target) =>
        _ownsLocals && target is ILocalReferenceOperation { Local: { IsRef: false, Type: var type } } && (type.IsPlain() || target.Parent is ISimpleAssignmentOperation);

    /// <summary>A parameter of any other function is captured, and so lives in memory.</summary>
    private static bool IsInnermostFunction(SyntaxReference declaration, SyntaxNode use) =>
        use.Ancestors().FirstOrDefault(node => SourceBodies.CodeOf(node) is { } code && code != node) is { } function
        && (function is LocalFunctionStatementSyntax ? function.Span == declaration.Span : function.RawKind == declaration.GetSyntax().RawKind);

    private bool NoteMember(ISymbol? member) => member is null || ((member as IMethodSymbol ?? (member as IPropertySymbol)?.GetMethod) is { } method && NoteCall(method));

    private bool NoteCall(IMethodSymbol method)
    {
        Calls.Add(method);
        ReadsMemory |= !BuiltIns.OnlyReads(method) || method.ReturnsByRef || method.ReturnsByRefReadonly;
        return true;
    }
}
