using VerifyAnalyzer.Analyzer.Ir;

namespace VerifyAnalyzer.Analyzer.Tests.Conditions;

public class QuantifierTests
{
    private readonly Sketch s = new();

    [Fact]
    public void BinarySearch()
    {
        Code a = s.Array(), key = s.Input();
        s.Assume(Sorted(a, s.Length(a)));
        Local lo = s.Local(0), hi = s.Local(s.Length(a));
        s.While(
            lo < hi,
            () =>
            {
                Local mid = s.Local(lo + ((hi - lo) / 2));
                s.Assume(s.At(a, mid) != key);
                s.If(s.At(a, mid) < key, () => lo.Set(mid + 1), () => hi.Set(mid));
            },
            (0 <= lo) & (lo <= hi) & (hi <= s.Length(a)),
            s.ForAll(0, lo, i => s.At(a, i) < key),
            s.ForAll(hi, s.Length(a), i => s.At(a, i) > key));
        s.Proved(s.ForAll(0, s.Length(a), i => s.At(a, i) != key));
        s.Refuted(s.ForAll(0, s.Length(a), i => s.At(a, i) < key));
        s.Verify();
    }

    [Fact]
    public void InsertionSort()
    {
        Code a = s.Array();
        s.For(
            0,
            s.Length(a),
            n =>
            {
                Local k = s.Local(n);
                s.While(
                    (k > 0) & (s.At(a, k - 1) > s.At(a, k)),
                    () =>
                    {
                        Swap(a, k - 1, k);
                        k.Set(k - 1);
                    },
                    (0 <= k) & (k <= n),
                    s.ForAll(0, n + 1, i => s.ForAll(i, n + 1, j => (j == k) | (s.At(a, i) <= s.At(a, j)))));
            },
            n => [(0 <= n) & (n <= s.Length(a)), Sorted(a, n)]);
        s.Proved(Sorted(a, s.Length(a)));
        s.Verify();
    }

    [Fact]
    public void Reversal()
    {
        Code a = s.Array();
        Snapshot old = s.Save();
        Code last = s.Length(a) - 1;
        Code Mirrored(Code i) => s.At(a, i) == s.At(a, Code.Exact(Op.Subtract, last, i), old);
        Local lo = s.Local(0), hi = s.Local(last);
        s.While(
            lo < hi,
            () =>
            {
                Swap(a, lo, hi);
                lo.Set(lo + 1);
                hi.Set(hi - 1);
            },
            s.ForAll(0, lo, Mirrored),
            s.ForAll(lo, hi + 1, i => s.At(a, i) == s.At(a, i, old)),
            s.ForAll(hi + 1, s.Length(a), Mirrored));
        s.Proved(s.ForAll(0, s.Length(a), Mirrored));
        s.Refuted(s.ForAll(0, s.Length(a), i => s.At(a, i) == s.At(a, i, old)));
        s.Verify();
    }

    [Fact]
    public void MaximumExists()
    {
        Code a = s.Array();
        s.Assume(s.Length(a) > 0);
        Local best = s.Local(s.At(a, 0));
        Code Occurs(Code end) => !s.ForAll(0, end, i => s.At(a, i) != best);
        s.For(1, s.Length(a), k => s.If(s.At(a, k) > best, () => best.Set(s.At(a, k))), k => [s.ForAll(0, k, i => s.At(a, i) <= best), Occurs(k)]);
        s.Proved(Occurs(s.Length(a)) & (s.At(a, s.Length(a) - 1) <= best));
        s.Verify();
    }

    [Fact]
    public void WhatABodyAssumesHoldsOnlyWhereItIsReached()
    {
        Code x = s.Input();
        Local all = s.Local(true, Domain.Boolean);
        s.If(x > 0, () => all.Set(s.ForAll(0, 2, i =>
        {
            s.Assume(x > 0);
            return i < x;
        })));
        s.Refuted((x > 0) | !all);
        s.Verify();
    }

    private Code Sorted(Code a, Code end) => s.ForAll(0, end, i => s.ForAll(i, end, j => s.At(a, i) <= s.At(a, j)));

    private void Swap(Code a, Code i, Code j)
    {
        Local saved = s.Local(s.At(a, i));
        s.Set(a, i, s.At(a, j));
        s.Set(a, j, saved);
    }
}
