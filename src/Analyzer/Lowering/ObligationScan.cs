using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Lowering;

/// <summary>The cheap pass that spares code with nothing to prove from being lowered.</summary>
internal static class ObligationScan
{
    /// <summary>Whether the code, apart from the local functions in it, which it lists, asserts something or may call a member that has a precondition.</summary>
    public static bool Finds(Code code, IOperation root, CancellationToken cancellation, List<ILocalFunctionOperation>? localFunctions = null)
    {
        bool found = false;
        var pending = new Stack<IOperation>();
        pending.Push(root);
        while (pending.Count > 0)
        {
            IOperation operation = pending.Pop();
            found = found || HasObligation(operation);
            foreach (IOperation child in operation.ChildOperations)
            {
                if (child.Kind == OperationKind.LocalFunction)
                {
                    localFunctions?.Add((ILocalFunctionOperation)child);
                }
                else
                {
                    pending.Push(child);
                }
            }
        }

        return found;

        bool HasObligation(IOperation operation) => operation.Kind switch
        {
            OperationKind.Invocation => ((IInvocationOperation)operation).TargetMethod is var method
                && ((method.ReturnsVoid && (Lowerer.IsProof(method) || (method.Name == "Assume" && Lowerer.IsCodeContract(method)) || code.Contracts.AssertionOf(method) is not null)) || Requires(method)),
            OperationKind.PropertyReference => ((IPropertyReferenceOperation)operation).Property is var property && (Requires(property.Getter()) || Requires(property.Setter())),
            OperationKind.ObjectCreation => Requires(((IObjectCreationOperation)operation).Constructor),
            OperationKind.MethodReference => Requires(((IMethodReferenceOperation)operation).Method),
            OperationKind.Binary => Requires(((IBinaryOperation)operation).OperatorMethod),
            OperationKind.Unary => Requires(((IUnaryOperation)operation).OperatorMethod),
            OperationKind.Conversion => Requires(((IConversionOperation)operation).OperatorMethod),
            OperationKind.Increment or OperationKind.Decrement => Requires(((IIncrementOrDecrementOperation)operation).OperatorMethod),
            OperationKind.CompoundAssignment => operation is ICompoundAssignmentOperation compound
                && (Requires(compound.OperatorMethod) || Requires(compound.InConversion.MethodSymbol) || Requires(compound.OutConversion.MethodSymbol)),
            OperationKind.Coalesce => Requires(((ICoalesceOperation)operation).ValueConversion.MethodSymbol),
            OperationKind.EventReference => operation is IEventReferenceOperation { Event: var declared } && (Requires(declared.AddMethod) || Requires(declared.RemoveMethod)),
            OperationKind.RecursivePattern => Requires(((IRecursivePatternOperation)operation).DeconstructSymbol as IMethodSymbol),
            OperationKind.ImplicitIndexerReference => AnyMemberRequires(((IImplicitIndexerReferenceOperation)operation).Instance.Type),
            OperationKind.DeconstructionAssignment => AnyMemberRequires(((IDeconstructionAssignmentOperation)operation).Value.Type, "Deconstruct"),
            OperationKind.VariableDeclarator when operation.Parent?.Parent?.Parent is IUsingOperation or IUsingDeclarationOperation =>
                AnyMemberRequires(((IVariableDeclaratorOperation)operation).Symbol.Type, "Dispose"),
            OperationKind.Using => AnyMemberRequires(((IUsingOperation)operation).Resources.Type, "Dispose"),
            OperationKind.Loop => operation is IForEachLoopOperation { Collection: var collection }
                && ((collection as IConversionOperation)?.Operand ?? collection).Type is { } type
                && type.GetMembers("GetEnumerator").OfType<IMethodSymbol>().Any(start => Requires(start) || AnyMemberRequires(start.ReturnType)),
            _ => false,
        };

        bool Requires(IMethodSymbol? method) => method is not null && !code.Contracts.Of(method, cancellation).Requires.IsEmpty;

        bool AnyMemberRequires(ITypeSymbol? type, string? name = null) =>
            type is not null && (name is null ? type.GetMembers() : type.GetMembers(name)).Any(member => Requires(member as IMethodSymbol));
    }
}
