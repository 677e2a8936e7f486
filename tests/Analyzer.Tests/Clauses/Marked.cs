using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;
using VerifyAnalyzer.Analyzer.Clauses;
using VerifyAnalyzer.Analyzer.Library;

namespace VerifyAnalyzer.Analyzer.Tests.Clauses;

/// <summary>A source and its reader. The span of an expected error is marked «like this».</summary>
internal sealed class Marked
{
    private readonly TextSpan _span;

    public Marked(string source, string[] assertMethods = null, params MetadataReference[] libraries)
    {
        int start = source.IndexOf('«', StringComparison.Ordinal);
        _span = start < 0 ? default : TextSpan.FromBounds(start, source.IndexOf('»', StringComparison.Ordinal) - 1);
        Compilation = Sources.Compile(string.Concat(source.Where(c => c is not ('«' or '»'))), "Client", libraries);
        Reader = new ContractReader(Compilation, new SourceBodies(Compilation), new LibraryTable(Compilation), assertMethods ?? []);
    }

    public CSharpCompilation Compilation { get; }

    public ContractReader Reader { get; }

    private SemanticModel Model => field ??= Compilation.GetSemanticModel(Compilation.SyntaxTrees[0]);

    private IEnumerable<SyntaxNode> Nodes => Model.SyntaxTree.GetRoot().DescendantNodes();

    public static string Texts(IEnumerable<Clause> clauses) => string.Join("; ", clauses.Select(clause => clause.Text));

    /// <summary>Finds <c>Type.Member</c>, or a local function by its name.</summary>
    public IMethodSymbol Method(string name = "C.M") => name.Split('.', 2) is [var type, var member]
        ? Compilation.GetTypeByMetadataName(type).GetMembers(member).OfType<IMethodSymbol>().First(method => !method.IsImplicitlyDeclared)
        : Nodes.OfType<LocalFunctionStatementSyntax>().Select(function => Model.GetDeclaredSymbol(function)).Single(function => function.Name == name);

    public MemberContract Of(string name = "C.M") => Reader.Of(Method(name), default);

    public List<ClauseError> Errors()
    {
        IEnumerable<ISymbol> symbols = Nodes.Where(node => node is BaseTypeDeclarationSyntax or LocalFunctionStatementSyntax).Select(node => Model.GetDeclaredSymbol(node))
            .SelectMany(symbol => symbol is INamedTypeSymbol type ? type.GetMembers().Where(member => member is not ITypeSymbol).Prepend(type) : [symbol])
            .SelectMany(symbol => symbol is IMethodSymbol { PartialImplementationPart: { } part } ? [symbol, part] : new[] { symbol });
        IEnumerable<IOperation> proofClauses = Nodes.OfType<InvocationExpressionSyntax>().Select(call => Model.GetOperation(call)).OfType<IInvocationOperation>()
            .Where(call => call.TargetMethod is { ContainingType.Name: "Proof", Parameters: [{ Name: "clause" }] })
            .Select(call => call.Arguments[0].Value);
        return [.. symbols.SelectMany(symbol => Reader.ErrorsOf(symbol, default)), .. proofClauses.SelectMany(clause => Reader.BindProofClause(clause, default).Errors)];
    }

    public void AssertError(string fragment)
    {
        ClauseError error = Assert.Single(Errors());
        SourceText text = Model.SyntaxTree.GetText();
        Assert.Contains(fragment, error.Message, StringComparison.Ordinal);
        Assert.Equal((text.ToString(_span), _span), (text.ToString(error.Location.SourceSpan), error.Location.SourceSpan));
    }
}
