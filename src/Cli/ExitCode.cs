namespace VerifyAnalyzer.Cli;

internal static class ExitCode
{
    public const int Success = 0;

    public const int NotAllProved = 1;

    public const int BadInput = 2;
}
