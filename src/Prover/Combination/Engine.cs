using VerifyAnalyzer.Prover.Models;
using VerifyAnalyzer.Prover.Sat;
using VerifyAnalyzer.Prover.Theories;
using VerifyAnalyzer.Prover.Theories.Arithmetic;
using VerifyAnalyzer.Prover.Theories.Equality;

namespace VerifyAnalyzer.Prover.Combination;

/// <summary>
/// One Boolean search with its theories, each started when a term first needs it. Lists and arrays share the graph
/// with equality, so they see each other's equalities at once. Equal numbers pass between the graph and arithmetic
/// as literals; the <see cref="CombinationMethod"/> says how the search comes by those that arithmetic alone implies.
/// Formulas are only ever added, and after an exception the engine is unusable.
/// </summary>
internal sealed class Engine : ISearchClient
{
    /// <summary>How often one final check may move values apart before it resorts to case splits.</summary>
    private const int AdjustmentRounds = 4;

    private readonly Theory?[] _theories = new Theory?[(int)TheoryKind.None];

    // Merges of numbers that the graph has deduced, and of which arithmetic is yet to hear.
    private readonly List<Cause> _deduced = [];
    private EGraph? _graph;
    private ValueCatalog? _values;
    private bool _hasSplit;

    public readonly TermFactory Terms;

    public readonly CombinationMethod Method;

    public readonly Budget Budget;

    public readonly SatSolver Sat;

    public readonly Encoder Encoder;

    public readonly Recorder? Recorder;

    /// <summary>Whether to use what pays in a long search but slows a short one.</summary>
    public bool ExpectsHardProblem;

    /// <summary>Whether a lemma took an uninterpreted sort to have many values, so that a refutation proves nothing.</summary>
    public bool AssumedLargeSort;

    public Engine(TermFactory terms, Budget budget, CombinationMethod method, Action<RunEvent>? observer = null)
    {
        (Terms, Budget, Method) = (terms, budget, method);
        Sat = new(this, budget);
        Encoder = new(this, sharesEveryEquation: method == CombinationMethod.Model && observer is null);
        Recorder = observer is null ? null : new(this, observer);
    }

    public EGraph Graph => _graph ??= ((EqualityTheory)TheoryOf(TheoryKind.Equality)).Graph;

    public ArithmeticTheory Arithmetic => (ArithmeticTheory)TheoryOf(TheoryKind.Arithmetic);

    public ValueCatalog Values => _values ??= new(Terms, Budget);

    /// <summary>The latest candidate; after Sat, a model.</summary>
    public CandidateModel Candidate { get; private set; } = null!;

    /// <summary>Whether a theory should try to mend its values rather than ask for a case split.</summary>
    public bool MayAdjustValues => Round < AdjustmentRounds && Recorder is null;

    /// <summary>How many candidates the present final check has discarded.</summary>
    public int Round { get; private set; }

    /// <summary>After Unsat: assumptions that cannot hold together, in their given order.</summary>
    public List<Term> Core { get; private set; } = [];

    public Theory TheoryOf(TheoryKind kind) => _theories[(int)kind] ??= TheoryRegistry.Create(kind, this);

    [MethodImpl(Hot.Path)]
    public void Assert(List<Term> formulas)
    {
        Sat.Backtrack(0);
        Recorder?.AddInput(formulas);
        Encoder.Assert(formulas);
    }

    public Answer Check(IReadOnlyList<Term> assumptions)
    {
        Sat.Backtrack(0);
        var literals = new IntList();
        for (var i = 0; i < assumptions.Count; i++)
        {
            literals.Add(Encoder.LiteralOf(assumptions[i]));
        }

        Recorder?.AddInput(assumptions);
        Recorder?.Flush();
        foreach (var theory in _theories)
        {
            theory?.StartCheck();
        }

        var answer = Sat.Solve(literals);
        Core = [];
        for (var i = 0; answer == Answer.Unsat && i < assumptions.Count; i++)
        {
            if (Sat.TakeFromCore(literals[i]))
            {
                Core.Add(assumptions[i]);
            }
        }

        return answer == Answer.Unsat && AssumedLargeSort ? Answer.Unknown : answer;
    }

    /// <summary>Adds a clause that is valid in a theory.</summary>
    public void AddLemma(TheoryKind source, params int[] literals)
    {
        Recorder?.Lemma(source, literals);
        Sat.AddClause(new IntList { Items = literals, Count = literals.Length });
    }

    /// <summary>Has the search decide whether two terms are equal, trying first that they are.</summary>
    public void SplitOnEquality(Term left, Term right)
    {
        var literal = Encoder.Equality(left, right);
        Recorder?.Lemma(TheoryRegistry.OfSort(left.Sort), [literal, Literal.Not(literal)]);
        Sat.Require(literal);
        Sat.Prefer(literal);
        _hasSplit |= !Sat.IsAssigned(literal) || Graph.HasPendingWork;
    }

    [MethodImpl(Hot.Path)]
    void ISearchClient.Assert(int literal)
    {
        foreach (var theory in _theories)
        {
            theory?.Assert(literal);
        }
    }

    [MethodImpl(Hot.Path)]
    void ISearchClient.Propagate()
    {
        do
        {
            for (var i = 0; i < _theories.Length && !Sat.HasNews; i++)
            {
                _theories[i]?.Propagate();
            }

            // The graph implies an equation between equal nodes as soon as it has the equation.
            while (_deduced.Count > 0 && !Sat.InConflict)
            {
                var merge = _deduced.Pop();
                Encoder.Equality(merge.Left.Term, merge.Right.Term);
                if (TermFactory.AreApart(merge.Left.Term, merge.Right.Term))
                {
                    Graph.Merge(Graph.True, Graph.False, TheoryKind.Arithmetic, merge.Left, merge.Right);
                }
            }
        }
        while (!Sat.HasNews && _graph?.HasPendingWork == true);
    }

    /// <summary>The graph has joined two classes.</summary>
    [MethodImpl(Hot.Path)]
    public void Merged(Node root, Cause cause)
    {
        _theories[(int)TheoryRegistry.OfSort(root.Term.Sort)]?.Merged(root);
        if (root.Term.Sort.IsNumeric && cause.Literal == Literal.None)
        {
            _deduced.Add(cause);
        }
    }

    void ISearchClient.Backtrack(int level)
    {
        _deduced.Clear();
        foreach (var theory in _theories)
        {
            theory?.Backtrack(level);
        }
    }

    [MethodImpl(Hot.Path)]
    int ISearchClient.Advise(int literal)
    {
        foreach (var theory in _theories)
        {
            literal = theory?.Advise(literal) ?? literal;
        }

        return literal;
    }

    void ISearchClient.Deciding(int literal) => Recorder?.Deciding(literal);

    void ISearchClient.Conflict(IExplainer? source, IntList clause) => Recorder?.Conflict(source, clause);

    Answer? ISearchClient.FinalCheck()
    {
        for (Round = 0; ; Round++)
        {
            _hasSplit = false;
            if (!EachHasModel() || !AgreeOnSharedNumbers())
            {
                return null;
            }

            if (TryBuildModel())
            {
                return Answer.Sat;
            }

            if (!Candidate.IsOutdated || Sat.HasNews || _hasSplit)
            {
                return Sat.HasNews || _hasSplit ? null : Answer.Unknown;
            }
        }
    }

    private bool EachHasModel()
    {
        foreach (var theory in _theories)
        {
            if (theory?.FinalCheck() == false)
            {
                return false;
            }
        }

        return true;
    }

    private bool AgreeOnSharedNumbers() => _theories[(int)TheoryKind.Arithmetic] is null || Method switch
    {
        CombinationMethod.Propagate => ImpliedEqualities.TryAgree(this),
        CombinationMethod.Arrangements => Arrangements.TryAgree(this),
        _ => true,
    };

    private bool TryBuildModel()
    {
        Candidate?.Withdraw();
        Candidate = new(this);
        foreach (var theory in _theories)
        {
            theory?.Inspect(Candidate);
        }

        var collisions = Candidate.Collisions;
        var handled = new TermMap<Node>();
        for (var i = 0; i < collisions.Count; i += 2)
        {
            Budget.Spend(5);
            var (left, right) = (collisions[i], collisions[i + 1]);
            if (handled[right.Root.Term] != left.Root)
            {
                handled[right.Root.Term] = left.Root;
                TheoryOf(TheoryRegistry.OfSort(left.Term.Sort)).Separate(left, right);
            }
        }

        if (collisions.Count > 0)
        {
            return false;
        }

        foreach (var theory in _theories)
        {
            theory?.DefineVariables(Candidate.Model);
        }

        foreach (var variable in Encoder.BoolVariables)
        {
            Candidate.Model.Define(variable, Terms.Bool(Sat.IsTrue(Encoder.LiteralOf(variable))));
        }

        return true;
    }
}
