using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Clauses.Binding;

/// <summary>The library members that the lowering models itself.</summary>
internal static class BuiltIns
{
    public static bool OnlyReads(IMethodSymbol method) =>
        method.MethodKind == MethodKind.BuiltinOperator || Intrinsics.Of(method) is not (Intrinsic.None or Intrinsic.SpanCopyTo or Intrinsic.SpanFill or Intrinsic.SpanToArray);
}
