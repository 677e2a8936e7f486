using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Reuse;

namespace VerifyAnalyzer.Analyzer.Summaries;

/// <summary>Finds the dictionaries and sets that are made with no comparer, so that a lookup by a plain key runs none of the user's code.</summary>
internal sealed class DefaultComparers
{
    private readonly Code _code;
    private readonly Memo<IFieldSymbol, bool> _fields;

    public DefaultComparers(Code code)
    {
        _code = code;
        _fields = new(HoldsNoOther, SymbolEqualityComparer.Default);
    }

    /// <summary>Whether the field only ever holds such a collection, or null.</summary>
    public bool AreAlwaysIn(IFieldSymbol field) => IsHashed(field.Type) && _fields.Get(field.OriginalDefinition, CancellationToken.None);

    public static bool IsMadeBy(IOperation? value) => value switch
    {
        IConversionOperation { OperatorMethod: null } conversion => IsMadeBy(conversion.Operand),
        IObjectCreationOperation { Constructor: { } constructor } => IsHashed(value.Type) && constructor.Parameters.All(parameter => parameter.Type.Name != nameof(IEqualityComparer<>)),
        { Syntax: CollectionExpressionSyntax { Elements.Count: 0 } } => IsHashed(value.Type),
        _ => false,
    };

    private static bool IsHashed(ITypeSymbol? type) =>
        (type.Is("System.Collections.Generic", "Dictionary") || type.Is("System.Collections.Generic", "HashSet")) && type!.DeclaringSyntaxReferences.IsEmpty;

    private static bool IsHarmless(IOperation? value) => value is { ConstantValue: { HasValue: true, Value: null } } || IsMadeBy(value);

    private bool HoldsNoOther(IFieldSymbol field, CancellationToken cancellation) => _code.FieldWrites.Of(field, cancellation) is { } writes
        && (_code.InitializerOf(field.AssociatedSymbol ?? field, cancellation)?.Root is not ISymbolInitializerOperation initializer || IsHarmless(initializer.Value))
        && !IsSetByRecord(field)
        && writes.TrueForAll(write => write.Parent is AssignmentExpressionSyntax assignment
            && _code.Source.OperationOf(assignment, cancellation) is IAssignmentOperation { Kind: OperationKind.SimpleAssignment or OperationKind.CoalesceAssignment } made
            && IsHarmless(made.Value));

    // A positional property is initialized from its parameter, with no assignment in the source.
    private bool IsSetByRecord(IFieldSymbol field) => _code.Source.DeclarationsOf(field.AssociatedSymbol ?? field).Any(syntax => syntax is ParameterSyntax);
}
