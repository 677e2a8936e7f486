namespace VerifyAnalyzer.Prover.Sat;

/// <summary>A literal is an int: twice its variable, plus one if negated. Variable 0 is always true.</summary>
internal static class Literal
{
    public const int True = 0;
    public const int False = 1;
    public const int None = -1;

    public static int Not(int literal) => literal ^ 1;

    public static int Of(bool value) => value ? True : False;
}
