using VerifyAnalyzer.Prover.SmtLib.Syntax;
using VerifyAnalyzer.Prover.SmtLib.Writing;

namespace VerifyAnalyzer.Prover;

/// <summary>
/// Writes queries as SMT-LIB 2.6 for any solver to read. Each name gets a number that makes it unique, and each repeated
/// subterm is named once, so the text is linear in the number of distinct terms.
/// </summary>
public static class SmtLibWriter
{
    /// <summary>Writes a script that asks whether the assertions, formulas of one factory, can hold together.</summary>
    /// <param name="output">Receives the script.</param>
    /// <param name="assertions">The formulas.</param>
    /// <param name="status">The expected answer, written as <c>:status</c>.</param>
    public static void Write(TextWriter output, IReadOnlyList<Term> assertions, Answer? status = null)
    {
        WriteHeader(output);
        WriteQuery(output, assertions, status, 0);
    }

    /// <summary>Writes one script that asks each query between a <c>push</c> and a <c>pop</c>. Their factories may differ.</summary>
    public static void WriteAll(TextWriter output, IEnumerable<(IReadOnlyList<Term> Assertions, Answer? Status)> queries)
    {
        WriteHeader(output);
        long number = 0;
        foreach (var (assertions, status) in queries)
        {
            output.WriteLine("(push 1)");

            // Some solvers hold a status against every later query, until another replaces it.
            WriteQuery(output, assertions, status ?? Answer.Unknown, number++);
            output.WriteLine("(pop 1)");
        }
    }

    private static void WriteHeader(TextWriter output)
    {
        (output ?? throw new ArgumentNullException(nameof(output))).WriteLine("(set-info :smt-lib-version 2.6)");
        output.WriteLine("(set-logic ALL)");
    }

    private static void WriteQuery(TextWriter output, IReadOnlyList<Term> assertions, Answer? status, long number)
    {
        foreach (var assertion in assertions ?? throw new ArgumentNullException(nameof(assertions)))
        {
            var terms = (assertions[0] ?? throw new ArgumentException("An assertion is null.", nameof(assertions))).Sort.Factory;
            terms.Require(assertion, terms.BoolSort, "assert");
        }

        if (status is { } answer)
        {
            output.WriteLine($"(set-info :status {Spelling.Of(answer)})");
        }

        new QueryPrinter(output, number).Write(assertions);
        output.WriteLine("(check-sat)");
    }
}
