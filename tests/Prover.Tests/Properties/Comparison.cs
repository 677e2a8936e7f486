namespace VerifyAnalyzer.Prover.Tests.Properties;

/// <summary>Compares answers with a reference, and counts them, so that a test cannot pass because nothing was decided.</summary>
internal sealed class Comparison(string subject, string reference)
{
    private int _sat;
    private int _unsat;
    private int _undecided;
    private int _withoutReference;

    /// <summary>Set <c>VERIFY_DECIDE</c> to a method's name to see, shrunk, the problems that it leaves undecided.</summary>
    private bool MustDecide => subject.Equals(Environment.GetEnvironmentVariable("VERIFY_DECIDE"), StringComparison.OrdinalIgnoreCase);

    public void Agree(string[] expected, string[] actual)
    {
        Assert.True(expected.Length == actual.Length, $"{subject} responds: {string.Join('\n', actual)}");
        for (var i = 0; i < expected.Length; i++)
        {
            Assert.True(
                expected[i] == actual[i] || expected[i] == "unknown" || actual[i] == "unknown",
                $"At check {i + 1}, {subject} answers {actual[i]} and {reference} answers {expected[i]}.");
            Assert.False(MustDecide && actual[i] == "unknown", $"At check {i + 1}, {subject} is undecided and {reference} answers {expected[i]}.");
            _ = expected[i] == "unknown" ? _withoutReference++ : actual[i] == "unknown" ? _undecided++ : actual[i] == "sat" ? _sat++ : _unsat++;
        }
    }

    /// <summary>Both answers must have been common, and at most a given share of the checks left undecided by the subject.</summary>
    public void AssertTelling(double undecidedShare = 0.01)
    {
        var total = _sat + _unsat + _undecided + _withoutReference;
        Assert.True(total > 0 && Math.Min(_sat, _unsat) >= total / 10 && _undecided <= total * undecidedShare, ToString());
    }

    public override string ToString() =>
        $"{subject} and {reference} agree on {_sat} sat and {_unsat} unsat; {_undecided} undecided by {subject}, {_withoutReference} by {reference}.";
}
