using System.Diagnostics;
using System.Numerics;

namespace VerifyAnalyzer.Contracts;

/// <summary>
/// Statements for the analyzer. The compiler drops them with their arguments, so they cost nothing at run time.
/// Integers in their arguments do not overflow.
/// </summary>
public static class Proof
{
    private const string NeverDefined = "VERIFYANALYZER_NEVER_DEFINE_THIS";

    /// <summary>Asks for proof that the condition holds here.</summary>
    /// <param name="condition">A condition with no side effects.</param>
    [Conditional(NeverDefined)]
    public static void Assert(bool condition)
    {
    }

    /// <summary>Asks for proof that the condition holds here.</summary>
    /// <param name="clause">The condition as a constant string, with the locals in scope. Unlike a lambda, it can name spans and <c>ref</c> parameters.</param>
    [Conditional(NeverDefined)]
    public static void Assert(string clause)
    {
    }

    /// <summary>Takes the condition on trust from here on.</summary>
    /// <param name="condition">A condition with no side effects.</param>
    [Conditional(NeverDefined)]
    public static void Assume(bool condition)
    {
    }

    /// <summary>Takes the condition on trust from here on.</summary>
    /// <param name="clause">The condition as a constant string, with the locals in scope. Unlike a lambda, it can name spans and <c>ref</c> parameters.</param>
    [Conditional(NeverDefined)]
    public static void Assume(string clause)
    {
    }

    /// <summary>First in a loop's body: the condition holds whenever control reaches the top of the loop, before its test.</summary>
    /// <param name="condition">A condition with no side effects.</param>
    [Conditional(NeverDefined)]
    public static void Invariant(bool condition)
    {
    }

    /// <summary>First in a loop's body: the condition holds whenever control reaches the top of the loop, before its test.</summary>
    /// <param name="clause">The condition as a constant string, with the locals in scope. Unlike a lambda, it can name spans and <c>ref</c> parameters.</param>
    [Conditional(NeverDefined)]
    public static void Invariant(string clause)
    {
    }

    /// <summary>Beside a loop's invariants, or first in a recursive method: asks for proof that it ends.</summary>
    /// <param name="measure">Each time the body starts, it is not negative and is smaller than the time before.</param>
    [Conditional(NeverDefined)]
    public static void Decreases(long measure)
    {
    }

    /// <summary>Beside a loop's invariants, or first in a recursive method: asks for proof that it ends.</summary>
    /// <param name="measure">Each time the body starts, it is not negative and is smaller than the time before.</param>
    [Conditional(NeverDefined)]
    public static void Decreases(ulong measure)
    {
    }

    /// <summary>Beside a loop's invariants, or first in a recursive method: asks for proof that it ends.</summary>
    /// <param name="measure">Each time the body starts, it is not negative and is smaller than the time before.</param>
    [Conditional(NeverDefined)]
    public static void Decreases(BigInteger measure)
    {
    }

    /// <summary>Whether the condition holds for every integer in a range. It does if the range is empty or reversed.</summary>
    /// <param name="from">The first integer.</param>
    /// <param name="toExclusive">One more than the last integer.</param>
    /// <param name="condition">A lambda with no side effects.</param>
    public static bool ForAll(int from, int toExclusive, Func<int, bool> condition) => Between(from, toExclusive).All(condition);

    /// <summary>Whether the condition holds for some integer in a range.</summary>
    /// <param name="from">The first integer.</param>
    /// <param name="toExclusive">One more than the last integer.</param>
    /// <param name="condition">A lambda with no side effects.</param>
    public static bool Exists(int from, int toExclusive, Func<int, bool> condition) => Between(from, toExclusive).Any(condition);

    /// <summary>The value that an expression had on entry to the member. It has this meaning only inside a <see cref="Proof"/> statement.</summary>
    /// <typeparam name="T">The type of the expression.</typeparam>
    /// <param name="value">An expression with no side effects.</param>
    public static T Old<T>(T value) => value;

    private static IEnumerable<int> Between(int from, int toExclusive)
    {
        for (int i = from; i < toExclusive; i++)
        {
            yield return i;
        }
    }
}
