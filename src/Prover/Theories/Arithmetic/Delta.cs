namespace VerifyAnalyzer.Prover.Theories.Arithmetic;

/// <summary>A number plus a multiple of an infinitesimal, which turns <c>x &lt; c</c> into <c>x &lt;= c - δ</c>.</summary>
internal readonly struct Delta(Rational real, Rational infinitesimal)
{
    public readonly Rational Real = real;
    public readonly Rational Infinitesimal = infinitesimal;

    public bool IsInteger => Real.IsInteger && Infinitesimal.IsZero;

    public bool IsZero => Real.IsZero && Infinitesimal.IsZero;

    public static implicit operator Delta(Rational real) => new(real, default);

    [MethodImpl(Hot.Shared)]
    public static Delta operator +(in Delta a, in Delta b) =>
        new(a.Real + b.Real, b.Infinitesimal.IsZero ? a.Infinitesimal : a.Infinitesimal + b.Infinitesimal);

    [MethodImpl(Hot.Shared)]
    public static Delta operator -(in Delta a, in Delta b) =>
        new(a.Real - b.Real, b.Infinitesimal.IsZero ? a.Infinitesimal : a.Infinitesimal - b.Infinitesimal);

    [MethodImpl(Hot.Shared)]
    public static Delta operator *(in Delta a, in Rational factor) =>
        new(a.Real * factor, a.Infinitesimal.IsZero ? default : a.Infinitesimal * factor);

    public static Delta operator /(in Delta a, in Rational divisor) => divisor.IsOne ? a : a * divisor.Inverse();

    [MethodImpl(Hot.Shared)]
    public int CompareTo(in Delta other) =>
        Real.CompareInline(other.Real) is var order and not 0 ? order : Infinitesimal.CompareInline(other.Infinitesimal);

    [MethodImpl(Hot.Shared)]
    public Rational Floor() => Real.IsInteger && Infinitesimal.Sign < 0 ? Real - 1 : Real.Floor();

    public Rational Ceiling() => Real.IsInteger && Infinitesimal.Sign > 0 ? Real + 1 : Real.Ceiling();

    /// <summary>The value when the infinitesimal is given a size.</summary>
    public Rational At(in Rational size) => Infinitesimal.IsZero ? Real : Real + Infinitesimal * size;
}
