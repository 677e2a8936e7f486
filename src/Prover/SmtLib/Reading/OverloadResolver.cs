using VerifyAnalyzer.Prover.SmtLib.Syntax;

namespace VerifyAnalyzer.Prover.SmtLib.Reading;

/// <summary>Picks the meaning of a name that fits the arguments, and the instance of a parametric datatype's member.</summary>
internal sealed class OverloadResolver(SortReader sorts)
{
    /// <summary>The symbol that fits, among <paramref name="latest"/> and its overloads; null if none does.</summary>
    public FunctionSymbol? Resolve(FunctionSymbol latest, Application call)
    {
        // An exact fit beats one that takes an Int for a Real.
        return Find(latest, call, widen: false) ?? Find(latest, call, widen: true);
    }

    /// <summary>The function to apply for a symbol that fits.</summary>
    public Function Instantiate(FunctionSymbol symbol, Application call)
    {
        var generic = symbol.Function!;
        if (symbol.Datatype is not { Arity: > 0 } datatype)
        {
            return generic;
        }

        var bound = Bind(symbol, call, widen: true)!;
        var instance = Array.IndexOf(bound, null) < 0 ? sorts.Instantiate(datatype, bound!, call.Node) : OnlyInstance(datatype, bound, call);
        return generic.Kind == TermKind.Constructor
            ? instance.Constructors[generic.Position]
            : instance.Constructors[generic.Constructor!.Position].Selectors[generic.Position];
    }

    /// <summary>Why no symbol fits.</summary>
    public static SmtLibException Mismatch(FunctionSymbol symbol, Application call)
    {
        if (symbol.Overload is null && symbol.Parameters.Length != call.Arguments.Length)
        {
            return call.Node.Error($"'{symbol.Name}' takes {Wording.Arguments(symbol.Parameters.Length)}, not {call.Arguments.Length}");
        }

        var wanted = Signature(call.Arguments.Select(static argument => argument.Sort), call.Result);
        return call.Node.Error(symbol.Overload is null
            ? $"'{symbol.Name}' is declared as {Signature(symbol.Parameters, symbol.Result)}, but used as {wanted}"
            : $"no declaration of '{symbol.Name}' fits {wanted}");
    }

    private static string Signature(IEnumerable<Sort> parameters, Sort? result) => $"({string.Join(" ", parameters)}) {result}".TrimEnd();

    // The standard wants (as nil (List Int)). A bare nil is clear enough while the script has only one kind of list.
    private static Sort OnlyInstance(SortSymbol datatype, Sort?[] bound, Application call)
    {
        var fitting = datatype.Instances.Values.Where(instance =>
            !instance.IsGeneric && instance.Arguments.Select((argument, i) => (bound[i] ?? argument) == argument).All(static fits => fits)).ToList();
        return fitting.Count == 1 ? fitting[0].Sort : throw Ambiguous(call);
    }

    private static SmtLibException Ambiguous(Application call) =>
        call.Node.Error($"the sort of '{call.Name}' is ambiguous here: write (as {Spelling.Symbol(call.Name)} sort)");

    private FunctionSymbol? Find(FunctionSymbol latest, Application call, bool widen)
    {
        FunctionSymbol? found = null;
        for (var symbol = latest; symbol is not null; symbol = symbol.Overload)
        {
            if (symbol.Parameters.Length == call.Arguments.Length && Bind(symbol, call, widen) is not null)
            {
                found = found is null ? symbol : throw Ambiguous(call);
            }
        }

        return found;
    }

    /// <summary>What the call makes of each sort parameter; null if it does not fit.</summary>
    private Sort?[]? Bind(FunctionSymbol symbol, Application call, bool widen)
    {
        var placeholders = symbol.Datatype?.Placeholders ?? [];
        var bound = placeholders.Length == 0 ? [] : new Sort?[placeholders.Length];
        var fits = call.Result is null || Unify(symbol.Result, call.Result, placeholders, bound);

        // Integers come last, so that they can follow a parameter that another argument has made Real.
        for (var i = 0; i < call.Arguments.Length; i++)
        {
            var sort = call.Arguments[i].Sort;
            fits &= sort.Kind == SortKind.Int || Unify(symbol.Parameters[i], sort, placeholders, bound);
        }

        for (var i = 0; i < call.Arguments.Length; i++)
        {
            var sort = call.Arguments[i].Sort;
            fits &= sort.Kind != SortKind.Int
                || Unify(symbol.Parameters[i], sort, placeholders, bound)
                || (widen && Unify(symbol.Parameters[i], sort.Factory.RealSort, placeholders, bound));
        }

        return fits ? bound : null;
    }

    private bool Unify(Sort pattern, Sort sort, Sort[] placeholders, Sort?[] bound)
    {
        if (placeholders.Length == 0 || sorts.Origin(pattern) is not { IsGeneric: true } generic)
        {
            return pattern == sort;
        }

        if (Array.IndexOf(placeholders, pattern) is >= 0 and var index)
        {
            return (bound[index] ??= sort) == sort;
        }

        var actual = sorts.Origin(sort);
        var fits = actual?.Symbol == generic.Symbol;
        for (var i = 0; fits && i < generic.Arguments.Length; i++)
        {
            fits = Unify(generic.Arguments[i], actual!.Arguments[i], placeholders, bound);
        }

        return fits;
    }
}
