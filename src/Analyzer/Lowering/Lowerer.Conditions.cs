using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Ir;

namespace VerifyAnalyzer.Analyzer.Lowering;

// The probes that show the simplifier each condition.
internal sealed partial class Lowerer
{
    /// <summary>The value of an outermost condition, or null for any other operation.</summary>
    private Expr? Probed(IOperation operation) => Checks && operation.Type?.SpecialType == SpecialType.System_Boolean ? Unprobed(operation) : null;
}
