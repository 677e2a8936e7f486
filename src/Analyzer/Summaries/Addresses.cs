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
        IFieldSymbol { AssociatedSymbol: IPropertySymbol property } when !HasCode(property.GetMethod) && !HasCode(property.SetMethod) => false,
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

    private IEnumerable<SyntaxNode> UsesOf(ISymbol member, CancellationToken cancellation) => member is IFieldSymbol { AssociatedSymbol: IPropertySymbol property }
        ? from accessor in new[] { property.GetMethod, property.SetMethod }.Where(HasCode)
          from part in _code.BodyOf(accessor, cancellation)?.Root.Descendants().OfType<IFieldReferenceOperation>() ?? []
          where part.Field.Name == member.Name
          select part.Syntax
        : _code.Mentions.Of(member).Select(Mentions.UseOf);

    private bool FindLent(IFieldSymbol field, CancellationToken cancellation) => UsesOf(field, cancellation).Any(use =>
        IsInitializing(use) && (_code.Mentions.IsReferenced(use, field.Type.IsValueType) || !(IsSimple(field.Type) || field.Type.IsReadOnly))
        && _code.Source.OperationOf(use, cancellation) is IFieldReferenceOperation reference && reference.Field.OriginalDefinition.Same(field) && IsLentAt(reference, field, cancellation));

    // A reference that ends with its call matters only if the callee can also reach the field by name.
    private bool IsLentAt(IOperation use, IFieldSymbol field, CancellationToken cancellation)
    {
        AccessKind access = Access.Of(use);
        while (use is { Parent: IFieldReferenceOperation part, Type.IsValueType: true })
        {
            use = part;
        }

        if (access != AccessKind.Writes)
        {
            return (access & AccessKind.Writes) != 0;
        }

        IEnumerable<IMethodSymbol?>? callees = use.Parent switch
        {
            ISimpleAssignmentOperation or ICoalesceAssignmentOperation or ITupleOperation => [],
            ICompoundAssignmentOperation or IIncrementOrDecrementOperation or IEventReferenceOperation => ImplicitCalls.Of(use.Parent),
            IArgumentOperation { Parameter.ContainingSymbol: IMethodSymbol callee } => [callee],
            IInvocationOperation call => [call.TargetMethod],
            IPropertyReferenceOperation { Property: var property } => [property.GetMethod, property.SetMethod],
            _ => null,
        };
        return (callees is null || callees.Any(callee => callee is not null && MayRead(callee, field, cancellation)))
            && (field.IsStatic || use.Syntax.Ancestors().Any(outer => outer.IsKind(SyntaxKind.InitAccessorDeclaration))
                || field.ContainingType.InstanceConstructors.Any(constructor => !constructor.IsImplicitlyDeclared && MayShowThis(constructor, cancellation)));
    }

    private bool MayRead(IMethodSymbol callee, IFieldSymbol field, CancellationToken cancellation) => (callee.IsSource() || callee.IsOverridable() || callee.MethodKind is MethodKind.DelegateInvoke or MethodKind.FunctionPointerSignature)
        && (callee.MethodKind == MethodKind.FunctionPointerSignature || (_code.Effects.Of(callee, callee.IsOverridable(), cancellation) is var effects && (effects.ReadsAnything || effects.MembersUsed.Contains(field))));

    private bool MayShowThis(IMethodSymbol constructor, CancellationToken cancellation) => constructor.ContainingType.IsValueType
        ? _code.BodyOf(constructor, cancellation)?.Code is { } statements && Leaks.LetsThisOut(statements)
        : !Leaks.KeepsThis(_code, constructor, cancellation);

    private bool FindReferenced(ISymbol member, CancellationToken cancellation) =>
        UsesOf(member, cancellation).Any(use => _code.Mentions.IsReferenced(use, TypeOf(member)!.IsValueType) || IsPassedAsIn(use, cancellation));

    private bool IsPassedAsIn(SyntaxNode use, CancellationToken cancellation) => _code.Source.OperationOf(use, cancellation)?.Parent switch
    {
        IArgumentOperation argument => argument.Parameter?.RefKind != RefKind.None,
        { } outer => ImplicitCalls.Of(outer).Any(Access.TakesReference),
        _ => false,
    };
}
