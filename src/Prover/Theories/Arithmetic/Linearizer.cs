using VerifyAnalyzer.Prover.Combination;
using VerifyAnalyzer.Prover.Sat;

namespace VerifyAnalyzer.Prover.Theories.Arithmetic;

/// <summary>
/// Gives each numeric term a linear form. A choice, a quotient or a term of another theory becomes a variable.
/// Choices and quotients add axioms, and so must come between searches, as the input does.
/// </summary>
internal sealed class Linearizer(Engine engine, Simplex simplex, AtomTable atoms, IntervalPropagator intervals)
{
    /// <summary>A longer form gets a variable of its own before others are built from it, lest a chain take quadratic space.</summary>
    private const int MaxOperandLength = 32;

    private readonly TermMap<LinearForm> _forms = new();

    // By dividend over divisor.
    private Dictionary<LinearForm, LinearForm>? _quotients;

    /// <summary>The terms that arithmetic cannot look into: variables, and terms of other theories.</summary>
    public readonly List<Term> Unknowns = [];

    public LinearForm this[Term term] => _forms[term]!;

    public Term? TermOf(Variable variable) => Unknowns.Find(unknown => this[unknown].Variables[0] == variable);

    [MethodImpl(Hot.Path)]
    public void Register(Term term)
    {
        var form = _forms[term] = Linearize(term);
        engine.Budget.Spend(2 + 2 * form.Cost);
    }

    [MethodImpl(Hot.Path)]
    private LinearForm Linearize(Term term)
    {
        var arguments = term.Args;
        switch (term.Kind)
        {
            case TermKind.Number:
                return LinearForm.Of(term.Value);
            case TermKind.Add:
                var summands = new LinearForm[arguments.Length];
                for (var i = 0; i < summands.Length; i++)
                {
                    summands[i] = Operand(arguments[i]);
                }

                return LinearForm.Sum(summands);
            case TermKind.Multiply:
                return Operand(arguments[1]).Times(arguments[0].Value);
            case TermKind.ToReal:
                return this[arguments[0]];
            case TermKind.ToInt:
                return Floor(Operand(arguments[0]));
            case TermKind.Div:
                return Quotient(Operand(arguments[0]), arguments[1].Value);
            case TermKind.Mod:
                return Operand(arguments[0]).Plus(-arguments[1].Value, Quotient(Operand(arguments[0]), arguments[1].Value));
            case TermKind.Ite:
                return Choice(engine.Encoder.Condition(term), Operand(arguments[1]), Operand(arguments[2]), term.Sort.Kind == SortKind.Int);
            default:
                Unknowns.Add(term);
                return LinearForm.Of(simplex.NewVariable(term.Sort.Kind == SortKind.Int));
        }
    }

    [MethodImpl(Hot.Path)]
    private LinearForm Operand(Term term)
    {
        var form = this[term];
        if (form.Count <= MaxOperandLength)
        {
            return form;
        }

        var name = simplex.NewVariable(term.Sort.Kind == SortKind.Int);
        intervals.Add(new(name, form));
        engine.Sat.AddClause(atoms.IsZero(form.Minus(LinearForm.Of(name))));
        return _forms[term] = LinearForm.Of(name);
    }

    /// <summary>
    /// What both arms share stays outside the choice, and so does a common factor of the rest. A wrapped sum
    /// thus becomes <c>sum + 2^32 * k</c> with k from -1 to 1, and a conditional increment <c>x + k</c>.
    /// </summary>
    [MethodImpl(Hot.Path)]
    private LinearForm Choice(int condition, LinearForm then, LinearForm otherwise, bool isInteger)
    {
        if (engine.Sat.IsAssigned(condition) || then.Equals(otherwise))
        {
            return engine.Sat.IsTrue(condition) ? then : otherwise;
        }

        var common = new LinearForm.Builder(then.Count);
        for (var i = 0; i < then.Count; i++)
        {
            common.Add(then.Variables[i], otherwise.CoefficientOf(then.Variables[i]) == then.Coefficients[i] ? then.Coefficients[i] : default);
        }

        var shared = common.Build(default);
        shared = shared.Count > 0 ? shared.WithConstant(otherwise.Constant) : shared;
        (then, otherwise) = (then.Minus(shared), otherwise.Minus(shared));
        var factor = !isInteger ? 1
            : Rational.Gcd(Rational.Gcd(then.Content(), then.Constant), Rational.Gcd(otherwise.Content(), otherwise.Constant));
        (then, otherwise) = (then.Times(factor.Inverse()), otherwise.Times(factor.Inverse()));

        var choice = simplex.NewVariable(isInteger);
        var result = LinearForm.Of(choice);
        var rule = new IntervalRule(choice, then) { Second = otherwise, Condition = condition };
        intervals.Add(rule);
        WatchArm(atoms.ZeroWhen(condition, result.Minus(then)), rule);
        WatchArm(atoms.ZeroWhen(Literal.Not(condition), result.Minus(otherwise)), rule);
        return shared.Plus(factor, result);
    }

    /// <summary>An arm's slack gets its bounds when the condition gets its value, which is when the rule knows more.</summary>
    private static void WatchArm(Variable difference, IntervalRule rule)
    {
        if (difference != rule.Target)
        {
            IntervalPropagator.Watch(difference, rule);
        }
    }

    /// <summary>Whole multiples of the divisor come out of the dividend, so a wrap of wrapped values needs only one quotient.</summary>
    private LinearForm Quotient(LinearForm dividend, Rational divisor)
    {
        var multiples = new LinearForm.Builder(dividend.Count);
        for (var i = 0; i < dividend.Count; i++)
        {
            multiples.Add(dividend.Variables[i], dividend.Coefficients[i] / divisor is { IsInteger: true } times ? times : default);
        }

        var whole = multiples.Build((dividend.Constant / divisor).Floor());
        var rest = dividend.Plus(-divisor, whole);
        if (rest.Count == 0)
        {
            return whole;
        }

        var common = Rational.Gcd(rest.Content(), divisor);
        rest = rest.Times(common.Inverse());
        return whole.Plus(1, Floor(rest.WithConstant(rest.Constant.Floor()), divisor / common));
    }

    private LinearForm Floor(LinearForm dividend) => Floor(dividend, 1);

    private LinearForm Floor(LinearForm dividend, Rational divisor)
    {
        var key = dividend.Times(divisor.Inverse());
        if (!(_quotients ??= []).TryGetValue(key, out var quotient))
        {
            var variable = simplex.NewVariable(isInteger: true);
            _quotients[key] = quotient = LinearForm.Of(variable);
            intervals.Add(new(variable, dividend) { Divisor = divisor });
            var remainder = dividend.Plus(-divisor, quotient);
            engine.Sat.AddClause(Literal.Not(atoms.AtMostZero(remainder, strict: true)));
            engine.Sat.AddClause(atoms.AtMostZero(remainder.WithConstant(remainder.Constant - divisor), strict: true));
        }

        return quotient;
    }
}
