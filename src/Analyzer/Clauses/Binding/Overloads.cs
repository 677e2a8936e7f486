using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Clauses.Binding;

internal sealed record Argument(ClauseNode Value, string? Name = null);

/// <summary>A method that accepts the arguments.</summary>
/// <param name="Method">Constructed, if generic.</param>
/// <param name="Values">One for each parameter, converted.</param>
/// <param name="Targets">The parameter's type for each written argument.</param>
internal sealed record Overload(IMethodSymbol Method, ImmutableArray<ClauseNode> Values, ITypeSymbol[] Targets);

/// <summary>C#'s overload resolution and type inference, without lambdas, <c>ref</c> arguments or expanded <c>params</c>.</summary>
internal sealed class Overloads(Conversions conversions)
{
    /// <summary>The best of methods listed nearest type first: none if none applies, and several if the call is ambiguous.</summary>
    public List<Overload> Best(IEnumerable<IMethodSymbol> methods, IReadOnlyList<Argument> arguments, ITypeSymbol[] typeArguments)
    {
        var applicable = new List<Overload>();
        foreach (IMethodSymbol method in methods)
        {
            if (Apply(method, arguments, typeArguments) is { } overload && !applicable.Exists(nearer => Hides(nearer.Method, overload.Method)))
            {
                applicable.Add(overload);
            }
        }

        Overload? best = applicable.Find(one => applicable.TrueForAll(other => ReferenceEquals(one, other) || IsBetter(one, other, arguments)));
        return best is null ? applicable : [best];
    }

    /// <summary>An override stands for the method that it overrides. Any other method hides all of its base types'.</summary>
    private static bool Hides(IMethodSymbol nearer, IMethodSymbol farther)
    {
        while (nearer.OverriddenMethod is { } overridden && !nearer.OriginalDefinition.Same(farther.OriginalDefinition))
        {
            nearer = overridden;
        }

        INamedTypeSymbol home = nearer.ContainingType;
        return nearer.OriginalDefinition.Same(farther.OriginalDefinition)
            || (!farther.IsOverride && home.SelfAndBases().Skip(1).Concat(home.AllInterfaces).Any(ancestor => ancestor.Same(farther.ContainingType)));
    }

    private Overload? Apply(IMethodSymbol method, IReadOnlyList<Argument> arguments, ITypeSymbol[] typeArguments)
    {
        int[] ordinals = [.. arguments.Select((argument, at) => argument.Name is null ? at : method.Parameters.FirstOrDefault(p => p.Name == argument.Name)?.Ordinal ?? -1)];
        if (ordinals.Any(ordinal => ordinal < 0 || ordinal >= method.Parameters.Length) || ordinals.Distinct().Count() < ordinals.Length
            || method.Parameters.Any(parameter => parameter.RefKind is RefKind.Ref or RefKind.Out))
        {
            return null;
        }

        if (method.IsGenericMethod || typeArguments.Length > 0)
        {
            ITypeSymbol[] types = typeArguments.Length > 0
                ? typeArguments
                : [.. method.TypeParameters.Select(parameter => Infer(parameter, method, arguments, ordinals)).OfType<ITypeSymbol>()];
            if (types.Length != method.Arity || !method.TypeParameters.All(parameter => Satisfies(types[parameter.Ordinal], parameter)))
            {
                return null;
            }

            method = method.ConstructedFrom.Construct(types);
        }

        var values = method.Parameters.Select(ValueFor).OfType<ClauseNode>().ToImmutableArray();
        return values.Length < method.Parameters.Length ? null : new Overload(method, values, [.. ordinals.Select(ordinal => method.Parameters[ordinal].Type)]);

        ClauseNode? ValueFor(IParameterSymbol parameter) => Array.IndexOf(ordinals, parameter.Ordinal) is >= 0 and var at
            ? conversions.Convert(arguments[at].Value, parameter.Type, isExplicit: false)
            : OmittedValue(parameter);
    }

    private ClauseNode? OmittedValue(IParameterSymbol parameter)
    {
        ITypeSymbol type = parameter.Type.NullableValue() ?? parameter.Type;
        bool isFilledByCompiler = parameter.GetAttributes().Any(attribute => attribute.AttributeClass?.Name.StartsWith("Caller", StringComparison.Ordinal) == true);
        return !parameter.HasExplicitDefaultValue || isFilledByCompiler ? null
            : parameter.ExplicitDefaultValue is not { } value ? Conversions.DefaultOf(parameter.Type)
            : type.IsPlain() ? conversions.Convert(new ConstantNode(type, value), parameter.Type, isExplicit: false)
            : null;
    }

    private static bool Satisfies(ITypeSymbol type, ITypeParameterSymbol parameter) =>
        !type.IsRefLikeType && (!parameter.HasReferenceTypeConstraint || type.IsReferenceType) && (!parameter.HasValueTypeConstraint || !Conversions.CanBeNull(type))
        && parameter.ConstraintTypes.All(constraint => constraint is not INamedTypeSymbol || type is not INamedTypeSymbol
            || type.SelfAndBases().Concat(type.AllInterfaces).Any(ancestor => ancestor.OriginalDefinition.Same(constraint.OriginalDefinition)));

    private ITypeSymbol? Infer(ITypeParameterSymbol parameter, IMethodSymbol method, IReadOnlyList<Argument> arguments, int[] ordinals)
    {
        List<ITypeSymbol> bounds =
        [
            .. arguments.SelectMany((argument, at) => conversions.IsTypeless(argument.Value) ? [] : Bounds(method.Parameters[ordinals[at]].Type, argument.Value.Type)),
        ];
        return bounds.Find(candidate => bounds.TrueForAll(bound => conversions.ConvertsImplicitly(bound, candidate)));

        IEnumerable<ITypeSymbol> Bounds(ITypeSymbol declared, ITypeSymbol given)
        {
            ITypeSymbol? element = given is IArrayTypeSymbol array ? array.ElementType
                : given.SpecialType == SpecialType.System_String ? conversions.Special(SpecialType.System_Char)
                : given.SpanElementType();
            return declared switch
            {
                ITypeParameterSymbol => declared.Same(parameter) ? [given] : [],
                IArrayTypeSymbol wanted when given is IArrayTypeSymbol => Bounds(wanted.ElementType, element!),
                _ when declared.SpanElementType() is { } wanted && element is not null => Bounds(wanted, element),
                INamedTypeSymbol wanted => given.SelfAndBases().Concat(given.AllInterfaces).OfType<INamedTypeSymbol>()
                    .Where(ancestor => ancestor.OriginalDefinition.Same(wanted.OriginalDefinition))
                    .Take(1)
                    .SelectMany(match => wanted.TypeArguments.SelectMany((inner, at) => Bounds(inner, match.TypeArguments[at]))),
                _ => [],
            };
        }
    }

    private bool IsBetter(Overload one, Overload other, IReadOnlyList<Argument> arguments)
    {
        int[] votes = [.. arguments.Select((argument, at) => Compare(argument.Value, one.Targets[at], other.Targets[at]))];
        return votes.All(vote => vote >= 0) && (votes.Any(vote => vote > 0) || Rank(one) < Rank(other));

        int Rank(Overload overload) => (overload.Method.IsGenericMethod ? 4 : 0) + (overload.Values.Length > arguments.Count ? 2 : 0)
            + (overload.Method.OriginalDefinition.Parameters.Any(parameter => parameter.Type is ITypeParameterSymbol) ? 1 : 0);
    }

    private int Compare(ClauseNode argument, ITypeSymbol one, ITypeSymbol other)
    {
        return one.Same(other) ? 0 : Score(one, other) - Score(other, one);

        int Score(ITypeSymbol target, ITypeSymbol rival) =>
            !conversions.IsTypeless(argument) && argument.Type.Same(target) ? 4
            : target.SpanElementType() is not null ? (target.Name == "ReadOnlySpan" ? 3 : 2)
            : conversions.ConvertsImplicitly(target, rival) ? 2
            : target.IsSignedInteger() && rival.IsUnsignedInteger() ? 1
            : 0;
    }
}
