using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace VerifyAnalyzer.Analyzer.Clauses;

/// <summary>
/// A bound, side-effect-free expression of a clause. Types and members are as the clause's own member sees them. Integer arithmetic is
/// unbounded whatever <see cref="Type"/> says; only explicit casts and the arguments of calls wrap.
/// </summary>
internal abstract record ClauseNode(ITypeSymbol Type);

/// <summary>A primitive, an enum's underlying value, a string, or null for the default of the type.</summary>
internal sealed record ConstantNode(ITypeSymbol Type, object? Value) : ClauseNode(Type);

/// <summary>By position, so that a clause applies to overrides. A setter's <c>value</c> is its last parameter.</summary>
internal sealed record ParameterNode(ITypeSymbol Type, int Ordinal) : ClauseNode(Type);

/// <summary>A local or parameter in scope at a <c>Proof</c> call, or captured by a local function.</summary>
internal sealed record LocalNode(ITypeSymbol Type, ISymbol Symbol) : ClauseNode(Type)
{
    /// <summary>It is the receiver in the contract of an extension member, which means its value on entry.</summary>
    public bool IsReceiver { get; init; }
}

internal sealed record ThisNode(ITypeSymbol Type) : ClauseNode(Type);

internal sealed record ResultNode(ITypeSymbol Type) : ClauseNode(Type);

/// <summary>The variable of the enclosing quantifier that has this many quantifiers around it.</summary>
internal sealed record IndexNode(ITypeSymbol Type, int Depth) : ClauseNode(Type);

internal sealed record FieldNode(ClauseNode? Receiver, IFieldSymbol Field) : ClauseNode(Field.Type);

/// <summary>A method, getter, indexer, or user-defined operator or conversion, with one argument of the right type for each parameter.</summary>
internal sealed record CallNode(ClauseNode? Receiver, IMethodSymbol Method, ImmutableArray<ClauseNode> Arguments) : ClauseNode(Method.ReturnType);

internal sealed record ElementNode(ITypeSymbol Type, ClauseNode Array, ImmutableArray<ClauseNode> Indexes) : ClauseNode(Type);

internal sealed record UnaryNode(ITypeSymbol Type, UnaryOperatorKind Operator, ClauseNode Operand) : ClauseNode(Type);

/// <summary>
/// The operands have one type, apart from integers (<c>BigInteger</c> and enums too), which mix freely, and references under equality.
/// It is never lifted. Equality of two strings compares their text. Equality of two values of a type parameter is identity, whatever the
/// type argument is: a NaN then equals itself.
/// </summary>
internal sealed record BinaryNode(ITypeSymbol Type, BinaryOperatorKind Operator, ClauseNode Left, ClauseNode Right) : ClauseNode(Type);

internal sealed record ConditionalNode(ITypeSymbol Type, ClauseNode Condition, ClauseNode WhenTrue, ClauseNode WhenFalse) : ClauseNode(Type);

/// <summary>A built-in conversion. An implicit one between integer types keeps the unbounded value.</summary>
internal sealed record ConversionNode(ITypeSymbol Type, ClauseNode Operand, bool IsExplicit) : ClauseNode(Type);

/// <summary>Whether a reference, nullable value or type parameter's value is null, whatever <c>==</c> is overloaded to mean.</summary>
internal sealed record IsNullNode(ITypeSymbol Type, ClauseNode Operand) : ClauseNode(Type);

internal sealed record TypeTestNode(ITypeSymbol Type, ClauseNode Operand, ITypeSymbol Tested) : ClauseNode(Type);

internal sealed record OldNode(ClauseNode Operand) : ClauseNode(Operand.Type);

internal sealed record QuantifierNode(ITypeSymbol Type, bool IsForAll, ClauseNode From, ClauseNode To, ClauseNode Body) : ClauseNode(Type);
