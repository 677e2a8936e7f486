using Microsoft.CodeAnalysis;

namespace VerifyAnalyzer.Analyzer.Library;

#pragma warning disable CA1822, CS9113 // Signatures only: the bodies follow.
internal sealed class LibraryTable(Compilation compilation)
{
    public LibraryEntry? Find(IMethodSymbol method) => null;
}
