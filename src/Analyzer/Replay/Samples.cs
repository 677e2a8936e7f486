using System.Numerics;
using VerifyAnalyzer.Analyzer.Ir;

namespace VerifyAnalyzer.Analyzer.Replay;

/// <summary>Values of a numeric domain that are worth trying: plain ones first, then those at which arithmetic misbehaves.</summary>
internal static class Samples
{
    /// <summary>How many of the first are plain.</summary>
    public const int Plain = 8;

    public static List<BigInteger> Of(Domain domain)
    {
        if (domain.IsFloating)
        {
            bool isSingle = domain.Kind == DomainKind.Single;
            double max = isSingle ? float.MaxValue : double.MaxValue, tiny = isSingle ? float.Epsilon : double.Epsilon;
            double[] values = [0, 1, -1, 2, 0.5, 0.1, 3, 100, double.NaN, double.PositiveInfinity, double.NegativeInfinity, -0.0, max, -max, 1e17, tiny, -0.5];
            return [.. values.Select(value => (BigInteger)FloatCode.Encode(isSingle ? (float)value : value))];
        }

        if (domain.Kind == DomainKind.Decimal)
        {
            decimal[] values = [0, 1, -1, 2, 0.5m, 0.1m, 3, 100, 1.0m, 0.01m, -0.5m, decimal.MaxValue, decimal.MinValue, 1e-28m];
            return [.. values.Select(DecimalCode.Encode)];
        }

        List<BigInteger> integers =
        [
            0, 1, -1, 2, 3, 5, 7, 10, 32, 256, 257, 1000, 46341, 65536, (1 << 24) + 1,
            int.MaxValue, int.MinValue, 1L << 32, 3037000500, (1L << 53) + 1, domain.Max, domain.Min,
        ];
        return [.. integers.Where(value => !domain.IsBounded || (domain.Min <= value && value <= domain.Max)).Distinct()];
    }
}
