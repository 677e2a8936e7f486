using VerifyAnalyzer.Prover.SmtLib.Syntax;

namespace VerifyAnalyzer.Prover.SmtLib.Reading;

// The forms that introduce names: let, match and annotations.
internal sealed partial class TermReader
{
    /// <summary>The names that <c>:named</c> attributes give to an annotated term.</summary>
    public static IEnumerable<SExpression> Labels(SExpression annotated)
    {
        var parts = annotated.Items;
        for (var i = 2; i < parts.Length; i++)
        {
            var keyword = parts[i].Kind == SyntaxKind.Keyword ? parts[i] : throw parts[i].Expected("an attribute such as :named");
            var value = i + 1 < parts.Length && parts[i + 1].Kind != SyntaxKind.Keyword ? parts[++i] : null;
            if (keyword.Text == ":named")
            {
                yield return value is { IsSymbol: true } ? value : throw keyword.Error(":named needs a symbol after it");
            }
        }
    }

    private IEnumerator<SExpression> ReadLet(SExpression node)
    {
        var parts = node.AsList(3, "(let ((name term) ...) term)");
        var bindings = parts[1].AsList("a list of bindings");
        var names = SExpression.DistinctSymbols(Array.ConvertAll(bindings, static binding => binding.AsList(2, "(name term)")[0]));
        var values = new Term[bindings.Length];
        for (var i = 0; i < values.Length; i++)
        {
            yield return bindings[i].Items[1];
            values[i] = _last;
        }

        _locals.Bind(names, values);
        yield return parts[2];
        _locals.Unbind(names);
    }

    private IEnumerator<SExpression> ReadAnnotated(SExpression node)
    {
        yield return node.Items.Length > 1 ? node.Items[1] : throw node.Expected("(! term attribute ...)");
        foreach (var label in Labels(node))
        {
            if (ChecksSortsOnly)
            {
                throw label.Error("a term inside a definition with parameters cannot be named");
            }

            symbols.Add(new FunctionSymbol(label.Text, [], _last.Sort) { Constant = _last, IsLabel = true }, label);
        }
    }

    private IEnumerator<SExpression> ReadMatch(SExpression node)
    {
        var parts = node.AsList(3, "(match term ((pattern term) ...))");
        var cases = parts[2].AsList("a list of cases");
        yield return parts[1];
        var subject = _last.Sort.Kind == SortKind.Datatype ? _last : throw parts[1].Error($"'match' needs a datatype, not {_last.Sort}");
        var uncovered = new List<Function>(subject.Sort.Constructors);
        var tests = new Term[cases.Length];
        var results = new Term[cases.Length];
        for (var i = 0; i < cases.Length; i++)
        {
            var (constructor, names) = ReadPattern(cases[i].AsList(2, "(pattern term)")[0], subject.Sort);
            uncovered.RemoveAll(other => constructor is null || other == constructor);
            tests[i] = constructor is null ? terms.True : terms.Apply(constructor.Tester!, subject);
            _locals.Bind(names, constructor is null ? [subject] : [.. constructor.Selectors.Select(selector => terms.Apply(selector, subject))]);
            yield return cases[i].Items[1];
            _locals.Unbind(names);
            results[i] = _last;
        }

        if (uncovered.Count > 0)
        {
            throw node.Error($"this match has no case for '{uncovered[0].Name}'");
        }

        var sort = results[0].Sort == terms.IntSort && Array.Exists(results, result => result.Sort == terms.RealSort) ? terms.RealSort : results[0].Sort;
        for (var i = cases.Length - 1; i >= 0; i--)
        {
            var result = Application.Coerce(results[i], sort, cases[i].Items[1]);
            _last = i == cases.Length - 1 ? result : terms.Ite(tests[i], result, _last);
        }
    }

    /// <summary>The constructor is null for a variable, which matches anything.</summary>
    private static (Function? Constructor, string[] Names) ReadPattern(SExpression pattern, Sort sort)
    {
        if (pattern.IsSymbol)
        {
            return FindConstructor(sort, pattern.Text) is { Parameters.Count: 0 } constant ? (constant, []) : (null, [pattern.Text]);
        }

        var constructor = RequireConstructor(sort, (pattern.Items.FirstOrDefault() ?? pattern).AsSymbol("a pattern"), pattern);
        return pattern.Items.Length - 1 == constructor.Parameters.Count
            ? (constructor, SExpression.DistinctSymbols([.. pattern.Items.Skip(1)]))
            : throw pattern.Error($"'{constructor.Name}' takes {Wording.Arguments(constructor.Parameters.Count)}, not {pattern.Items.Length - 1}");
    }
}
