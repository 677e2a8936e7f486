namespace VerifyAnalyzer.Prover.Theories.Equality;

/// <summary>A term in the <see cref="EGraph"/>. Terms of arithmetic and formulas are leaves, whatever their arguments.</summary>
internal sealed class Node
{
    public readonly Term Term;

    public readonly int Id;

    /// <summary>The same for two nodes exactly if equal arguments make them equal.</summary>
    public readonly int Operator;

    public readonly Node[] Arguments;

    /// <summary>The literal of a Bool term.</summary>
    public readonly int Literal;

    public readonly bool IsValue;

    public readonly bool IsEquality;

    /// <summary>The nodes that have this very node as an argument.</summary>
    public ShortList<Node> Parents;

    /// <summary>The representative of its class: the class's value if it has one.</summary>
    public Node Root;

    /// <summary>The members of a class form a ring.</summary>
    public Node Next;

    /// <summary>At a root: the work of absorbing the class, which is its members and their parents.</summary>
    public int Weight = 1;

    /// <summary>Whether a congruent node stands for this one in the signature table.</summary>
    public bool IsRedundant;

    /// <summary>The neighbour towards the root of the proof forest, whose edges are the merges as they were asked for.</summary>
    public Node? ProofParent;

    public Cause? ProofCause;

    public long AncestorStamp;

    public long ExplainedStamp;

    /// <summary>At a root: the value of its class in the latest candidate model, once that has one.</summary>
    public Term? Value;

    [MethodImpl(Hot.Path)]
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
