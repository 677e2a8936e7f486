using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Ir;

namespace VerifyAnalyzer.Analyzer.Lowering;

/// <summary>Something that can be read, and perhaps written, with its owner and indexes already evaluated.</summary>
internal abstract record Place(ITypeSymbol? Type);

/// <summary>A value with no storage, or a discard: a write is lost.</summary>
internal sealed record ValuePlace(ITypeSymbol? Type, Expr Value) : Place(Type);

/// <summary>What is written to a captured variable escapes, since a closure can read it.</summary>
internal sealed record VariablePlace(ITypeSymbol? Type, Variable Variable, bool IsCaptured = false) : Place(Type);

internal sealed record HeapPlace(ITypeSymbol? Type, Region Region, Expr Owner, Expr Index) : Place(Type)
{
    /// <summary>For a field: its object or, if static, its type; and the expression that names it.</summary>
    public (ValuePlace Holder, SyntaxNode Syntax)? Origin { get; init; }

    /// <summary>The access that throws if the owner is null, where that is still to be checked.</summary>
    public SyntaxNode? Dereference { get; init; }

    /// <summary>Emits the check of the index, where that is still to be made.</summary>
    public Action? CheckBounds { get; init; }

    public bool IsVolatile { get; init; }

    /// <summary>Its owner's other fields may share its bytes.</summary>
    public bool MayOverlap { get; init; }
}

/// <summary>A field of the struct in <see cref="Parent"/>, or its untracked part if the index is negative.</summary>
internal sealed record FieldPlace(ITypeSymbol? Type, Place Parent, StructLayout? Layout, int Index, SyntaxNode Syntax) : Place(Type);

internal sealed record ChoicePlace(ITypeSymbol? Type, Expr Condition, Place WhenTrue, Place WhenFalse) : Place(Type);

/// <summary>Reading and writing are calls.</summary>
internal sealed record PropertyPlace(ITypeSymbol? Type, IPropertySymbol Property, Call Access) : Place(Type)
{
    /// <summary>The field that a constructor writes where there is no setter.</summary>
    public Place? Storage { get; init; }
}

/// <summary>A reference or pointer that may lead anywhere.</summary>
internal sealed record UnknownPlace(ITypeSymbol? Type, Cause Cause) : Place(Type);

/// <summary>A call whose receiver and arguments are evaluated. The arguments are in the order of the parameters.</summary>
internal sealed record Call(IMethodSymbol Method, Place? Receiver, Place[] Arguments, SyntaxNode Syntax)
{
    /// <summary>Whether the receiver's run-time type picks the method.</summary>
    public bool IsVirtual { get; init; }

    /// <summary>The receiver's type is its type at run time.</summary>
    public bool KnowsReceiver { get; init; }

    /// <summary>For a static member of an interface: the type that picks the method.</summary>
    public ITypeSymbol? ConstrainedType { get; init; }

    /// <summary>A <c>this(…)</c> or <c>base(…)</c> call.</summary>
    public bool IsChained { get; init; }

    /// <summary>The compiler may cache or skip it, as it does a getter in a pattern.</summary>
    public bool MayBeSkipped { get; init; }
}
