#pragma warning disable CA1822, IDE0060
namespace VerifyAnalyzer.Prover;

/// <summary>A value for every variable and function.</summary>
public sealed class Model
{
    internal Model()
    {
    }

    public Term Evaluate(Term term) => term.Sort.DefaultValue!;

    public FunctionTable Table(Function function) => new([], function.Result.DefaultValue!);
}
