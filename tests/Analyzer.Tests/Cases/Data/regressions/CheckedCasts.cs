using System.Diagnostics;

namespace Regressions.CheckedCasts;

public enum Small : byte { None, One }

public enum Wide : long { None }

public static class Casts
{
    public static void ToEnum(int x) { _ = checked((Small)x); Debug.Assert(x <= 255); } // expect: proved

    public static void FromEnum(Wide x) { _ = checked((byte)x); Debug.Assert((long)x <= 255); } // expect: proved

    public static void BetweenEnums(Wide x) { _ = checked((Small)x); Debug.Assert((long)x <= 255); } // expect: proved

    public static void Lifted(int? x) { _ = checked((Small?)x); Debug.Assert(!(x > 255)); } // expect: proved

    public static void BetweenNullables(int? x) { _ = checked((byte?)x); Debug.Assert(!(x > 255)); } // expect: proved

    public static void FromANullable(int? x) { _ = checked((byte)x); Debug.Assert(x <= 255); } // expect: proved

    public static void OfATuple((int, int) x) { _ = checked(((byte, byte))x); Debug.Assert(x.Item1 <= 255); } // expect: true-but-hard

    public static void TheLimitItselfFits(int x) { _ = checked((Small)x); Debug.Assert(x < 255); } // expect: VA0001 refuted

    public static void InACompound(Small bits, int x) { bits |= checked((Small)x); Debug.Assert(x <= 255); } // expect: proved

    public static void ThroughAReference(Small bits, int x) { ref int r = ref x; bits |= checked((Small)r); Debug.Assert(x <= 255); } // expect: proved

    public static void InAnOperand(Small bits, int x) { _ = bits | checked((Small)x); Debug.Assert(x <= 255); } // expect: proved

    public static void InABlock(Small bits, int x) { checked { bits |= (Small)x; } Debug.Assert(x <= 255); } // expect: proved

    public static void UncheckedInABlock(Small bits, int x) { checked { bits |= unchecked((Small)x); } Debug.Assert(x <= 255); } // expect: VA0001 refuted

    public static void Unchecked(Small bits, int x) { bits |= (Small)x; Debug.Assert(x <= 255); } // expect: VA0001 refuted
}
