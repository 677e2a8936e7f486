using VerifyAnalyzer.Prover.SmtLib.Syntax;

namespace VerifyAnalyzer.Prover.SmtLib.Reading;

/// <summary>Errors for undeclared names, which name the theory where the name is known to belong to one.</summary>
internal static class Unsupported
{
    public const string BitVectors = "bit-vectors";
    public const string Strings = "strings";
    public const string NonLinear = "non-linear arithmetic";

    private const string FloatingPoint = "floating point";
    private const string Sequences = "sequences";
    private const string Sets = "sets";

    public static SmtLibException Theory(SExpression where, string theory) =>
        where.Error($"the theory of {theory} is not supported: {where.Excerpt()}");

    public static SmtLibException Sort(SExpression name) => Unknown(name, "sort", name.Text switch
    {
        "BitVec" => BitVectors,
        "FloatingPoint" or "Float16" or "Float32" or "Float64" or "Float128" or "RoundingMode" => FloatingPoint,
        "String" or "RegLan" or "RegEx" or "Unicode" => Strings,
        "Seq" => Sequences,
        "Set" or "Bag" or "Relation" => Sets,
        "FiniteField" => "finite fields",
        "->" => "higher-order functions",
        _ => null,
    });

    public static SmtLibException Function(SExpression name) => Unknown(name, "symbol", name.Text switch
    {
        "concat" or "extract" or "repeat" or "zero_extend" or "sign_extend" or "rotate_left" or "rotate_right"
            or "int2bv" or "nat2bv" or "int_to_bv" => BitVectors,
        "fp" or "to_fp" or "to_fp_unsigned" or "NaN" or "+oo" or "-oo" or "+zero" or "-zero"
            or "RNE" or "RNA" or "RTP" or "RTN" or "RTZ" => FloatingPoint,
        "^" or "**" or "exp" or "sin" or "cos" or "tan" or "sqrt" or "real.pi" or "iand" or "int.pow2" => NonLinear,
        "char" or "int.to.str" => Strings,
        var text when HasPrefix(text, "bv") => BitVectors,
        var text when HasPrefix(text, "fp.", "roundNearest", "roundToward") => FloatingPoint,
        var text when HasPrefix(text, "str.", "re.") => Strings,
        var text when HasPrefix(text, "seq.") => Sequences,
        var text when HasPrefix(text, "set.", "bag.") => Sets,
        _ => null,
    });

    private static bool HasPrefix(string text, params string[] prefixes) =>
        Array.Exists(prefixes, prefix => text.StartsWith(prefix, StringComparison.Ordinal));

    private static SmtLibException Unknown(SExpression name, string kind, string? theory) =>
        theory is null ? name.Error($"unknown {kind} '{name.Excerpt()}'") : Theory(name, theory);
}
