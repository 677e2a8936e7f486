using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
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
        IAssemblySymbol coreLibrary = code.Compilation.ObjectType.ContainingAssembly;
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
                && ((method.ReturnsVoid && (Lowerer.IsProof(method) || (Lowerer.IsCodeContract(method) && (method.Name == "Assume" || operation.Parent?.Parent?.Parent is IAnonymousFunctionOperation)) || code.Contracts.AssertionOf(method) is not null)) || Requires(method)),
            OperationKind.PropertyReference => ((IPropertyReferenceOperation)operation).Property is var property && (Requires(property.Getter()) || Requires(property.Setter())),
            OperationKind.ObjectCreation => Requires(((IObjectCreationOperation)operation).Constructor),
            OperationKind.MethodReference => Requires(((IMethodReferenceOperation)operation).Method),
            OperationKind.AnonymousFunction => operation.Syntax is LambdaExpressionSyntax { AttributeLists.Count: > 0 },
            _ => ImplicitCalls.Of(operation) is not ICollection<IMethodSymbol?> { Count: 0 } and var methods && methods.Any(Requires),
        };

        bool Requires(IMethodSymbol? method) => method is not null && (method.IsSource() || !method.ContainingAssembly.Same(coreLibrary))
            && !code.Contracts.Of(Extensions.MemberBehind(method) ?? method, cancellation).Requires.IsEmpty;
    }
}
