using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Ir;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

// Integer arithmetic: exact, then wrapped, checked or obliged to fit.
internal sealed partial class Lowerer
{
    private Expr OnIntegers(Operator op, Expr left, Expr right)
    {
        Domain domain = DomainOf(op.Result);
        return op.Kind switch
        {
            BinaryOperatorKind.Add => Fit(Arithmetic(Op.Add, left, right, op.Syntax), domain, op.IsChecked, op.Syntax),
            BinaryOperatorKind.Subtract => Fit(Arithmetic(Op.Subtract, left, right, op.Syntax), domain, op.IsChecked, op.Syntax),
            BinaryOperatorKind.Multiply => Fit(Arithmetic(Op.Multiply, left, right, op.Syntax), domain, op.IsChecked, op.Syntax),
            BinaryOperatorKind.Divide => Divide(Op.Divide, left, right, domain, op.Syntax),
            BinaryOperatorKind.Remainder => Divide(Op.Remainder, left, right, domain, op.Syntax),
            BinaryOperatorKind.And => Arithmetic(Op.BitAnd, left, right, op.Syntax),
            BinaryOperatorKind.Or => Pack(left, right, op.Syntax),
            BinaryOperatorKind.ExclusiveOr => Arithmetic(Op.BitXor, left, right, op.Syntax),
            _ => Shift(op, left, right, domain),
        };
    }

    /// <summary>Or is addition where one operand fits below the other's zero bits.</summary>
    private Expr Pack(Expr left, Expr right, SyntaxNode syntax)
    {
        (Expr high, Expr low) = LowZeros(left) >= LowZeros(right) ? (left, right) : (right, left);
        Expr plain = Arithmetic(Op.BitOr, left, right, syntax);
        return left is Constant || right is Constant || LowZeros(high) == 0 ? plain
            : _ir.Define(Ite(IsIndex(low, Int(System.Numerics.BigInteger.One << LowZeros(high))), Add(high, low), plain));
    }

    private static int LowZeros(Expr value, int depth = 0) => depth > 12 ? 0 : value switch
    {
        Temporary temporary => LowZeros(temporary.Definition, depth + 1),
        Operation { Op: Op.ShiftLeft, Operands: [_, Constant count] } => (int)count.Value,
        Operation { Op: Op.Wrap, Operands: [var whole] } => LowZeros(whole, depth + 1),
        Operation { Op: Op.BitOr, Operands: [var a, var b] } => Math.Min(LowZeros(a, depth + 1), LowZeros(b, depth + 1)),
        Operation { Op: Op.Ite, Operands: [_, Operation { Op: Op.Add } sum, Operation { Op: Op.BitOr } packed] } when packed.Operands.All(sum.Operands.Contains) => LowZeros(packed, depth + 1),
        _ => 0,
    };

    private Expr Fit(Expr exact, Domain domain, bool isChecked, SyntaxNode syntax, bool isObligation = true)
    {
        if (_mode.IsUnbounded || !domain.IsBounded)
        {
            return exact;
        }

        if (!(isChecked || (isObligation && ChecksOverflow(syntax))))
        {
            return Wrap(exact, domain, syntax);
        }

        exact = _ir.Define(exact);
        RequireFit(InRange(exact, domain), syntax, isObligation);
        return _mode.InClause ? Wrap(exact, domain, syntax) : exact;
    }

    private void RequireFit(Expr fits, SyntaxNode syntax, bool isObligation = true)
    {
        if (isObligation && ChecksOverflow(syntax))
        {
            RequireSafe(ObligationKind.Overflow, fits, nameof(OverflowException), syntax);
        }
        else
        {
            Guard(fits, nameof(OverflowException), syntax);
        }
    }

    private bool ChecksOverflow(SyntaxNode syntax) => Checks && _frame.ChecksSafety && WrittenAsChecked(syntax) != false;

    /// <summary>For a conversion that the operations do not spell out.</summary>
    private bool IsCheckedAt(SyntaxNode syntax) => WrittenAsChecked(syntax) ?? _code.Compilation.Options.CheckOverflow;

    private static bool? WrittenAsChecked(SyntaxNode syntax) =>
        syntax.Ancestors().FirstOrDefault(outer => outer is CheckedExpressionSyntax or CheckedStatementSyntax) is { } context
            ? context.Kind() is SyntaxKind.CheckedExpression or SyntaxKind.CheckedStatement : null;

    private Expr Divide(Op op, Expr left, Expr right, Domain domain, SyntaxNode syntax)
    {
        if (right is not Constant { Value.IsZero: false })
        {
            RequireSafe(ObligationKind.Division, NotEqual(right, Zero), nameof(DivideByZeroException), syntax);
        }

        if (domain.Min.Sign < 0 && !_mode.IsUnbounded && (right is not Constant divisor || divisor.Value == -1))
        {
            RequireFit(Or(NotEqual(right, Int(-1)), InRange(Subtract(Zero, left), domain)), syntax);
        }

        Expr result = Arithmetic(op, left, right, syntax);
        return _mode is { InClause: true, IsUnbounded: false } && domain.IsBounded ? Wrap(result, domain) : result;
    }

    private Expr Shift(Operator op, Expr value, Expr count, Domain domain)
    {
        if (!domain.IsBounded)
        {
            return Unknown(op.Result, NotModelled(op.Syntax));
        }

        bool isWide = domain.Max > uint.MaxValue;
        count = domain.Kind == DomainKind.NativeInteger ? Ite(Is64Bit, Masked(63), Masked(31)) : Masked(isWide ? 63 : 31);
        if (op.Kind == BinaryOperatorKind.LeftShift)
        {
            Expr shifted = Arithmetic(Op.ShiftLeft, value, count, op.Syntax);
            return _mode.IsUnbounded ? shifted : Wrap(shifted, domain, op.Syntax);
        }

        if (op.Kind == BinaryOperatorKind.RightShift || domain.Min.IsZero)
        {
            return Arithmetic(Op.ShiftRight, value, count, op.Syntax);
        }

        Domain unsigned = domain.Kind == DomainKind.NativeInteger ? Domain.NativeUInt : isWide ? Domain.UInt64 : Domain.UInt32;
        Expr bits = _mode.IsUnbounded ? Ite(Less(value, Zero), Wrap(value, unsigned), value) : Wrap(value, unsigned);
        Expr result = Arithmetic(Op.ShiftRight, bits, count, op.Syntax);
        return _mode.IsUnbounded ? Ite(Equal(count, Zero), value, result) : Wrap(result, domain);

        Expr Masked(int mask) => count is Constant constant ? Int(constant.Value & mask) : Arithmetic(Op.BitAnd, count, Int(mask), op.Syntax);
    }

    /// <summary>Whether every value of the second is one of the first, on every platform.</summary>
    private static bool Includes(Domain wide, Domain narrow)
    {
        Domain least = wide.Kind != DomainKind.NativeInteger ? wide : wide.Min.IsZero ? Domain.UInt32 : Domain.Int32;
        return wide == narrow || !wide.IsBounded || (narrow.IsBounded && least.Min <= narrow.Min && narrow.Max <= least.Max);
    }

    private Expr BetweenIntegers(Expr value, Domain from, Domain to, Casting casting, SyntaxNode syntax)
    {
        if (_mode.IsUnbounded)
        {
            return casting.IsWritten && to.IsBounded ? Wrap(value, to) : value;
        }

        bool changesOnlySign = from.Kind == to.Kind && to.Max - to.Min == from.Max - from.Min;
        return Includes(to, from) ? value : Fit(value, to, casting.IsChecked || !from.IsBounded, syntax, isObligation: !changesOnlySign && casting.IsWritten);
    }
}
