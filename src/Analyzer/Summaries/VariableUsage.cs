using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace VerifyAnalyzer.Analyzer.Summaries;

/// <summary>How one member's body, with the functions nested in it, uses its locals and parameters.</summary>
internal sealed class VariableUsage
{
    private readonly HashSet<ISymbol> _reassigned = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> _captured = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> _shared = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> _exposed = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> _rebound = new(SymbolEqualityComparer.Default);
    private readonly List<ISymbol> _capturedInOrder = [];
    private readonly List<ISymbol> _aliased = [];
    private readonly List<ISymbol> _writtenByLocalFunctions = [];
    private bool _localFunctionsEscape;
    private bool _hasGoto;
    private bool _losesTrackOfReferences;

    public VariableUsage(IOperation body)
    {
        foreach (IOperation operation in body.DescendantsAndSelf())
        {
            Note(operation);
        }

        if (_localFunctionsEscape)
        {
            _shared.UnionWith(_writtenByLocalFunctions);
        }

        if (_losesTrackOfReferences)
        {
            _exposed.UnionWith(_aliased);
        }
    }

    public IReadOnlyList<ISymbol> WrittenByLocalFunctions => _writtenByLocalFunctions;

    /// <summary>In the order of first use.</summary>
    public IReadOnlyList<ISymbol> Captured => _capturedInOrder;

    /// <summary>In a struct or an extension block: it may change its receiver.</summary>
    public bool WritesThis { get; private set; }

    public bool HasNestedFunctions { get; private set; }

    /// <summary>It may view memory under another type, so that any write may change any place.</summary>
    public bool Reinterprets { get; private set; }

    /// <summary>It makes a pointer, span or reference that may point into its caller's variables.</summary>
    public bool ExposesReferences { get; private set; }

    /// <summary>Whether it may change after the declaration that initializes it.</summary>
    public bool IsReassigned(ISymbol variable) => _hasGoto || _reassigned.Contains(variable);

    public bool IsCaptured(ISymbol variable) => _captured.Contains(variable);

    /// <summary>Whether a closure that other code may call writes it.</summary>
    public bool IsShared(ISymbol variable) => _shared.Contains(variable);

    public bool IsExposed(ISymbol variable) => _exposed.Contains(variable);

    /// <summary>Whether a ref local or parameter is ever pointed somewhere else.</summary>
    public bool IsRebound(ISymbol variable) => _rebound.Contains(variable);

    private static bool IsLate(IOperation function) => function is not ILocalFunctionOperation local || local.Symbol.IsAsync
        || local.Descendants().Any(inner => inner.Kind is OperationKind.YieldReturn or OperationKind.YieldBreak);

    private static IOperation? FunctionAround(IOperation operation)
    {
        IOperation? outer = operation.Parent;
        while (outer is not (null or IAnonymousFunctionOperation or ILocalFunctionOperation))
        {
            outer = outer.Parent;
        }

        return outer;
    }

    private void Note(IOperation operation)
    {
        switch (operation)
        {
            case ILocalReferenceOperation local:
                NoteVariable(local, local.Local, local.Local.IsRef, local.IsDeclaration);
                break;
            case IParameterReferenceOperation parameter:
                NoteVariable(parameter, parameter.Parameter, parameter.Parameter.RefKind != RefKind.None, isDeclaration: false);
                break;
            case IInstanceReferenceOperation { Type.IsValueType: true }:
                ExposesReferences |= (Access.Of(operation) & AccessKind.Exposes) != 0;
                WritesThis |= Access.IsWritten(operation);
                break;
            case IAnonymousFunctionOperation or ILocalFunctionOperation:
                HasNestedFunctions = true;
                _localFunctionsEscape |= operation is ILocalFunctionOperation && IsLate(operation);
                break;
            case IMethodReferenceOperation { Method.MethodKind: MethodKind.LocalFunction }:
                _localFunctionsEscape = true;
                break;
            case IInvocationOperation { TargetMethod.MethodKind: MethodKind.LocalFunction }:
                for (IOperation? outer = FunctionAround(operation); outer is not null; outer = FunctionAround(outer))
                {
                    _localFunctionsEscape |= outer is IAnonymousFunctionOperation;
                }

                break;
            case IInvocationOperation { TargetMethod.ContainingType: var type }:
                Reinterprets |= type.Is("System.Runtime.CompilerServices", "Unsafe") || type.Is("System.Runtime.InteropServices", "MemoryMarshal")
                    || type.Is("System.Runtime.InteropServices", "CollectionsMarshal") || type.Is("System.Runtime.InteropServices", "ImmutableCollectionsMarshal");
                break;
            case IObjectCreationOperation { Arguments: [{ Value.Type: IPointerTypeSymbol }, ..] } creation:
                Reinterprets |= creation.Type.IsSpan();
                break;
            case IBranchOperation { BranchKind: BranchKind.GoTo, Target.IsImplicitlyDeclared: false }:
                _hasGoto = true;
                break;
        }
    }

    private void NoteVariable(IOperation reference, ISymbol variable, bool isReference, bool isDeclaration)
    {
        AccessKind access = Access.Of(reference);
        bool writes = (access & AccessKind.Writes) != 0;
        if (writes && !isDeclaration)
        {
            _reassigned.Add(variable);
            WritesThis |= variable.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.Constructor } or INamedTypeSymbol;
        }

        if ((access & AccessKind.Aliases) != 0)
        {
            _aliased.Add(variable);
        }

        if ((access & AccessKind.Exposes) != 0)
        {
            _exposed.Add(variable);
            _losesTrackOfReferences |= isReference;
            ExposesReferences |= isReference;
        }

        if (reference.Parent is ISimpleAssignmentOperation { IsRef: true } rebinding && rebinding.Target == reference)
        {
            _rebound.Add(variable);
            _losesTrackOfReferences = ExposesReferences = true;
        }

        if (HasNestedFunctions)
        {
            NoteCapture(reference, variable, writes);
        }
    }

    private void NoteCapture(IOperation reference, ISymbol variable, bool writes)
    {
        for (IOperation? function = FunctionAround(reference); function is not null; function = FunctionAround(function))
        {
            IMethodSymbol symbol = (function as IAnonymousFunctionOperation)?.Symbol ?? ((ILocalFunctionOperation)function).Symbol;
            if (symbol.Same(variable.ContainingSymbol))
            {
                return;
            }

            if (_captured.Add(variable))
            {
                _capturedInOrder.Add(variable);
            }

            if (writes && function is IAnonymousFunctionOperation)
            {
                _shared.Add(variable);
            }
            else if (writes && !_writtenByLocalFunctions.Contains(variable, SymbolEqualityComparer.Default))
            {
                _writtenByLocalFunctions.Add(variable);
            }
        }
    }
}
