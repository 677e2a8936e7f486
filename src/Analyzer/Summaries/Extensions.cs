using System.Reflection;
using Microsoft.CodeAnalysis;

namespace VerifyAnalyzer.Analyzer.Summaries;

/// <summary>Each member of a C# 14 extension block can also be called as a static method of the class around the block, which is another symbol.</summary>
internal static class Extensions
{
    // The referenced Roslyn has no name for it.
    private static readonly PropertyInfo? Implementation = typeof(IMethodSymbol).GetProperty("AssociatedExtensionImplementation");

    /// <summary>The member that such a static method stands for, with the same type arguments, or null for any other method.</summary>
    public static IMethodSymbol? MemberBehind(IMethodSymbol method)
    {
        if (method is not { IsStatic: true, ContainingType: { IsStatic: true } holder })
        {
            return null;
        }

        foreach (INamedTypeSymbol block in holder.GetTypeMembers())
        {
            if (block.IsExtensionBlock() && block.GetMembers(method.Name).FirstOrDefault(member => method.OriginalDefinition.Same(StaticFormOf(member))) is { } definition)
            {
                INamedTypeSymbol constructed = block.Arity == 0 ? block : block.Construct([.. method.TypeArguments.Take(block.Arity)]);
                var member = (IMethodSymbol)constructed.GetMembers(method.Name).First(candidate => candidate.OriginalDefinition.Same(definition));
                return member.Arity == 0 ? member : member.Construct([.. method.TypeArguments.Skip(block.Arity)]);
            }
        }

        return null;
    }

    private static IMethodSymbol? StaticFormOf(ISymbol member) => member is IMethodSymbol ? (Implementation?.GetValue(member) as IMethodSymbol)?.OriginalDefinition : null;
}
