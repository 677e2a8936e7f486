// Twelve small declarations make a struct of millions of fields.
using System; using System.Collections.Generic; using System.Diagnostics; public struct A0 { public int a, b; }
public struct A1 { public A0 a, b, c, d; }
public struct A2 { public A1 a, b, c, d; }
public struct A3 { public A2 a, b, c, d; }
public struct A4 { public A3 a, b, c, d; }
public struct A5 { public A4 a, b, c, d; }
public struct A6 { public A5 a, b, c, d; }
public struct A7 { public A6 a, b, c, d; }
public struct A8 { public A7 a, b, c, d; }
public struct A9 { public A8 a, b, c, d; }
public struct A10 { public A9 a, b, c, d; }
public struct A11 { public A10 a, b, c, d; }
public static class U { public static void Run(ref A11 x, ref string r) { r = "x"; Debug.Assert(x.a.a.a.a.a.a.a.a.a.a.a.a == 0); } } // expect: VA0001
