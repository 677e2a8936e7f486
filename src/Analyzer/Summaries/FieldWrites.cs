using Microsoft.CodeAnalysis;

namespace VerifyAnalyzer.Analyzer.Summaries;

internal static class FieldWrites
{
    /// <summary>The expressions that assign the field, or null if there may be writes that no name shows.</summary>
    public static List<SyntaxNode>? Of(Code code, IFieldSymbol field)
    {
        var property = field.AssociatedSymbol as IPropertySymbol;
        bool isOwn = property is null ? field.AssociatedSymbol is null && (field.IsReadOnly || field.DeclaredAccessibility == Accessibility.Private)
            : property.GetMethod?.AutoField() is not null && (property.SetMethod is null || (property.SetMethod.IsPrivate() && property.SetMethod.AutoField() is not null));
        if (!isOwn || field.IsVolatile || !field.ContainingAssembly.Same(code.Compilation.Assembly) || field.GetAttributes().Concat((property ?? (ISymbol)field).GetAttributes()).Any(IsForeign)
            || field.ContainingType.HasAttribute("System.Runtime.InteropServices", "StructLayoutAttribute") || !field.ContainingType.GetMembers(WellKnownMemberNames.DestructorName).IsEmpty)
        {
            return null;
        }

        var writes = new List<SyntaxNode>();
        foreach (SyntaxNode name in code.Mentions.Of((ISymbol?)property ?? field))
        {
            SyntaxNode use = Mentions.UseOf(name);
            bool isReferenced = code.Mentions.IsReferenced(name, field.Type.IsValueType);
            if ((isReferenced || Mentions.IsAssigned(use)) && code.Mentions.SymbolOf(name)?.OriginalDefinition.Same((ISymbol?)property ?? field) != false)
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
