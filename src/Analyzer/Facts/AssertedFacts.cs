using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Lowering;
using VerifyAnalyzer.Analyzer.Reuse;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Facts;

/// <summary>What a class asserts of nothing but its own fields is a good guess at what always holds of them.</summary>
internal sealed class AssertedFacts
{
    private const int MaxGuesses = 16;

    private readonly Code _code;
    private readonly Memo<Mention, List<Fact>> _guesses;

    public AssertedFacts(Code code)
    {
        _code = code;
        _guesses = new(GuessesAt);
    }

    public List<Fact> Of(FactFinder finder, INamedTypeSymbol type, int level, CancellationToken cancellation)
    {
        var guesses = new List<Fact>();
        var fields = new List<(IFieldSymbol Field, List<SyntaxNode> Writes)>();
        foreach (Fact asserted in type.IsReferenceType ? _code.Mentions.Within(type, "Assert").SelectMany(name => _guesses.Get(new Mention(type, name), cancellation)) : [])
        {
            if (!guesses.Exists(guess => guess.Condition!.Syntax.IsEquivalentTo(asserted.Condition!.Syntax, topLevel: false)) && asserted.Fields.All(IsOwn))
            {
                guesses.Add(asserted);
            }
        }

        return guesses.Count > MaxGuesses ? [] : FieldFacts.Keep(finder, type, guesses, [], fields, level, cancellation);

        bool IsOwn(IFieldSymbol field)
        {
            if (!fields.Exists(known => known.Field.Same(field)) && _code.FieldWrites.Of(field, cancellation) is { } writes)
            {
                fields.Add((field, writes));
            }

            return fields.Exists(known => known.Field.Same(field));
        }
    }

    private List<Fact> GuessesAt(Mention assert, CancellationToken cancellation) =>
        Mentions.UseOf(assert.Name).Parent is InvocationExpressionSyntax { ArgumentList.Arguments: [var written, ..] } call
        && call.FirstAncestorOrSelf<TypeDeclarationSyntax>()?.Identifier.ValueText == assert.Type.Name && MayBeAboutFields(written, assert.Type)
        && _code.Source.OperationOf(call, cancellation) is IInvocationOperation { Arguments: [{ Value: { Type.SpecialType: SpecialType.System_Boolean } condition }, ..] }
            ? [.. from conjunct in Lowerer.ConjunctsOf(condition)
                  let named = FieldsOf(conjunct, assert.Type)
                  where named is { Count: > 0 }
                  select new Fact(named[0], FactKind.Asserted) { Condition = conjunct, Fields = named }]
            : [];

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

    private sealed record Mention(INamedTypeSymbol Type, SyntaxNode Name);
}
