using System.Numerics;

namespace VerifyAnalyzer.Judge.Running;

/// <summary>The operations that <c>[Verified]</c> makes obligations of. Each checks its site and then does what C# would.</summary>
internal static class Safety
{
    public static T Fit<T>(int site, BigInteger exact)
        where T : IBinaryInteger<T>
    {
        T wrapped = T.CreateTruncating(exact);
        Watch.Check(site, BigInteger.CreateChecked(wrapped) == exact);
        return wrapped;
    }

    public static BigInteger Divisor(int site, BigInteger divisor)
    {
        Watch.Check(site, !divisor.IsZero);
        return divisor;
    }

    /// <summary>The runtime finds the quotient too, and throws if that overflows.</summary>
    public static T Remainder<T>(int site, BigInteger dividend, BigInteger divisor)
        where T : IBinaryInteger<T>
    {
        Fit<T>(site, dividend / divisor);
        return T.CreateChecked(dividend % divisor);
    }

    /// <summary>With no length the target is null, which is not this obligation's concern.</summary>
    public static int Element(int site, int index, int? length) => Within(site, index, length is null || (index >= 0 && index < length));

    public static Index Element(int site, Index index, int? length) => Within(site, index, length is null || (uint)index.GetOffset(length.Value) < length);

    public static Range Element(int site, Range range, int? length) =>
        Within(site, range, length is not { } whole || ((uint)range.End.GetOffset(whole) <= whole && (uint)range.Start.GetOffset(whole) <= range.End.GetOffset(whole)));

    /// <summary>The index of a store is checked only once the value is known.</summary>
    public static T Store<T>(int site, T[] array, int index, T value) => array[Element(site, index, array?.Length)] = value;

    public static int Size(int site, int size) => Within(site, size, size >= 0);

    private static T Within<T>(int site, T value, bool holds)
    {
        Watch.Check(site, holds);
        return value;
    }
}
