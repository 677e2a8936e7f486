using VerifyAnalyzer.Prover.Combination;
using VerifyAnalyzer.Prover.Theories.Equality;

namespace VerifyAnalyzer.Prover.Theories;

/// <summary>
/// A decision procedure for one family of sorts. Theories never name each other: they meet in the search, through
/// literals, and in the <see cref="EGraph"/>, through equalities. <see cref="TheoryRegistry"/> lists them.
/// </summary>
internal abstract class Theory(Engine engine)
{
    protected readonly Engine Engine = engine;

    /// <summary>Meets a term with one of its operators or sorts, after the term's arguments. May come during the search.</summary>
    public virtual void Register(Term term)
    {
    }

    /// <summary>A check begins, at level 0.</summary>
    public virtual void StartCheck()
    {
    }

    /// <summary>The search is about to try a literal: returns it, or its negation if that is more promising.</summary>
    public virtual int Advise(int literal) => literal;

    /// <summary>A literal that some theory asked to hear of has become true.</summary>
    public virtual void Assert(int literal)
    {
    }

    /// <summary>Two classes of one of its sorts have become the one with this root.</summary>
    public virtual void Merged(Node root)
    {
    }

    /// <summary>Draws cheap consequences: implied literals, equalities, lemmas, or a conflict.</summary>
    public virtual void Propagate()
    {
    }

    /// <summary>Forgets what happened above a decision level.</summary>
    public virtual void Backtrack(int level)
    {
    }

    /// <summary>With nothing left to decide: whether it has a model. If not, it has given the search more to do.</summary>
    public virtual bool FinalCheck() => true;

    /// <summary>The classes whose values make up the value of a class of one of its sorts.</summary>
    public virtual Node[] PartsOfValue(Node root) => [];

    /// <summary>The value of a class of one of its sorts, after a successful final check.</summary>
    public abstract Term Value(Node root, Term[] parts);

    /// <summary>Reports the classes that it took to differ but to which the candidate gives one value.</summary>
    public virtual void Inspect(CandidateModel candidate)
    {
    }

    /// <summary>Gives the finished model the values of variables that have no node.</summary>
    public virtual void DefineVariables(Model model)
    {
    }

    /// <summary>Two classes of one of its sorts got one value: changes its model, or has the search settle their equality.</summary>
    public virtual void Separate(Node left, Node right) => Engine.SplitOnEquality(left.Term, right.Term);
}
