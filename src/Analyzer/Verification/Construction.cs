using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Verification;

/// <summary>What states of a type other code can bring about, and how to spell an instance of it.</summary>
internal static class Construction
{
    public static bool IsSettableOutside(ISymbol member) => ((member as IFieldSymbol)?.AssociatedSymbol ?? member) switch
    {
        IFieldSymbol field => field is { IsReadOnly: false, DeclaredAccessibility: not Accessibility.Private },
        IPropertySymbol { SetMethod: { DeclaredAccessibility: not Accessibility.Private } setter } => !setter.IsSource() || setter.AutoField() is not null,
        _ => false,
    };

    /// <summary>Whether some constructor that others can call does nothing but copy one parameter into each of these members.</summary>
    public static bool CanSetFreely(Code code, ITypeSymbol type, IEnumerable<ISymbol> members, CancellationToken cancellation)
    {
        List<ISymbol> needed = [.. members.Where(member => !IsSettableOutside(member)).Select(member => member.OriginalDefinition)];
        return needed.Count == 0 || (type is INamedTypeSymbol { IsAbstract: false, BaseType.SpecialType: SpecialType.System_Object or SpecialType.System_ValueType } named
            && named.OriginalDefinition.InstanceConstructors.Any(constructor => !constructor.IsPrivate() && code.Contracts.Of(constructor, cancellation).Requires.IsEmpty
                && Copies(code, constructor, cancellation) is { } copies
                && needed.Select(member => copies.Find(copy => copy.Member.Same(member)).Source).ToList() is var sources
                && !sources.Contains(null) && sources.Distinct(SymbolEqualityComparer.Default).Count() == sources.Count));
    }

    /// <summary>An expression for an object whose contents do not matter, or null if there is none.</summary>
    public static string? Spell(Code code, ITypeSymbol type, Func<ITypeSymbol, string> nameOf, bool isForReading)
    {
        if (type is not INamedTypeSymbol named)
        {
            return null;
        }

        if (type.TypeKind == TypeKind.Delegate)
        {
            return named.DelegateInvokeMethod?.Parameters.Any(parameter => parameter.RefKind == RefKind.Out) != false ? null
                : isForReading ? "any delegate" : $"({nameOf(type)})delegate {{ throw null; }}";
        }

        if (named.TypeArguments is [var element] && type.TypeKind == TypeKind.Interface && code.Compilation.CreateArrayTypeSymbol(element) is var array
            && array.AllInterfaces.Contains(named, SymbolEqualityComparer.Default))
        {
            return $"System.Array.Empty<{nameOf(element)}>()";
        }

        INamedTypeSymbol? concrete = !type.IsAbstract ? named : code.Dispatch.Types.FirstOrDefault(candidate =>
            candidate is { TypeKind: TypeKind.Class, IsAbstract: false, IsStatic: false, IsGenericType: false } && code.Compilation.ClassifyCommonConversion(candidate, type) is { IsImplicit: true, IsReference: true });
        return concrete is null ? null
            : concrete.InstanceConstructors.Any(constructor => constructor is { Parameters.IsEmpty: true, DeclaredAccessibility: Accessibility.Public }) && !concrete.GetMembers().Any(IsRequired) ? $"new {nameOf(concrete)}()"
            : isForReading ? $"new {nameOf(concrete)}(…)"
            : $"({nameOf(concrete)})System.Runtime.CompilerServices.RuntimeHelpers.GetUninitializedObject(typeof({nameOf(concrete)}))";

        static bool IsRequired(ISymbol member) => member is IPropertySymbol { IsRequired: true } or IFieldSymbol { IsRequired: true };
    }

    private static List<(ISymbol Member, IParameterSymbol? Source)>? Copies(Code code, IMethodSymbol constructor, CancellationToken cancellation)
    {
        if (!code.SeesConstructor(constructor, cancellation))
        {
            return null;
        }

        INamedTypeSymbol type = constructor.ContainingType;
        var copies = new List<(ISymbol Member, IParameterSymbol? Source)>();
        if (constructor.IsPrimaryConstructor())
        {
            copies.AddRange(constructor.Parameters.Select(parameter => (type.GetMembers(parameter.Name).FirstOrDefault() is IPropertySymbol property
                && code.Source.DeclarationsOf(property).FirstOrDefault() is ParameterSyntax ? property.BackingField()! : (ISymbol)parameter, (IParameterSymbol?)parameter)));
            foreach (IOperation initializer in code.InitializersOf(type, cancellation).Select(body => body.Root))
            {
                ISymbol? member = (initializer as IFieldInitializerOperation)?.InitializedFields[0] ?? ((IPropertyInitializerOperation)initializer).InitializedProperties[0].BackingField();
                if (member is null || ((ISymbolInitializerOperation)initializer).Value is not (IParameterReferenceOperation or { ConstantValue.HasValue: true }))
                {
                    return null;
                }

                copies.Add((member, (((ISymbolInitializerOperation)initializer).Value as IParameterReferenceOperation)?.Parameter));
            }

            return copies;
        }

        Body? body = code.BodyOf(constructor, cancellation);
        if (Code.ChainedCall(body)?.Arguments.IsEmpty == false)
        {
            return null;
        }

        foreach (IOperation statement in (body?.Code as IBlockOperation)?.Operations.AsEnumerable() ?? [])
        {
            if (statement is not IExpressionStatementOperation { Operation: ISimpleAssignmentOperation { Target: IMemberReferenceOperation { Instance: IInstanceReferenceOperation } target, Value: IParameterReferenceOperation source } }
                || (target.Member as IFieldSymbol ?? (target.Member as IPropertySymbol)?.GetMethod?.AutoField()) is not { } field)
            {
                return null;
            }

            copies.Insert(0, (field, source.Parameter));
        }

        return copies;
    }
}
