namespace VerifyAnalyzer.Analyzer.Tests.Library;

/// <summary>A user's type that counts the calls that the library makes into it.</summary>
public sealed class Probe(int id) : IEquatable<Probe>, IFormatProvider
{
    [ThreadStatic]
    private static int s_calls;

    public static int Calls => s_calls;

    public static T Called<T>(T result)
    {
        s_calls++;
        return result;
    }

    public bool Equals(Probe other) => Called(id % 3 == other?.Id % 3);

    public override bool Equals(object obj) => Equals(obj as Probe);

    public override int GetHashCode() => Called(id % 3);

    public override string ToString() => Called("probe");

    public object GetFormat(Type formatType) => Called<object>(null);

    private int Id => id;
}

/// <summary>Takes all keys for one.</summary>
internal sealed class MergingComparer<T> : IEqualityComparer<T>, IComparer<T>
{
    public bool Equals(T x, T y) => Probe.Called(true);

    public int GetHashCode(T obj) => Probe.Called(0);

    public int Compare(T x, T y) => Probe.Called(0);
}

internal sealed class LoadedRandom : Random
{
    public override int Next() => Probe.Called(-1);

    public override int Next(int maxValue) => Probe.Called(maxValue > 100 ? 0 : maxValue);

    public override int Next(int minValue, int maxValue) => Probe.Called(maxValue);
}
