using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace VerifyAnalyzer.Analyzer.Summaries;

/// <summary>Where a type's code spells each name: a superset of the uses of its private members, found without binding.</summary>
internal sealed class Mentions(Code code)
{
    private readonly ConcurrentDictionary<INamedTypeSymbol, ILookup<string, SyntaxNode>> _names = new(SymbolEqualityComparer.Default);

    /// <summary>The names in its outermost type's code that may refer to a private member.</summary>
    public IEnumerable<SyntaxNode> Of(ISymbol member)
    {
        INamedTypeSymbol outermost = member.ContainingType;
        while (outermost.ContainingType is { } outer)
        {
            outermost = outer;
        }

        return _names.GetOrAdd(outermost.OriginalDefinition, Index)[member.Name];
    }

    /// <summary>A name with its receiver, if it has one.</summary>
    public static SyntaxNode UseOf(SyntaxNode name) =>
        name.Parent is MemberAccessExpressionSyntax or MemberBindingExpressionSyntax && name.Parent.ChildNodes().Last() == name ? name.Parent : name;

    /// <summary>Whether a private method is made into a delegate, so that any code may come to call it.</summary>
    public bool IsHandedOut(IMethodSymbol method) => method.MethodKind == MethodKind.Ordinary && method.ContainingAssembly.Same(code.Compilation.Assembly)
        && Of(method).Any(name => UseOf(name).Parent is not InvocationExpressionSyntax
            && code.Source.ModelOf(name.SyntaxTree).GetSymbolInfo(name).Symbol?.OriginalDefinition.Same(method.OriginalDefinition) == true);

    /// <summary>Whether a <c>ref</c> or a span that comes from elsewhere may point into the field.</summary>
    public bool IsAddressable(ISymbol member) => member is IFieldSymbol { AssociatedSymbol: null } field
        && (field.DeclaredAccessibility != Accessibility.Private || !field.ContainingAssembly.Same(code.Compilation.Assembly)
            || !(field.Type.IsReferenceType || field.Type.FormatsItself()) || Of(field).Any(IsReferenced));

    public static bool IsReferenced(SyntaxNode name)
    {
        SyntaxNode expression = name;
        while (expression.Parent is ParenthesizedExpressionSyntax or PostfixUnaryExpressionSyntax or CheckedExpressionSyntax
            || (expression.Parent is MemberAccessExpressionSyntax access && access.Name == expression))
        {
            expression = expression.Parent;
        }

        return expression.Parent is RefExpressionSyntax || expression.Parent.IsKind(SyntaxKind.AddressOfExpression)
            || (expression.Parent is ArgumentSyntax argument && !argument.RefKindKeyword.IsKind(SyntaxKind.None));
    }

    private ILookup<string, SyntaxNode> Index(INamedTypeSymbol type) => code.Source.DeclarationsOf(type)
        .SelectMany(declaration => declaration.DescendantNodes())
        .OfType<SimpleNameSyntax>()
        .ToLookup(name => name.Identifier.ValueText, name => (SyntaxNode)name);
}
