using VerifyAnalyzer.Prover.SmtLib.Syntax;

namespace VerifyAnalyzer.Prover.SmtLib.Writing;

/// <summary>Writes the declarations and assertions of one query.</summary>
/// <param name="output">Receives them.</param>
/// <param name="number">The query's place in its script, from zero.</param>
internal sealed class QueryPrinter(TextWriter output, long number) : TermPrinter
{
    private const int MaxNameLength = 60;

    private readonly Dictionary<object, string> _names = [];

    public void Write(IReadOnlyList<Term> assertions)
    {
        var subterms = Subterms(assertions, out var uses);
        DeclareSorts(subterms);
        DeclareFunctions(subterms);
        var layers = SharedLayers(subterms, uses);
        if (layers.Count > 0)
        {
            WriteWithBindings(assertions, layers);
            return;
        }

        foreach (var assertion in assertions)
        {
            output.Write("(assert ");
            Write(output, assertion);
            output.WriteLine(')');
        }
    }

    // Z3 4.8 remembers a datatype after its pop, and confuses it with a later one of the same name.
    protected override string DeclaredName(Sort sort) => NameOf(sort, number == 0 ? sort.Name : $"q{number}.{sort.Name}");

    protected override string Name(Function function) => NameOf(function, function.Name);

    protected override string Name(Term leaf) => NameOf(leaf, leaf.Name ?? leaf.Sort.Name);

    /// <summary>The repeated subterms, in layers that each refer only to earlier ones.</summary>
    private static List<List<Term>> SharedLayers(List<Term> subterms, Dictionary<Term, int> uses)
    {
        var layers = new List<List<Term>>();
        var layersNeeded = new Dictionary<Term, int>();
        foreach (var term in subterms)
        {
            var needed = term.Args.Length == 0 ? 0 : term.Args.Max(argument => layersNeeded[argument]);
            if (uses[term] > 1 && term.Args.Length > 0)
            {
                if (needed == layers.Count)
                {
                    layers.Add([]);
                }

                layers[needed++].Add(term);
            }

            layersNeeded.Add(term, needed);
        }

        return layers;
    }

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

    // A define-fun for each would keep the assertions apart, but Z3 reads a chain of those in quadratic time.
    private void WriteWithBindings(IReadOnlyList<Term> assertions, List<List<Term>> layers)
    {
        output.Write("(assert");
        foreach (var layer in layers)
        {
            output.WriteLine();
            output.Write("  (let (");
            foreach (var term in layer)
            {
                var name = NameOf(term, "t");
                output.Write(term == layer[0] ? $"({name} " : $"{output.NewLine}        ({name} ");
                Write(output, term);
                output.Write(')');
                Bound.Add(term, name);
            }

            output.Write(')');
        }

        var isConjunction = assertions.Count > 1;
        output.Write(isConjunction ? output.NewLine + "  (and" : "");
        foreach (var assertion in assertions)
        {
            output.Write(output.NewLine + "    ");
            Write(output, assertion);
        }

        output.WriteLine(new string(')', layers.Count + (isConjunction ? 2 : 1)));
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
