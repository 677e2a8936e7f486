using System.Globalization;
using System.Numerics;

namespace VerifyAnalyzer.Prover;

/// <summary>An exact fraction in lowest terms. It allocates only when a part does not fit a <see cref="long"/>.</summary>
public readonly struct Rational : IEquatable<Rational>, IComparable<Rational>
{
    // A value has one representation: _big is set only if the longs cannot hold it, and then _numerator is its sign.
    // The denominator is stored less one, so that default(Rational) is zero and integers have a zero there.
    private readonly long _numerator;
    private readonly long _denominatorLessOne;
    private readonly Big? _big;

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
            _denominatorLessOne = (long)denominator - 1;
        }
        else
        {
            _numerator = numerator.Sign;
            _denominatorLessOne = denominator.IsOne ? 0 : 1;
            _big = new Big(numerator, denominator);
        }
    }

    private Rational(long numerator, long denominator, Big? big)
    {
        _numerator = numerator;
        _denominatorLessOne = denominator - 1;
        _big = big;
    }

    /// <summary>The numerator, which carries the sign.</summary>
    public BigInteger Numerator => _big?.Numerator ?? _numerator;

    /// <summary>The denominator, which is positive.</summary>
    public BigInteger Denominator => _big?.Denominator ?? _denominatorLessOne + 1;

    /// <summary>Whether the denominator is one.</summary>
    public bool IsInteger => _denominatorLessOne == 0;

    /// <summary>-1, 0 or 1.</summary>
    public int Sign => _numerator > 0 ? 1 : _numerator < 0 ? -1 : 0;

    internal bool IsZero => _numerator == 0;

    internal bool IsOne => _numerator == 1 && _denominatorLessOne == 0 && _big is null;

    /// <summary>About how many times dearer arithmetic on this value is than on a small one.</summary>
    internal int Cost => _big?.Cost ?? 1;

    internal Rational DenominatorValue => _big is null ? _denominatorLessOne + 1 : (Rational)_big.Denominator;

    public static implicit operator Rational(long value) => new(value, 1, null);

    public static implicit operator Rational(BigInteger value) => new(value, BigInteger.One);

    public static Rational operator -(Rational a) =>
        a._big is null && a._numerator != long.MinValue ? new(-a._numerator, a._denominatorLessOne + 1, null) : NegateBig(a);

    [MethodImpl(Hot.Path)]
    public static Rational operator +(Rational a, Rational b)
    {
        if (AreSmallIntegers(a, b) && Int64Math.TryAdd(a._numerator, b._numerator, out var sum))
        {
            return sum;
        }

        return AddFractions(a, b);
    }

    public static Rational operator -(Rational a, Rational b)
    {
        if (AreSmallIntegers(a, b) && Int64Math.TrySubtract(a._numerator, b._numerator, out var difference))
        {
            return difference;
        }

        return AddFractions(a, -b);
    }

    [MethodImpl(Hot.Path)]
    public static Rational operator *(Rational a, Rational b)
    {
        if (AreSmallIntegers(a, b) && Int64Math.TryMultiply(a._numerator, b._numerator, out var product))
        {
            return product;
        }

        return MultiplyFractions(a, b);
    }

    public static Rational operator /(Rational a, Rational b) => b.IsOne ? a : a * b.Inverse();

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

        Rational truncated = _big is null ? _numerator / (_denominatorLessOne + 1) : (Rational)(_big.Numerator / _big.Denominator);
        return _numerator < 0 ? truncated - 1 : truncated;
    }

    /// <summary>The least integer that is not below this value.</summary>
    public Rational Ceiling() => IsInteger ? this : Floor() + 1;

    [MethodImpl(Hot.Path)]
    public int CompareTo(Rational other)
    {
        if (_big is null && other._big is null && _denominatorLessOne == other._denominatorLessOne)
        {
            return _numerator < other._numerator ? -1 : _numerator > other._numerator ? 1 : 0;
        }

        return CompareFractions(this, other);
    }

    public bool Equals(Rational other) =>
        _numerator == other._numerator && _denominatorLessOne == other._denominatorLessOne
        && (_big == other._big || (_big is not null && other._big is not null && _big.IsSameAs(other._big)));

    public override bool Equals(object? obj) => obj is Rational other && Equals(other);

    public override int GetHashCode() =>
        _big is null
            ? (_numerator + (_numerator >> 32) * 92821 + _denominatorLessOne * 1000003).GetHashCode()
            : (int)(_big.Numerator % 1000000007) * 31 + (int)(_big.Denominator % 1000000007);

    /// <summary>The value as <c>-3</c> or <c>-3/4</c>.</summary>
    public override string ToString() =>
        Numerator.ToString(CultureInfo.InvariantCulture) + (IsInteger ? "" : "/" + Denominator.ToString(CultureInfo.InvariantCulture));

    /// <summary>The greatest value of which both are whole multiples; zero only if both are.</summary>
    [MethodImpl(Hot.Path)]
    internal static Rational Gcd(Rational a, Rational b)
    {
        if (AreSmallIntegers(a, b) && a._numerator != long.MinValue && b._numerator != long.MinValue)
        {
            return Int64Math.Gcd(a._numerator, b._numerator);
        }

        return a.IsZero || b.IsZero ? (a + b).Abs() : GcdBig(a, b);
    }

    /// <summary>The quotient of an integer by a positive integer that divides it.</summary>
    internal Rational DivideExactly(in Rational divisor) =>
        AreSmallIntegers(this, divisor) ? _numerator / divisor._numerator : DivideBig(this, divisor);

    /// <summary>An approximation, for heuristics only.</summary>
    internal double ToDouble() => _big is null ? _numerator / (_denominatorLessOne + 1.0) : (double)_big.Numerator / (double)_big.Denominator;

    internal Rational Abs() => _numerator < 0 ? -this : this;

    /// <summary>The remainder, from zero up to a positive modulus.</summary>
    internal Rational Mod(Rational modulus) => this - modulus * (this / modulus).Floor();

    internal Rational Round() => IsInteger ? this : (this + new Rational(1, 2, null)).Floor();

    [MethodImpl(Hot.Path)]
    internal Rational Inverse() =>
        _big is null && _numerator != 0 && _numerator != long.MinValue
            ? new(Sign * (_denominatorLessOne + 1), Math.Abs(_numerator), null)
            : new(Denominator, Numerator);

    [MethodImpl(Hot.Path)]
    private static bool AreSmallIntegers(in Rational a, in Rational b) =>
        (a._denominatorLessOne | b._denominatorLessOne) == 0 && a._big is null && b._big is null;

    private static Rational GcdBig(in Rational a, in Rational b) =>
        a.IsInteger && b.IsInteger
            ? BigInteger.GreatestCommonDivisor(a.Numerator, b.Numerator)
            : new Rational(BigInteger.GreatestCommonDivisor(a.Numerator * b.Denominator, b.Numerator * a.Denominator), a.Denominator * b.Denominator);

    private static Rational DivideBig(in Rational a, in Rational b) => a.Numerator / b.Numerator;

    private static Rational NegateBig(in Rational a) => new(-a.Numerator, a.Denominator);

    private static Rational AddFractions(in Rational a, in Rational b)
    {
        if (a.IsZero || b.IsZero)
        {
            return a.IsZero ? b : a;
        }

        if (a._big is null && b._big is null)
        {
            long left = a._denominatorLessOne + 1, right = b._denominatorLessOne + 1, common = Int64Math.Gcd(left, right);
            if (common != 1)
            {
                left /= common;
                right /= common;
            }

            if (Int64Math.TryMultiply(a._numerator, right, out var x) && Int64Math.TryMultiply(b._numerator, left, out var y)
                && Int64Math.TryAdd(x, y, out var sum) && Int64Math.TryMultiply(left, b._denominatorLessOne + 1, out var denominator))
            {
                var divisor = Int64Math.Gcd(sum, common);
                return sum == 0 ? default : divisor == 1 ? new(sum, denominator, null) : new(sum / divisor, denominator / divisor, null);
            }
        }

        return AddBig(a, b);
    }

    private static Rational AddBig(in Rational a, in Rational b) =>
        a.IsInteger && b.IsInteger
            ? a.Numerator + b.Numerator
            : new Rational(a.Numerator * b.Denominator + b.Numerator * a.Denominator, a.Denominator * b.Denominator);

    [MethodImpl(Hot.Path)]
    private static Rational MultiplyFractions(in Rational a, in Rational b)
    {
        if (a.IsZero || b.IsOne)
        {
            return a;
        }

        if (b.IsZero || a.IsOne)
        {
            return b;
        }

        if (a._big is null && b._big is null)
        {
            long p = a._numerator, q = a._denominatorLessOne + 1, r = b._numerator, s = b._denominatorLessOne + 1;
            Int64Math.Cancel(ref p, ref s);
            Int64Math.Cancel(ref r, ref q);
            if (Int64Math.TryMultiply(p, r, out var numerator) && Int64Math.TryMultiply(q, s, out var denominator))
            {
                return new(numerator, denominator, null);
            }
        }

        return MultiplyBig(a, b);
    }

    private static Rational MultiplyBig(in Rational a, in Rational b) => new(a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    private static int CompareFractions(in Rational a, in Rational b)
    {
        if (a.Sign != b.Sign)
        {
            return a.Sign < b.Sign ? -1 : 1;
        }

        if (a._big is null && b._big is null
            && Int64Math.TryMultiply(a._numerator, b._denominatorLessOne + 1, out var x)
            && Int64Math.TryMultiply(b._numerator, a._denominatorLessOne + 1, out var y))
        {
            return x.CompareTo(y);
        }

        return CompareBig(a, b);
    }

    private static int CompareBig(in Rational a, in Rational b)
    {
        if (a._big is null && b._big is { } && b.IsInteger)
        {
            return -b.Sign;
        }

        if (b._big is null && a._big is { } && a.IsInteger)
        {
            return a.Sign;
        }

        return Math.Sign(a.IsInteger && b.IsInteger
            ? a.Numerator.CompareTo(b.Numerator)
            : (a.Numerator * b.Denominator).CompareTo(b.Numerator * a.Denominator));
    }

    private sealed class Big(BigInteger numerator, BigInteger denominator)
    {
        private int _cost;

        public BigInteger Numerator { get; } = numerator;

        public BigInteger Denominator { get; } = denominator;

        public int Cost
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

        public bool IsSameAs(Big other) => Numerator == other.Numerator && Denominator == other.Denominator;
    }
}
