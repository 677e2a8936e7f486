using VerifyAnalyzer.Prover.Sat;

namespace VerifyAnalyzer.Prover.Theories.Equality;

/// <summary>
/// Explains equalities, after Nieuwenhuis and Oliveras. Each class is a tree whose edges are merges. The path between
/// two nodes never changes while they are equal, so a late explanation uses only literals that came before.
/// </summary>
internal sealed class ProofForest(Budget budget) : IExplainer
{
    // Nodes whose equality is yet to be explained, two by two.
    private readonly List<Node> _goals = [];
    private long _stamp;

    /// <summary>Adds the edge of a merge, turning round the tree of <paramref name="start"/>, which is one of its ends.</summary>
    [MethodImpl(Hot.Path)]
    public static void Link(Node start, Cause cause)
    {
        var parent = start == cause.Left ? cause.Right : cause.Left;
        Cause? edge = cause;
        for (Node? node = start; node is not null;)
        {
            var (next, nextEdge) = (node.ProofParent, node.ProofCause);
            (node.ProofParent, node.ProofCause) = (parent, edge);
            (parent, node, edge) = (node, next, nextEdge);
        }
    }

    [MethodImpl(Hot.Path)]
    public static void Unlink(Cause cause)
    {
        var child = cause.Left.ProofCause == cause ? cause.Left : cause.Right;
        (child.ProofParent, child.ProofCause) = (null, null);
    }

    /// <summary>The cause is a Bool node that has joined True or False, or a merge that would join two values.</summary>
    public void Explain(object cause, IntList literals)
    {
        if (cause is Cause clash)
        {
            AddGoal(clash.Left, clash.Left.Root);
            AddGoal(clash.Right, clash.Right.Root);
            Expand(clash, literals);
        }
        else
        {
            AddGoal((Node)cause, ((Node)cause).Root);
        }

        var explained = ++_stamp;
        while (_goals.Count > 0)
        {
            Node left = _goals.Pop(), right = _goals.Pop(), meeting = CommonAncestor(left, right);
            ExplainPath(left, meeting, explained, literals);
            ExplainPath(right, meeting, explained, literals);
        }
    }

    /// <summary>Climbs from both nodes in turn, so that the work is in proportion to the path between them.</summary>
    private Node CommonAncestor(Node left, Node right)
    {
        var stamp = ++_stamp;
        for (Node? node = left, other = right; ; (node, other) = (other, node))
        {
            budget.Spend(1);
            if (node is not null)
            {
                if (node.AncestorStamp == stamp)
                {
                    return node;
                }

                node.AncestorStamp = stamp;
                node = node.ProofParent;
            }
        }
    }

    private void ExplainPath(Node node, Node ancestor, long explained, IntList literals)
    {
        for (; node != ancestor; node = node.ProofParent!)
        {
            if (node.ExplainedStamp != explained)
            {
                node.ExplainedStamp = explained;
                Expand(node.ProofCause!, literals);
            }
        }
    }

    private void Expand(Cause cause, IntList literals)
    {
        if (cause.Literal != Literal.None)
        {
            literals.Add(cause.Literal);
        }
        else if (cause.Premises is { } premises)
        {
            _goals.AddRange(premises);
        }
        else
        {
            for (var i = 0; i < cause.Left.Arguments.Length; i++)
            {
                AddGoal(cause.Left.Arguments[i], cause.Right.Arguments[cause.IsCrossed ? 1 - i : i]);
            }
        }
    }

    private void AddGoal(Node left, Node right)
    {
        if (left != right)
        {
            _goals.Add(left);
            _goals.Add(right);
        }
    }
}
