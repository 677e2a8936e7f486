using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Clauses.Binding;

namespace VerifyAnalyzer.Analyzer.Clauses.Reading;

/// <summary>Tells which methods are assertions.</summary>
internal sealed class Assertions(IReadOnlyCollection<string> configured)
{
    private static readonly Assertion s_fail = new(AssertionKind.Fail, -1);

    private readonly ILookup<string, string> _configured = configured
        .Select(name => name.Trim())
        .ToLookup(name => name.Substring(name.LastIndexOf('.') + 1), StringComparer.Ordinal);

    public bool IsConfigured(string simpleName) => _configured.Contains(simpleName);

    public Assertion? Of(IMethodSymbol method)
    {
        method = Lineage.Definition(method);
        INamedTypeSymbol? type = method.ContainingType;
        bool isStandard = method.Name is "Assert" or "Fail"
            && (type.HasFullName("System.Diagnostics.Debug") || type.HasFullName("System.Diagnostics.Trace") || type.HasFullName(Names.Contract));
        if (isStandard || (IsConfigured(method.Name) && _configured[method.Name].Any(method.HasFullName)))
        {
            return OnFirst(method, _ => true) ?? s_fail;
        }

        // Contract.Assume is marked in the same way.
        return method.ReturnsVoid && method.IsConditional && !type.HasFullName(Names.Contract) ? OnFirst(method, EndsWhenFalse) : null;
    }

    private static Assertion? OnFirst(IMethodSymbol method, Func<IParameterSymbol, bool> isCondition) =>
        method.Parameters.FirstOrDefault(parameter => parameter is { Type.SpecialType: SpecialType.System_Boolean, RefKind: RefKind.None } && isCondition(parameter)) is { } found
            ? new Assertion(AssertionKind.Assert, found.Ordinal)
            : null;

    private static bool EndsWhenFalse(IParameterSymbol parameter) =>
        parameter.GetAttributes().Any(attribute => attribute.AttributeClass.HasFullName(Names.DoesNotReturnIf) && attribute.ConstructorArguments is [{ Value: false }]);
}
