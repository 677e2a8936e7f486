using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Clauses.Binding;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Library;

/// <summary>Matches methods, as constructed at a call, against the patterns of the table.</summary>
internal static class Signatures
{
    private const string Rest = "...";

    public static bool Match(string[] patterns, IMethodSymbol method)
    {
        bool isOpen = patterns.Length > 0 && patterns[patterns.Length - 1].EndsWith(Rest, StringComparison.Ordinal);
        int named = patterns.Length - (isOpen ? 1 : 0);
        return (isOpen ? method.Parameters.Length >= named : method.Parameters.Length == named) && !method.IsVararg
            && method.Parameters.All(parameter => Match(patterns[Math.Min(parameter.Ordinal, named)], parameter));
    }

    public static string[] NamesIn(string[] patterns) =>
        [.. patterns.Where(pattern => !pattern.EndsWith(Rest, StringComparison.Ordinal)).Select(pattern => pattern.Substring(pattern.LastIndexOf(' ') + 1))];

    /// <summary>Decides a condition such as <c>T is plain</c>. Null if the text is not one.</summary>
    public static bool? Holds(string condition, IMethodSymbol method)
    {
        if (condition.Split(' ') is not [var name, "is", var kind])
        {
            return null;
        }

        ITypeSymbol? argument = method.TypeArguments.Where((_, at) => method.TypeParameters[at].Name == name)
            .Concat(method.ContainingType.TypeArguments.Where((_, at) => method.ContainingType.TypeParameters[at].Name == name))
            .FirstOrDefault();
        return argument is null ? null : Is(argument, kind);
    }

    /// <summary>Two values are equal only if they are identical.</summary>
    public static bool IsDiscrete(ITypeSymbol type) =>
        (type.IsWholeNumber() && !type.IsBigInteger()) || type.TypeKind == TypeKind.Enum || type.SpecialType == SpecialType.System_Boolean;

    /// <summary>The <c>T</c> of <c>IEnumerable&lt;T&gt;</c> itself, or null.</summary>
    public static ITypeSymbol? ElementOfSequence(ITypeSymbol type) =>
        type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Collections_Generic_IEnumerable_T, TypeArguments: [var element] } ? element : null;

    private static bool Match(string pattern, IParameterSymbol parameter)
    {
        if (parameter.Type.TypeKind is TypeKind.Pointer or TypeKind.FunctionPointer or TypeKind.Error)
        {
            return false;
        }

        if (pattern.EndsWith(Rest, StringComparison.Ordinal))
        {
            return pattern == Rest ? parameter.RefKind != RefKind.Ref : parameter.RefKind == RefKind.None && IsAny(parameter.Type, pattern.Substring(0, pattern.Length - Rest.Length));
        }

        string[] words = pattern.Split(' ');
        RefKind kind = words[0] switch { "out" => RefKind.Out, "ref" => RefKind.Ref, _ => RefKind.None };
        return parameter.RefKind == kind && IsAny(parameter.Type, words[words.Length - 2]);
    }

    private static bool IsAny(ITypeSymbol type, string alternatives) => alternatives.Split('|').Any(pattern => Is(type, pattern));

    private static bool Is(ITypeSymbol type, string pattern) => pattern switch
    {
        "_" => true,
        "plain" => type.IsPlain(),
        "discrete" => IsDiscrete(type),
        "native" => type.SpecialType is SpecialType.System_IntPtr or SpecialType.System_UIntPtr,
        "signed" => type.IsSignedInteger() && !Is(type, "native"),
        "unsigned" => type.IsUnsignedInteger() && !Is(type, "native"),
        "integer" => Is(type, "signed") || Is(type, "unsigned"),
        "real" => type.SpecialType is SpecialType.System_Single or SpecialType.System_Double,
        [.., ']'] => type is IArrayTypeSymbol { IsSZArray: true } array && Is(array.ElementType, pattern.Substring(0, pattern.Length - 2)),
        ['a', .., '>'] => ElementOfSequence(type) is { } item && Is(item, pattern.Substring("array<".Length).TrimEnd('>')),
        [.., '>'] => type.SpanElementType() is { } element && Is(element, pattern.Substring("span<".Length).TrimEnd('>')),
        _ => type is INamedTypeSymbol && (char.IsLower(pattern[0]) ? type.SpecialType != SpecialType.None && KeywordOf(type) == pattern : type.Name == pattern),
    };

    public static string KeywordOf(ITypeSymbol type) => type.WithNullableAnnotation(NullableAnnotation.None).Shown();
}
