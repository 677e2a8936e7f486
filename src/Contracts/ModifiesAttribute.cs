namespace VerifyAnalyzer.Contracts;

/// <summary>Lists all that the member may write of what existed on entry, so that callers keep what they know of the rest.</summary>
/// <remarks><c>ref</c> and <c>out</c> parameters, and a constructor's own fields, need no entry.</remarks>
/// <param name="entries">
/// Each is a field or auto-property (<c>"_count"</c>, <c>"node.Next"</c>), an array, span or list parameter for its elements,
/// or the elements of a field (<c>"_items[..]"</c>).
/// </param>
[AttributeUsage(AttributeTargets.Method | AttributeTargets.Constructor | AttributeTargets.Property, AllowMultiple = true)]
public sealed class ModifiesAttribute(params string[] entries) : Attribute
{
    /// <summary>The entries, as written.</summary>
    public IReadOnlyList<string> Entries { get; } = entries;
}
