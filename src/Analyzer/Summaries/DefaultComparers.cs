using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace VerifyAnalyzer.Analyzer.Summaries;

/// <summary>Finds the dictionaries and sets that are made with no comparer, so that a lookup by a plain key runs none of the user's code.</summary>
internal sealed class DefaultComparers(Code code)
{
    private readonly ConcurrentDictionary<IFieldSymbol, bool> _fields = new(SymbolEqualityComparer.Default);

    /// <summary>Whether the field only ever holds such a collection, or null.</summary>
    public bool AreAlwaysIn(IFieldSymbol field) => IsHashed(field.Type) && _fields.GetOrAdd(field.OriginalDefinition, HoldsNoOther);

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

    private bool HoldsNoOther(IFieldSymbol field) => FieldWrites.Of(code, field) is { } writes
        && (code.InitializerOf(field.AssociatedSymbol ?? field, CancellationToken.None)?.Root is not ISymbolInitializerOperation initializer || IsHarmless(initializer.Value))
        && !IsSetByRecord(field)
        && writes.TrueForAll(write => write.Parent is AssignmentExpressionSyntax assignment
            && code.Source.ModelOf(write.SyntaxTree).GetOperation(assignment) is IAssignmentOperation { Kind: OperationKind.SimpleAssignment or OperationKind.CoalesceAssignment } made
            && IsHarmless(made.Value));

    // A positional property is initialized from its parameter, with no assignment in the source.
    private bool IsSetByRecord(IFieldSymbol field) => code.Source.DeclarationsOf(field.AssociatedSymbol ?? field).Any(syntax => syntax is ParameterSyntax);
}
