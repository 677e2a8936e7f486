using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Reuse;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Verification;

/// <summary>A compilation that is kept, with all that is known of it, to answer for those that differ only in the bodies of members.</summary>
internal sealed class Baseline
{
    private readonly Compilation _original;
    private readonly CompilationVerifier _verifier;
    private readonly Memo<Unit, List<MemberReport>> _reports;
    private List<FileChange> _latestChanges = [];

    public Baseline(Compilation original, FileSettings settings, Action<ISymbol>? beforeMember)
    {
        _original = original;
        _verifier = new CompilationVerifier(original, settings, new EditedSource(original)) { BeforeMember = beforeMember };
        _reports = new(Verify);
    }

    /// <summary>Null if this cannot answer for the compilation.</summary>
    public Revision? Revise(Compilation current, FileSettings settings, CancellationToken cancellation)
    {
        Revision? revision = _original.AssemblyName == current.AssemblyName && settings.GivesVerdictsOf(_verifier.Settings) ? Revision.Of(_original, current, _latestChanges, cancellation) : null;
        _latestChanges = revision?.Changes ?? _latestChanges;
        return revision;
    }

    /// <summary>The reports on some code of a revision, or with no code on a declaration. Their locations must be moved. Null if they cannot be had here.</summary>
    /// <exception cref="StaleException">The same, found later.</exception>
    public List<MemberReport>? ReportsOn(Revision revision, ISymbol symbol, SyntaxNode? code, CancellationToken cancellation)
    {
        using var reading = new Reading(revision);
        if (Counterpart(symbol) is not { Locations: [var place, ..] } original || revision.Move(place) != symbol.Locations[0])
        {
            return null;
        }

        SyntaxNode? root = code is null || revision.OriginalOf(code.SyntaxTree) == code.SyntaxTree ? code : Outline.Follow(code, revision.OriginalOf(code.SyntaxTree)).AsNode();
        List<MemberReport> reports = _reports.Get(new Unit(original, root), cancellation);

        // A fault may come from the way that an edit is bound.
        return reports.Exists(report => report.NotAnalysed is not null) ? null : reports;
    }

    private List<MemberReport> Verify(Unit unit, CancellationToken cancellation) => unit.Code is null
        ? _verifier.VerifyDeclaration(unit.Symbol, cancellation)
        : _verifier.VerifyCode(unit.Symbol, _verifier.Code.Source.OperationOf(unit.Code, cancellation) ?? throw new StaleException(), cancellation);

    // With the same outline, the members of one name come in the same order.
    private ISymbol? Counterpart(ISymbol symbol)
    {
        if (symbol is INamespaceSymbol { IsGlobalNamespace: true })
        {
            return _original.SourceModule.GlobalNamespace;
        }

        return symbol.ContainingSymbol is INamespaceOrTypeSymbol container && Counterpart(container) is INamespaceOrTypeSymbol original
            ? container.GetMembers(symbol.Name).Zip(original.GetMembers(symbol.Name), (member, counterpart) => member.Same(symbol) ? counterpart : null).FirstOrDefault(found => found is not null)
            : null;
    }

    private sealed record Unit(ISymbol Symbol, SyntaxNode? Code);
}
