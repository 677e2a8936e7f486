using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VerifyAnalyzer.Analyzer.Clauses.Reading;
using VerifyAnalyzer.Analyzer.Reuse;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Clauses;

/// <summary>The code of this compilation's methods. One semantic model serves each file, so a body is bound once.</summary>
/// <param name="compilation">Whose code it is.</param>
/// <param name="edited">Set where the compilation stands for later revisions of itself.</param>
internal sealed class SourceBodies(Compilation compilation, EditedSource? edited = null)
{
    private readonly ConcurrentDictionary<SyntaxTree, SemanticModel> _models = new();
    private readonly ConcurrentDictionary<SyntaxNode, bool> _isDeclaredWell = new();

    public SemanticModel ModelOf(SyntaxNode node) => edited?.EditAt(node) is { } edit ? edit.ModelIn(ModelOf(edit.Original.SyntaxTree)) : ModelOf(node.SyntaxTree);

    /// <summary>For an edited member this is the block of its body, with no operation around it.</summary>
    public IOperation? OperationOf(SyntaxNode node, CancellationToken cancellation)
    {
        if (edited is null)
        {
            return ModelOf(node.SyntaxTree).GetOperation(node, cancellation);
        }

        node = edited.EditAt(node) is { } edit && !edit.Body.Contains(node) ? edit.Body : node;
        IOperation? operation = ModelOf(node).GetOperation(node, cancellation);
        if (operation is not null)
        {
            edited.RequireSameMeaning(operation);
        }

        return operation;
    }

    /// <summary>The edits that bear on where a name is spelled.</summary>
    public List<Edit> EditsSpelling(string name) => edited is null ? [] : EditedSource.EditsSpelling(name);

    /// <summary>Whether a declaration has no syntax error.</summary>
    public bool Parses(SyntaxNode declaration)
    {
        // Top-level statements and primary constructors have other members' bodies inside their declarations.
        if (edited is not null && declaration is CompilationUnitSyntax or TypeDeclarationSyntax)
        {
            EditedSource.RequireSameText(declaration.SyntaxTree);
        }

        return !declaration.GetDiagnostics().Any(IsError);
    }

    /// <summary>Whether the compiler finds no error in some code's declaration. Some errors, such as a missing return, leave no trace in the operations.</summary>
    public bool Compiles(IOperation code, CancellationToken cancellation)
    {
        Edit? edit = edited?.EditAt(code.Syntax);
        SyntaxNode declaration = edit?.Declaration ?? code.Syntax;
        if (!Parses(declaration) || !_isDeclaredWell.GetOrAdd(edit?.Original ?? declaration, original => !ModelOf(original.SyntaxTree).GetDeclarationDiagnostics(original.Span, cancellation).Any(IsError)))
        {
            return false;
        }

        // A speculative model has no diagnostics.
        Revision? revision = edit is null ? null : Reuse.Reading.Required.Revision;
        Location place = revision?.Move(declaration.GetLocation()) ?? declaration.GetLocation();
        SemanticModel model = revision?.Compilation.GetSemanticModel(place.SourceTree!) ?? ModelOf(declaration.SyntaxTree);
        return !model.GetMethodBodyDiagnostics(place.SourceSpan, cancellation).Any(IsError);
    }

    /// <summary>
    /// The declaration of a method, accessor or local function (the implementing part, if partial), the arrow clause of an
    /// expression-bodied property, or the type of a primary constructor. Null outside this compilation.
    /// </summary>
    public SyntaxNode? DeclarationOf(IMethodSymbol method)
    {
        method = (method.ReducedFrom ?? method).OriginalDefinition;
        return DeclarationsOf(method.PartialImplementationPart ?? method).FirstOrDefault();
    }

    /// <summary>Those of a type or a property hold the original bodies of its members, whatever has been edited since.</summary>
    public IEnumerable<SyntaxNode> DeclarationsOf(ISymbol symbol) => symbol.DeclaringSyntaxReferences
        .Where(reference => compilation.ContainsSyntaxTree(reference.SyntaxTree) || (edited is not null && symbol.ContainingAssembly.Same(compilation.Assembly)))
        .Select(reference => reference.GetSyntax()).Select(syntax => edited?.EditAt(syntax) is { } edit && syntax == edit.Original ? edit.Declaration : syntax);

    /// <summary>The root operation of a method that has code in this compilation. The dummy bodies of a contract class do not count.</summary>
    public IOperation? BodyOf(IMethodSymbol method, CancellationToken cancellation)
    {
        SyntaxNode? declaration = DeclarationOf(method);
        if (declaration is not null && CodeContracts.IsContractClass(method.ContainingType) && Lineage.Parents(Lineage.Definition(method)).Count > 0)
        {
            return null;
        }

        bool hasCode = CodeOf(declaration) is not null || (declaration is TypeDeclarationSyntax && method.MethodKind == MethodKind.Constructor);
        return hasCode ? OperationOf(declaration!, cancellation) : null;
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

    private static bool IsError(Diagnostic diagnostic) => diagnostic.DefaultSeverity == DiagnosticSeverity.Error;

    private SemanticModel ModelOf(SyntaxTree tree) => _models.TryGetValue(tree, out SemanticModel? model) ? model : _models.GetOrAdd(tree, compilation.GetSemanticModel(tree));
}
