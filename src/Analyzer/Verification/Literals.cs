using System.Globalization;
using System.Numerics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using VerifyAnalyzer.Analyzer.Ir;

namespace VerifyAnalyzer.Analyzer.Verification;

/// <summary>C# for the values of a replay that have no parts.</summary>
internal static class Literals
{
    public static string Text(string value) => SymbolDisplay.FormatLiteral(value, quote: true);

    public static string Name(string identifier) => SyntaxFacts.GetKeywordKind(identifier) == SyntaxKind.None ? identifier : "@" + identifier;

    public static string? Of(ITypeSymbol type, Domain domain, BigInteger value, Func<ITypeSymbol, string> nameOf)
    {
        string digits = value.ToString(CultureInfo.InvariantCulture);
        if (type.TypeKind == TypeKind.Enum)
        {
            IFieldSymbol? named = type.GetMembers().OfType<IFieldSymbol>().FirstOrDefault(field => Convert.ToString(field.ConstantValue, CultureInfo.InvariantCulture) == digits);
            return named is not null ? $"{nameOf(type)}.{Name(named.Name)}" : value.Sign < 0 ? $"({nameOf(type)})({digits})" : $"({nameOf(type)}){digits}";
        }

        return domain.Kind switch
        {
            DomainKind.Boolean => value.IsZero ? "false" : "true",
            DomainKind.Integer when domain == Domain.Char => SymbolDisplay.FormatLiteral((char)value, quote: true),
            DomainKind.Integer => type.Name is "Index" or "Range" && value.Sign < 0 ? $"^{-1 - value}" : digits,
            DomainKind.NativeInteger => BigInteger.Abs(value) <= int.MaxValue ? digits : $"unchecked(({nameOf(type)})({digits}))",
            DomainKind.Unbounded => BigInteger.Abs(value) <= long.MaxValue ? digits : $"{nameOf(type)}.Parse(\"{digits}\")",
            DomainKind.Single or DomainKind.Double => Floating(FloatCode.Decode((long)value), domain == Domain.Single),
            DomainKind.Decimal => DecimalCode.Decode(value).ToString(CultureInfo.InvariantCulture) + "m",
            _ => null,
        };
    }

    private static string Floating(double value, bool isSingle)
    {
        string type = isSingle ? "float" : "double";
        if (double.IsNaN(value) || double.IsInfinity(value))
        {
            return type + (double.IsNaN(value) ? ".NaN" : value > 0 ? ".PositiveInfinity" : ".NegativeInfinity");
        }

        string digits = value == 0 ? (FloatCode.Encode(value) < 0 ? "-0" : "0")
            : isSingle ? ((float)value).ToString("R", CultureInfo.InvariantCulture) : value.ToString("R", CultureInfo.InvariantCulture);
        return digits + (isSingle ? "f" : digits.IndexOfAny(['.', 'E']) < 0 ? ".0" : "");
    }
}
