namespace VerifyAnalyzer.Prover.SmtLib.Reading;

/// <summary>The operators that need no declaration: the core, arrays, and through <see cref="Arithmetic"/> numbers.</summary>
internal sealed class TheoryOperators(TermFactory terms)
{
    public ArithmeticOperators Arithmetic { get; } = new(terms);

    /// <summary>Whether every logic has this name. A script may declare the others, which its logic need not have.</summary>
    public static bool IsCore(string name) => name is "true" or "false" or "not" or "and" or "or" or "xor" or "=>" or "=" or "distinct" or "ite";

    /// <summary>The conjunction of a relation between each term and the next.</summary>
    public static Term Chain(Term[] operands, Func<TermFactory, Term, Term, Term> relate)
    {
        var terms = operands[0].Sort.Factory;
        if (operands.Length == 2)
        {
            return relate(terms, operands[0], operands[1]);
        }

        var links = new Term[operands.Length - 1];
        for (var i = 0; i < links.Length; i++)
        {
            links[i] = relate(terms, operands[i], operands[i + 1]);
        }

        return terms.And(links);
    }

    /// <summary>Null if the name is no operator.</summary>
    public Term? Apply(Application call) => call.Identifier.Text switch
    {
        "true" or "false" => terms.Bool(call.Exactly(0).Name == "true"),
        "not" => terms.Not(call.Exactly(1).Argument(0, terms.BoolSort)),
        "and" => terms.Junction(TermKind.And, call.AtLeast(call.Node.IsList ? 0 : 1).All(terms.BoolSort)),
        "or" => terms.Junction(TermKind.Or, call.AtLeast(call.Node.IsList ? 0 : 1).All(terms.BoolSort)),
        "xor" => call.AtLeast(1).All(terms.BoolSort).Aggregate((left, right) => terms.Not(terms.Equal(left, right))),
        "=>" or "implies" => Implies(call.AtLeast(2).All(terms.BoolSort)),
        "=" => Chain(call.AtLeast(2).Alike(), static (terms, left, right) => terms.Equal(left, right)),
        "iff" => Chain(call.AtLeast(2).All(terms.BoolSort), static (terms, left, right) => terms.Equal(left, right)),
        "distinct" => terms.Distinct(call.AtLeast(1).Alike()),
        "ite" or "if" => terms.Ite(call.Exactly(3).Argument(0, terms.BoolSort), call.Alike(1)[1], call.Arguments[2]),
        "select" => terms.Select(call.Exactly(2).Arguments[0], call.Argument(1, ArraySort(call).Index!)),
        "store" => terms.Store(call.Exactly(3).Arguments[0], call.Argument(1, ArraySort(call).Index!), call.Argument(2, ArraySort(call).Element!)),
        "const" => call.Result is { Kind: SortKind.Array } array
            ? terms.ConstantArray(array, call.Exactly(1).Argument(0, array.Element!))
            : throw call.Node.Expected("((as const (Array index element)) value)"),
        _ => Arithmetic.Apply(call),
    };

    private static Sort ArraySort(Application call) =>
        call.Arguments[0].Sort is { Kind: SortKind.Array } array ? array : throw call.WrongSort(0, "an array sort");

    private Term Implies(Term[] operands)
    {
        for (var i = 0; i < operands.Length - 1; i++)
        {
            operands[i] = terms.Not(operands[i]);
        }

        return terms.Junction(TermKind.Or, operands);
    }
}
