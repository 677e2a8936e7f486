using VerifyAnalyzer.Prover.SmtLib.Syntax;

namespace VerifyAnalyzer.Prover.SmtLib.Reading;

/// <summary>A compound term whose parts are being read.</summary>
internal abstract class Form
{
    /// <summary>The form that waits for this one.</summary>
    public Form? Outer { get; set; }
}

/// <summary>A form that is an iterator over the parts that it needs.</summary>
internal sealed class Binder(IEnumerator<SExpression> parts) : Form
{
    public SExpression? NextPart() => parts.MoveNext() ? parts.Current : null;
}
