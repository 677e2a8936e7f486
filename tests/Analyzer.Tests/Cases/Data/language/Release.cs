using System.Diagnostics;

int count = args.Length;
Debug.Assert(count >= 0); // expect: proved
Debug.Assert(++count > 0); // expect: proved
Debug.Assert(count == args.Length); // expect: proved
Trace.Assert(++count > 0); // expect: proved
Log(++count);
Debug.Assert(count == args.Length + 1); // expect: proved
Debug.Assert(args.Length == 0); // expect: VA0001 refuted
Debug.Assert(args.Length < 1); // expect: proved
return 0;

[Conditional("DEBUG")]
static void Log(int value) => Console.WriteLine(value);
