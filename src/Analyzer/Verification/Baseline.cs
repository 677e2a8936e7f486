using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Reuse;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Verification;

/// <summary>A compilation that is kept, with all that is known of it, to answer for those that differ only in the bodies of members.</summary>
internal sealed class Baseline<TReport>
{
    /// <summary>Answers that nothing will ask for again keep the trees of past edits alive, at about 3 bytes for each character.</summary>
    private const long MaxTextKept = 12_000_000;
    private const int LeastTextOfAnEdit = 10_000;

    private readonly Compilation _original;
    private readonly FileSettings _settings;
    private readonly IMemberPass<TReport> _pass;
    private readonly Memo<Unit, List<TReport>> _reports;
    private List<FileChange> _latestChanges = [];
    private long _textKept;

    /// <summary>The pass must read its compilation through an <see cref="EditedSource"/>.</summary>
    public Baseline(IMemberPass<TReport> pass, FileSettings settings)
    {
        (_original, _settings, _pass) = (pass.Code.Compilation, settings, pass);
        _reports = new(Run);
    }

    /// <summary>It has seen so many edits that a new baseline should take its place.</summary>
    public bool IsWornOut => _textKept > MaxTextKept || _latestChanges.Sum(file => file.Edits.Count) > Revision.MaxEdits;

    /// <summary>Null if this cannot answer for the compilation.</summary>
    public Revision? Revise(Compilation current, FileSettings settings, CancellationToken cancellation)
    {
        Revision? revision = _original.AssemblyName == current.AssemblyName && settings.GivesVerdictsOf(_settings) ? Revision.Of(_original, current, _latestChanges, cancellation) : null;
        if (revision is not null)
        {
            _textKept += revision.Changes.Where(file => !_latestChanges.Contains(file)).Sum(file => (long)Math.Max(file.Current.Length, LeastTextOfAnEdit));
            _latestChanges = revision.Changes;
        }

        return revision;
    }

    /// <summary>The reports on some code of a revision, or with no code on a declaration. Their locations must be moved.</summary>
    /// <exception cref="StaleException">They cannot be had here.</exception>
    public List<TReport> ReportsOn(Revision revision, ISymbol symbol, SyntaxNode? code, CancellationToken cancellation)
    {
        if (Counterpart(symbol) is not { Locations: [var place, ..] } original || revision.Move(place) != symbol.Locations[0])
        {
            throw new StaleException();
        }

        using var reading = new Reading(revision);
        SyntaxNode? root = code is null || revision.OriginalOf(code.SyntaxTree) == code.SyntaxTree ? code : Outline.Follow(code, revision.OriginalOf(code.SyntaxTree)).AsNode();
        return _reports.Get(new Unit(original, root), cancellation);
    }

    private List<TReport> Run(Unit unit, CancellationToken cancellation) =>
        _pass.Run(unit.Symbol, unit.Code is null ? null : _pass.Code.Source.OperationOf(unit.Code, cancellation) ?? throw new StaleException(), cancellation);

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
