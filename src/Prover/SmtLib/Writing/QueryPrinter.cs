using VerifyAnalyzer.Prover.SmtLib.Syntax;

namespace VerifyAnalyzer.Prover.SmtLib.Writing;

/// <summary>Writes the declarations and assertions of one query.</summary>
internal sealed class QueryPrinter(TextWriter output) : TermPrinter
{
    private const int MaxNameLength = 60;

    private readonly Dictionary<object, string> _names = [];

    public void Write(IReadOnlyList<Term> assertions)
    {
        var subterms = Subterms(assertions, out var uses);
        DeclareSorts(subterms);
        DeclareFunctions(subterms);
        foreach (var term in subterms.Where(term => uses[term] > 1 && term.Args.Length > 0 && !IsNegatedLeaf(term)))
        {
            var name = NameOf(term, "t");
            WriteCommand($"(define-fun {name} () {Name(term.Sort)} ", term);
            Abbreviations.Add(term, name);
        }

        foreach (var assertion in assertions)
        {
            WriteCommand("(assert ", assertion);
        }
    }

    protected override string DeclaredName(Sort sort) => NameOf(sort, sort.Name);

    protected override string Name(Function function) => NameOf(function, function.Name);

    protected override string Name(Term leaf) => NameOf(leaf, leaf.Name ?? leaf.Sort.Name);

    private static bool IsNegatedLeaf(Term term) => term.Kind == TermKind.Not && term.Args[0].Args.Length == 0;

    private static IEnumerable<Sort> Parts(Sort sort) =>
        sort.Kind == SortKind.Array ? [sort.Index!, sort.Element!] : sort.Constructors.SelectMany(static constructor => constructor.Parameters);

    // The number makes a name unique, and unlike any that a solver has built in.
    private string NameOf(object owner, string hint)
    {
        if (!_names.TryGetValue(owner, out var name))
        {
            var safe = new string([.. hint.Take(MaxNameLength).Select(static c => c is < ' ' or > '~' or '|' or '\\' ? '_' : c)]);
            var reserved = safe is ['@' or '.', ..];
            _names.Add(owner, name = Spelling.Symbol($"{(reserved ? "_" : "")}{safe}!{_names.Count}"));
        }

        return name;
    }

    private void WriteCommand(string start, Term term)
    {
        output.Write(start);
        Write(output, term);
        output.WriteLine(')');
    }

    private void DeclareSorts(List<Term> subterms)
    {
        foreach (var group in SortOrder.Groups(subterms.Select(static term => term.Sort), Parts))
        {
            var datatypes = group.FindAll(static sort => sort.Kind == SortKind.Datatype);
            if (datatypes.Count > 0)
            {
                var heads = string.Join(" ", datatypes.Select(sort => $"({Name(sort)} 0)"));
                var bodies = string.Join(" ", datatypes.Select(sort => $"({string.Join(" ", sort.Constructors.Select(Declaration))})"));
                output.WriteLine($"(declare-datatypes ({heads}) ({bodies}))");
            }
            else if (group[0].Kind == SortKind.Uninterpreted)
            {
                output.WriteLine($"(declare-sort {Name(group[0])} 0)");
            }
        }
    }

    private string Declaration(Function constructor) =>
        $"({Name(constructor)}{string.Concat(constructor.Selectors.Select(selector => $" ({Name(selector)} {Name(selector.Result)})"))})";

    private void DeclareFunctions(List<Term> subterms)
    {
        foreach (var term in subterms)
        {
            if (term.Kind is TermKind.Variable or TermKind.Element)
            {
                output.WriteLine($"(declare-const {Name(term)} {Name(term.Sort)})");
            }
            else if (term is { Kind: TermKind.Apply, Function: { } function } && !_names.ContainsKey(function))
            {
                output.WriteLine($"(declare-fun {Name(function)} ({string.Join(" ", function.Parameters.Select(Name))}) {Name(term.Sort)})");
            }
        }

        // Values taken from a model differ from each other.
        foreach (var values in subterms.Where(static term => term.Kind == TermKind.Element).GroupBy(static term => term.Sort))
        {
            if (values.Skip(1).Any())
            {
                output.WriteLine($"(assert (distinct {string.Join(" ", values.Select(Name))}))");
            }
        }
    }
}
