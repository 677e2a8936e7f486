using System.Numerics;

namespace VerifyAnalyzer.Analyzer.Ir;

internal enum DomainKind
{
    Boolean,

    /// <summary>From <see cref="Domain.Min"/> to <see cref="Domain.Max"/>.</summary>
    Integer,

    /// <summary>32 or 64 bits wide, as <see cref="Op.Is64Bit"/> says. The bounds are those of 64 bits.</summary>
    NativeInteger,
    Unbounded,

    /// <summary>Zero is null, positive values existed on entry, and negative ones were allocated since.</summary>
    Reference,

    /// <summary>A <see cref="FloatCode"/> of a double that a float can hold.</summary>
    Single,

    /// <summary>A <see cref="FloatCode"/>.</summary>
    Double,

    /// <summary>A <see cref="DecimalCode"/>.</summary>
    Decimal,

    /// <summary>A handle, made by <see cref="Op.Construct"/> and opened by <see cref="Op.Project"/>.</summary>
    Struct,

    /// <summary>A struct of owner, offset and length. The last two are never negative, and their sum is an int.</summary>
    Span,

    /// <summary>Any integer, with no meaning but identity: a type parameter's value, a pointer, a struct's hidden part.</summary>
    Opaque,
}

/// <summary>The values of a type. Every value is one integer; a stored Boolean is 0 or 1.</summary>
internal sealed class Domain
{
    public const int MaxArrayLength = 0x7FFFFFC7;

    public static readonly Domain Boolean = new(DomainKind.Boolean, 0, 1);
    public static readonly Domain SByte = Range(sbyte.MinValue, sbyte.MaxValue);
    public static readonly Domain Byte = Range(0, byte.MaxValue);
    public static readonly Domain Int16 = Range(short.MinValue, short.MaxValue);
    public static readonly Domain UInt16 = Range(0, ushort.MaxValue);
    public static readonly Domain Char = Range(0, char.MaxValue);
    public static readonly Domain Int32 = Range(int.MinValue, int.MaxValue);
    public static readonly Domain UInt32 = Range(0, uint.MaxValue);
    public static readonly Domain Int64 = Range(long.MinValue, long.MaxValue);
    public static readonly Domain UInt64 = Range(0, ulong.MaxValue);
    public static readonly Domain Count = Range(0, int.MaxValue);
    public static readonly Domain Length = Range(0, MaxArrayLength);
    public static readonly Domain NativeInt = new(DomainKind.NativeInteger, long.MinValue, long.MaxValue);
    public static readonly Domain NativeUInt = new(DomainKind.NativeInteger, 0, ulong.MaxValue);
    public static readonly Domain Single = new(DomainKind.Single, FloatCode.NegativeInfinity, FloatCode.NaN);
    public static readonly Domain Double = new(DomainKind.Double, FloatCode.NegativeInfinity, FloatCode.NaN);
    public static readonly Domain Decimal = new(DomainKind.Decimal, DecimalCode.Min, DecimalCode.Max);
    public static readonly Domain Unbounded = new(DomainKind.Unbounded, 0, 0);
    public static readonly Domain Opaque = new(DomainKind.Opaque, 0, 0);

    /// <summary>A reference of no particular type.</summary>
    public static readonly Domain AnyReference = Reference();

    private Domain(DomainKind kind, BigInteger min, BigInteger max, Domain[]? fields = null)
    {
        Kind = kind;
        Min = min;
        Max = max;
        Fields = fields ?? [];
    }

    public DomainKind Kind { get; }

    public BigInteger Min { get; }

    public BigInteger Max { get; }

    public Domain[] Fields { get; }

    /// <summary>Whether <see cref="Min"/> and <see cref="Max"/> apply.</summary>
    public bool IsBounded => Max > Min;

    public bool IsBoolean => Kind == DomainKind.Boolean;

    public bool IsIntegral => Kind is DomainKind.Integer or DomainKind.NativeInteger or DomainKind.Unbounded;

    public bool IsFloating => Kind is DomainKind.Single or DomainKind.Double;

    public static Domain Range(BigInteger min, BigInteger max) => new(DomainKind.Integer, min, max);

    /// <summary>One for each static type, so that a search for failing inputs can keep objects of different types apart.</summary>
    public static Domain Reference() => new(DomainKind.Reference, 0, 0);

    public static Domain Struct(Domain[] fields) => new(DomainKind.Struct, 0, 0, fields);

    public static Domain Span(Domain owner) => new(DomainKind.Span, 0, 0, [owner, Count, Count]);

    /// <summary>Two's complement wrap-around, at 64 bits for a native integer.</summary>
    public BigInteger Wrap(BigInteger value)
    {
        BigInteger size = Max - Min + 1;
        BigInteger offset = (value - Min) % size;
        return Min + (offset.Sign < 0 ? offset + size : offset);
    }
}
