using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace VerifyAnalyzer.Analyzer.Clauses.Binding;

/// <summary>Names where only a type can stand.</summary>
internal sealed partial class Binder
{
    public ITypeSymbol BindType(TypeSyntax syntax) => ResolveTypeOrNamespace(syntax) as ITypeSymbol ?? throw Fault(syntax, $"'{Brief(syntax)}' is a namespace, not a type");

    private INamespaceOrTypeSymbol ResolveTypeOrNamespace(TypeSyntax syntax) => Nested(syntax, () => syntax switch
    {
        PredefinedTypeSyntax keyword => _conversions.Special(KeywordType(keyword)),
        SimpleNameSyntax name => ResolveTypeName(name),
        QualifiedNameSyntax qualified => ResolveMember(ResolveTypeOrNamespace(qualified.Left), qualified.Right) as INamespaceOrTypeSymbol
            ?? throw Fault(syntax, $"'{Brief(syntax)}' is not a type"),
        AliasQualifiedNameSyntax { Alias.Identifier.Text: "global" } rooted => (INamespaceOrTypeSymbol)ResolveMember(_scope.Compilation.GlobalNamespace, rooted.Name),
        NullableTypeSyntax nullable => BindType(nullable.ElementType) is var type && type.IsRefLikeType ? throw Unsupported(syntax) : _conversions.NullableOf(type),
        ArrayTypeSyntax { RankSpecifiers.Count: <= 8 } array when array.RankSpecifiers.All(rank => rank.Rank <= 32 && rank.Sizes.All(size => size is OmittedArraySizeExpressionSyntax)) =>
            array.RankSpecifiers.Reverse().Aggregate(BindType(array.ElementType), (element, rank) => _scope.Compilation.CreateArrayTypeSymbol(element, rank.Rank)),
        _ => throw Unsupported(syntax),
    });

    private INamespaceOrTypeSymbol ResolveTypeName(SimpleNameSyntax name)
    {
        string text = name.Identifier.ValueText;
        foreach (ISymbol owner in _scope.Owner.SelfAndContainers())
        {
            ITypeSymbol? inner = (name.Arity == 0 ? NameLookup.TypeParameter(owner, text) : null)
                ?? (ITypeSymbol?)(owner is ITypeSymbol holder ? _lookup.Members(holder, text).OfType<INamedTypeSymbol>().FirstOrDefault(type => type.Arity == name.Arity) : null);
            if (inner is not null)
            {
                return UseType(inner, name);
            }
        }

        return UseType(_lookup.TypeOrNamespace(text, name.Arity) ?? throw Unknown(name, $"Unknown type '{text}' (a clause ignores using directives)", _lookup.NamesInScope()), name);
    }

    private INamespaceOrTypeSymbol UseType(INamespaceOrTypeSymbol found, SimpleNameSyntax name)
    {
        if (found is not INamedTypeSymbol type)
        {
            return found;
        }

        Uses.Add((type, null, name.Span));
        return name.Arity == 0 ? type : type.ConstructedFrom.Construct(TypeArguments(name));
    }

    private ITypeSymbol[] TypeArguments(SimpleNameSyntax name) => name is GenericNameSyntax generic ? [.. generic.TypeArgumentList.Arguments.Select(BindType)] : [];

    private static SpecialType KeywordType(PredefinedTypeSyntax syntax) => syntax.Keyword.Kind() switch
    {
        SyntaxKind.BoolKeyword => SpecialType.System_Boolean,
        SyntaxKind.CharKeyword => SpecialType.System_Char,
        SyntaxKind.SByteKeyword => SpecialType.System_SByte,
        SyntaxKind.ByteKeyword => SpecialType.System_Byte,
        SyntaxKind.ShortKeyword => SpecialType.System_Int16,
        SyntaxKind.UShortKeyword => SpecialType.System_UInt16,
        SyntaxKind.IntKeyword => SpecialType.System_Int32,
        SyntaxKind.UIntKeyword => SpecialType.System_UInt32,
        SyntaxKind.LongKeyword => SpecialType.System_Int64,
        SyntaxKind.ULongKeyword => SpecialType.System_UInt64,
        SyntaxKind.FloatKeyword => SpecialType.System_Single,
        SyntaxKind.DoubleKeyword => SpecialType.System_Double,
        SyntaxKind.DecimalKeyword => SpecialType.System_Decimal,
        SyntaxKind.StringKeyword => SpecialType.System_String,
        SyntaxKind.ObjectKeyword => SpecialType.System_Object,
        _ => throw Unsupported(syntax),
    };
}
