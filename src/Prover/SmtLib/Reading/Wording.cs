namespace VerifyAnalyzer.Prover.SmtLib.Reading;

/// <summary>Phrases that error messages share.</summary>
internal static class Wording
{
    public static string Arguments(int count) => count switch
    {
        0 => "no arguments",
        1 => "1 argument",
        _ => $"{count} arguments",
    };

    /// <summary>The message of an exception, in the style of a script's errors.</summary>
    public static string FromSentence(string sentence) => char.ToLowerInvariant(sentence[0]) + sentence.Substring(1).TrimEnd('.');
}
