using System.Numerics;

namespace VerifyAnalyzer.Judge.Running;

/// <summary>Small, boundary and random values of the types that have no parts.</summary>
internal static class Scalars
{
    private static readonly double[] Fractions =
        [0, -0.0, 1, -1, 0.5, 0.1, 2.5, -2.5, 3, 1e10, 16777217, 1e300, double.Epsilon, double.NaN, double.NaN, double.PositiveInfinity, double.NegativeInfinity];

    private static readonly decimal[] Decimals = [0, 1, -1, 0.5m, 0.1m, 2.50m, -2.5m, 3, 1e-28m, 1e10m, decimal.MaxValue, decimal.MinValue];
    private static readonly string?[] Texts = [null, "", "a", "a", "ab", "abc", " a ", "12", "-7", "Aa,b"];

    private static readonly Dictionary<Type, Func<Random, object?>> Makers = new()
    {
        [typeof(bool)] = random => random.Next(2) == 0,
        [typeof(sbyte)] = random => Integer<sbyte>(random),
        [typeof(byte)] = random => Integer<byte>(random),
        [typeof(short)] = random => Integer<short>(random),
        [typeof(ushort)] = random => Integer<ushort>(random),
        [typeof(int)] = random => Integer<int>(random),
        [typeof(uint)] = random => Integer<uint>(random),
        [typeof(long)] = random => Integer<long>(random),
        [typeof(ulong)] = random => Integer<ulong>(random),
        [typeof(nint)] = random => Integer<nint>(random),
        [typeof(nuint)] = random => Integer<nuint>(random),
        [typeof(char)] = random => random.Next(2) == 0 ? Integer<char>(random) : "aZ09 é٣"[random.Next(7)],
        [typeof(BigInteger)] = random => (BigInteger)Integer<long>(random) * Integer<int>(random),
        [typeof(double)] = random => Fractions[random.Next(Fractions.Length)],
        [typeof(float)] = random => (float)Fractions[random.Next(Fractions.Length)],
        [typeof(decimal)] = random => Decimals[random.Next(Decimals.Length)],

        // An equal string need not be the same object.
        [typeof(string)] = random => Texts[random.Next(Texts.Length)] is { } text ? random.Next(2) == 0 ? string.Intern(text) : new string(text) : null,
    };

    public static bool TryMake(Type type, Random random, out object? value)
    {
        value = type.IsEnum ? Enum.ToObject(type, random.Next(-1, 6)) : Makers.GetValueOrDefault(type)?.Invoke(random);
        return type.IsEnum || Makers.ContainsKey(type);
    }

    public static T Integer<T>(Random random)
        where T : IBinaryInteger<T>, IMinMaxValue<T> => random.Next(16) switch
        {
            0 or 1 => T.MaxValue - T.CreateTruncating(random.Next(3) / 2),
            2 => T.MinValue + T.CreateTruncating(random.Next(3) / 2),
            3 => T.CreateTruncating(random.NextInt64() >> random.Next(48)),
            4 => T.CreateTruncating((1L << random.Next(64)) - random.Next(2)),
            5 or 6 => T.CreateTruncating(-random.Next(1, 4)),
            7 => T.CreateTruncating(random.Next(70)),
            _ => T.CreateTruncating(random.Next(4)),
        };
}
