namespace VerifyAnalyzer.Prover;

// Connectives and equality. Operands keep their order and nesting, so that a simplified formula reads like its input.
public sealed partial class TermFactory
{
    public Term True { get; }

    public Term False { get; }

    public Term Bool(bool value) => value ? True : False;

    [MethodImpl(Hot.Path)]
    public Term Not(Term term) => Require(term, BoolSort, "not").Kind switch
    {
        TermKind.True => False,
        TermKind.False => True,
        TermKind.Not => term.Args[0],
        _ => _table.Intern(TermKind.Not, BoolSort, term),
    };

    public Term And(Term left, Term right) => Junction(TermKind.And, left, right);

    public Term And(IEnumerable<Term> terms) => Junction(TermKind.And, Copy(terms));

    public Term Or(Term left, Term right) => Junction(TermKind.Or, left, right);

    public Term Or(IEnumerable<Term> terms) => Junction(TermKind.Or, Copy(terms));

    public Term Implies(Term premise, Term conclusion) => Or(Not(premise), conclusion);

    /// <summary>If-then-else, of any sort.</summary>
    [MethodImpl(Hot.Path)]
    public Term Ite(Term condition, Term then, Term otherwise)
    {
        Require(condition, BoolSort, "ite");
        Require(otherwise, RequireOwn(then).Sort, "ite");
        if (condition.Kind == TermKind.Not)
        {
            (condition, then, otherwise) = (condition.Args[0], otherwise, then);
        }

        then = then.Kind == TermKind.Ite && then.Args[0] == condition ? then.Args[1] : then;
        otherwise = otherwise.Kind == TermKind.Ite && otherwise.Args[0] == condition ? otherwise.Args[2] : otherwise;
        return condition == True || then == otherwise ? then
            : condition == False ? otherwise
            : then == True || then == condition ? Or(condition, otherwise)
            : then == False ? And(Not(condition), otherwise)
            : otherwise == True ? Or(Not(condition), then)
            : otherwise == False || otherwise == condition ? And(condition, then)
            : _table.Intern(TermKind.Ite, then.Sort, [condition, then, otherwise]);
    }

    /// <summary>Equality of two terms of one sort, Bool included.</summary>
    [MethodImpl(Hot.Path)]
    public Term Equal(Term left, Term right)
    {
        Require(right, RequireOwn(left).Sort, "=");
        if (left.IsValue == right.IsValue ? left.Id > right.Id : left.IsValue)
        {
            (left, right) = (right, left);
        }

        return left == right ? True
            : AreApart(left, right) ? False
            : right == True ? left
            : right == False ? Not(left)
            : _table.Intern(TermKind.Equal, BoolSort, left, right);
    }

    /// <summary>Holds when no two of the terms are equal.</summary>
    public Term Distinct(params IReadOnlyList<Term> terms)
    {
        var pairs = new List<Term>();
        for (var i = 0; i < terms.Count; i++)
        {
            for (var j = i + 1; j < terms.Count; j++)
            {
                pairs.Add(Not(Equal(terms[i], terms[j])));
            }
        }

        return terms.Count > 0 && terms.Count > RequireOwn(terms[0]).Sort.Size ? False : And(pairs);
    }

    /// <summary>Whether their form alone shows that two terms of one sort differ.</summary>
    [MethodImpl(Hot.Path)]
    internal static bool AreApart(Term left, Term right) =>
        left != right
        && ((left.IsValue && right.IsValue)
            || (left.Sort.IsNumeric && DifferByConstant(left, right))
            || (left.Kind == TermKind.Constructor && right.Kind == TermKind.Constructor && left.Function != right.Function)
            || AreOpposite(left, right));

    private static bool AreOpposite(Term left, Term right) =>
        (left.Kind == TermKind.Not && left.Args[0] == right) || (right.Kind == TermKind.Not && right.Args[0] == left);

    private static Term Unnegated(Term term) => term.Kind == TermKind.Not ? term.Args[0] : term;

    /// <summary>Overwrites and keeps <paramref name="operands"/>.</summary>
    [MethodImpl(Hot.Path)]
    internal Term Junction(TermKind kind, Term[] operands)
    {
        var (neutral, absorbing) = kind == TermKind.And ? (True, False) : (False, True);
        var absorbed = false;
        var count = 0;
        foreach (var operand in operands)
        {
            var atom = Unnegated(Require(operand, BoolSort, kind == TermKind.And ? "and" : "or"));
            var earlier = atom.PlaceInJunction < count && Unnegated(operands[atom.PlaceInJunction]) == atom ? operands[atom.PlaceInJunction] : null;
            absorbed |= operand == absorbing || (earlier is not null && earlier != operand);
            if (earlier is null && operand != neutral)
            {
                atom.PlaceInJunction = count;
                operands[count++] = operand;
            }
        }

        if (absorbed || count < 2)
        {
            return absorbed ? absorbing : count == 0 ? neutral : operands[0];
        }

        if (count < operands.Length)
        {
            Array.Resize(ref operands, count);
        }

        return _table.Intern(kind, BoolSort, operands);
    }

    [MethodImpl(Hot.Path)]
    private Term Junction(TermKind kind, Term left, Term right)
    {
        var (neutral, absorbing, name) = kind == TermKind.And ? (True, False, "and") : (False, True, "or");
        Require(left, BoolSort, name);
        Require(right, BoolSort, name);
        return left == absorbing || right == absorbing || AreOpposite(left, right) ? absorbing
            : left == neutral || left == right ? right
            : right == neutral ? left
            : _table.Intern(kind, BoolSort, left, right);
    }
}
