namespace VerifyAnalyzer.Contracts;

/// <summary>Asks for proof that no index is out of range, no divisor is zero and no integer overflows in the marked code.</summary>
[AttributeUsage(
    AttributeTargets.Method | AttributeTargets.Constructor | AttributeTargets.Property | AttributeTargets.Event
    | AttributeTargets.Class | AttributeTargets.Struct | AttributeTargets.Interface | AttributeTargets.Assembly,
    Inherited = false)]
public sealed class VerifiedAttribute : Attribute;
