using VerifyAnalyzer.Prover.SmtLib.Reading;
using VerifyAnalyzer.Prover.SmtLib.Syntax;

namespace VerifyAnalyzer.Prover.Tests.SmtLib;

/// <summary>Makes terms from text, for tests of the library's API.</summary>
internal sealed class Reading
{
    private readonly Vocabulary _vocabulary = new();

    public Reading(string declarations)
    {
        var reader = new SExpressionReader(new StringReader(declarations));
        while (reader.Read() is { } command)
        {
            Assert.True(_vocabulary.Declarations.TryRead(command));
        }
    }

    public TermFactory Terms => _vocabulary.Terms;

    public Term Term(object text) => _vocabulary.Reader.Read(new SExpressionReader(new StringReader(text.ToString()!)).Read()!);
}
