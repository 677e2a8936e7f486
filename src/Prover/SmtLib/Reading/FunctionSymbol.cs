using VerifyAnalyzer.Prover.SmtLib.Syntax;

namespace VerifyAnalyzer.Prover.SmtLib.Reading;

/// <summary>One meaning of a name in terms. It has a <see cref="Constant"/>, a <see cref="Function"/> or a <see cref="Macro"/>.</summary>
internal sealed class FunctionSymbol(string name, Sort[] parameters, Sort result)
{
    public string Name { get; } = name;

    public Sort[] Parameters { get; } = parameters;

    public Sort Result { get; } = result;

    public Term? Constant { get; init; }

    /// <summary>For a member of a parametric datatype, the member of its generic instance.</summary>
    public Function? Function { get; init; }

    public Macro? Macro { get; init; }

    /// <summary>The datatype of a constructor, selector or tester.</summary>
    public SortSymbol? Datatype { get; init; }

    /// <summary>Whether the script leaves its value open, so that a model shows it.</summary>
    public bool IsUninterpreted { get; init; }

    /// <summary>Whether a <c>:named</c> attribute introduced it.</summary>
    public bool IsLabel { get; init; }

    /// <summary>The number of symbols declared before it.</summary>
    public int Serial { get; set; }

    /// <summary>An earlier symbol of the same name and other sorts.</summary>
    public FunctionSymbol? Overload { get; set; }
}

/// <summary>
/// A <c>define-fun</c> with parameters. Its body is read anew for each list of arguments, as a product of two
/// parameters is linear in a call that passes a number.
/// </summary>
internal sealed class Macro(string[] parameters, SExpression body)
{
    public string[] Parameters { get; } = parameters;

    public SExpression Body { get; } = body;

    public Dictionary<Term[], Term> Expansions { get; } = new(new SameTerms());

    private sealed class SameTerms : IEqualityComparer<Term[]>
    {
        public bool Equals(Term[] x, Term[] y) => TermTable.AreSame(x, y);

        public int GetHashCode(Term[] terms) => terms.Aggregate(0, static (hash, term) => unchecked((hash * 486187739) + term.Id));
    }
}
