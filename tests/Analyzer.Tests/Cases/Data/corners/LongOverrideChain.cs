// Each override implements one more interface, so there are exponentially many paths through its ancestors.
using System; using System.Collections.Generic; using System.Diagnostics; public class C0 { public virtual int M() => 1; }
public interface I1 { int M(); } public class C1 : C0, I1 { public override int M() => 1; }
public interface I2 { int M(); } public class C2 : C1, I2 { public override int M() => 1; }
public interface I3 { int M(); } public class C3 : C2, I3 { public override int M() => 1; }
public interface I4 { int M(); } public class C4 : C3, I4 { public override int M() => 1; }
public interface I5 { int M(); } public class C5 : C4, I5 { public override int M() => 1; }
public interface I6 { int M(); } public class C6 : C5, I6 { public override int M() => 1; }
public interface I7 { int M(); } public class C7 : C6, I7 { public override int M() => 1; }
public interface I8 { int M(); } public class C8 : C7, I8 { public override int M() => 1; }
public interface I9 { int M(); } public class C9 : C8, I9 { public override int M() => 1; }
public interface I10 { int M(); } public class C10 : C9, I10 { public override int M() => 1; }
public interface I11 { int M(); } public class C11 : C10, I11 { public override int M() => 1; }
public interface I12 { int M(); } public class C12 : C11, I12 { public override int M() => 1; }
