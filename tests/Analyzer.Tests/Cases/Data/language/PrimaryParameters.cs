using System;
using System.Diagnostics;

public struct Copy(Copy other) { public int N = other.N; }

public struct Ping(Pong a, Pong b, Pong? c, (Pong, Pong) d) { public int N = a.Inner.N + 1; }

public struct Pong { public Ping Inner; }

public struct Held(int n, int unheld) { public int M = unheld; public int Next() => ++n; }

public struct Late(int n) { public int First = Run(() => n++); public int Second = n; static int Run(Func<int> f) => f(); }

public class LateClass(int n) { public int First = Run(() => n++); public int Second = n; static int Run(Func<int> f) => f(); }

public record LateRecord(int n) { public int First = Run(() => n++); public int Second = n; static int Run(Func<int> f) => f(); }

public class LateHeld(int n) { public int First = Run(() => n++); public int Get() => n; static int Run(Func<int> f) => f(); }

public class Kept(int n) { public Action Bump = () => n++; public int Get() => n; }

public class Reads(int n) { public Func<int> First = () => n; public int Second = n; }

public class Filled(int[] a) { public int First = Run(() => a[0]++); public int Second = a[0]; static int Run(Func<int> f) => f(); }

public struct FilledStruct(int[] a) { public int First = Run(() => a[0]++); public int Second = a[0]; static int Run(Func<int> f) => f(); }

public record FilledRecord(int[] a) { public int First = Run(() => a[0]++); public int Second = a[0]; static int Run(Func<int> f) => f(); }

public class Spanned(int n) { public int First = Set(new Span<int>(ref n)); public int Second = n; static int Set(Span<int> s) => s[0] = 9; }

public class Uses
{
    public void Defaults()
    {
        Copy copy = default;
        Pong pong = default;
        Debug.Assert(copy.N == 0 && pong.Inner.N == 0); // expect: proved
        Debug.Assert(new Copy(copy).N == 0); // expect: proved
        Debug.Assert(new Ping(pong, pong, null, default).N == 0); // expect: VA0001 refuted
    }

    public void Captured()
    {
        var held = new Held(1, 5);
        Debug.Assert(held.Next() == 2 && held.Next() == 3 && held.M == 5); // expect: proved
        Debug.Assert(held.Next() == 3); // expect: VA0001 refuted
    }

    public void WrittenByALambda() => Debug.Assert(new Late(1).Second == 1); // expect: VA0001

    public void WrittenByALambdaInAClass() => Debug.Assert(new LateClass(1).Second == 1); // expect: VA0001

    public void WrittenByALambdaInARecord() => Debug.Assert(new LateRecord(1).Second == 1); // expect: VA0001

    public void CapturedAndWrittenByALambda() => Debug.Assert(new LateHeld(1).Get() == 1); // expect: VA0001

    public void WrittenAfterConstruction()
    {
        var kept = new Kept(1);
        kept.Bump();
        Debug.Assert(kept.Get() == 1); // expect: VA0001
    }

    public void OnlyReadByALambda() => Debug.Assert(new Reads(1).Second == 1); // expect: proved

    public void ContentsWrittenByALambda() => Debug.Assert(new Filled(new int[1]).Second == 0); // expect: VA0001

    public void ContentsWrittenInAStruct() => Debug.Assert(new FilledStruct(new int[1]).Second == 0); // expect: VA0001

    public void ContentsWrittenInARecord() => Debug.Assert(new FilledRecord(new int[1]).Second == 0); // expect: VA0001

    public void WrittenThroughASpan() => Debug.Assert(new Spanned(1).Second == 1); // expect: VA0001
}
