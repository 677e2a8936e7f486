using System.Globalization;
using System.Numerics;
using VerifyAnalyzer.Prover.SmtLib.Syntax;

namespace VerifyAnalyzer.Prover.SmtLib.Reading;

/// <summary>Numbers and their operators. A factor or divisor must fold to a number, or to a choice between numbers.</summary>
internal sealed class ArithmeticOperators(TermFactory terms)
{
    /// <summary>The depth of <c>ite</c> through which a product or quotient is distributed.</summary>
    private const int MaxChoiceDepth = 8;

    private readonly Dictionary<string, Function> _byZero = [];

    /// <summary>Set by a logic that has reals and no integers.</summary>
    public bool NumeralsAreReal { get; set; }

    /// <summary>Set while the body of a <c>define-fun</c> is checked, as its calls may yet make a product linear.</summary>
    public bool ChecksSortsOnly { get; set; }

    /// <summary>The functions that give the values of division by zero so far.</summary>
    public IEnumerable<Function> DivisionsByZero => _byZero.Values.OrderBy(static function => function.Id);

    /// <summary>The value of a numeral or decimal, with or without a minus sign.</summary>
    public Term Number(string text)
    {
        var point = text.IndexOf('.');
        var digits = point < 0 ? text : text.Remove(point, 1);
        var whole = digits.Length <= 18 ? ParseShort(digits) : (Rational)BigInteger.Parse(digits, CultureInfo.InvariantCulture);
        return point < 0
            ? terms.Number(NumeralsAreReal ? terms.RealSort : terms.IntSort, whole)
            : terms.Real(whole / BigInteger.Pow(10, digits.Length - point));
    }

    /// <summary>Null if the name is no operator.</summary>
    public Term? Apply(Application call) => call.Identifier.Text switch
    {
        "+" => terms.Add(call.AtLeast(1).Numbers()),
        "-" => Subtract(call.AtLeast(1).Numbers()),
        "*" => FoldLeft(call, call.AtLeast(1).Numbers()),
        "/" => FoldLeft(call, call.AtLeast(2).All(terms.RealSort)),
        "div" => FoldLeft(call, Integers(call.AtLeast(2))),
        "mod" or "rem" => FoldLeft(call, Integers(call.Exactly(2))),
        "abs" => Abs(call.Exactly(1).Numbers()[0]),
        "<" => TheoryOperators.Chain(call.AtLeast(2).Numbers(), static (terms, left, right) => terms.Less(left, right)),
        "<=" => TheoryOperators.Chain(call.AtLeast(2).Numbers(), static (terms, left, right) => terms.LessOrEqual(left, right)),
        ">" => TheoryOperators.Chain(call.AtLeast(2).Numbers(), static (terms, left, right) => terms.Less(right, left)),
        ">=" => TheoryOperators.Chain(call.AtLeast(2).Numbers(), static (terms, left, right) => terms.LessOrEqual(right, left)),
        "to_real" => call.Exactly(1).Argument(0, terms.RealSort),
        "to_int" => terms.ToInt(call.Exactly(1).Argument(0, terms.RealSort)),
        "is_int" => IsInteger(call.Exactly(1).Argument(0, terms.RealSort)),
        var text when text.Length > 1 && text[0] == '-' && Lexer.NumberKind(text, 1) is not null => Number(call.Exactly(0).Name),
        _ => null,
    };

    /// <summary><c>((_ divisible n) term)</c>.</summary>
    public Term Divisible(Application call, SExpression index)
    {
        var divisor = index.Kind == SyntaxKind.Numeral ? Number(index.Text).Value.Numerator : 0;
        return divisor.IsZero ? throw index.Expected("a positive numeral") : terms.Equal(terms.Mod(Integers(call.Exactly(1))[0], divisor), terms.Int(0));
    }

    private static long ParseShort(string digits)
    {
        long size = 0;
        for (var i = digits[0] == '-' ? 1 : 0; i < digits.Length; i++)
        {
            size = 10 * size + (digits[i] - '0');
        }

        return digits[0] == '-' ? -size : size;
    }

    private static bool IsChoiceOfNumbers(Term term, int depth) => term.Kind == TermKind.Number
        || (term.Kind == TermKind.Ite && depth > 0 && IsChoiceOfNumbers(term.Args[1], depth - 1) && IsChoiceOfNumbers(term.Args[2], depth - 1))
        || (term.Kind == TermKind.ToReal && depth > 0 && IsChoiceOfNumbers(term.Args[0], depth - 1));

    private Term[] Integers(Application call)
    {
        for (var i = 0; NumeralsAreReal && i < call.Arguments.Length; i++)
        {
            if (call.Arguments[i] is { Kind: TermKind.Number, Value.IsInteger: true } numeral)
            {
                call.Arguments[i] = terms.Number(terms.IntSort, numeral.Value);
            }
        }

        return call.All(terms.IntSort);
    }

    private Term Subtract(Term[] operands)
    {
        if (operands.Length <= 2)
        {
            return operands.Length == 1 ? terms.Negate(operands[0]) : terms.Subtract(operands[0], operands[1]);
        }

        for (var i = 1; i < operands.Length; i++)
        {
            operands[i] = terms.Negate(operands[i]);
        }

        return terms.Add(operands);
    }

    private Term Abs(Term term) => terms.Ite(terms.Less(term, terms.Number(term.Sort, 0)), terms.Negate(term), term);

    private Term IsInteger(Term real) => terms.Equal(terms.ToReal(terms.ToInt(real)), real);

    private Term FoldLeft(Application call, Term[] operands)
    {
        var name = call.Name;
        var result = operands[0];
        for (var i = 1; i < operands.Length; i++)
        {
            var operand = operands[i];
            if (name == "*" && (result.Kind == TermKind.Number || !IsChoiceOfNumbers(operand, MaxChoiceDepth)))
            {
                (result, operand) = (operand, result);
            }

            result = IsChoiceOfNumbers(operand, MaxChoiceDepth) ? Distribute(name, result, operand)
                : ChecksSortsOnly ? result
                : throw Unsupported.Theory(call.Node, Unsupported.NonLinear);
        }

        return result;
    }

    private Term Distribute(string name, Term left, Term right) => right.Kind switch
    {
        TermKind.Ite => terms.Ite(right.Args[0], Distribute(name, left, right.Args[1]), Distribute(name, left, right.Args[2])),
        TermKind.ToReal => Distribute(name, left, right.Args[0]),
        _ => ByNumber(name, left, right.Value),
    };

    private Term ByNumber(string name, Term left, Rational right) => name switch
    {
        "*" => terms.Multiply(right, left),
        _ when right.IsZero => ByZero(name == "rem" ? "mod" : name, left),
        "/" => terms.Multiply(right.Inverse(), left),
        "div" => terms.Div(left, right.Numerator),
        "rem" when right.Sign < 0 => terms.Negate(terms.Mod(left, right.Numerator)),
        _ => terms.Mod(left, right.Numerator),
    };

    // The standard makes division total, and leaves its value at zero open: some function of the dividend.
    private Term ByZero(string name, Term dividend)
    {
        if (!_byZero.TryGetValue(name, out var function))
        {
            _byZero.Add(name, function = terms.DeclareFunction(name + "0", [dividend.Sort], dividend.Sort));
        }

        return terms.Apply(function, dividend);
    }
}
