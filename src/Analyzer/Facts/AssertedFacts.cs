using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Lowering;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Facts;

/// <summary>What a class asserts of nothing but its own fields is a good guess at what always holds of them.</summary>
internal static class AssertedFacts
{
    private const int MaxGuesses = 16;

    public static List<Fact> Of(FactFinder finder, INamedTypeSymbol type, int level, CancellationToken cancellation)
    {
        Code code = finder.Code;
        var guesses = new List<Fact>();
        var fields = new List<(IFieldSymbol Field, List<SyntaxNode> Writes)>();
        foreach (IOperation conjunct in type.IsReferenceType ? AssertionsIn(code, type, cancellation).SelectMany(Lowerer.ConjunctsOf) : [])
        {
            if (FieldsOf(conjunct, type) is { Count: > 0 } named && !guesses.Exists(guess => guess.Condition!.Syntax.IsEquivalentTo(conjunct.Syntax, topLevel: false)) && named.TrueForAll(IsOwn))
            {
                guesses.Add(new Fact(named[0], FactKind.Asserted) { Condition = conjunct, Fields = named });
            }
        }

        return guesses.Count > MaxGuesses ? [] : FieldFacts.Keep(finder, type, guesses, [], fields, level, cancellation);

        bool IsOwn(IFieldSymbol field)
        {
            if (!fields.Exists(known => known.Field.Same(field)) && code.FieldWrites.Of(field, cancellation) is { } writes)
            {
                fields.Add((field, writes));
            }

            return fields.Exists(known => known.Field.Same(field));
        }
    }

    private static IEnumerable<IOperation> AssertionsIn(Code code, INamedTypeSymbol type, CancellationToken cancellation) => code.Mentions.Within(type, "Assert")
        .Select(name => Mentions.UseOf(name).Parent).OfType<InvocationExpressionSyntax>()
        .Where(call => call.FirstAncestorOrSelf<TypeDeclarationSyntax>()?.Identifier.ValueText == type.Name && call.ArgumentList.Arguments is [var condition, ..] && MayBeAboutFields(condition, type))
        .Select(call => (code.Source.OperationOf(call, cancellation) as IInvocationOperation)?.Arguments.FirstOrDefault()?.Value)
        .Where(condition => condition?.Type?.SpecialType == SpecialType.System_Boolean)!;

    private static bool MayBeAboutFields(SyntaxNode condition, INamedTypeSymbol type) =>
        condition.DescendantNodes().Any(node => node is IdentifierNameSyntax name && type.GetMembers(name.Identifier.ValueText) is [IFieldSymbol or IPropertySymbol]);

    /// <summary>Null if the condition depends on anything else.</summary>
    private static List<IFieldSymbol>? FieldsOf(IOperation condition, INamedTypeSymbol type)
    {
        var fields = new List<IFieldSymbol>();
        foreach (IOperation part in condition.DescendantsAndSelf().Where(part => !part.ConstantValue.HasValue))
        {
            IFieldSymbol? field = part is IMemberReferenceOperation { Instance: IInstanceReferenceOperation, Member: var member }
                ? member as IFieldSymbol ?? (member.IsOverridable() ? null : (member as IPropertySymbol)?.GetMethod?.AutoField()) : null;
            if (field is { Type: var held } && field.ContainingType.OriginalDefinition.Same(type) && (held.IsReferenceType || held.FormatsItself()) && held.TypeKind != TypeKind.Dynamic)
            {
                fields.Add(field.OriginalDefinition);
            }
            else if (!IsComputation(part))
            {
                return null;
            }
        }

        return fields;
    }

    private static bool IsComputation(IOperation part) => part switch
    {
        IBinaryOperation binary => binary is { OperatorMethod: null, Type.IsValueType: true, LeftOperand.Type: not { TypeKind: TypeKind.Delegate } },
        IUnaryOperation unary => unary.OperatorMethod is null,
        IConversionOperation conversion => conversion.OperatorMethod is null && (conversion.IsImplicit || conversion.Operand.Type.IsPrimitive()),
        IPropertyReferenceOperation { Property.GetMethod: { } getter } => Intrinsics.Of(getter) is Intrinsic.Length or Intrinsic.HasValue,
        _ => part is IInstanceReferenceOperation { Parent: IMemberReferenceOperation } or IConditionalOperation or IIsPatternOperation or IConstantPatternOperation
            or IRelationalPatternOperation or INegatedPatternOperation or IBinaryPatternOperation,
    };
}
