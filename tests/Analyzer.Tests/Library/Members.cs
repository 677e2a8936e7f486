using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using VerifyAnalyzer.Analyzer.Library;
using VerifyAnalyzer.Analyzer.Tests.Clauses;

namespace VerifyAnalyzer.Analyzer.Tests.Library;

/// <summary>The public methods of the types that the table lists, constructed over a few kinds of type argument.</summary>
internal sealed class Members(bool hasSubclasses)
{
    private const string Subclasses = "class Loaded : Random { } abstract class Pool : System.Buffers.ArrayPool<int> { } abstract class Pipe : System.IO.Stream { }";

    public CSharpCompilation Compilation { get; } =
        Sources.Compile("abstract class Probe : IEquatable<Probe> { public abstract bool Equals(Probe other); }" + (hasSubclasses ? Subclasses : ""));

    public IEnumerable<IMethodSymbol> All()
    {
        ITypeSymbol[] arguments = [Type("System.Int32"), Type("System.String"), Type("System.Double"), Type("Probe")];
        return from name in hasSubclasses ? ["System.Random", "System.Buffers.ArrayPool`1", "System.IO.Stream"] : EntryFiles.TypeNames
               let definition = Type(name)
               from type in definition.IsGenericType ? arguments.Select(argument => Construct(definition, argument)) : [definition]
               from method in type.GetMembers().OfType<IMethodSymbol>()
               where method.DeclaredAccessibility == Accessibility.Public
               from constructed in method.IsGenericMethod ? Constructions(method, [.. arguments, Type("System.Char"), Type("System.DayOfWeek")]) : [method]
               select constructed;
    }

    private static INamedTypeSymbol Construct(INamedTypeSymbol definition, ITypeSymbol argument) => definition.ContainingType is { } outer
        ? Construct(outer, argument).GetTypeMembers(definition.Name).Single()
        : definition.Construct([.. definition.TypeParameters.Select(_ => argument)]);

    private static IEnumerable<IMethodSymbol> Constructions(IMethodSymbol method, ITypeSymbol[] arguments) =>
        from argument in method.ContainingType.Name == nameof(Enumerable) ? arguments[..1] : arguments
        where method.TypeParameters.All(parameter => (argument.IsValueType || !parameter.HasValueTypeConstraint)
            && parameter.ConstraintTypes.All(constraint => argument.AllInterfaces.Append(argument.BaseType).Any(face => face.MetadataName == constraint.MetadataName)))
        select method.Construct([.. method.TypeParameters.Select(_ => argument)]);

    private INamedTypeSymbol Type(string name) => Compilation.GetTypeByMetadataName(name) ?? throw new InvalidOperationException($"There is no type {name}.");
}
