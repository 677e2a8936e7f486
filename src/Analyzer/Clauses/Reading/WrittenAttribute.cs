using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VerifyAnalyzer.Analyzer.Clauses.Binding;

namespace VerifyAnalyzer.Analyzer.Clauses.Reading;

/// <summary>The strings of one contract attribute. Only an attribute of this compilation has a location.</summary>
internal sealed record WrittenAttribute(List<ClauseText> Texts, Location Location)
{
    /// <summary>Leaves out those that do not compile, since the compiler reports them.</summary>
    public static IEnumerable<WrittenAttribute> On(ISymbol symbol, string name, Compilation compilation, CancellationToken cancellation)
    {
        foreach (AttributeData attribute in symbol.GetAttributes())
        {
            if (!attribute.AttributeClass.HasFullName(name) || attribute.ConstructorArguments is not [{ Kind: not TypedConstantKind.Error } argument])
            {
                continue;
            }

            TypedConstant[] values = argument is { Kind: TypedConstantKind.Array, IsNull: false } ? [.. argument.Values] : [argument];
            if (values.Any(value => value.Kind == TypedConstantKind.Error))
            {
                continue;
            }

            AttributeSyntax? syntax = attribute.ApplicationSyntaxReference is { } reference && compilation.ContainsSyntaxTree(reference.SyntaxTree)
                ? reference.GetSyntax(cancellation) as AttributeSyntax
                : null;
            List<ExpressionSyntax> spelled = [.. syntax?.ArgumentList?.Arguments.SelectMany(written => Elements(written.Expression)) ?? []];
            yield return new WrittenAttribute(
                [.. values.Select((value, at) => new ClauseText(value.IsNull ? "" : value.Value as string ?? "", spelled.Count == values.Length ? spelled[at] : syntax))],
                syntax?.GetLocation() ?? Location.None);
        }
    }

    private static IEnumerable<ExpressionSyntax> Elements(ExpressionSyntax argument) => argument switch
    {
        ArrayCreationExpressionSyntax { Initializer: { } initializer } => initializer.Expressions,
        ImplicitArrayCreationExpressionSyntax array => array.Initializer.Expressions,
        CollectionExpressionSyntax collection => collection.Elements.OfType<ExpressionElementSyntax>().Select(element => element.Expression),
        _ => [argument],
    };
}
