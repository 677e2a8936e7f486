namespace VerifyAnalyzer.Analyzer.Clauses.Reading;

/// <summary>Full names of the types that state contracts. Compiled assemblies hold these names, so they never change.</summary>
internal static class Names
{
    public const string Requires = "VerifyAnalyzer.Contracts.RequiresAttribute";
    public const string Ensures = "VerifyAnalyzer.Contracts.EnsuresAttribute";
    public const string Invariant = "VerifyAnalyzer.Contracts.InvariantAttribute";
    public const string Modifies = "VerifyAnalyzer.Contracts.ModifiesAttribute";
    public const string Pure = "VerifyAnalyzer.Contracts.PureAttribute";
    public const string Verified = "VerifyAnalyzer.Contracts.VerifiedAttribute";
    public const string Proof = "VerifyAnalyzer.Contracts.Proof";

    public const string Contract = "System.Diagnostics.Contracts.Contract";
    public const string ContractClass = "System.Diagnostics.Contracts.ContractClassAttribute";
    public const string ContractClassFor = "System.Diagnostics.Contracts.ContractClassForAttribute";
    public const string InvariantMethod = "System.Diagnostics.Contracts.ContractInvariantMethodAttribute";
    public const string CodeContractsPure = "System.Diagnostics.Contracts.PureAttribute";
    public const string JetBrainsPure = "JetBrains.Annotations.PureAttribute";

    public const string DoesNotReturn = "System.Diagnostics.CodeAnalysis.DoesNotReturnAttribute";
    public const string DoesNotReturnIf = "System.Diagnostics.CodeAnalysis.DoesNotReturnIfAttribute";
    public const string CompilerGenerated = "System.Runtime.CompilerServices.CompilerGeneratedAttribute";
}
