namespace VerifyAnalyzer.Contracts;

/// <summary>An object invariant: constructors establish it, and non-private instance members assume and restore it.</summary>
/// <remarks>On a struct it must also hold of <c>default</c>.</remarks>
/// <param name="clause">A C# condition over fields that no other type can write.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true)]
public sealed class InvariantAttribute(string clause) : Attribute
{
    /// <summary>The condition, as written.</summary>
    public string Clause { get; } = clause;
}
