using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using Microsoft.CodeAnalysis;

namespace VerifyAnalyzer.Analyzer.Lowering;

internal static class CompiledLayout
{
    /// <summary>Whether the fields of a type in a compiled assembly have offsets of their own, so that they may overlap.</summary>
    public static bool IsExplicit(INamedTypeSymbol type)
    {
        MetadataReader? reader = type.ContainingModule?.GetMetadata()?.GetMetadataReader();
        if (reader is null || type.MetadataToken == 0)
        {
            return true;
        }

        var handle = (TypeDefinitionHandle)MetadataTokens.EntityHandle(type.MetadataToken);
        return (reader.GetTypeDefinition(handle).Attributes & TypeAttributes.LayoutMask) == TypeAttributes.ExplicitLayout;
    }
}
