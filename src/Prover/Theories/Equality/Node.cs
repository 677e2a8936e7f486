namespace VerifyAnalyzer.Prover.Theories.Equality;

/// <summary>A term in the <see cref="EGraph"/>. Terms of arithmetic and formulas are leaves, whatever their arguments.</summary>
internal sealed class Node
{
    public Node(Term term, Node[] arguments, int literal)
    {
        Term = term;
        Id = term.Id;
        Arguments = arguments;
        Literal = literal;
        IsValue = term.IsValue;
        IsEquality = term.Kind == TermKind.Equal && arguments.Length > 0;
        Operator = term.Function?.Id ?? -1 - (int)term.Kind - 64 * term.Sort.Id;
        Root = Next = this;
    }

    public Term Term { get; }

    public int Id { get; }

    /// <summary>The same for two nodes exactly if equal arguments make them equal.</summary>
    public int Operator { get; }

    public Node[] Arguments { get; }

    /// <summary>The literal of a Bool term.</summary>
    public int Literal { get; }

    public bool IsValue { get; }

    public bool IsEquality { get; }

    /// <summary>The nodes that have this very node as an argument.</summary>
    public List<Node>? Parents { get; set; }

    /// <summary>The representative of its class: the class's value if it has one.</summary>
    public Node Root { get; set; }

    /// <summary>The members of a class form a ring.</summary>
    public Node Next { get; set; }

    /// <summary>At a root: the work of absorbing the class, which is its members and their parents.</summary>
    public int Weight { get; set; } = 1;

    /// <summary>Whether a congruent node stands for this one in the signature table.</summary>
    public bool IsRedundant { get; set; }

    /// <summary>The neighbour towards the root of the proof forest, whose edges are the merges as they were asked for.</summary>
    public Node? ProofParent { get; set; }

    public Cause? ProofCause { get; set; }

    public long AncestorStamp { get; set; }

    public long ExplainedStamp { get; set; }

    /// <summary>The members of its class.</summary>
    public List<Node> Members()
    {
        List<Node> members = [this];
        for (var member = Next; member != this; member = member.Next)
        {
            members.Add(member);
        }

        return members;
    }
}
