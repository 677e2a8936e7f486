namespace VerifyAnalyzer.Prover.SmtLib.Reading;

/// <summary>The names of one script, and the readers that share them.</summary>
internal sealed class Vocabulary
{
    public Vocabulary()
    {
        Sorts = new SortReader(Terms, Symbols);
        Operators = new TheoryOperators(Terms);
        Reader = new TermReader(Terms, Symbols, Sorts, Operators);
        Declarations = new DeclarationReader(Terms, Symbols, Sorts, Reader);
    }

    public TermFactory Terms { get; } = new();

    public SymbolTable Symbols { get; } = new();

    public SortReader Sorts { get; }

    public TheoryOperators Operators { get; }

    public TermReader Reader { get; }

    public DeclarationReader Declarations { get; }
}
