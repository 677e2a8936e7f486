using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Reuse;

namespace VerifyAnalyzer.Analyzer.Summaries;

/// <summary>Which storage of an object or a type a <c>ref</c> or a span may point into.</summary>
internal sealed class Addresses
{
    private readonly Code _code;
    private readonly Memo<ISymbol, bool> _isReferenced;
    private readonly Memo<IFieldSymbol, bool> _isLent;

    public Addresses(Code code)
    {
        _code = code;
        _isReferenced = new(FindReferenced, SymbolEqualityComparer.Default);
        _isLent = new(FindLent, SymbolEqualityComparer.Default);
    }

    /// <summary>Of a field, an event or a captured parameter, and null for anything else.</summary>
    public static ITypeSymbol? TypeOf(ISymbol member) => (member as IFieldSymbol)?.Type ?? (member as IEventSymbol)?.Type ?? (member as IParameterSymbol)?.Type;

    /// <summary>Whether one that comes from elsewhere may point into the member.</summary>
    public bool MayBeTaken(ISymbol member) => member switch
    {
        IFieldSymbol { AssociatedSymbol: IPropertySymbol property } => HasCode(property.GetMethod) || HasCode(property.SetMethod),
        IFieldSymbol when member.DeclaredAccessibility != Accessibility.Private => true,
        _ => TypeOf(member) is { } type
            && (!member.ContainingAssembly.Same(_code.Compilation.Assembly) || !IsSimple(type) || _isReferenced.Get(member.OriginalDefinition, CancellationToken.None)),
    };

    /// <summary>Whether a constructor lets other code write a readonly field through a reference.</summary>
    public bool IsLent(IFieldSymbol field) => field.ContainingAssembly.Same(_code.Compilation.Assembly) && _isLent.Get(field.OriginalDefinition, CancellationToken.None);

    private static bool HasCode(IMethodSymbol? accessor) => accessor is not null && accessor.IsSource() && accessor.AutoField() is null;

    // A struct's members get a reference to it with nothing written to show that.
    private static bool IsSimple(ITypeSymbol type) => type.IsReferenceType || type.FormatsItself();

    private static bool IsInitializing(SyntaxNode use) => use.Ancestors().Any(outer =>
        outer is ConstructorDeclarationSyntax or BaseFieldDeclarationSyntax or EqualsValueClauseSyntax { Parent: PropertyDeclarationSyntax } || outer.IsKind(SyntaxKind.InitAccessorDeclaration));

    private static bool IsLentAt(IOperation use)
    {
        AccessKind access = Access.Of(use);
        while (use is { Parent: IFieldReferenceOperation part, Type.IsValueType: true })
        {
            use = part;
        }

        ISymbol? callee = (use.Parent as IArgumentOperation)?.Parameter?.ContainingSymbol ?? (use.Parent as IInvocationOperation)?.TargetMethod ?? (ISymbol?)(use.Parent as IPropertyReferenceOperation)?.Property;
        return (access & AccessKind.Writes) != 0 && (access != AccessKind.Writes || callee?.IsSource() == true);
    }

    private bool FindLent(IFieldSymbol field, CancellationToken cancellation) => field.AssociatedSymbol is null && _code.Mentions.Of(field).Select(Mentions.UseOf).Any(use =>
        !Mentions.IsAssigned(use) && IsInitializing(use) && (_code.Mentions.IsReferenced(use, field.Type.IsValueType) || !(IsSimple(field.Type) || field.Type.IsReadOnly))
        && _code.Source.OperationOf(use, cancellation) is IFieldReferenceOperation reference && reference.Field.OriginalDefinition.Same(field) && IsLentAt(reference));

    private bool FindReferenced(ISymbol member, CancellationToken cancellation) =>
        _code.Mentions.Of(member).Any(name => _code.Mentions.IsReferenced(name, TypeOf(member)!.IsValueType) || IsPassedAsIn(Mentions.UseOf(name), cancellation));

    private bool IsPassedAsIn(SyntaxNode use, CancellationToken cancellation) => _code.Source.OperationOf(use, cancellation)?.Parent switch
    {
        IArgumentOperation argument => argument.Parameter?.RefKind != RefKind.None,
        { } outer => ImplicitCalls.Of(outer).Any(Access.TakesReference),
        _ => false,
    };
}
