using VerifyAnalyzer.Prover.SmtLib.Syntax;

namespace VerifyAnalyzer.Prover.SmtLib.Reading;

/// <summary>A name applied to arguments, with the checks that every operator needs.</summary>
internal sealed class Application : Form
{
    public Application(SExpression node, SExpression identifier, Term[] arguments, Sort? result)
    {
        Node = node;
        Identifier = identifier;
        Arguments = arguments;
        Result = result;
    }

    public SExpression Node { get; }

    /// <summary>A symbol, or <c>(_ symbol index ...)</c>.</summary>
    public SExpression Identifier { get; }

    public string Name => Identifier.IsList ? Identifier.Excerpt() : Identifier.Text;

    public Term[] Arguments { get; }

    /// <summary>The sort that <c>as</c> asks for.</summary>
    public Sort? Result { get; }

    /// <summary>How many of the arguments the reader has begun.</summary>
    public int Begun { get; set; }

    /// <summary>The term as one of the sort, if it is of that sort or an Int where a Real is wanted.</summary>
    public static Term? Coerce(Term term, Sort sort) =>
        term.Sort == sort ? term
        : term.Sort.Kind == SortKind.Int && sort.Kind == SortKind.Real ? sort.Factory.ToReal(term)
        : null;

    public static Term Coerce(Term term, Sort sort, SExpression where) =>
        Coerce(term, sort) ?? throw where.Error($"expected a term of sort {sort}, found one of sort {term.Sort}");

    public Application Exactly(int count) =>
        Arguments.Length == count ? this : throw Node.Error($"'{Name}' takes {Wording.Arguments(count)}, not {Arguments.Length}");

    public Application AtLeast(int count) =>
        Arguments.Length >= count ? this : throw Node.Error($"'{Name}' takes at least {Wording.Arguments(count)}, not {Arguments.Length}");

    public Term Argument(int index, Sort sort) => Coerce(Arguments[index], sort) ?? throw WrongSort(index, $"sort {sort}");

    public Term[] All(Sort sort) => Convert(0, sort);

    /// <summary>The arguments from <paramref name="first"/> on, brought to one sort.</summary>
    [MethodImpl(Hot.Path)]
    public Term[] Alike(int first = 0)
    {
        var sort = Arguments[first].Sort;
        for (var i = first; i < Arguments.Length && sort.Kind == SortKind.Int; i++)
        {
            sort = Arguments[i].Sort.IsNumeric ? Arguments[i].Sort : sort;
        }

        return Convert(first, sort);
    }

    public Term[] Numbers() => Arguments[0].Sort.IsNumeric ? Alike() : throw WrongSort(0, "sort Int or Real");

    public Term[] Fit(Sort[] parameters)
    {
        for (var i = 0; i < Arguments.Length; i++)
        {
            Arguments[i] = Argument(i, parameters[i]);
        }

        return Arguments;
    }

    public SmtLibException WrongSort(int index, string wanted) =>
        Node.Items[index + 1].Error($"'{Name}' needs an argument of {wanted} here, not {Arguments[index].Sort}");

    [MethodImpl(Hot.Path)]
    private Term[] Convert(int first, Sort sort)
    {
        for (var i = first; i < Arguments.Length; i++)
        {
            if (Arguments[i].Sort != sort)
            {
                Arguments[i] = Argument(i, sort);
            }
        }

        return Arguments;
    }
}
