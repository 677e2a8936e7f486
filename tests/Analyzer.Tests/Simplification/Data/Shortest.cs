using VerifyAnalyzer.Contracts;

namespace Cases.Shortest;

public static class Subsets
{
    public static bool OneOperandStandsForTwo(int x) => x > 0 && x < 2 && x == 1; // expect: VA0202 -> x == 1

    public static bool TheFirstMayBeTheOneThatStays(int x) => x == 1 && x > 0 && x < 2; // expect: VA0202 -> x == 1

    public static bool Absorption(bool a, bool b) => a || (a && b); // expect: VA0202 -> a

    public static bool TwoCasesAreOne(bool a, bool b) => (a && b) || (a && !b); // expect: VA0202 -> a

    public static bool Consensus(bool a, bool b, bool c) => (a && b) || (!a && c) || (b && c); // expect: VA0202 -> (a && b) || (!a && c)

    public static bool ParenthesesThatMatterStay(bool a, bool b, bool c, byte n) => a && (b || c || n > 255); // expect: VA0202 -> a && (b || c)

    public static bool ANegatedComparisonKeepsItsParentheses(int x) => !(x > 0 || x > 5); // expect: VA0202 -> !(x > 0)

    public static bool EagerOperators(int x) => x > 0 & x > 5; // expect: VA0202 -> x > 5

    public static bool ALiteralIsAnOperand(bool a) => a && true; // expect: VA0202 -> a

    public static bool ALongChain(int c) =>
        c == 1 || c == 2 || c == 3 || c == 4 || c == 5 || c == 6 || c == 7 || c == 8 || c == 9 || c == 10 || c == 11 || c == 3 || c == 20 || c < 6; // expect: VA0202 -> c == 6 || c == 7 || c == 8 || c == 9 || c == 10 || c == 11 || c == 20 || c < 6

    public static bool Patterns(int x) => x is > 0 and < 10 && x != 0; // expect: VA0202 -> x is > 0 and < 10

    public static bool Characters(char c) => char.IsAsciiDigit(c) && c != 'x'; // expect: VA0202 -> char.IsAsciiDigit(c)

    public static bool Texts(string s) => s != null && s == "yes"; // expect: VA0202 -> s == "yes"

    public static bool Enums(DayOfWeek day) => day == DayOfWeek.Monday && day != DayOfWeek.Friday; // expect: VA0202 -> day == DayOfWeek.Monday

    public static bool ConditionalAccess(string s) => s != null && s?.Length > 0; // expect: VA0202 -> s?.Length > 0

    public static bool Decimals(decimal price) => price > 10m && price > 0m; // expect: VA0202 -> price > 10m

    public static bool NotANumber(double d) => !double.IsNaN(d) && d > 0; // expect: VA0202 -> d > 0

    public static bool AnEmptyTest(string s) => s == null || string.IsNullOrEmpty(s); // expect: VA0202 -> string.IsNullOrEmpty(s)

    public static bool ABlankTest(string s) => s != null && !string.IsNullOrWhiteSpace(s); // expect: VA0202 -> !string.IsNullOrWhiteSpace(s)

    public static bool Spans(ReadOnlySpan<char> s) => !s.IsEmpty && s.Length > 2; // expect: VA0202 -> s.Length > 2

    public static bool Subtypes(object o) => o is Exception && o is ArgumentException; // expect: VA0202 -> o is ArgumentException

    public static bool Minimum(int a, int b, bool c) => c && Math.Min(a, b) <= a; // expect: VA0202 -> c

    public static bool Absolute(int a, bool c) => c && Math.Abs(a) >= 0; // expect: keep

    public static bool AbsoluteOfASmallNumber(short a, bool c) => c && Math.Abs((int)a) >= 0; // expect: VA0202 -> c

    public static bool ListCount(List<int> list) => list != null && list.Count >= 0; // expect: VA0202 -> list != null

    public static bool AFoundCharacter(string s, bool c) => s != null && c && s.IndexOf(',') < s.Length; // expect: VA0202 -> s != null && c
}

public static class Evaluation
{
    public static bool AGuardAgainstAnExceptionStays(int[] a, int i) => i >= 0 && i < a.Length && a[i] > 0; // expect: keep

    public static bool ANullTestBeforeAUseStays(string s) => s != null && s.Length > 0; // expect: keep

    public static bool TheFirstReadHasAlreadyThrown(int[] a) => a[0] > 5 && a[0] > 0; // expect: VA0202 -> a[0] > 5

    public static bool TheFirstReadMayThrow(int[] a) => a[0] > 0 && a[0] > 5; // expect: keep

    public static bool AnEffectKeepsItsGuard(int x) => x > 0 && Note(x) && x > 5; // expect: keep

    public static bool AnOperandAfterAnEffectGoes(int x) => x > 5 && Note(x) && x > 0; // expect: VA0202 -> x > 5 && Note(x)

    public static bool AnOperandBeforeAnEffectGoes(int x) => x > 0 && x > 5 && Note(x); // expect: VA0202 -> x > 5 && Note(x)

    public static bool AnEffectChangesWhatFollows(int x) => x > 5 && --x > 0 && x > 5; // expect: keep

    public static bool ACallMayChangeAField(Box box) => box.Value > 5 && Shake(box) && box.Value > 0; // expect: keep

    public static bool AnAlwaysFalseConditionWithAnEffect(byte x) => Note(x) && x > 255; // expect: keep

    public static bool ACallThatFailsIsNotAFact(int x) => x > 0 || Fail(); // expect: keep

    public static bool ADeclarationNeedsNoNullTest(object o) => o != null && o is string s && s.Length > 0; // expect: VA0202 -> o is string s && s.Length > 0

    public static bool ADeclaredVariableIsNotNull(object o) => o is string s && s != null && s.Length > 0; // expect: VA0202 -> o is string s && s.Length > 0

    public static int AUsedDeclarationStays(string text)
    {
        if (text == null) return 0;
        if (text is { } known) return known.Length; // expect: keep
        return 1;
    }

    public static bool AnOutVariable(string s, byte b) => int.TryParse(s, out int n) && b >= 0 && n > 0; // expect: VA0202 -> int.TryParse(s, out int n) && n > 0

    public static bool AnOutArgumentIsAnEffect(Dictionary<int, int> map, int n, bool a) => a && (map.TryGetValue(1, out n) || a) && n >= 0; // expect: keep

    public static bool ACastMayThrow(object o, bool a) => a && ((string)o == null || (string)o != null); // expect: keep

    public static bool AValueMayBeMissing(int? n, bool a) => a && n.Value <= int.MaxValue; // expect: keep

    public static bool AVolatileFieldIsReadTwice(Box box) => box != null && box.Flag && box.Flag; // expect: keep

    public static bool AVirtualGetterMayCount(Box box) => box != null && box.Next > 5 && box.Next > 0; // expect: keep

    public static bool ARandomNumberIsDrawn(Random random, bool a) => random != null && a && random.Next(5) < 5; // expect: keep

    public static bool AStaticConstructorRuns(bool a) => a && Lazy.Count <= int.MaxValue; // expect: keep

    public static bool APureMemberThatThrows(int[] a, bool b) => b && First(a) <= int.MaxValue; // expect: keep

    public static bool APureCallOutsideItsPrecondition(int n, bool b) => b && Half(n) <= int.MaxValue; // expect: keep

    public static bool APureCallInsideIt(byte n, bool b) => b && Half(n) <= 127; // expect: VA0202 -> b

    public static bool APureCallGoes(int key) => key == 0 && Mix(key) == Mix(0); // expect: VA0202 -> key == 0

    public static int InAHandler(int[] a, int i)
    {
        try
        {
            return a[i];
        }
        catch (IndexOutOfRangeException) when (i < 0 || i < -5) // expect: VA0202 -> i < 0
        {
            return i >= 0 ? 1 : 0; // expect: VA0201 -> false
        }
    }

    [Pure]
    public static int First(int[] a) => a[0];

    [Pure, Requires("n >= 0")]
    public static int Half(int n) => n / 2;

    [Pure]
    public static int Mix(int key)
    {
        for (int round = 0; round < 3; round++) key = key * 31 + round;
        return key;
    }

    private static bool Note(int x) => Console.Read() > x;

    private static bool Shake(Box box) => (box.Value = Console.Read()) > 0;

    private static bool Fail() => throw new InvalidOperationException();
}

public class Box
{
    public int Value;
    public volatile bool Flag;

    public virtual int Next => Value;

    public int Size => Value;

    public bool AGetterIsADefinition() => Size > 0 && Size > 5; // expect: VA0202 -> Size > 5
}

public static class Lazy
{
    public static int Count;

    static Lazy() => Console.WriteLine("ready");
}

public sealed class Places(int size)
{
    private readonly bool _large = size > 0 && size > 5; // expect: VA0202 -> size > 5

    public bool Large => _large && _large; // expect: VA0202 -> _large

    public static IEnumerable<int> InALambda(int[] all) => all.Where(n => n > 0 && n > 5); // expect: VA0202 -> n > 5

    public static IEnumerable<int> InAQuery(int[] all) => from n in all where n > 0 && n > 5 select n; // expect: VA0202 -> n > 5

    public static IQueryable<int> AnExpressionTreeIsData(IQueryable<int> all) => all.Where(n => n > 0 && n > 5); // expect: keep

    public static int InALocalFunction(int x)
    {
        return x > 5 && Test(7 - x) ? 1 : 0; // expect: VA0201 -> false

        bool Test(int y) => x > 0 && y > 0 && y > 5; // expect: VA0202 -> x > 0 && y > 5
    }

    public static IEnumerable<bool> InAnIterator(int x)
    {
        if (x > 5) yield return x > 0; // expect: VA0201 -> true
    }

    public static async Task<bool> AfterAnAwait(int x, Box box)
    {
        if (x <= 0 || box.Value <= 0) return false;
        await Task.Yield();
        return x > 0 && box.Value > 0; // expect: VA0202 -> box.Value > 0
    }

    public static bool InAnArm(int x, bool a) => x > 5 ? x > 0 && a : a; // expect: VA0202 -> a

    public static void AnArgumentIsNoCondition(int x) => Console.WriteLine(x > 0 && x > 5); // expect: keep

    public static int DeadCodeIsQuiet(int x, int y)
    {
        if (x > 5 && x < 3) // expect: VA0201 -> false
        {
            if (y > 0 && y > 5) return 1; // expect: keep
        }

        return 0;
    }

    public static int AFlagThatIsNeverSet(int[] a)
    {
        bool found = false;
        int sum = 0;
        foreach (int n in a) sum += n;
        return found ? 0 : sum; // expect: VA0201 -> false
    }

    public static int ACounterStaysInRange(int[] a)
    {
        int sum = 0;
        for (int i = a.Length - 1; i >= 0; i--)
        {
            if (i < a.Length && a[i] > 0) sum++; // expect: VA0202 -> a[i] > 0
        }

        return sum;
    }

    public static int ASearchEndsInRange(int[] a, int key)
    {
        int lo = 0, hi = a.Length;
        while (lo < hi)
        {
            int mid = lo + (hi - lo) / 2;
            if (a[mid] < key) lo = mid + 1; else hi = mid;
        }

        return lo >= 0 && lo < a.Length ? a[lo] : -1; // expect: VA0202 -> lo < a.Length
    }

    public static int ADoLoop(int n)
    {
        do n /= 2;
        while (n > 0 && n > 5); // expect: VA0202 -> n > 5
        return n;
    }

    public static int ACaseFixesTheValue(int code, bool a)
    {
        switch (code)
        {
            case 1:
            case 2:
                return code > 0 && a ? 1 : 0; // expect: VA0202 -> a
            default:
                return code == 1 ? 2 : 3; // expect: VA0201 -> false
        }
    }

    public static int ADereferenceRulesOutNull(string s)
    {
        int length = s.Length;
        return s == null ? 0 : length; // expect: VA0201 -> false
    }

    public static int ANewObjectIsNotNull()
    {
        var box = new Box();
        return box != null ? box.Value : 0; // expect: VA0201 -> true
    }
}
