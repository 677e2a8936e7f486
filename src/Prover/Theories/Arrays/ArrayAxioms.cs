using VerifyAnalyzer.Prover.Combination;
using VerifyAnalyzer.Prover.Sat;

namespace VerifyAnalyzer.Prover.Theories.Arrays;

/// <summary>Adds instances of the axioms of arrays to the search, each once.</summary>
internal sealed class ArrayAxioms(Engine engine)
{
    private const TheoryKind Owner = TheoryKind.Arrays;

    private readonly TermSet _instantiated = new();

    // By index sort's default value: an index that is kept different from written ones, and those.
    private readonly TermMap<List<Term>> _unwritten = new();

    public void ReadOwnWrite(Term store) => engine.AddLemma(Owner, Equal(Read(store, store.Args[1]), store.Args[2]));

    /// <summary>Says what a store, a constant array or an if-then-else holds at an index. Ignores any other term.</summary>
    public void ReadThrough(Term array, Term index)
    {
        if (array.Kind is not (TermKind.Store or TermKind.ConstantArray or TermKind.Ite) || !_instantiated.Add(Read(array, index)))
        {
            return;
        }

        var read = Read(array, index);
        if (array.Kind == TermKind.ConstantArray)
        {
            engine.AddLemma(Owner, Equal(read, array.Args[0]));
        }
        else if (array.Kind == TermKind.Ite)
        {
            // Congruence gives the rest. With this, a heap that no branch changed is known unchanged without trying each path.
            Term then = Read(array.Args[1], index), otherwise = Read(array.Args[2], index);
            engine.AddLemma(Owner, Literal.Not(Equal(then, otherwise)), Equal(read, otherwise));
        }
        else if (array.Args[1] != index)
        {
            engine.AddLemma(Owner, Equal(array.Args[1], index), Equal(read, Read(array.Args[0], index)));
        }
    }

    /// <summary>Two arrays are equal, or differ at some index.</summary>
    public void Extensionality(Term left, Term right)
    {
        if (_instantiated.Add(engine.Terms.Equal(left, right)))
        {
            var witness = engine.Terms.Variable("diff", left.Sort.Index!);
            engine.AddLemma(Owner, Equal(left, right), Literal.Not(Equal(Read(left, witness), Read(right, witness))));
        }
    }

    /// <summary>Reads a constant array at an index other than the written ones; or, if there may be none, at every index.</summary>
    public void ReadUnwrittenIndex(Term constant, List<Term> written)
    {
        var sort = constant.Sort.Index!;
        var apart = _unwritten[sort.DefaultValue!] ??= [engine.Terms.Variable("unwritten", sort)];
        if (apart.Count + written.Count > sort.Size)
        {
            for (var i = 0; i < sort.Size; i++)
            {
                ReadThrough(constant, engine.Values.At(sort, i));
            }

            return;
        }

        engine.AssumedLargeSort |= written.Count > 0 && !sort.HasKnownSize;
        ReadThrough(constant, apart[0]);
        foreach (var index in written)
        {
            engine.Budget.Spend(apart.Count);
            if (!apart.Contains(index))
            {
                apart.Add(index);
                engine.AddLemma(Owner, Literal.Not(Equal(apart[0], index)));
            }
        }
    }

    // The factory's own rewriting would skip the very node that the lemma is about.
    private Term Read(Term array, Term index) => engine.Terms.Verbatim(TermKind.Select, array.Sort.Element!, [array, index]);

    private int Equal(Term left, Term right) => engine.Encoder.Equality(left, right);
}
