using System.Globalization;
using System.Numerics;

namespace VerifyAnalyzer.Prover;

/// <summary>An exact fraction in lowest terms. An integer that fits a <see cref="long"/> takes no allocation.</summary>
public readonly struct Rational : IEquatable<Rational>, IComparable<Rational>
{
    // A value has one representation. _rest is null for an integer that fits a long, which keeps the common case within two
    // registers. It is Big only if longs cannot hold the value, and then _numerator is its sign.
    private readonly long _numerator;
    private readonly Rest? _rest;

    /// <summary>Reduces the fraction to lowest terms.</summary>
    /// <exception cref="DivideByZeroException">The denominator is zero.</exception>
    public Rational(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero)
        {
            throw new DivideByZeroException("A fraction's denominator must not be zero.");
        }

        if (!denominator.IsOne)
        {
            var divisor = BigInteger.GreatestCommonDivisor(numerator, denominator);
            divisor = denominator.Sign < 0 ? -divisor : divisor;
            if (!divisor.IsOne)
            {
                numerator /= divisor;
                denominator /= divisor;
            }
        }

        if (numerator >= long.MinValue && numerator <= long.MaxValue && denominator <= long.MaxValue)
        {
            _numerator = (long)numerator;
            _rest = denominator.IsOne ? null : new((long)denominator);
        }
        else
        {
            _numerator = numerator.Sign;
            _rest = new Big(numerator, denominator);
        }
    }

    private Rational(long numerator, Rest? rest)
    {
        _numerator = numerator;
        _rest = rest;
    }

    /// <summary>The numerator, which carries the sign.</summary>
    public BigInteger Numerator => _rest is Big big ? big.Numerator : _numerator;

    /// <summary>The denominator, which is positive.</summary>
    public BigInteger Denominator => _rest is Big big ? big.Denominator : SmallDenominator;

    /// <summary>Whether the denominator is one.</summary>
    public bool IsInteger => _rest is null || _rest.SmallDenominator == 1;

    /// <summary>-1, 0 or 1.</summary>
    public int Sign => _numerator > 0 ? 1 : _numerator < 0 ? -1 : 0;

    internal bool IsZero => _numerator == 0;

    internal bool IsOne => _numerator == 1 && _rest is null;

    /// <summary>About how many times dearer arithmetic on this value is than on a small one.</summary>
    internal int Cost => _rest is null ? 1 : _rest.Cost;

    internal Rational DenominatorValue => _rest is Big big ? big.Denominator : (Rational)SmallDenominator;

    private bool IsSmall => _rest is not Big;

    private long SmallDenominator => _rest is null ? 1 : _rest.SmallDenominator;

    [MethodImpl(Hot.Path)]
    public static implicit operator Rational(long value) => new(value, rest: null);

    public static implicit operator Rational(BigInteger value) => new(value, BigInteger.One);

    [MethodImpl(Hot.Shared)]
    public static Rational operator -(Rational a) => a._rest is null && a._numerator != long.MinValue ? -a._numerator : Negate(a);

    [MethodImpl(Hot.Shared)]
    public static Rational operator +(Rational a, Rational b)
    {
        if (a._rest is null && b._rest is null && Int64Math.TryAdd(a._numerator, b._numerator, out var sum))
        {
            return sum;
        }

        return AddFractions(a, b);
    }

    [MethodImpl(Hot.Shared)]
    public static Rational operator -(Rational a, Rational b)
    {
        if (a._rest is null && b._rest is null && Int64Math.TrySubtract(a._numerator, b._numerator, out var difference))
        {
            return difference;
        }

        return AddFractions(a, -b);
    }

    [MethodImpl(Hot.Shared)]
    public static Rational operator *(Rational a, Rational b)
    {
        if (a._rest is null && b._rest is null && Int64Math.TryMultiply(a._numerator, b._numerator, out var product))
        {
            return product;
        }

        return MultiplyFractions(a, b);
    }

    [MethodImpl(Hot.Shared)]
    public static Rational operator /(Rational a, Rational b) => b.IsOne ? a : Divide(a, b);

    public static bool operator ==(Rational a, Rational b) => a.Equals(b);

    public static bool operator !=(Rational a, Rational b) => !a.Equals(b);

    public static bool operator <(Rational a, Rational b) => a.CompareTo(b) < 0;

    public static bool operator <=(Rational a, Rational b) => a.CompareTo(b) <= 0;

    public static bool operator >(Rational a, Rational b) => a.CompareTo(b) > 0;

    public static bool operator >=(Rational a, Rational b) => a.CompareTo(b) >= 0;

    /// <summary>The greatest integer that is not above this value.</summary>
    public Rational Floor()
    {
        if (IsInteger)
        {
            return this;
        }

        Rational truncated = _rest is Big big ? big.Numerator / big.Denominator : (Rational)(_numerator / SmallDenominator);
        return _numerator < 0 ? truncated - 1 : truncated;
    }

    /// <summary>The least integer that is not below this value.</summary>
    public Rational Ceiling() => IsInteger ? this : Floor() + 1;

    [MethodImpl(Hot.Shared)]
    public int CompareTo(Rational other) => CompareInline(other);

    [MethodImpl(Hot.Inline)]
    public bool Equals(Rational other) => _numerator == other._numerator && (_rest == other._rest || AreSame(_rest, other._rest));

    public override bool Equals(object? obj) => obj is Rational other && Equals(other);

    [MethodImpl(Hot.Inline)]
    public override int GetHashCode() => (int)(_numerator + (_numerator >> 32) * 92821) + (_rest is null ? 0 : _rest.GetHashCode());

    /// <summary>The value as <c>-3</c> or <c>-3/4</c>.</summary>
    public override string ToString() =>
        Numerator.ToString(CultureInfo.InvariantCulture) + (IsInteger ? "" : "/" + Denominator.ToString(CultureInfo.InvariantCulture));

    /// <summary>The greatest value of which both are whole multiples; zero only if both are.</summary>
    [MethodImpl(Hot.Path)]
    internal static Rational Gcd(Rational a, Rational b)
    {
        if (a._rest is null && b._rest is null && a._numerator != long.MinValue && b._numerator != long.MinValue)
        {
            return Int64Math.Gcd(a._numerator, b._numerator);
        }

        return a.IsZero || b.IsZero ? (a + b).Abs() : GcdBig(a, b);
    }

    [MethodImpl(Hot.Inline)]
    internal int CompareInline(Rational other) =>
        _rest is not null || other._rest is not null ? CompareFractions(this, other)
        : _numerator < other._numerator ? -1
        : _numerator > other._numerator ? 1
        : 0;

    /// <summary>The quotient of an integer by a positive integer that divides it.</summary>
    internal Rational DivideExactly(in Rational divisor) =>
        _rest is null && divisor._rest is null ? _numerator / divisor._numerator : DivideBig(this, divisor);

    /// <summary>An approximation, for heuristics only.</summary>
    internal double ToDouble() => _rest is Big big ? (double)big.Numerator / (double)big.Denominator : _numerator / (double)SmallDenominator;

    internal Rational Abs() => _numerator < 0 ? -this : this;

    /// <summary>The remainder, from zero up to a positive modulus.</summary>
    internal Rational Mod(Rational modulus) => this - modulus * (this / modulus).Floor();

    internal Rational Round() => IsInteger ? this : (this + Fraction(1, 2)).Floor();

    [MethodImpl(Hot.Shared)]
    internal Rational Inverse() =>
        IsSmall && _numerator != 0 && _numerator != long.MinValue ? Fraction(Sign * SmallDenominator, Math.Abs(_numerator)) : InvertBig(this);

    private static Rational Fraction(long numerator, long denominator) => new(numerator, rest: denominator == 1 ? null : new(denominator));

    private static Rational GcdBig(Rational a, Rational b) =>
        a.IsInteger && b.IsInteger
            ? BigInteger.GreatestCommonDivisor(a.Numerator, b.Numerator)
            : new Rational(BigInteger.GreatestCommonDivisor(a.Numerator * b.Denominator, b.Numerator * a.Denominator), a.Denominator * b.Denominator);

    private static Rational DivideBig(Rational a, Rational b) => a.Numerator / b.Numerator;

    private static Rational InvertBig(Rational a) => new(a.Denominator, a.Numerator);

    private static Rational Negate(Rational a) =>
        a.IsSmall && a._numerator != long.MinValue ? new(-a._numerator, rest: a._rest) : new(-a.Numerator, a.Denominator);

    [MethodImpl(Hot.Path)]
    private static Rational Divide(Rational a, Rational b) =>
        a._rest is null && b._rest is null && b._numerator != 0 && a._numerator != long.MinValue && a._numerator % b._numerator == 0
            ? a._numerator / b._numerator
            : MultiplyFractions(a, b.Inverse());

    private static bool AreSame(Rest? a, Rest? b) => a is Big x
        ? b is Big y && x.Numerator == y.Numerator && x.Denominator == y.Denominator
        : a is not null && b is not (null or Big) && a.SmallDenominator == b.SmallDenominator;

    private static Rational AddFractions(Rational a, Rational b)
    {
        if (a.IsZero || b.IsZero)
        {
            return a.IsZero ? b : a;
        }

        if (a.IsSmall && b.IsSmall)
        {
            long left = a.SmallDenominator, right = b.SmallDenominator, common = Int64Math.Gcd(left, right);
            if (common != 1)
            {
                left /= common;
                right /= common;
            }

            if (Int64Math.TryMultiply(a._numerator, right, out var x) && Int64Math.TryMultiply(b._numerator, left, out var y)
                && Int64Math.TryAdd(x, y, out var sum) && Int64Math.TryMultiply(left, b.SmallDenominator, out var denominator))
            {
                var divisor = Int64Math.Gcd(sum, common);
                return sum == 0 ? default : divisor == 1 ? Fraction(sum, denominator) : Fraction(sum / divisor, denominator / divisor);
            }
        }

        return AddBig(a, b);
    }

    private static Rational AddBig(Rational a, Rational b) =>
        a.IsInteger && b.IsInteger
            ? a.Numerator + b.Numerator
            : new Rational(a.Numerator * b.Denominator + b.Numerator * a.Denominator, a.Denominator * b.Denominator);

    [MethodImpl(Hot.Path)]
    private static Rational MultiplyFractions(Rational a, Rational b)
    {
        if (a.IsZero || b.IsOne)
        {
            return a;
        }

        if (b.IsZero || a.IsOne)
        {
            return b;
        }

        if (a.IsSmall && b.IsSmall)
        {
            long p = a._numerator, q = a.SmallDenominator, r = b._numerator, s = b.SmallDenominator;
            Int64Math.Cancel(ref p, ref s);
            Int64Math.Cancel(ref r, ref q);
            if (Int64Math.TryMultiply(p, r, out var numerator) && Int64Math.TryMultiply(q, s, out var denominator))
            {
                return Fraction(numerator, denominator);
            }
        }

        return MultiplyBig(a, b);
    }

    private static Rational MultiplyBig(Rational a, Rational b) => new(a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    private static int CompareFractions(Rational a, Rational b)
    {
        if (a.Sign != b.Sign)
        {
            return a.Sign < b.Sign ? -1 : 1;
        }

        if (a.IsSmall && b.IsSmall
            && Int64Math.TryMultiply(a._numerator, b.SmallDenominator, out var x)
            && Int64Math.TryMultiply(b._numerator, a.SmallDenominator, out var y))
        {
            return x.CompareTo(y);
        }

        return CompareBig(a, b);
    }

    private static int CompareBig(Rational a, Rational b)
    {
        if (a.IsSmall && !b.IsSmall && b.IsInteger)
        {
            return -b.Sign;
        }

        if (b.IsSmall && !a.IsSmall && a.IsInteger)
        {
            return a.Sign;
        }

        return Math.Sign(a.IsInteger && b.IsInteger
            ? a.Numerator.CompareTo(b.Numerator)
            : (a.Numerator * b.Denominator).CompareTo(b.Numerator * a.Denominator));
    }

    /// <summary>What a value needs beyond one long: here, its denominator.</summary>
    private class Rest(long denominator)
    {
        /// <summary>For a <see cref="Big"/> it tells only whether the denominator is one.</summary>
        public readonly long SmallDenominator = denominator;

        public virtual int Cost => 1;

        public override int GetHashCode() => (int)SmallDenominator * 1000003;
    }

    private sealed class Big(BigInteger numerator, BigInteger denominator) : Rest(denominator.IsOne ? 1 : 2)
    {
        private int _cost;

        public BigInteger Numerator { get; } = numerator;

        public BigInteger Denominator { get; } = denominator;

        public override int Cost
        {
            get
            {
                if (_cost == 0)
                {
                    long words = (Numerator.ToByteArray().Length + (Denominator.IsOne ? 0 : Denominator.ToByteArray().Length)) / 8;
                    _cost = (int)Math.Min(1 << 24, 4 + 4 * words + words * words / 2);
                }

                return _cost;
            }
        }

        public override int GetHashCode() => (int)(Numerator % 1000000007) * 31 + (int)(Denominator % 1000000007);
    }
}
