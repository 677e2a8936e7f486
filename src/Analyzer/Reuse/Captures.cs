using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Reuse;

/// <summary>A body that uses a parameter of its type's primary constructor gives the type a field, which other code can tell.</summary>
internal static class Captures
{
    /// <summary>Whether the types of some edited members have the same such fields in a revision as in the original.</summary>
    public static bool AreUnchanged(Compilation original, Revision revision, IEnumerable<Edit> edits, CancellationToken cancellation) => edits
        .Select(edit => edit.Original.FirstAncestorOrSelf<TypeDeclarationSyntax>()!).Distinct()
        .Where(type => type is not RecordDeclarationSyntax && (type.ParameterList is not null || type.Modifiers.Any(SyntaxKind.PartialKeyword)))
        .All(type => Of(original, type, cancellation).SequenceEqual(Of(revision.Compilation, Outline.Follow(type, revision.CurrentOf(type.SyntaxTree)).AsNode()!, cancellation)));

    private static IEnumerable<string> Of(Compilation compilation, SyntaxNode type, CancellationToken cancellation) =>
        (compilation.GetSemanticModel(type.SyntaxTree).GetDeclaredSymbol(type, cancellation) as INamedTypeSymbol)?.InstanceConstructors
            .Where(SymbolFacts.IsPrimaryConstructor).SelectMany(primary => primary.Parameters).Where(SymbolFacts.IsCaptured).Select(parameter => parameter.Name) ?? [];
}
