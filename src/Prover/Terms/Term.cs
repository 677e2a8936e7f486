using System.Text;

namespace VerifyAnalyzer.Prover;

/// <summary>An immutable expression. Within one <see cref="TermFactory"/>, equal terms are the same object.</summary>
public sealed class Term
{
    private const int PrintedLength = 400;

    internal readonly Term[] Args;

    /// <summary>Whether this is a constant that differs from every other such constant. Arrays never count.</summary>
    internal readonly bool IsValue;

    internal readonly bool IsBool;

    /// <summary>Scratch for the factory: where it last put this term, or its negation, among the operands of a junction.</summary>
    internal int PlaceInJunction;

    private readonly object? _symbol;

    [MethodImpl(Hot.Path)]
    internal Term(int id, TermKind kind, Sort sort, Term[] arguments, object? symbol, Rational value)
    {
        Id = id;
        Kind = kind;
        Sort = sort;
        Args = arguments;
        Value = value;
        _symbol = symbol;
        IsBool = sort.Kind == SortKind.Bool;
        IsValue = kind is TermKind.True or TermKind.False or TermKind.Number or TermKind.Element
            || (kind == TermKind.Constructor && AreValues(arguments));
    }

    /// <summary>Dense within the factory, and greater than the id of every argument.</summary>
    public int Id { get; }

    public TermKind Kind { get; }

    public Sort Sort { get; }

    public IReadOnlyList<Term> Arguments => Args;

    /// <summary>The value of a Number, or the number of an Element.</summary>
    public Rational Value { get; }

    /// <summary>What an Apply, Constructor, Selector or Tester applies; otherwise null.</summary>
    public Function? Function => _symbol as Function;

    /// <summary>The name of a Variable or of the applied function; otherwise null.</summary>
    public string? Name => _symbol as string ?? Function?.Name;

    public override int GetHashCode() => Id;

    /// <summary>A prefix form for messages and debugging, cut off when long.</summary>
    public override string ToString()
    {
        var text = new StringBuilder();
        Print(text);
        return text.Length > PrintedLength ? text.ToString(0, PrintedLength) + "..." : text.ToString();
    }

    private static bool AreValues(Term[] terms) => Array.TrueForAll(terms, static term => term.IsValue);

    // Each level adds characters, so the length limit bounds the recursion.
    private void Print(StringBuilder text)
    {
        text.Append(Args.Length > 0 ? "(" : "").Append(Kind switch
        {
            TermKind.Number => Value.ToString(),
            TermKind.Element => $"{Sort.Name}!{Value}",
            _ => Name ?? Kind.ToString(),
        });
        for (var i = 0; i < Args.Length && text.Length <= PrintedLength; i++)
        {
            Args[i].Print(text.Append(' '));
        }

        text.Append(Args.Length > 0 ? ")" : "");
    }
}
