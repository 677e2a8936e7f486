using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace VerifyAnalyzer.Analyzer.Summaries;

/// <summary>The code of a method, local function or initializer, and what one pass over it shows.</summary>
internal sealed class Body
{
    private readonly Body? _outer;
    private VariableUsage? _usage;

    /// <summary>A function that is given the body around it shares that one's <see cref="Usage"/>.</summary>
    public Body(IOperation root, Body? outer = null)
    {
        (Root, _outer) = (root, outer);
        Size = IsBareBlock ? 1 : 0;
        var pending = new Stack<(IOperation Operation, bool IsNested)>();
        pending.Push((root, false));
        while (pending.Count > 0)
        {
            (IOperation operation, bool isNested) = pending.Pop();
            Size++;
            HasErrors |= operation is IInvalidOperation or IArrayCreationOperation { DimensionSizes.IsEmpty: true } || operation.Type is IErrorTypeSymbol;
            HasLoop |= operation is ILoopOperation or IBranchOperation { BranchKind: BranchKind.GoTo };
            IsIterator |= !isNested && operation.Kind is OperationKind.YieldReturn or OperationKind.YieldBreak;
            if (operation.ConstantValue.HasValue)
            {
                continue;
            }

            isNested |= operation != root && operation is IAnonymousFunctionOperation or ILocalFunctionOperation;
            foreach (IOperation child in operation.ChildOperations)
            {
                pending.Push((child, isNested));
            }
        }
    }

    public IOperation Root { get; }

    /// <summary>The declaration, or what else the code is the whole of.</summary>
    public SyntaxNode Syntax => IsBareBlock ? Root.Syntax.Parent! : Root.Syntax;

    /// <summary>It is a method's or an accessor's, and not a function's inside one.</summary>
    public bool IsOfMethod => Root.Kind == OperationKind.MethodBody || IsBareBlock;

    /// <summary>In operations, a constant counting one.</summary>
    public int Size { get; }

    public bool HasLoop { get; }

    public bool HasErrors { get; }

    public bool IsIterator { get; }

    /// <summary>Over the whole member, if this is a function nested in one.</summary>
    public VariableUsage Usage => _usage ??= _outer?.Usage ?? new VariableUsage(Outermost);

    public IOperation Outermost
    {
        get
        {
            IOperation outer = Root;
            while (outer.Parent is not null)
            {
                outer = outer.Parent;
            }

            return outer;
        }
    }

    /// <summary>The statements, or null for a constructor that has only initializers.</summary>
    public IOperation? Code => Root switch
    {
        IMethodBodyBaseOperation method => method.BlockBody ?? method.ExpressionBody,
        ILocalFunctionOperation function => function.Body,
        IAnonymousFunctionOperation function => function.Body,
        _ => Root,
    };

    // An edited member's body is bound alone. It must count as it would with the operation of the method around it.
    private bool IsBareBlock => Root is { Kind: OperationKind.Block, Parent: null, Syntax.Parent: BaseMethodDeclarationSyntax or AccessorDeclarationSyntax };
}
