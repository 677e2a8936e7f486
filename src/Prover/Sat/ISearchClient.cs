namespace VerifyAnalyzer.Prover.Sat;

/// <summary>The theories, as the Boolean search sees them. They answer through <see cref="SatSolver.Imply"/> and new clauses.</summary>
internal interface ISearchClient
{
    /// <summary>A literal marked by <see cref="SatSolver.Report"/> has become true.</summary>
    void Assert(int literal);

    /// <summary>Draws the consequences of what was asserted.</summary>
    void Propagate();

    /// <summary>Forgets what was asserted above a decision level.</summary>
    void Backtrack(int level);

    /// <summary>The search is about to try a literal: returns it, or its negation if that is more promising.</summary>
    int Advise(int literal);

    /// <summary>The literal opens the next decision level.</summary>
    void Deciding(int literal);

    /// <summary>Nothing is left to decide. Returns Sat or Unknown to end the search, or null after giving it more to do.</summary>
    Answer? FinalCheck();

    /// <summary>The literals, all false, cannot all be so: by a theory's reasoning, or else as a clause.</summary>
    void Conflict(IExplainer? source, IntList clause);
}

/// <summary>Gives the reasons for an implied literal, which most never need.</summary>
internal interface IExplainer
{
    /// <summary>Adds the true literals that <paramref name="cause"/> rests on.</summary>
    void Explain(object cause, IntList literals);
}
