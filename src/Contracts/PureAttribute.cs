namespace VerifyAnalyzer.Contracts;

/// <summary>
/// The member writes nothing that existed on entry, and its result depends only on its arguments and what they reach.
/// The analyzer checks this, and lets clauses call the member.
/// </summary>
[AttributeUsage(AttributeTargets.Method | AttributeTargets.Property)]
public sealed class PureAttribute : Attribute;
