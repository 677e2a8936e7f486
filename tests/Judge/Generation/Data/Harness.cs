// Compiled with the subjects that run, and never shown to the analyzer.
global using VerifyAnalyzer.Judge.Running;

internal static class Harness
{
    public static ref T Cell<T>(Inputs inputs)
    {
        if (typeof(T) == typeof(int) && inputs.Below(3) > 0)
        {
            return ref System.Runtime.CompilerServices.Unsafe.As<int, T>(ref IntCell(inputs));
        }

        T[] array = inputs.NotNull<T[]>();
        return ref (array.Length > 0 ? array : new T[1])[0];
    }

    public static Span<int> Span(Inputs inputs)
    {
        int[] array = inputs.NotNull<int[]>();
        return array.AsSpan(Math.Min(array.Length, inputs.Below(2)));
    }

    private static ref int IntCell(Inputs inputs)
    {
        switch (inputs.Below(5))
        {
            case 0: return ref Shared.Count;
            case 1: return ref inputs.NotNull<Node>().Value;
            case 2: return ref inputs.NotNull<Node>().Spot.X;
            default: return ref inputs.NotNull<int[]>() is { Length: > 1 } array ? ref array[inputs.Below(2)] : ref Shared.Count;
        }
    }
}
