using System.Text;

namespace VerifyAnalyzer.Prover.Tests.SmtLib;

public sealed class EncodingTests
{
    private const string Text = "; é\n(declare-const |é\nè| Int) (declare-const |è\né| Int)\n(simplify (+ |é\nè| 1))\n\t(assert ü)";
    private const string Responses = "(+ |é\nè| 1)\n(error \"test.smt2:7:10: unknown symbol 'ü'\")";

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    [InlineData("utf-32BE")]
    [InlineData("latin1")]
    public void EncodingMarkAndLineEndsChangeNothing(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        foreach (var lineEnd in new[] { "\n", "\r\n", "\r" })
        {
            var bytes = encoding.GetBytes(Text.Replace("\n", lineEnd));
            Assert.Equal(Responses, Script.Run(bytes));
            Assert.Equal(Responses, Script.Run([.. encoding.GetPreamble(), .. bytes]));
        }
    }

    [Fact]
    public void TokensMayStraddleTheEndOfABuffer()
    {
        for (var padding = 16_384 - Text.Length - 20; padding <= 16_384; padding++)
        {
            Assert.Equal(Responses, Script.Run(new string(' ', padding) + Text.Replace("\n", "\r\n")));
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData("\n")]
    [InlineData("\uFEFF")]
    [InlineData("; nothing")]
    public void AnEmptyScriptHasNoResponse(string script) => Assert.Equal("", Script.Run(script));

    [Fact]
    public void BlanksFromOtherProgramsAreBlanks() => Assert.Equal("sat\nsat", Script.Run("(assert\u00A0true)(check-sat)\uFEFF(check-sat)\u001A"));
}
