using System.Collections.Immutable;
using Microsoft.CodeAnalysis;

namespace VerifyAnalyzer.Analyzer.Clauses.Binding;

/// <summary>Builds, walks and compares bound clauses.</summary>
internal static class ClauseTrees
{
    public static CallNode Call(ClauseNode? receiver, IMethodSymbol method, params ClauseNode[] arguments) => new(receiver, method, ImmutableArray.Create(arguments));

    /// <summary>The node and all beneath it, parents first. A node that is shared comes once for each use.</summary>
    public static IEnumerable<ClauseNode> Parts(this ClauseNode root) => Summaries.ClauseNodes.All(root);

    /// <summary>Whether two nodes say the same, though their members may name the parameters differently.</summary>
    public static bool SaysTheSame(ClauseNode? first, ClauseNode? second) =>
        first is null || second is null ? first is null && second is null : first.Parts().Select(Label).SequenceEqual(second.Parts().Select(Label));

    private static (Type Kind, object? Detail) Label(ClauseNode node) => (node.GetType(), node switch
    {
        ConstantNode constant => constant.Value,
        ParameterNode parameter => parameter.Ordinal,
        LocalNode local => local.Symbol,
        IndexNode index => index.Depth,
        FieldNode field => field.Receiver is null ? field.Field : field.Field.OriginalDefinition,
        CallNode call => call.Receiver is null || call.Method.IsGenericMethod ? call.Method : FirstDeclaration(call.Method),
        UnaryNode unary => unary.Operator,
        BinaryNode binary => binary.Operator,
        ConversionNode conversion => (conversion.Type, conversion.IsExplicit),
        TypeTestNode test => test.Tested,
        QuantifierNode quantifier => quantifier.IsForAll,
        _ => null,
    });

    private static IMethodSymbol FirstDeclaration(IMethodSymbol method) =>
        method.OverriddenMethod is { } overridden ? FirstDeclaration(overridden) : method.OriginalDefinition;
}
