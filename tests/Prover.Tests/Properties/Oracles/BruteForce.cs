using System.Globalization;
using VerifyAnalyzer.Prover.Tests.Properties.Generation;

namespace VerifyAnalyzer.Prover.Tests.Properties.Oracles;

/// <summary>
/// Decides formulas by trying every value for each unknown that evaluation meets. It shares no code with the prover.
/// A number is a <see cref="double"/> (see <see cref="Exact"/>), an array a function, and anything else but a Boolean a <see cref="Value"/>.
/// </summary>
internal sealed class BruteForce
{
    private const int MaxEvaluations = 5000;

    private static readonly Value Empty = new("empty");
    private static readonly Value[] Colors = [new("red"), new("green"), new("blue")];
    private static readonly Dictionary<string, object[]> Domains = new()
    {
        ["Bool"] = [false, true],
        ["Int"] = [-1.0, 0.0, 1.0, 2.0],
        ["Real"] = [0.0, 0.5, 1.0],
        ["U"] = [new Value("first"), new Value("second")],
        ["Unit"] = [new Value("unit")],
        ["Color"] = [.. Colors],
        ["Pair"] = [.. Colors.SelectMany(color => new Value[] { new("pair", color, false), new("pair", color, true) })],
        ["L"] = [Empty, new Value("cons", 0.0, Empty), new Value("cons", 1.0, Empty), new Value("cons", 1.0, new Value("cons", 0.0, Empty))],
    };

    private readonly List<(int Index, int Count)> _choices = [];
    private readonly Dictionary<Value, object> _chosen = [];

    /// <summary>The problem, confined to the values that brute force tries.</summary>
    public static Problem Confine(Problem problem)
    {
        var unknowns = problem.Subterms.Where(term => term.Operator is { Role: Role.Declared or Role.Selector } or { Name: "select" });
        var bounds = unknowns.DistinctBy(term => term.ToString()).Select(Bound).OfType<Expression>();
        return new([.. bounds.Select(bound => new Command("assert", bound)), .. problem.Commands]);
    }

    public static string[] Answers(Problem confined) =>
        [.. confined.Queries.Select(query => IsSatisfiable(query) switch { true => "sat", false => "unsat", null => "unknown" })];

    /// <summary>Whether the formulas of a confined problem can hold together; null if there are too many cases.</summary>
    public static bool? IsSatisfiable(Expression[] formulas)
    {
        var search = new BruteForce();
        for (var i = 0; i < MaxEvaluations; i++)
        {
            // The bounds come first and seldom fail, so starting from the end meets fewer unknowns.
            if (Enumerable.Reverse(formulas).All(search.Holds))
            {
                return true;
            }

            if (!search.Advance())
            {
                return false;
            }
        }

        return null;
    }

    private static Expression? Bound(Expression term)
    {
        Expression OneOf(params Expression[] values) => Expression.Of("or", "Bool", [.. values.Select(value => Expression.Of("=", "Bool", term, value))]);
        static Expression Number(string text) => Expression.Of(text, "Int");
        static Expression Symbol(string name, params Expression[] arguments) => new(Signature.Operators.First(symbol => symbol.Name == name), arguments);
        static Expression List(params string[] items) => items.Length == 0 ? Symbol("empty") : Symbol("cons", Number(items[0]), List(items[1..]));

        return term.Sort switch
        {
            "Int" => Expression.Of("<=", "Bool", Number("(- 1)"), term, Number("2")),
            "Real" => OneOf(Number("0.0"), Number("0.5"), Number("1.0")),
            "U" => OneOf(Symbol("xU"), Symbol("yU")),
            "L" => OneOf(List(), List("0"), List("1"), List("1", "0")),
            _ => null,
        };
    }

    // Tiny problems divide reals only by powers of two, so a double holds every result. Adding zero clears the sign of a zero.
    private static double Exact(double number) => double.IsInteger(number * (1 << 30)) ? number + 0.0 : throw new ArithmeticException($"{number} is rounded.");

    private static double Mod(double dividend, double divisor) => dividend - (Math.Abs(divisor) * Math.Floor(dividend / Math.Abs(divisor)));

    /// <summary>A form of the value that is equal just when the values are.</summary>
    private static object Comparable(object value, string sort) => value is Func<object, object> array
        ? Domains[Signature.Arrays[sort].Index].Aggregate(Empty, (table, index) => new Value("cell", Comparable(array(index), Signature.Arrays[sort].Element), table))
        : value;

    private bool Advance()
    {
        _chosen.Clear();
        while (_choices.Count > 0 && _choices[^1].Index + 1 == _choices[^1].Count)
        {
            _choices.RemoveAt(_choices.Count - 1);
        }

        if (_choices.Count > 0)
        {
            _choices[^1] = (_choices[^1].Index + 1, _choices[^1].Count);
        }

        return _choices.Count > 0;
    }

    private object Unknown(Value cell, string sort)
    {
        if (Signature.Arrays.TryGetValue(sort, out var array))
        {
            return (Func<object, object>)(index => Unknown(new Value("select", cell, index), array.Element));
        }

        if (!_chosen.TryGetValue(cell, out var value))
        {
            if (_chosen.Count == _choices.Count)
            {
                _choices.Add((0, Domains[sort].Length));
            }

            _chosen.Add(cell, value = Domains[sort][_choices[_chosen.Count].Index]);
        }

        return value;
    }

    private bool Holds(Expression formula) => (bool)Evaluate(formula);

    private object Evaluate(Expression term)
    {
        var (symbol, arguments) = term;
        switch (symbol.Name)
        {
            case "and":
                return arguments.All(Holds);
            case "or":
                return arguments.Any(Holds);
            case "=>":
                return !Holds(arguments[0]) || Holds(arguments[1]);
            case "ite":
                return Evaluate(arguments[Holds(arguments[0]) ? 1 : 2]);
        }

        var values = Array.ConvertAll(arguments, Evaluate);
        object[] Comparables() => [.. values.Select((value, i) => Comparable(value, arguments[i].Sort))];
        Value Applied(object[] operands) => new(symbol.Name, operands.ElementAtOrDefault(0), operands.ElementAtOrDefault(1));
        return (symbol.Role, symbol.Name, values) switch
        {
            (Role.Declared, _, _) => Unknown(Applied(Comparables()), term.Sort),
            (Role.Constructor, _, _) => Applied(values),
            (Role.Tester, _, [Value value]) => value.Name == symbol.Constructor,
            (Role.Selector, _, [Value value]) => value.Name != symbol.Constructor ? Unknown(Applied(values), term.Sort) : symbol.Field == 0 ? value.First! : value.Second!,
            (_, "true" or "false", _) => symbol.Name == "true",
            (_, "not", [bool operand]) => !operand,
            (_, "=", _) => Comparables().Distinct().Count() == 1,
            (_, "distinct" or "xor", _) => Comparables().Distinct().Count() == values.Length,
            (_, "select", [Func<object, object> array, var index]) => array(index),
            (_, "store", [Func<object, object> array, var index, var element]) => (Func<object, object>)(at => at.Equals(index) ? element : array(at)),
            (_, _, [var element]) when Signature.Arrays.ContainsKey(term.Sort) => (Func<object, object>)(_ => element),
            _ when term.Sort == "Bool" => Compare(symbol.Name, [.. values.Cast<double>()]),
            _ => Exact(Calculate(symbol.Name, [.. values.Cast<double>()])),
        };
    }

    private static bool Compare(string relation, double[] n) => relation switch
    {
        "<" => n[0] < n[1],
        ">" => n[0] > n[1],
        ">=" => n[0] >= n[1],
        "<=" => n[0] <= n[1] && n[1] <= n[^1],
        "is_int" => double.IsInteger(n[0]),
        _ => throw new NotSupportedException(relation),
    };

    private static double Calculate(string operation, double[] n) => operation switch
    {
        "+" => n.Sum(),
        "-" => n.Length == 1 ? -n[0] : n[0] - n[1],
        "*" => n[0] * n[1],
        "/" => n[0] / n[1],
        "div" => (n[0] - Mod(n[0], n[1])) / n[1],
        "mod" => Mod(n[0], n[1]),
        "abs" => Math.Abs(n[0]),
        "to_real" => n[0],
        "to_int" => Math.Floor(n[0]),
        _ => double.Parse(operation.Trim('(', ')').Replace(" ", ""), CultureInfo.InvariantCulture),
    };

    private sealed record Value(string Name, object? First = null, object? Second = null);
}
