using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VerifyAnalyzer.Analyzer.Clauses.Reading;

namespace VerifyAnalyzer.Analyzer.Clauses;

/// <summary>The code of this compilation's methods. One semantic model serves each file, so a body is bound once.</summary>
internal sealed class SourceBodies(Compilation compilation)
{
    private readonly ConcurrentDictionary<SyntaxTree, SemanticModel> _models = new();

    public SemanticModel ModelOf(SyntaxTree tree) => _models.GetOrAdd(tree, key => compilation.GetSemanticModel(key));

    /// <summary>
    /// The declaration of a method, accessor or local function (the implementing part, if partial), the arrow clause of an
    /// expression-bodied property, or the type of a primary constructor. Null outside this compilation.
    /// </summary>
    public SyntaxNode? DeclarationOf(IMethodSymbol method)
    {
        method = (method.ReducedFrom ?? method).OriginalDefinition;
        return DeclarationsOf(method.PartialImplementationPart ?? method).FirstOrDefault();
    }

    public IEnumerable<SyntaxNode> DeclarationsOf(ISymbol symbol) =>
        symbol.DeclaringSyntaxReferences.Where(reference => compilation.ContainsSyntaxTree(reference.SyntaxTree)).Select(reference => reference.GetSyntax());

    /// <summary>The root operation of a method that has code in this compilation. The dummy bodies of a contract class do not count.</summary>
    public IOperation? BodyOf(IMethodSymbol method, CancellationToken cancellation)
    {
        SyntaxNode? declaration = DeclarationOf(method);
        if (declaration is not null && CodeContracts.IsContractClass(method.ContainingType) && Lineage.Parents(Lineage.Definition(method)).Count > 0)
        {
            return null;
        }

        bool hasCode = CodeOf(declaration) is not null || (declaration is TypeDeclarationSyntax && method.MethodKind == MethodKind.Constructor);
        return hasCode ? ModelOf(declaration!.SyntaxTree).GetOperation(declaration, cancellation) : null;
    }

    /// <summary>The block or the arrow clause of a declaration.</summary>
    public static SyntaxNode? CodeOf(SyntaxNode? declaration) => declaration switch
    {
        BaseMethodDeclarationSyntax method => (SyntaxNode?)method.Body ?? method.ExpressionBody,
        AccessorDeclarationSyntax accessor => (SyntaxNode?)accessor.Body ?? accessor.ExpressionBody,
        LocalFunctionStatementSyntax function => (SyntaxNode?)function.Body ?? function.ExpressionBody,
        ArrowExpressionClauseSyntax arrow => arrow,
        _ => null,
    };
}
