namespace VerifyAnalyzer.Prover.Tests.Properties.Generation;

/// <summary>The sorts and symbols that random formulas are made of.</summary>
internal static class Signature
{
    public const string SortDeclarations = """
        (declare-sort U 0)
        (declare-datatypes ((Unit 0) (Color 0)) (((unit)) ((red) (green) (blue))))
        (declare-datatypes ((Pair 0)) (((pair (hue Color) (flag Bool)))))
        (declare-datatypes ((L 0)) (((empty) (cons (car Int) (cdr L)))))
        (declare-datatypes ((Nat 0)) (((zero) (succ (pred Nat)))))
        (declare-datatypes ((Tree 0) (Forest 0)) (((leaf (key U)) (node (children Forest))) ((bare) (grow (first Tree) (rest Forest)))))
        (declare-datatypes ((Choice 0)) (((none) (left (amount Real)) (right (bit Bool)))))
        (declare-datatypes ((Box 0)) (((box (items (Array Int Int)) (count Int)))))

        """;

    // Constants that keep arithmetic linear have sorts of their own, so that nothing else takes their place.
    public const string Factor = "Factor";
    public const string RealFactor = "RealFactor";

    private static readonly (string Sort, string Name, (string Name, string Sort)[] Fields)[] Constructors =
    [
        ("Unit", "unit", []),
        ("Color", "red", []), ("Color", "green", []), ("Color", "blue", []),
        ("Pair", "pair", [("hue", "Color"), ("flag", "Bool")]),
        ("L", "empty", []), ("L", "cons", [("car", "Int"), ("cdr", "L")]),
        ("Nat", "zero", []), ("Nat", "succ", [("pred", "Nat")]),
        ("Tree", "leaf", [("key", "U")]), ("Tree", "node", [("children", "Forest")]),
        ("Forest", "bare", []), ("Forest", "grow", [("first", "Tree"), ("rest", "Forest")]),
        ("Choice", "none", []), ("Choice", "left", [("amount", "Real")]), ("Choice", "right", [("bit", "Bool")]),
        ("Box", "box", [("items", "(Array Int Int)"), ("count", "Int")]),
    ];

    public static IReadOnlyDictionary<string, (string Index, string Element)> Arrays { get; } = new (string Index, string Element)[]
    {
        ("Int", "Int"), ("Int", "Real"), ("Int", "Bool"), ("Int", "L"), ("Int", "Unit"), ("Int", "(Array Int Int)"),
        ("U", "U"), ("U", "Int"), ("Real", "U"), ("L", "Int"), ("Unit", "Int"), ("Color", "Int"), ("Bool", "Int"), ("Pair", "U"),
        ("Bool", "Bool"), ("Color", "Bool"), ("Bool", "Color"), ("Bool", "(Array Bool Bool)"),
        ("(Array Bool Bool)", "Int"), ("(Array Int Int)", "Int"),
    }.ToDictionary(parts => $"(Array {parts.Index} {parts.Element})");

    public static IReadOnlyList<string> Sorts { get; } =
        ["Bool", "Int", "Real", "U", .. Constructors.Select(constructor => constructor.Sort).Distinct(), .. Arrays.Keys.Order(StringComparer.Ordinal)];

    /// <summary>Everything but the numbers.</summary>
    public static IReadOnlyList<Operator> Operators { get; } =
        [.. Connectives(), .. Arithmetic("Int", Factor), .. Arithmetic("Real", RealFactor), .. Mixed(), .. Members(), .. Sorts.SelectMany(OperatorsOf)];

    /// <summary>The sorts that values of this one are made of.</summary>
    public static IEnumerable<string> Parts(string sort) => Arrays.TryGetValue(sort, out var array)
        ? [array.Index, array.Element]
        : Constructors.Where(constructor => constructor.Sort == sort).SelectMany(constructor => constructor.Fields).Select(field => field.Sort);

    public static bool IsFinite(string sort) => sort is "Bool" or "Unit" or "Color" or "Pair" || (Arrays.ContainsKey(sort) && Parts(sort).All(IsFinite));

    private static string Tag(string sort) => string.Concat(sort.Replace("Array ", "A").Replace(' ', '_').Where(c => c is not ('(' or ')')));

    private static Operator[] Connectives() =>
    [
        new("true", "Bool", [], Weight: 1), new("false", "Bool", [], Weight: 1), new("not", "Bool", ["Bool"], Weight: 6),
        new("and", "Bool", ["Bool", "Bool"], Weight: 3), new("or", "Bool", ["Bool", "Bool"], Weight: 4), new("or", "Bool", ["Bool", "Bool", "Bool"]),
        new("=>", "Bool", ["Bool", "Bool"]), new("xor", "Bool", ["Bool", "Bool"], Weight: 1),
    ];

    private static Operator[] Arithmetic(string sort, string factor) =>
    [
        new("+", sort, [sort, sort], Weight: 6), new("+", sort, [sort, sort, sort]), new("-", sort, [sort, sort], Weight: 3), new("-", sort, [sort], Weight: 1),
        new("*", sort, [factor, sort], Weight: 6), new("<", "Bool", [sort, sort], Weight: 5), new("<=", "Bool", [sort, sort], Weight: 5),
        new(">", "Bool", [sort, sort], Weight: 1), new(">=", "Bool", [sort, sort]), new("<=", "Bool", [sort, sort, sort], Weight: 4),
    ];

    private static Operator[] Mixed() =>
    [
        new("div", "Int", ["Int", Factor]), new("mod", "Int", ["Int", Factor]), new("abs", "Int", ["Int"], Weight: 1), new("/", "Real", ["Real", RealFactor], Weight: 1),
        new("to_real", "Real", ["Int"], Weight: 5), new("to_int", "Int", ["Real"]), new("is_int", "Bool", ["Real"], Weight: 1),
    ];

    private static IEnumerable<Operator> Members() => Constructors.SelectMany(constructor => (Operator[])
    [
        new(constructor.Name, constructor.Sort, [.. constructor.Fields.Select(field => field.Sort)], Role.Constructor, Weight: 4),
        new($"(_ is {constructor.Name})", "Bool", [constructor.Sort], Role.Tester) { Constructor = constructor.Name },
        .. constructor.Fields.Select((field, i) => new Operator(field.Name, field.Sort, [constructor.Sort], Role.Selector, 5) { Constructor = constructor.Name, Field = i }),
    ]);

    private static IEnumerable<Operator> OperatorsOf(string sort)
    {
        var weight = sort == "Bool" ? 1 : 3;
        yield return new("=", "Bool", [sort, sort], Weight: 3 * weight);
        yield return new("distinct", "Bool", [sort, sort], Weight: weight);
        yield return new("distinct", "Bool", [sort, sort, sort], Weight: 1);
        yield return new("ite", sort, ["Bool", sort, sort], Weight: 1);
        foreach (var name in "xyzw")
        {
            yield return new($"{name}{Tag(sort)}", sort, [], Role.Declared, Weight: 4);
        }

        yield return new($"f{Tag(sort)}", sort, [sort], Role.Declared, weight);
        yield return new($"g{Tag(sort)}", "Int", [sort], Role.Declared, weight);
        yield return new($"h{Tag(sort)}", sort, ["Int", sort], Role.Declared, Weight: 1);
        yield return new($"k{Tag(sort)}", "U", [sort], Role.Declared, Weight: 1);
        yield return new($"p{Tag(sort)}", "Bool", [sort], Role.Declared, Weight: 1);
        if (Arrays.TryGetValue(sort, out var array))
        {
            yield return new("select", array.Element, [sort, array.Index], Weight: 10);
            yield return new("store", sort, [sort, array.Index, array.Element], Weight: 12);
            yield return new($"(as const {sort})", sort, [array.Element], Weight: 3);
        }
    }
}
