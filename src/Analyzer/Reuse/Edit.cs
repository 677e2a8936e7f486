using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VerifyAnalyzer.Analyzer.Clauses;

namespace VerifyAnalyzer.Analyzer.Reuse;

/// <summary>A new body for a member, bound against the symbols of the compilation that holds the old one.</summary>
internal sealed class Edit
{
    private readonly HashSet<string> _words = new(StringComparer.Ordinal);
    private SemanticModel? _model;

    private Edit(SyntaxNode original, SyntaxNode declaration) => (Original, Declaration) = (original, declaration);

    public SyntaxNode Original { get; }

    public SyntaxNode Declaration { get; }

    public SyntaxNode OriginalBody => SourceBodies.CodeOf(Original)!;

    /// <summary>Where the new body spells each name.</summary>
    public ILookup<string, SyntaxNode> Names => field ??= Spellings.In([Body]);

    public SyntaxNode Body => SourceBodies.CodeOf(Declaration)!;

    /// <summary>Null unless the new body is sure to bind there as it does in its own compilation.</summary>
    public static Edit? Of(SyntaxNode original, SyntaxNode declaration)
    {
        // A constructor's initializer is not bound with its body, and the parts of a partial member are told apart by position.
        var edit = new Edit(original, declaration);
        bool isPlain = original.FirstAncestorOrSelf<MemberDeclarationSyntax>() is not ConstructorDeclarationSyntax and { } member && !member.Modifiers.Any(SyntaxKind.PartialKeyword)
            && member.Parent is ClassDeclarationSyntax or StructDeclarationSyntax or InterfaceDeclarationSyntax or RecordDeclarationSyntax;
        return isPlain && edit.Scan(edit.OriginalBody) && edit.Scan(edit.Body) ? edit : null;
    }

    /// <summary>Whether the old body or the new one spells a name.</summary>
    public bool Spells(string name) => _words.Contains(name);

    /// <summary>The model of <see cref="Body"/>, given that of the original file.</summary>
    public SemanticModel ModelIn(SemanticModel original)
    {
        if (_model is null)
        {
            SemanticModel? model = null;
            _ = Body is ArrowExpressionClauseSyntax arrow ? original.TryGetSpeculativeSemanticModel(((ArrowExpressionClauseSyntax)OriginalBody).Expression.SpanStart, arrow, out model)
                : Declaration is AccessorDeclarationSyntax accessor ? original.TryGetSpeculativeSemanticModelForMethodBody(OriginalBody.SpanStart, accessor, out model)
                : original.TryGetSpeculativeSemanticModelForMethodBody(OriginalBody.SpanStart, (BaseMethodDeclarationSyntax)Declaration, out model);
            Interlocked.CompareExchange(ref _model, model, null);
        }

        return _model ?? throw new StaleException();
    }

    private bool Scan(SyntaxNode body)
    {
        // A new expression body is bound where the old one starts, and would see the variables in scope there.
        bool lendsScope = body == OriginalBody && body is ArrowExpressionClauseSyntax;
        foreach (SyntaxToken token in body.DescendantTokens())
        {
            // 'yield' and 'field' change the member's symbols, and attributes are bound by the file's own model.
            if (token.IsKind(SyntaxKind.YieldKeyword) || token.Parent is AttributeListSyntax || (Original is not BaseMethodDeclarationSyntax && token.ValueText == "field")
                || (lendsScope && token.Parent is SingleVariableDesignationSyntax))
            {
                return false;
            }

            if (token.Parent is SimpleNameSyntax)
            {
                _words.Add(token.ValueText);
            }
        }

        return !(lendsScope && body.DescendantNodes().Any(node => node is AnonymousFunctionExpressionSyntax or QueryExpressionSyntax && node.SpanStart == ((ArrowExpressionClauseSyntax)body).Expression.SpanStart));
    }
}
