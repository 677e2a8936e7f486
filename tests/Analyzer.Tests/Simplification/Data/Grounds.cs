using System.Diagnostics;
using System.Diagnostics.Contracts;
using VerifyAnalyzer.Contracts;
using Pure = VerifyAnalyzer.Contracts.PureAttribute;

namespace Cases.Grounds;

public static class Promised
{
    [Ensures("result > 0")]
    public static int Broken(int x) => x;

    [Ensures("result > 0")]
    public static int Asserted(int x)
    {
        Debug.Assert(x > 0);
        return x;
    }

    [Ensures("result > 0")]
    public static int Assumed(int x)
    {
        Proof.Assume(x > 0);
        return x;
    }

    [Ensures("result > 0")]
    public static int Relayed(int x) => Asserted(x);

    [Ensures("result > 0")]
    public static int InSpiteOfACallee(int x) => Broken(x) > 5 ? 2 : 1;

    [Requires("x > 0"), Ensures("result > 0")]
    public static int Same(int x) => x;

    [Ensures("result >= 0")]
    public static int Depth(int n) => n <= 0 ? 0 : Math.Min(Depth(n - 1), 5);

    public static int FromABrokenPromise(int x) { int y = Broken(x); return y > 0 ? 1 : 0; } // expect: keep

    public static int FromAnAssertion(int x) { int y = Asserted(x); return y > 0 ? 1 : 0; } // expect: keep

    public static int FromAnAssumption(int x) { int y = Assumed(x); return y > 0 ? 1 : 0; } // expect: keep

    public static int AtTwoRemoves(int x) { int y = Relayed(x); return y > 0 ? 1 : 0; } // expect: keep

    public static int FromAProofThatNeedsNoCallee(int x) { int y = InSpiteOfACallee(x); return y > 0 ? 1 : 0; } // expect: VA0201 -> true

    public static int FromARecursiveProof(int x) { int y = Depth(x); return y >= 0 ? 1 : 0; } // expect: VA0201 -> true

    public static int APreconditionMayBeBroken(int x) { int y = Same(x); return y > 0 && x > 0 ? 1 : 0; } // expect: VA0202 -> x > 0

    public static int FromAnInterface(IGood good) { int y = good.Size(); return y > 0 ? 1 : 0; } // expect: VA0201 -> true

    public static int FromAnInterfaceThatIsBetrayed(IBad bad) { int y = bad.Size(); return y > 0 ? 1 : 0; } // expect: keep

    public static int FromAnOverride(Base shape) { int y = shape.Size(); return y > 0 ? 1 : 0; } // expect: keep

    public static int FromABody() { int limit = Limit(); return limit > 5 ? 1 : 0; } // expect: keep

    public static int FromASwitchProperty(int x) => Verbose && x > 0 ? 1 : 0; // expect: keep

    private static int Limit() => 10;

    private static bool Verbose => false;

    private static int AnOpeningAssertion(int x)
    {
        Debug.Assert(x > 0);
        return x > 0 ? 1 : 0; // expect: keep
    }

    public static int ATraceAssertion(int x)
    {
        Trace.Assert(x > 0 && x > 5); // expect: keep
        return x > 0 ? 1 : 0; // expect: keep
    }

    public static int AFailedAssertionGoesOn(int x)
    {
        if (x <= 0) Debug.Fail("not positive");
        return x > 0 ? 1 : 0; // expect: keep
    }

    public static int AnAssertionsReadMayBeDropped(string s)
    {
        Debug.Assert(s.Length >= 0);
        return s == null ? 1 : 0; // expect: keep
    }

    public static int ACodeContract(int x)
    {
        Contract.Requires(x > 0 && x > 5); // expect: keep
        return x > 0 ? 1 : 0; // expect: VA0201 -> true
    }

    public static int AProvedInvariant(int[] a, int at)
    {
        int[] ones = new int[a.Length];
        for (int i = 0; i < ones.Length; i++)
        {
            Proof.Invariant(Proof.ForAll(0, i, k => ones[k] == 1)); // expect: keep
            ones[i] = 1;
        }

        int found = ones[at];
        return found == 1 ? 1 : 0; // expect: VA0201 -> true
    }

    public static int AWrongInvariant(int n)
    {
        int sum = 0;
        while (Console.Read() > 0)
        {
            Proof.Invariant(sum >= 0);
            sum += n;
        }

        return sum >= 0 ? 1 : 0; // expect: keep
    }
}

public interface IGood
{
    [Ensures("result > 0")]
    int Size();
}

public interface IBad
{
    [Ensures("result > 0")]
    int Size();
}

public sealed class Both : IGood, IBad
{
    int IGood.Size() => 1;

    int IBad.Size() => 0;
}

public class Base
{
    [Ensures("result > 0")]
    public virtual int Size() => 1;
}

public sealed class Derived : Base
{
    public override int Size() => -1;
}

[Invariant("_count >= 0")]
public sealed class Builds
{
    private const bool Tracing = false;
    private const int Page = 4096;
    private int _count;

    public int AnObjectInvariant() => _count >= 0 ? 1 : 0; // expect: keep

    public int ASwitchAtOneRemove()
    {
        int level = 0;
        if (Tracing) level = 1;
        return level > 0 ? 1 : 0; // expect: keep
    }

    public bool ASwitchAmongOperands(int x) => Tracing && x > 0 && x > 5; // expect: keep

    public bool ANamedNumberIsNoSwitch(int x) => x > Page && x > 0; // expect: VA0202 -> x > Page

    public int ADroppedCall()
    {
        _count = 0;
        Step();
        return _count == 0 ? 1 : 0; // expect: keep
    }

    public int ACalleeWithAnotherBuild()
    {
        _count = 0;
        Vary();
        return _count == 0 ? 1 : 0; // expect: keep
    }

    public int AFalseClaimOfPurity()
    {
        _count = 0;
        Relay();
        return _count == 0 ? 1 : 0; // expect: keep
    }

    private void Step() => Count();

    [Conditional("STATISTICS")]
    private void Count() => _count = 1;

    private void Vary()
    {
#if STATISTICS
        _count = 1;
#endif
    }

    private void Relay() => Peek();

    [Pure]
    private int Peek() => _count = 1;
}

public static class Guards
{
    [Requires("x > 0")]
    public static int InAChoice(int x) => x > 0 ? x : throw new ArgumentException(); // expect: keep

    [Requires("x > 0")]
    public static int AfterAReturn(int x)
    {
        if (x > 0) return x; // expect: keep
        throw new ArgumentException();
    }

    [Requires("x > 0")]
    public static int ThroughAHelper(int x, int y)
    {
        if (x <= 0 || y <= 0) Reject(); // expect: keep
        return x;
    }

    public static int OnACalleesPromise(int x)
    {
        int y = Promised.Depth(x);
        if (y < 0) throw new InvalidOperationException(); // expect: keep
        return y;
    }

    [Requires("x > 0")]
    public static int WithNoContractToDefend(int x, int y)
    {
        if (y < 0 || y < -5) throw new ArgumentException(); // expect: VA0202 -> y < 0
        if (y < -1) throw new ArgumentException(); // expect: VA0201 -> false
        return x;
    }

    private static void Reject() => throw new ArgumentException();
}
