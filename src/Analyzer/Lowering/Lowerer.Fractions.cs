using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Ir;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

// Floating point and decimal: comparisons are exact, and arithmetic is a function that only a replay can compute.
internal sealed partial class Lowerer
{
    private const int MaxThresholds = 6;

    private static Expr IsNaN(Expr code) => Equal(code, Int(FloatCode.NaN));

    private static Expr WithoutSignedZero(Expr code) => Ite(Equal(code, Int(FloatCode.NegativeZero)), Zero, code);

    private Expr OnFloats(Operator op, Domain domain, Expr left, Expr right)
    {
        bool isNegated = op.Kind == BinaryOperatorKind.NotEquals;
        BinaryOperatorKind kind = isNegated ? BinaryOperatorKind.Equals : op.Kind;
        if (Compare(kind, WithoutSignedZero(left), WithoutSignedZero(right)) is not { } ordered)
        {
            return Computed($"{kind} {domain.Kind}", domain, op.Syntax, codes => Fractions.Operate(kind, domain, codes[0], codes[1]), left, right);
        }

        Expr holds = CompareAsIntegers(kind, left, right) ?? And(Not(Or(IsNaN(left), IsNaN(right))), ordered);
        return isNegated ? Not(holds) : holds;
    }

    // Small integers convert exactly, so comparing them as fractions is comparing them.
    private static Expr? CompareAsIntegers(BinaryOperatorKind kind, Expr left, Expr right) =>
        Doubled(left) is { } a && Doubled(right) is { } b && !(left is Constant && right is Constant) ? Compare(kind, a, b) : null;

    /// <summary>Twice an exactly converted integer; for a constant between two integers, the odd number between their doubles.</summary>
    private static Expr? Doubled(Expr code) => code switch
    {
        Temporary { Definition: Application { Function.Name: Fractions.ExactConversion, Arguments: [var integer] } } => Arithmetic(Op.Multiply, Int(2), integer),
        Constant constant when FloatCode.Decode((long)constant.Value) is var value && Math.Abs(value) < 1e15 =>
            Int((2 * (long)Math.Floor(value)) + (Math.Floor(value) == value ? 0 : 1)),
        _ => null,
    };

    private Expr Computed(string name, Domain result, SyntaxNode syntax, Func<System.Numerics.BigInteger[], System.Numerics.BigInteger?> compute, params Expr[] arguments) =>
        _ir.Define(Apply(FunctionOf(name, null, () => new Function(name, result, new Cause(CauseKind.Arithmetic, syntax)) { Compute = compute }), arguments));

    private static Expr UnitsOf(Expr code) =>
        code is Constant constant ? Int(constant.Value >> DecimalCode.TagBits) : Arithmetic(Op.ShiftRight, code, Int(DecimalCode.TagBits));

    private Expr OnDecimals(Operator op, Expr left, Expr right)
    {
        if (Compare(op.Kind, UnitsOf(left), UnitsOf(right)) is { } ordered)
        {
            return ordered;
        }

        if (op.Kind is BinaryOperatorKind.Divide or BinaryOperatorKind.Remainder && !(UnitsOf(right) is Constant { Value.IsZero: false }))
        {
            RequireSafe(ObligationKind.Division, NotEqual(UnitsOf(right), Zero), nameof(DivideByZeroException), op.Syntax);
        }

        MayThrow(op.Syntax, null, nameof(OverflowException));
        return Computed($"{op.Kind} decimal", Domain.Decimal, op.Syntax, codes => Fractions.Operate(op.Kind, Domain.Decimal, codes[0], codes[1]), left, right);
    }

    private Expr NegateDecimal(Expr value, SyntaxNode syntax)
    {
        Expr negated = Computed("Negate decimal", Domain.Decimal, syntax, codes => DecimalCode.Encode(-DecimalCode.Decode(codes[0])), value);
        _ir.Assume(Equal(Add(UnitsOf(negated), UnitsOf(value)), Zero));
        return negated;
    }

    // Stated against the member's own constants, which are what its guards compare with.
    private void AssumeTruncationIsMonotonic(Expr code, Expr whole, Domain from, Domain to)
    {
        if (!from.IsFloating || to.Kind != DomainKind.Integer)
        {
            return;
        }

        double limit = Math.Min((double)to.Max, 1e15);
        Expr fits = _ir.Define(Between(Int(FloatCode.Encode(to.Min.IsZero ? -0.0 : -limit)), code, Int(FloatCode.Encode(limit))));
        IEnumerable<double> constants = (_frame.Body?.Root.Descendants() ?? []).Select(part => part.ConstantValue.Value as double? ?? part.ConstantValue.Value as float?).OfType<double>();
        foreach (double constant in constants.Prepend(0).Where(constant => Math.Abs(constant) <= limit).Distinct().Take(MaxThresholds))
        {
            (Expr at, Expr value) = (WithoutSignedZero(Int(FloatCode.Encode(constant))), WithoutSignedZero(code));
            long truncated = (long)constant, below = constant > 0 ? (long)Math.Ceiling(constant) - 1 : truncated;
            _ir.Assume(Implies(fits, Ite(Less(value, at), LessOrEqual(whole, Int(below)), Ite(Equal(value, at), Equal(whole, Int(truncated)), LessOrEqual(Int(truncated), whole)))));
        }
    }

    private Expr BetweenNumbers(Expr value, Domain from, Domain to, Casting casting, SyntaxNode syntax)
    {
        if (from.IsIntegral && to.IsIntegral)
        {
            return BetweenIntegers(value, from, to, casting, syntax);
        }

        if (from == to || (from == Domain.Single && to == Domain.Double))
        {
            return value;
        }

        if (from is { IsIntegral: true, IsBounded: true } && to == Domain.Decimal && !_mode.IsUnbounded)
        {
            return Arithmetic(Op.Multiply, Int(DecimalCode.One), value);
        }

        if (from == Domain.Decimal && to.IsIntegral)
        {
            return Fit(Arithmetic(Op.Divide, UnitsOf(value), Int(DecimalCode.One >> DecimalCode.TagBits)), to, isChecked: true, syntax, casting.IsWritten);
        }

        if (to.Kind == DomainKind.NativeInteger)
        {
            MayThrow(syntax);
            return _ir.Define(new Unknown(to, NotModelled(syntax)));
        }

        bool isExact = from is { IsIntegral: true, IsBounded: true } && to.IsFloating && from.Max <= (to == Domain.Double ? uint.MaxValue : ushort.MaxValue);
        string name = isExact ? Fractions.ExactConversion : $"{from.Kind} {from.Max} to {to.Kind} {to.Min} {to.Max}";
        Expr result = Computed(name, isExact ? Domain.Double : to, syntax, codes => Fractions.Convert(codes[0], from, isExact ? Domain.Double : to), value);
        if (!to.IsFloating)
        {
            MayThrow(syntax);
            AssumeTruncationIsMonotonic(value, result, from, to);
        }
        else if (from.IsFloating)
        {
            _ir.Assume(Equal(IsNaN(result), IsNaN(value)));
        }
        else if (from is { IsIntegral: true, IsBounded: true })
        {
            _ir.Assume(Between(Int(FloatCode.Encode(-1e20)), result, Int(FloatCode.Encode(1e20))));
            _ir.Assume(Ite(Less(Zero, value), LessOrEqual(Int(FloatCode.Encode(1)), result), Ite(Less(value, Zero), LessOrEqual(result, Int(FloatCode.Encode(-1))), Equal(result, Zero))));
        }

        return result;
    }
}
