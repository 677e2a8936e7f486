using VerifyAnalyzer.Analyzer.Clauses;

namespace VerifyAnalyzer.Analyzer.Summaries;

internal static class ClauseNodes
{
    /// <summary>A node and everything below it.</summary>
    public static IEnumerable<ClauseNode> All(ClauseNode? root)
    {
        var pending = new Stack<ClauseNode?>();
        pending.Push(root);
        while (pending.Count > 0)
        {
            if (pending.Pop() is { } node)
            {
                yield return node;
                Array.ForEach(ChildrenOf(node), pending.Push);
            }
        }
    }

    private static ClauseNode?[] ChildrenOf(ClauseNode node) => node switch
    {
        CallNode call => [call.Receiver, .. call.Arguments],
        FieldNode field => [field.Receiver],
        ElementNode element => [element.Array, .. element.Indexes],
        UnaryNode unary => [unary.Operand],
        BinaryNode binary => [binary.Left, binary.Right],
        ConditionalNode choice => [choice.Condition, choice.WhenTrue, choice.WhenFalse],
        ConversionNode conversion => [conversion.Operand],
        IsNullNode test => [test.Operand],
        TypeTestNode test => [test.Operand],
        OldNode old => [old.Operand],
        QuantifierNode quantifier => [quantifier.From, quantifier.To, quantifier.Body],
        _ => [],
    };
}
