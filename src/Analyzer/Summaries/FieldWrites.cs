using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Clauses.Binding;
using VerifyAnalyzer.Analyzer.Reuse;

namespace VerifyAnalyzer.Analyzer.Summaries;

internal sealed class FieldWrites
{
    private readonly Code _code;
    private readonly Memo<IFieldSymbol, List<SyntaxNode>?> _writes;

    public FieldWrites(Code code)
    {
        _code = code;
        _writes = new(Find, SymbolEqualityComparer.Default) { IsSame = static (old, found) => old is null || found is null ? old == found : old.SequenceEqual(found) };
    }

    /// <summary>The expressions that assign the field, or null if there may be writes that no name shows.</summary>
    public List<SyntaxNode>? Of(IFieldSymbol field, CancellationToken cancellation) => _writes.Get(field, cancellation);

    private List<SyntaxNode>? Find(IFieldSymbol field, CancellationToken cancellation)
    {
        var property = field.AssociatedSymbol as IPropertySymbol;
        bool isOwn = property is null ? field.AssociatedSymbol is null && (field.IsReadOnly || field.DeclaredAccessibility == Accessibility.Private)
            : property.GetMethod?.AutoField() is not null && (property.SetMethod is null || (property.SetMethod.IsPrivate() && property.SetMethod.AutoField() is not null));
        if (!isOwn || field.IsVolatile || !field.ContainingAssembly.Same(_code.Compilation.Assembly) || field.GetAttributes().Concat((property ?? (ISymbol)field).GetAttributes()).Any(IsForeign)
            || field.ContainingType.HasAttribute("System.Runtime.InteropServices", "StructLayoutAttribute") || field.ContainingType.IsInlineArray()
            || field.ContainingType.SelfAndBases().Any(type => type.IsSource() && !type.GetMembers(WellKnownMemberNames.DestructorName).IsEmpty))
        {
            return null;
        }

        var writes = new List<SyntaxNode>();
        foreach (SyntaxNode name in _code.Mentions.Of((ISymbol?)property ?? field))
        {
            cancellation.ThrowIfCancellationRequested();
            SyntaxNode use = Mentions.UseOf(name);
            bool isReferenced = _code.Mentions.IsReferenced(name, field.Type.IsValueType);
            if ((isReferenced || Mentions.IsAssigned(use)) && _code.Mentions.SymbolOf(name)?.OriginalDefinition.Same((ISymbol?)property ?? field) != false)
            {
                if (isReferenced)
                {
                    return null;
                }

                writes.Add(use);
            }
        }

        return writes;

        // An attribute may tell a serializer or an injector to set it.
        static bool IsForeign(AttributeData attribute) => attribute.AttributeClass?.ContainingNamespace.IsWithin("System.Diagnostics") != true;
    }
}
