using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Clauses.Binding;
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

    /// <summary>Whether others can give each of these members any value, through a setter or through one constructor.</summary>
    public static bool CanSetFreely(Code code, ITypeSymbol type, IEnumerable<ISymbol> members, CancellationToken cancellation)
    {
        List<ISymbol> needed = [.. members.Where(member => !IsSettableOutside(member) && !HasSetter(code, member, cancellation))];
        return needed.Count == 0 || Copiers(code, type, needed, cancellation).Any();
    }

    /// <summary>The constructors that others can call and that do nothing but copy, each with the parameter that goes into each of these members.</summary>
    public static IEnumerable<(IMethodSymbol Constructor, List<int> Ordinals)> Copiers(Code code, ITypeSymbol type, List<ISymbol> members, CancellationToken cancellation) =>
        type is not INamedTypeSymbol { IsAbstract: false, BaseType.SpecialType: SpecialType.System_Object or SpecialType.System_ValueType } named ? []
        : from constructor in named.InstanceConstructors
          where !constructor.IsPrivate() && code.Contracts.Of(constructor, cancellation).Requires.IsEmpty
          let copies = Copies(code, constructor.OriginalDefinition, cancellation)
          where copies is not null
          let ordinals = members.ConvertAll(member => copies.Find(copy => copy.Member.Same(member.OriginalDefinition)).Source?.Ordinal ?? -1)
          where !ordinals.Contains(-1) && ordinals.Distinct().Count() == ordinals.Count
          select (constructor, ordinals);

    /// <summary>Whether <c>new T(…)</c>, with no initializer, compiles and returns.</summary>
    public static bool CanCall(Code code, IMethodSymbol constructor, CancellationToken cancellation) =>
        constructor.DeclaredAccessibility == Accessibility.Public && constructor.Parameters.All(parameter => parameter.RefKind is RefKind.None or RefKind.In)
        && !constructor.HasAttribute("System", nameof(ObsoleteAttribute)) && code.Contracts.Of(constructor, cancellation).Requires.IsEmpty
        && !constructor.ContainingType.SelfAndBases().Any(type => type.GetMembers().Any(member => member is IPropertySymbol { IsRequired: true } or IFieldSymbol { IsRequired: true }))
        && !code.Effects.Of(constructor, false, cancellation).WritesAnythingToThrow
        && !constructor.ContainingType.SelfAndBases().OfType<INamedTypeSymbol>().SelectMany(type => type.InstanceConstructors)
            .Any(link => (link.Parameters.IsEmpty ? constructor.Parameters.IsEmpty : link.Same(constructor))
                && code.BodyOf(link.OriginalDefinition, cancellation)?.Root.Descendants().OfType<IThrowOperation>().Any() == true);

    /// <summary>The <c>T</c> of an interface that <c>T[]</c> implements, or null.</summary>
    public static ITypeSymbol? ElementOfView(Code code, ITypeSymbol type) =>
        type is INamedTypeSymbol { TypeKind: TypeKind.Interface, TypeArguments: [var element] } && type.ContainingNamespace.IsNamed("System.Collections.Generic")
        && code.Compilation.CreateArrayTypeSymbol(element).AllInterfaces.Contains(type, SymbolEqualityComparer.Default) ? element : null;

    /// <summary>An expression for an object whose contents do not matter, or null if there is none.</summary>
    public static string? Spell(Code code, ITypeSymbol type, Func<ITypeSymbol, string> nameOf, bool isForReading, CancellationToken cancellation)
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

        if (ElementOfView(code, type) is { } element)
        {
            return $"System.Array.Empty<{nameOf(element)}>()";
        }

        INamedTypeSymbol? concrete = !type.IsAbstract ? named : code.Dispatch.SomeClassOf(type);
        return concrete is null ? null
            : concrete.InstanceConstructors.Any(constructor => constructor.Parameters.IsEmpty && CanCall(code, constructor, cancellation)) ? $"new {nameOf(concrete)}()"
            : isForReading ? $"new {nameOf(concrete)}(…)"
            : $"({nameOf(concrete)})System.Runtime.CompilerServices.RuntimeHelpers.GetUninitializedObject(typeof({nameOf(concrete)}))";
    }

    private static bool HasSetter(Code code, ISymbol member, CancellationToken cancellation) => member.ContainingType.OriginalDefinition.GetMembers().OfType<IMethodSymbol>().Any(method =>
        method is { MethodKind: MethodKind.Ordinary or MethodKind.PropertySet, IsStatic: false, Parameters.Length: 1 } && !method.IsPrivate()
        && code.BodyOf(method, cancellation) is { } body && Assignments(body) is [var copy] && copy.Member.Same(member.OriginalDefinition)
        && code.Contracts.Of(method, cancellation).Requires.IsEmpty);

    private static List<(ISymbol Member, IParameterSymbol? Source)>? Copies(Code code, IMethodSymbol constructor, CancellationToken cancellation)
    {
        if (!code.SeesConstructor(constructor, cancellation))
        {
            return null;
        }

        INamedTypeSymbol type = constructor.ContainingType;
        if (constructor.IsPrimaryConstructor())
        {
            var copies = new List<(ISymbol Member, IParameterSymbol? Source)>();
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
        return Code.ChainedCall(body)?.Arguments.IsEmpty == false ? null : Assignments(body);
    }

    /// <summary>Latest first. Null unless each statement copies a parameter into a field of the receiver.</summary>
    private static List<(ISymbol Member, IParameterSymbol? Source)>? Assignments(Body? body)
    {
        var copies = new List<(ISymbol Member, IParameterSymbol? Source)>();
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
