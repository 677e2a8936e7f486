using System.Diagnostics;

public class Subject
{
    public void NeverReached(char c, int n)
    {
        if (c != 'a' || n != 22) return;
        checked { c <<= n; }
        Debug.Assert(n != 22); // expect: true-but-hard
    }

    public void Caught(byte b)
    {
        int seen = 0;
        try { checked { b <<= 4; } }
        catch (OverflowException) { seen = 1; }
        Debug.Assert(seen == 0); // expect: VA0001
    }
}
