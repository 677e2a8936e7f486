using System.CommandLine.Parsing;

namespace VerifyAnalyzer.Cli;

internal static class PathArguments
{
    // The parser would take a misspelt option for the name of a file, and run the others without it.
    public static void RejectUnknownOptions(ArgumentResult result)
    {
        foreach (var token in result.Tokens)
        {
            if (token.Value is ['-', _, ..] && !Path.Exists(token.Value))
            {
                result.AddError($"Unknown option '{token.Value}'.");
            }
        }
    }
}
