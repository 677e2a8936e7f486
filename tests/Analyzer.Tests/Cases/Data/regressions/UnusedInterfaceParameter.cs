using System.Diagnostics;

public interface IScale { int Read(); }

public static class InterfaceParameter
{
    public static int Of(int lo, int hi, IScale scale)
    {
        if (lo < 0 || hi < lo) return 0;
        int mid = (lo + hi) / 2;
        Debug.Assert(mid <= hi); // expect: proved
        Debug.Assert(mid >= lo); // expect: VA0001 refuted
        Debug.Assert(scale.Read() > 0); // expect: VA0001
        return mid;
    }
}
