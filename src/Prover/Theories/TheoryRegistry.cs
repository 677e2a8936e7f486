using VerifyAnalyzer.Prover.Combination;
using VerifyAnalyzer.Prover.Theories.Arithmetic;
using VerifyAnalyzer.Prover.Theories.Arrays;
using VerifyAnalyzer.Prover.Theories.Equality;
using VerifyAnalyzer.Prover.Theories.Lists;

namespace VerifyAnalyzer.Prover.Theories;

/// <summary>The theories, in the order in which they are consulted: the cheap ones first.</summary>
internal enum TheoryKind
{
    Equality,
    Lists,
    Arrays,
    Arithmetic,

    /// <summary>Variables, connectives, equality and if-then-else belong to no theory in particular.</summary>
    None,
}

/// <summary>The one place that says which theory owns which sorts and operators.</summary>
internal static class TheoryRegistry
{
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Theory Create(TheoryKind kind, Engine engine) => kind switch
    {
        TheoryKind.Lists => new ListTheory(engine),
        TheoryKind.Arrays => new ArrayTheory(engine),
        TheoryKind.Arithmetic => new ArithmeticTheory(engine),
        _ => new EqualityTheory(engine),
    };

    [MethodImpl(Hot.Path)]
    public static TheoryKind OfSort(Sort sort) => sort.Kind switch
    {
        SortKind.Int or SortKind.Real => TheoryKind.Arithmetic,
        SortKind.Array => TheoryKind.Arrays,
        SortKind.Datatype => TheoryKind.Lists,
        _ => TheoryKind.Equality,
    };

    [MethodImpl(Hot.Path)]
    public static TheoryKind OfOperator(Term term) => term.Kind switch
    {
        TermKind.Apply or TermKind.Element => TheoryKind.Equality,
        TermKind.Select or TermKind.Store or TermKind.ConstantArray => TheoryKind.Arrays,
        TermKind.Constructor or TermKind.Selector or TermKind.Tester => TheoryKind.Lists,
        TermKind.Number or (>= TermKind.LessOrEqual and <= TermKind.ToInt) => TheoryKind.Arithmetic,
        _ => TheoryKind.None,
    };
}
