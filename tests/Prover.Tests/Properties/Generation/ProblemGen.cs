using CsCheck;

namespace VerifyAnalyzer.Prover.Tests.Properties.Generation;

/// <summary>
/// Random problems. Each draws on a few sorts, a few variables and a random part of the operators, and often repeats its own
/// subterms: with everything at once, the parts of a formula would seldom bear on each other.
/// </summary>
internal sealed class ProblemGen : Gen<Problem>
{
    private static readonly string[] Small = ["0", "1", "2", "(- 1)"];
    private static readonly string[] Medium = ["3", "5", "7", "12", "(- 2)", "(- 6)"];
    private static readonly string[] Large = ["2147483647", "(- 2147483648)", "4294967296", "9223372036854775807", "(- 9223372036854775808)", "18446744073709551616"];

    private ProblemGen()
    {
    }

    /// <summary>All theories, with push, pop and assumptions.</summary>
    public static ProblemGen Rich { get; } = new() { Sorts = Signature.Sorts, MaxAssertions = 12, MaxDepth = 4 };

    /// <summary>Problems small enough for <see cref="Oracles.BruteForce"/>, in the sorts that it knows.</summary>
    public static ProblemGen Tiny { get; } = new()
    {
        Sorts = ["Int", "Real", "U", "Unit", "Color", "Pair", "L", "(Array Int Int)", "(Array U U)", "(Array Bool Bool)", "(Array Color Bool)", "(Array Bool (Array Bool Bool))"],
        MaxAssertions = 5,
        MaxDepth = 3,
        IsEnumerable = true,
    };

    private IReadOnlyList<string> Sorts { get; init; }

    private int MaxAssertions { get; init; }

    private int MaxDepth { get; init; }

    private bool IsEnumerable { get; init; }

    public override Problem Generate(PCG pcg, Size? min, out Size size)
    {
        var problem = new Draw(this, pcg).Problem();
        size = new Size((ulong)problem.Commands.Length);
        return problem;
    }

    // Brute force reads an infinite array cell by cell, so it cannot compare two.
    private static bool ComparesInfiniteArrays(Operator symbol) =>
        (symbol.Role == Role.Declared || symbol.Name is "=" or "distinct")
        && symbol.Parameters.Any(sort => Signature.Arrays.ContainsKey(sort) && !Signature.IsFinite(sort));

    private static string AsReal(string number) => number.EndsWith(')') ? number.Replace(")", ".0)") : number + ".0";

    private sealed class Draw
    {
        private readonly ProblemGen _kind;
        private readonly PCG _random;
        private readonly ILookup<string, Operator> _operators;
        private readonly List<Expression> _made = [];
        private Expression[] _atoms = [];

        public Draw(ProblemGen kind, PCG random)
        {
            (_kind, _random) = (kind, random);
            var sorts = PickSorts();
            var variables = "xyzw"[..(2 + Below(kind.IsEnumerable ? 2 : 3))];
            _operators = Signature.Operators.Concat(Numbers())
                .Where(symbol => sorts.Contains(symbol.Result) && symbol.Parameters.All(sorts.Contains))
                .Where(symbol => symbol.Parameters.Length == 0
                    ? symbol.Role != Role.Declared || variables.Contains(symbol.Name[0])
                    : !(kind.IsEnumerable && ComparesInfiniteArrays(symbol)) && (symbol.Name is "=" or "not" or "select" || Below(4) > 0))
                .ToLookup(symbol => symbol.Result);
        }

        public Problem Problem()
        {
            var commands = new List<Command>();
            var isIncremental = Below(3) == 0;
            var depth = 1 + Below(_kind.MaxDepth);
            var levels = 0;
            var assertions = 2 + Below(_kind.MaxAssertions - 1);
            if (!_kind.IsEnumerable && Below(3) == 0)
            {
                // Many clauses over few atoms make the search learn and backtrack, which tests the theories' explanations.
                _atoms = [.. Enumerable.Range(0, 8 + Below(24)).Select(_ => Atom(Math.Min(depth + 1, 3)))];
                assertions = _atoms.Length + Below(2 * _atoms.Length);
            }

            for (var odds = Math.Max(3, assertions / 4); assertions > 0; assertions--)
            {
                if (isIncremental && Below(odds) == 0)
                {
                    commands.Add(new("push"));
                    levels++;
                }

                commands.Add(new("assert", Formula(depth)));
                if (isIncremental && assertions > 1 && Below(odds) == 0)
                {
                    commands.Add(Check(depth));
                    for (; levels > 0 && Below(3) > 0; levels--)
                    {
                        commands.Add(new("pop"));
                    }
                }
            }

            return new([.. commands, isIncremental ? Check(depth) : new("check-sat")]);
        }

        private int Below(int limit) => (int)_random.Next((uint)limit);

        private HashSet<string> PickSorts()
        {
            HashSet<string> sorts = ["Bool", Signature.Factor, Signature.RealFactor];
            var pending = new Stack<string>();
            for (var count = 1 + Below(3); count > 0; count--)
            {
                pending.Push(Below(3) == 0 ? new[] { "Int", "Int", "Real", "U" }[Below(4)] : _kind.Sorts[Below(_kind.Sorts.Count)]);
            }

            while (pending.TryPop(out var sort))
            {
                foreach (var part in sorts.Add(sort) ? Signature.Parts(sort) : [])
                {
                    pending.Push(part);
                }
            }

            return sorts;
        }

        private IEnumerable<Operator> Numbers()
        {
            var range = _kind.IsEnumerable ? 0 : Below(3);
            string[] numbers = [.. Small, .. range > 0 ? Medium.Where(_ => Below(2) == 0) : [], .. range > 1 ? Large.Where(_ => Below(2) == 0) : []];
            foreach (var number in numbers)
            {
                yield return new(number, "Int", [], Weight: 1);
                yield return new(AsReal(number), "Real", [], Weight: 1);
            }

            yield return new("0.5", "Real", [], Weight: 1);
            foreach (var number in numbers.Skip(2).Append("3").Append("(- 4)"))
            {
                yield return new(number, Signature.Factor, []);
                yield return new(AsReal(_kind.IsEnumerable && number == "3" ? "4" : number), Signature.RealFactor, []);
            }
        }

        private Command Check(int depth) => new("check-sat", [.. Enumerable.Range(0, Below(3)).Select(_ => Formula(depth))]);

        private Expression Formula(int depth) =>
            _atoms.Length > 0 ? Expression.Of("or", "Bool", [.. Enumerable.Range(0, Below(4) == 0 ? 2 : 3).Select(_ => Literal())])
            : !_kind.IsEnumerable && Below(4) == 0 ? Atom(depth)
            : Compound("Bool", depth);

        private Expression Literal() => _atoms[Below(_atoms.Length)] is var atom && Below(2) == 0 ? atom : Expression.Of("not", "Bool", atom);

        /// <summary>An equation between terms of any sort, or a linear constraint.</summary>
        private Expression Atom(int depth)
        {
            var sorts = _operators.Select(group => group.Key).Where(key => key is not (Signature.Factor or Signature.RealFactor)).ToArray();
            var sort = sorts[Below(sorts.Length)];
            if (sort is not ("Int" or "Real") || Below(3) == 0)
            {
                return Expression.Of("=", "Bool", Term(sort, depth - 1), Term(sort, depth - 1));
            }

            var products = Enumerable.Range(0, 2 + Below(3))
                .Select(_ => Expression.Of("*", sort, Term(sort == "Int" ? Signature.Factor : Signature.RealFactor, 0), Term(sort, depth - 2)));
            return Expression.Of(new[] { "<", "<=", ">=", "=" }[Below(4)], "Bool", Expression.Of("+", sort, [.. products]), Term(sort, 0));
        }

        private Expression Term(string sort, int depth)
        {
            var earlier = Below(4) == 0 ? _made.FindAll(term => term.Sort == sort) : [];
            return earlier.Count > 0 ? earlier[Below(earlier.Count)]
                : sort == "Bool" && depth >= 0 && Below(5) > 0 ? Compound(sort, depth)
                : depth > 0 && Below(3) > 0 ? Compound(sort, depth)
                : new Expression(Pick(sort, isLeaf: true)!);
        }

        private Expression Compound(string sort, int depth)
        {
            var symbol = Pick(sort, isLeaf: false) ?? Pick(sort, isLeaf: true)!;
            var term = new Expression(symbol, [.. symbol.Parameters.Select(parameter => Term(parameter, depth - 1))]);
            if (term.Arguments.Length > 0 && term.Subterms.Count() <= 12)
            {
                _made.Add(term);
            }

            return term;
        }

        private Operator? Pick(string sort, bool isLeaf)
        {
            var candidates = _operators[sort].Where(symbol => symbol.Parameters.Length == 0 == isLeaf).ToList();
            var ticket = candidates.Count == 0 ? 0 : Below(candidates.Sum(symbol => symbol.Weight));
            return candidates.Find(symbol => (ticket -= symbol.Weight) < 0);
        }
    }
}
