using System.Buffers;
using System.Collections;
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.Diagnostics;
using System.Numerics;
using System.Reflection;
using System.Text;

namespace VerifyAnalyzer.Analyzer.Tests.Library;

/// <summary>Random and boundary values. One seed gives equal values, with the same immutable objects inside them.</summary>
internal sealed class Inputs(int seed, bool hasSubclasses)
{
    private static readonly string[] s_strings =
    [
        null, "", " ", "a", "A", "a", new string('a', 1), "ab", "aa", " a b ", "a,b,,a", "\u200D", "a\u200D", "é", "e\u0301", "ß", "ss", "\U0001D11E", "0", "-12", "300",
        "1.5", "true", "D", "YWJj", "\0",
    ];

    private static readonly double[] s_reals =
        [0, -0.0, 1, -1, 0.5, -0.5, 2.5, 100, -7.25, 1e-40, 3e9, 1e30, double.Epsilon, double.MaxValue, double.MinValue, double.NaN, double.PositiveInfinity, double.NegativeInfinity];

    private static readonly Probe[] s_probes = [null, new(0), new(1), new(2), new(3)];

    private readonly Random _random = new(seed);

    /// <summary>Null for a type that no value is made for.</summary>
    /// <param name="type">Of the value.</param>
    /// <param name="isSize">An integer must be small enough to allocate.</param>
    public object Of(Type type, bool isSize = false) => Type.GetTypeCode(type) switch
    {
        _ when type.IsEnum => Pick([.. Enum.GetValues(type).Cast<object>()]),
        TypeCode.Boolean => _random.Next(2) == 0,
        TypeCode.Char => _random.Next(3) switch { 0 => Pick([.. "ab, A0"]), 1 => (char)_random.Next(256), _ => Pick([(char)_random.Next(65536), '\uD800', '\uDC00', '\u2003']) },
        TypeCode.String => Pick(s_strings),
        TypeCode.Double => Pick(s_reals),
        TypeCode.Single => (float)Pick(s_reals),
        TypeCode.Decimal => Pick([0m, 0.00m, 1m, 1.0m, -1m, 0.4m, -2.5m, 100m, decimal.MaxValue, decimal.MinValue]),
        TypeCode.DateTime => Pick([DateTime.MinValue, DateTime.MaxValue, new DateTime(2024, 12, 31), new DateTime(_random.NextInt64(DateTime.MaxValue.Ticks))]),
        >= TypeCode.SByte and <= TypeCode.UInt64 => Runtime.Narrow(Integer(isSize), type),
        _ when type == typeof(BigInteger) || type == typeof(nint) || type == typeof(nuint) => Runtime.Narrow(Integer(isSize: type == typeof(BigInteger)), type),
        _ when type.IsArray => _random.Next(10) == 0 ? null : Items(type.GetElementType()),
        _ when Runtime.IsSpan(type) => type.GenericTypeArguments[0] == typeof(char) ? (Pick(s_strings) ?? "").ToCharArray() : Items(type.GenericTypeArguments[0]),
        _ when type.IsNested && Of(type.DeclaringType.MakeGenericType(type.GenericTypeArguments)) is var outer =>
            outer.GetType().GetMethods().Single(method => method.ReturnType == type).Invoke(outer, null),
        _ when type.IsGenericType => Generic(type),
        _ => Other(type),
    };

    private T Pick<T>(T[] values) => values[_random.Next(values.Length)];

    private BigInteger Integer(bool isSize) => _random.Next(isSize ? 7 : 10) switch
    {
        < 5 => _random.Next(4),
        < 7 => _random.Next(-2, 13),
        < 9 => (BigInteger.One << Pick([7, 8, 15, 16, 31, 31, 32, 63, 63, _random.Next(64)])) - _random.Next(2),
        _ => _random.NextInt64(long.MinValue, long.MaxValue) >> _random.Next(64),
    };

    private Array Items(Type element)
    {
        var items = Array.CreateInstance(element, _random.Next(element == typeof(byte) ? 14 : 6));
        for (int at = 0; at < items.Length; at++)
        {
            items.SetValue(Of(element), at);
        }

        return items;
    }

    private object Other(Type type) => type.Name switch
    {
        nameof(Object) or nameof(Probe) or nameof(IFormatProvider) => Pick(s_probes),
        nameof(Array) => Of(typeof(int[])),
        nameof(ICollection) or nameof(IList) or nameof(IEnumerable) => Of(typeof(IList<string>)),
        nameof(StringBuilder) => new StringBuilder(Pick(s_strings)),
        nameof(Random) => _random.Next(3) == 0 ? Random.Shared : hasSubclasses ? new LoadedRandom() : new Random(_random.Next()),
        nameof(Type) => Pick([null, typeof(int), typeof(string)]),
        nameof(Enum) => Of(typeof(FileShare)),
        nameof(TimeSpan) => new TimeSpan((long)Of(typeof(long))),
        nameof(Guid) => new Guid(_random.Next(2), 0, 0, new byte[8]),
        nameof(Int128) => Pick([Int128.MinValue, Int128.MaxValue, -1, (Int128)Integer(false), (Int128)Integer(false) << 64]),
        nameof(UInt128) => UInt128.CreateTruncating((Int128)Other(typeof(Int128))),
        nameof(Stream) => Pick([Stream.Null, new MemoryStream((byte[])Items(typeof(byte)))]),
        nameof(Stopwatch) => new Stopwatch(),
        nameof(CancellationToken) => new CancellationToken(_random.Next(2) == 0),
        _ => type.IsValueType ? Activator.CreateInstance(type) : null,
    };

    private object Generic(Type type)
    {
        Type[] arguments = type.GenericTypeArguments;
        string maker = type.IsSubclassOf(typeof(Delegate)) ? nameof(Function) : arguments.Length == 1 ? nameof(OfOne) : nameof(OfTwo);
        return arguments.Length > 2 || arguments.Any(argument => argument.IsByRefLike)
            ? null
            : typeof(Inputs).GetMethod(maker, BindingFlags.NonPublic | BindingFlags.Instance).MakeGenericMethod(maker == nameof(OfOne) ? arguments : [arguments[0], arguments[^1]]).Invoke(this, [type]);
    }

    private object Function<T, TResult>(Type type)
    {
        bool answer = _random.Next(2) == 0;
        object result = Of(typeof(TResult));
        return type.Name switch
        {
            "Predicate`1" => new Predicate<T>(_ => Probe.Called(answer = !answer)),
            "Converter`2" => new Converter<T, TResult>(_ => Probe.Called((TResult)result)),
            "Func`2" => new Func<T, TResult>(_ => Probe.Called((TResult)result)),
            _ => null,
        };
    }

    private object OfOne<T>(Type type)
    {
        var items = (T[])Items(typeof(T));
        return type.Name switch
        {
            "List`1" => new List<T>(items),
            "Stack`1" => new Stack<T>(items),
            "Queue`1" => new Queue<T>(items),
            "HashSet`1" => new HashSet<T>(items, Comparer<T>()),
            "LinkedList`1" => new LinkedList<T>(items),
            "Collection`1" => new Collection<T>([.. items]),
            "ReadOnlyCollection`1" => new ReadOnlyCollection<T>(items),
            "IList`1" or "IReadOnlyList`1" => Pick<object>([items, new List<T>(items), new List<T>(items), new ReadOnlyCollection<T>(items)]),
            "ICollection`1" or "IReadOnlyCollection`1" or "IEnumerable`1" => Pick<object>([items, new List<T>(items), new HashSet<T>(items), new LinkedList<T>(items)]),
            "Memory`1" => items.AsMemory(items.Length / 3),
            "ReadOnlyMemory`1" => new ReadOnlyMemory<T>(items),
            "ArraySegment`1" => _random.Next(8) == 0 ? default : new ArraySegment<T>(items, items.Length / 3, items.Length / 2),
            "ImmutableStack`1" => ImmutableStack.Create(items),
            "ImmutableList`1" => ImmutableList.Create(items),
            "ImmutableHashSet`1" => ImmutableHashSet.Create(items),
            "ImmutableArray`1" => _random.Next(8) == 0 ? default : ImmutableArray.Create(items),
            "IEqualityComparer`1" or "IComparer`1" => Comparer<T>(),
            "ArrayPool`1" => _random.Next(2) == 0 ? ArrayPool<T>.Shared : ArrayPool<T>.Create(),
            "SearchValues`1" when items is char[] chars => SearchValues.Create(chars),
            _ => null,
        };
    }

    private object OfTwo<TKey, TValue>(Type type)
    {
        var map = new Dictionary<TKey, TValue>(Comparer<TKey>());
        foreach (TKey key in ((TKey[])Items(typeof(TKey))).Where(key => key is not null))
        {
            map[key] = (TValue)Of(typeof(TValue));
        }

        return type.Name switch
        {
            "Dictionary`2" => map,
            "KeyValuePair`2" => map.FirstOrDefault(),
            "Tuple`2" => Tuple.Create((TKey)Of(typeof(TKey)), (TValue)Of(typeof(TValue))),
            "ImmutableDictionary`2" => map.ToImmutableDictionary(),
            "SortedList`2" or "SortedDictionary`2" or "PriorityQueue`2" => Activator.CreateInstance(type),
            _ => null,
        };
    }

    private MergingComparer<T> Comparer<T>() => _random.Next(4) == 0 ? new MergingComparer<T>() : null;
}
