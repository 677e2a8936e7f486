namespace VerifyAnalyzer.Contracts;

/// <summary>A precondition: callers prove it, and the body assumes it.</summary>
/// <remarks>Overrides and interface implementations inherit it, and cannot add their own. Integers in a clause do not overflow.</remarks>
/// <param name="clause">A C# condition over the parameters and the members that every caller can see.</param>
[AttributeUsage(AttributeTargets.Method | AttributeTargets.Constructor | AttributeTargets.Property, AllowMultiple = true)]
public sealed class RequiresAttribute(string clause) : Attribute
{
    /// <summary>The condition, as written.</summary>
    public string Clause { get; } = clause;
}
