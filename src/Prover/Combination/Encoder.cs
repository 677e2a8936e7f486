using VerifyAnalyzer.Prover.Sat;
using VerifyAnalyzer.Prover.Theories;
using VerifyAnalyzer.Prover.Theories.Equality;

namespace VerifyAnalyzer.Prover.Combination;

/// <summary>
/// Takes formulas apart: connectives become clauses, and every other term goes to the theory that owns it. This is
/// purification without new names: to each theory an alien term is a variable, and a number is shared once it has a node.
/// </summary>
internal sealed class Encoder(Engine engine, bool sharesEveryEquation) : TermWalk(engine.Budget)
{
    private readonly SatSolver _sat = engine.Sat;

    // Every term met so far; with Literal.None unless it is a formula.
    private readonly TermMap<int> _literals = new();
    private ShortList<Term> _pending;
    private readonly IntList _clause = new();
    private readonly IntList _disjunction = new();

    // Equations between numbers, kept from the graph while it has no number, so that pure arithmetic pays nothing.
    private readonly List<Term> _unsharedEquations = [];
    private bool _hasSharedNumbers;

    public readonly List<Term> BoolVariables = [];

    public void Reserve(int terms) => _literals.Reserve(terms);

    [MethodImpl(Hot.Path)]
    public int LiteralOf(Term formula)
    {
        Walk(formula);
        while (_hasSharedNumbers && _unsharedEquations.Count > 0)
        {
            ShareEquation(_unsharedEquations.Pop());
        }

        return _literals[formula];
    }

    /// <summary>The literal of an equality that both the graph and the sort's own theory will hear of.</summary>
    public int Equality(Term left, Term right)
    {
        var equation = engine.Terms.Equal(left, right);
        Walk(left);
        Walk(right);
        var literal = LiteralOf(equation);
        if (left.Sort.IsNumeric && equation.Kind == TermKind.Equal)
        {
            ShareEquation(equation);
        }

        return literal;
    }

    /// <summary>The literal that picks the first arm of an if-then-else.</summary>
    public int Condition(Term choice)
    {
        _sat.Require(_literals[choice.Args[0]]);
        return _literals[choice.Args[0]];
    }

    /// <summary>Makes formulas hold for good. Their outer conjunctions and disjunctions need no literal.</summary>
    [MethodImpl(Hot.Path)]
    public void Assert(List<Term> formulas)
    {
        foreach (var fact in Conjuncts.Of(formulas, engine.Terms, Budget))
        {
            var isNegated = fact.Kind == TermKind.Not;
            var body = isNegated ? fact.Args[0] : fact;
            if (body.Kind is TermKind.And or TermKind.Or && !IsDone(body))
            {
                AssertDisjunction(body.Args, isNegated ? 1 : 0);
            }
            else
            {
                _sat.AddClause(LiteralOf(fact));
            }
        }
    }

    [MethodImpl(Hot.Path)]
    protected override bool IsDone(Term term) => _literals.Contains(term);

    [MethodImpl(Hot.Path)]
    protected override void Visit(Term term)
    {
        var literal = _literals[term] = term.IsBool ? EncodeFormula(term) : Literal.None;
        if (term.Function is not null || TheoryRegistry.OfOperator(term) == TheoryKind.Arrays)
        {
            engine.Graph.Add(term, NodesOf(term.Args), literal);
            _hasSharedNumbers |= term.Sort.IsNumeric;
        }
        else if (!term.IsBool && !term.Sort.IsNumeric)
        {
            NodeOf(term);
        }
        else if (term.Kind == TermKind.Equal && !term.Args[0].IsBool)
        {
            if (!term.Args[0].Sort.IsNumeric)
            {
                ShareEquation(term);
            }
            else if (sharesEveryEquation)
            {
                _unsharedEquations.Add(term);
            }
        }

        var bySort = term.IsBool ? TheoryKind.None : TheoryRegistry.OfSort(term.Sort);
        if (bySort != TheoryKind.None)
        {
            engine.TheoryOf(bySort).Register(term);
        }

        if (TheoryRegistry.OfOperator(term) is var byOperator and not (TheoryKind.None or TheoryKind.Arithmetic) && byOperator != bySort)
        {
            engine.TheoryOf(byOperator).Register(term);
        }

        if (term.IsBool)
        {
            engine.Recorder?.NameLiteral(literal, term);
        }
    }

    [MethodImpl(Hot.Path)]
    private void AssertDisjunction(Term[] operands, int sign)
    {
        _disjunction.Clear();
        foreach (var operand in operands)
        {
            _disjunction.Add(LiteralOf(operand) ^ sign);
        }

        _sat.AddClause(_disjunction);
    }

    [MethodImpl(Hot.Path)]
    private int EncodeFormula(Term formula)
    {
        var arguments = formula.Args;
        switch (formula.Kind)
        {
            case TermKind.True or TermKind.False:
                return Literal.Of(formula.Kind == TermKind.True);
            case TermKind.Not:
                return Literal.Not(_literals[arguments[0]]);
            case TermKind.And:
                return Conjunction(arguments, 0);
            case TermKind.Or:
                return Literal.Not(Conjunction(arguments, 1));
            case TermKind.Ite:
                return Choice(_literals[arguments[0]], _literals[arguments[1]], _literals[arguments[2]]);
            case TermKind.Equal when arguments[0].IsBool:
                return Choice(_literals[arguments[0]], _literals[arguments[1]], Literal.Not(_literals[arguments[1]]));
            case TermKind.Equal or TermKind.Less or TermKind.LessOrEqual when arguments[0].Sort.IsNumeric:
                return engine.Arithmetic.LiteralOf(formula);
            case TermKind.Variable:
                BoolVariables.Add(formula);
                break;
        }

        return _sat.NewLiteral();
    }

    /// <summary>A literal that holds exactly when all operands do; with a sign of one, when none does.</summary>
    [MethodImpl(Hot.Path)]
    private int Conjunction(Term[] operands, int sign)
    {
        var gate = _sat.NewLiteral();
        _clause.Clear();
        _clause.Add(gate);
        foreach (var operand in operands)
        {
            var literal = _literals[operand] ^ sign;
            _sat.AddClause(Literal.Not(gate), literal);
            _clause.Add(Literal.Not(literal));
        }

        _sat.AddClause(_clause);
        return gate;
    }

    private int Choice(int condition, int then, int otherwise)
    {
        var gate = _sat.NewLiteral();
        for (var sign = 0; sign < 2; sign++)
        {
            _sat.AddClause(Literal.Not(condition), then ^ sign, Literal.Not(gate) ^ sign);
            _sat.AddClause(condition, otherwise ^ sign, Literal.Not(gate) ^ sign);
            _sat.AddClause(then ^ sign, otherwise ^ sign, Literal.Not(gate) ^ sign);
        }

        return gate;
    }

    [MethodImpl(Hot.Path)]
    private void ShareEquation(Term equation)
    {
        if (engine.Graph[equation] is null)
        {
            engine.Graph.Add(equation, NodesOf(equation.Args), _literals[equation]);
        }
    }

    [MethodImpl(Hot.Path)]
    private Node[] NodesOf(Term[] terms)
    {
        var nodes = new Node[terms.Length];
        for (var i = 0; i < nodes.Length; i++)
        {
            // A term has one node, and an equation's must have its sides, even where it stands only as an argument.
            if (terms[i].Kind == TermKind.Equal && terms[i].Args[0].Sort.IsNumeric)
            {
                ShareEquation(terms[i]);
            }

            nodes[i] = NodeOf(terms[i]);
            if (terms[i].IsBool)
            {
                _sat.Require(_literals[terms[i]]);
            }
        }

        return nodes;
    }

    /// <summary>Finds or makes the node of a term that is no application. A choice needs nodes for its arms first.</summary>
    [MethodImpl(Hot.Path)]
    private Node NodeOf(Term term)
    {
        var graph = engine.Graph;
        for (_pending.Add(term); _pending.Count > 0;)
        {
            var next = _pending[_pending.Count - 1];
            if (graph[next] is not null)
            {
                _pending.Pop();
            }
            else if (next.Kind != TermKind.Ite || next.IsBool || (next.Sort.IsNumeric && !sharesEveryEquation))
            {
                graph.Add(next, [], _literals[next]);
                _hasSharedNumbers |= next.Sort.IsNumeric;
            }
            else if (graph[next.Args[1]] is { } then && graph[next.Args[2]] is { } otherwise)
            {
                var node = graph.Add(next, [then, otherwise], Literal.None);
                graph.MergeWhen(Condition(next), node, then);
                graph.MergeWhen(Literal.Not(Condition(next)), node, otherwise);
            }
            else
            {
                _pending.Add(next.Args[1]);
                _pending.Add(next.Args[2]);
            }
        }

        return graph[term]!;
    }
}
