using VerifyAnalyzer.Prover.SmtLib.Reading;
using VerifyAnalyzer.Prover.SmtLib.Syntax;

namespace VerifyAnalyzer.Prover.SmtLib.Writing;

/// <summary>
/// Writes each subterm in the script's own words where those are no longer than the prover's. Otherwise a simplified formula
/// could look larger than its input, with definitions expanded, and <c>(- x y)</c> as <c>(+ x (* (- 1) y))</c>.
/// </summary>
internal sealed class QuotingPrinter(Vocabulary vocabulary, TextWriter output) : ResponsePrinter(vocabulary, output)
{
    private readonly Dictionary<Term, SExpression> _written = [];
    private readonly HashSet<Term> _quoted = [];
    private bool _usesImplication;

    /// <summary>Notes a way in which the script has written a term.</summary>
    public void Remember(SExpression written, Term term)
    {
        _usesImplication |= written.StartsWith("=>");
        if (!_written.TryGetValue(term, out var earlier) || written.Size < earlier.Size)
        {
            _written[term] = written;
        }
    }

    public override void Write(Term root)
    {
        var sizes = new Dictionary<Term, long>();
        foreach (var term in Subterms([root], out _))
        {
            var own = term.Kind == TermKind.Number ? 1 + (term.Value.Sign < 0 ? 1 : 0) + (term.Value.IsInteger ? 0 : 2) : 1;
            sizes[term] = Math.Min(own + Arguments(term).Sum(argument => sizes[argument]), int.MaxValue);
            if (term.Args.Length > 0 && _written.TryGetValue(term, out var written) && written.Size <= sizes[term])
            {
                sizes[term] = written.Size;
                _quoted.Add(term);
            }
        }

        base.Write(root);
    }

    protected override Term[] Arguments(Term term) => _quoted.Contains(term) ? [] : IsImplication(term) ? [term.Args[0].Args[0], term.Args[1]] : term.Args;

    protected override string Operator(Term term) => _quoted.Contains(term) ? _written[term].ToString() : IsImplication(term) ? "=>" : base.Operator(term);

    private bool IsImplication(Term term) => _usesImplication && term is { Kind: TermKind.Or, Args: [{ Kind: TermKind.Not }, _] };
}
