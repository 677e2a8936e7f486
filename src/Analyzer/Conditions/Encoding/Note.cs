using System.Numerics;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Conditions.Encoding;

/// <summary>
/// What is known of a term. Ranges and facts hold whatever path is taken and whatever integers the term's arguments are,
/// because terms of a path that is not taken may hold values outside their types.
/// </summary>
internal sealed class Note
{
    public Interval? Range { get; set; }

    /// <summary>Facts that are not built yet: most terms never reach the prover.</summary>
    public List<Func<Term>>? Promised { get; set; }

    public List<Term>? Facts { get; set; }

    /// <summary>Why the value is unknown; null for an input.</summary>
    public Cause? Cause { get; set; }

    /// <summary>The position at which the term's own symbol gets its meaning; -1 if it has had it from the start.</summary>
    public int Born { get; set; } = -1;

    /// <summary>Set where the term is an arbitrary value of a domain.</summary>
    public Domain? Domain { get; set; }

    /// <summary>Set where the term is what a place in this region holds. Its first argument is the owner.</summary>
    public Region? Region { get; set; }

    /// <summary>No reference that the value holds is below this.</summary>
    public long? Floor { get; set; }

    /// <summary>Set where the term is a struct made of these.</summary>
    public Term[]? Fields { get; set; }

    /// <summary>Set where the term differs from this one by a multiple of <see cref="Modulus"/>.</summary>
    public Term? Unwrapped { get; set; }

    public BigInteger Modulus { get; set; }

    /// <summary>Set where the term stands for this operation on its two arguments, which the prover knows only by lemmas.</summary>
    public Op? Operation { get; set; }

    /// <summary>Set where the term is an application whose true value can be computed.</summary>
    public Func<BigInteger[], BigInteger?>? Compute { get; set; }

    public Quantifier? Quantifier { get; set; }

    /// <summary>Terms that belong in any slice that holds this one, though no fact says so.</summary>
    public IReadOnlyList<Term>? Links { get; set; }
}
