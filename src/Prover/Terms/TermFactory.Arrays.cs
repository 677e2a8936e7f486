namespace VerifyAnalyzer.Prover;

// Arrays.
public sealed partial class TermFactory
{
    /// <summary>A read looks past this many writes at most, so that many reads of a long chain take linear time.</summary>
    private const int MaxSkippedStores = 256;

    public Term Select(Term array, Term index)
    {
        Require(index, RequireArray(array, "select").Index!, "select");
        for (var i = 0; i < MaxSkippedStores && array.Kind == TermKind.Store && AreApart(array.Args[1], index); i++)
        {
            array = array.Args[0];
        }

        return array.Kind == TermKind.Store && array.Args[1] == index ? array.Args[2]
            : array.Kind == TermKind.ConstantArray ? array.Args[0]
            : _table.Intern(TermKind.Select, array.Sort.Element!, array, index);
    }

    public Term Store(Term array, Term index, Term value)
    {
        Require(index, RequireArray(array, "store").Index!, "store");
        Require(value, array.Sort.Element!, "store");
        array = array.Kind == TermKind.Store && array.Args[1] == index ? array.Args[0] : array;
        var changesNothing = (value.Kind == TermKind.Select && value.Args[0] == array && value.Args[1] == index)
            || (array.Kind == TermKind.ConstantArray && array.Args[0] == value);
        return changesNothing ? array : _table.Intern(TermKind.Store, array.Sort, [array, index, value]);
    }

    /// <summary>The array that holds <paramref name="value"/> at every index.</summary>
    public Term ConstantArray(Sort arraySort, Term value) =>
        RequireComplete(arraySort).Kind == SortKind.Array
            ? _table.Intern(TermKind.ConstantArray, arraySort, [Require(value, arraySort.Element!, "const")])
            : throw new ArgumentException($"A constant array needs an array sort, not {arraySort}.");

    private Sort RequireArray(Term array, string operation) =>
        RequireOwn(array).Sort.Kind == SortKind.Array ? array.Sort : throw new ArgumentException($"'{operation}' needs an array, not {array.Sort}.");
}
