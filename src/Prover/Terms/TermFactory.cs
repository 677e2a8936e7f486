using System.Numerics;

namespace VerifyAnalyzer.Prover;

/// <summary>
/// Makes sorts, functions and terms. Builders fold constants and rewrite locally, so a result's
/// <see cref="Term.Kind"/> may differ from the builder's name. Ill-sorted arguments, and those of another factory,
/// throw <see cref="ArgumentException"/>. A factory and its solvers belong to one thread at a time.
/// </summary>
public sealed partial class TermFactory
{
    private readonly TermTable _table = new();
    private int _symbolCount;

    public TermFactory()
    {
        BoolSort = NewSort(SortKind.Bool, "Bool");
        IntSort = NewSort(SortKind.Int, "Int");
        RealSort = NewSort(SortKind.Real, "Real");
        True = _table.Intern(TermKind.True, BoolSort, []);
        False = _table.Intern(TermKind.False, BoolSort, []);
        BoolSort.DefaultValue = False;
        IntSort.DefaultValue = Int(0);
        RealSort.DefaultValue = Real(0);
    }

    /// <summary>One more than the greatest <see cref="Term.Id"/> so far.</summary>
    internal int TermCount => _table.Count;

    /// <summary>A new variable, whatever its name.</summary>
    [MethodImpl(Hot.Path)]
    public Term Variable(string name, Sort sort) =>
        _table.NewVariable(name ?? throw new ArgumentNullException(nameof(name)), RequireComplete(sort));

    /// <summary>A new uninterpreted function, whatever its name.</summary>
    public Function DeclareFunction(string name, IReadOnlyList<Sort> parameters, Sort result)
    {
        var sorts = new Sort[parameters.Count];
        for (var i = 0; i < sorts.Length; i++)
        {
            sorts[i] = RequireComplete(parameters[i]);
        }

        return NewFunction(TermKind.Apply, name, sorts, RequireComplete(result));
    }

    /// <summary>Applies an uninterpreted function, constructor, selector or tester.</summary>
    [MethodImpl(Hot.Path)]
    public Term Apply(Function function, params Term[] arguments)
    {
        RequireComplete(function.Result);
        if (arguments.Length != function.ParameterArray.Length)
        {
            throw WrongCount($"'{function.Name}'", function.ParameterArray.Length, arguments.Length);
        }

        for (var i = 0; i < arguments.Length; i++)
        {
            Require(arguments[i], function.ParameterArray[i], function.Name);
        }

        return (function.Constructor is null ? null : FoldAccess(function, arguments[0]))
            ?? _table.Intern(function.Kind, function.Result, Copy(arguments), function);
    }

    /// <summary>The operator of <paramref name="term"/> applied to other arguments.</summary>
    [MethodImpl(Hot.Path)]
    public Term Rebuild(Term term, IReadOnlyList<Term> newArguments)
    {
        RequireOwn(term);
        var a = newArguments as Term[] ?? Copy(newArguments);
        if (TermTable.AreSame(term.Args, a))
        {
            return term;
        }

        if (term.Args.Length != a.Length && term.Kind is not (TermKind.And or TermKind.Or or TermKind.Add))
        {
            throw WrongCount(term.Name ?? term.Kind.ToString(), term.Args.Length, a.Length);
        }

        return term.Kind switch
        {
            TermKind.Not => Not(a[0]),
            TermKind.And => And(a),
            TermKind.Or => Or(a),
            TermKind.Ite => Ite(a[0], a[1], a[2]),
            TermKind.Equal => Equal(a[0], a[1]),
            TermKind.LessOrEqual => LessOrEqual(a[0], a[1]),
            TermKind.Less => Less(a[0], a[1]),
            TermKind.Add => Add(a),
            TermKind.Multiply => Multiply(RequireNumber(a[0]), a[1]),
            TermKind.Div => Div(a[0], RequireDivisor(a[1], "div")),
            TermKind.Mod => Mod(a[0], RequireDivisor(a[1], "mod")),
            TermKind.ToReal => ToReal(a[0]),
            TermKind.ToInt => ToInt(a[0]),
            TermKind.Select => Select(a[0], a[1]),
            TermKind.Store => Store(a[0], a[1], a[2]),
            TermKind.ConstantArray => ConstantArray(term.Sort, a[0]),
            _ => Apply(term.Function!, a),
        };
    }

    /// <summary>The value with a given number in an uninterpreted sort.</summary>
    internal Term Element(Sort sort, long number) => _table.Constant(TermKind.Element, sort, number);

    /// <summary>The term exactly as given: neither checked nor rewritten.</summary>
    internal Term Verbatim(TermKind kind, Sort sort, Term[] arguments, Function? function = null) => _table.Intern(kind, sort, arguments, function);

    [MethodImpl(Hot.Path)]
    internal Term Require(Term term, Sort sort, string operation) =>
        term is not null && term.Sort == sort && sort.Factory == this ? term : throw WrongSort(RequireOwn(term!), sort, operation);

    [MethodImpl(Hot.Path)]
    internal Term RequireOwn(Term term) => term is not null && term.Sort.Factory == this ? term : throw NotOwn(term);

    private static ArgumentException NotOwn(Term? term) =>
        term is null ? new ArgumentNullException(nameof(term)) : new ArgumentException("The term was made by another TermFactory.");

    private static ArgumentException WrongSort(Term term, Sort sort, string operation) =>
        new($"'{operation}' needs an argument of sort {sort}, not {term.Sort}.");

    private static ArgumentException WrongCount(string name, int wanted, int given) => new($"{name} takes {wanted} arguments, not {given}.");

    [MethodImpl(Hot.Path)]
    private static Term[] Copy(IEnumerable<Term> terms)
    {
        if (terms is not Term[] array)
        {
            return terms is List<Term> list ? list.ToArray() : Enumerable.ToArray(terms);
        }

        var copy = new Term[array.Length];
        Array.Copy(array, copy, copy.Length);
        return copy;
    }

    private static Rational RequireNumber(Term term) =>
        term.Kind == TermKind.Number ? term.Value : throw new ArgumentException("Arithmetic is linear: a factor or divisor must be a number.");

    private BigInteger RequireDivisor(Term term, string operation) => RequireNumber(Require(term, IntSort, operation)).Numerator;

    private Function NewFunction(TermKind kind, string name, Sort[] parameters, Sort result) =>
        new(_symbolCount++, kind, name ?? throw new ArgumentNullException(nameof(name)), parameters, result);
}
