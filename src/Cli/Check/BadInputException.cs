namespace VerifyAnalyzer.Cli.Check;

/// <summary>Ends the command. The message names the cause, and is all that the user sees.</summary>
internal sealed class BadInputException(string message) : Exception(message);
