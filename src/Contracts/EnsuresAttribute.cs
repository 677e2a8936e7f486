namespace VerifyAnalyzer.Contracts;

/// <summary>A postcondition: it holds on every normal return, and callers assume it.</summary>
/// <remarks>A by-value parameter means its value on entry; a <c>ref</c> or <c>out</c> parameter means its value on exit.</remarks>
/// <param name="clause">A C# condition, in which <c>result</c> is the returned value and <c>Old(e)</c> is the value of <c>e</c> on entry.</param>
[AttributeUsage(AttributeTargets.Method | AttributeTargets.Constructor | AttributeTargets.Property, AllowMultiple = true)]
public sealed class EnsuresAttribute(string clause) : Attribute
{
    /// <summary>The condition, as written.</summary>
    public string Clause { get; } = clause;
}
