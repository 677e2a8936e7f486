using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Lowering;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Facts;

/// <summary>What the initializer of a static readonly field shows, where no code can read the field before it has run.</summary>
internal static class StaticFacts
{
    public static List<Fact> NotNull(Code code, IFieldSymbol field, CancellationToken cancellation) =>
        ValueOf(SoleInitializer(code, field, cancellation)) is IObjectCreationOperation { Type.IsReferenceType: true } or IArrayCreationOperation or IDelegateCreationOperation
            or { ConstantValue.Value: string } or { Syntax: Microsoft.CodeAnalysis.CSharp.Syntax.CollectionExpressionSyntax, Type: IArrayTypeSymbol }
            or IInvocationOperation { TargetMethod: { Name: "Empty", ContainingType.SpecialType: SpecialType.System_Array } } ? [new Fact(field, FactKind.NotNull)] : [];

    public static List<Fact> Size(Code code, IFieldSymbol field, CancellationToken cancellation) =>
        SoleInitializer(code, field, cancellation) is var initializer && (ValueOf(initializer)?.ConstantValue.Value as int? ?? ConstantLength(initializer)) is { } size
            ? [new Fact(field, FactKind.AtLeast, size), new Fact(field, FactKind.AtMost, size)] : [];

    public static int? ConstantLength(Body? initializer) => ValueOf(initializer) switch
    {
        IArrayCreationOperation { DimensionSizes: [var size] } => size.ConstantValue.Value as int?,
        IInvocationOperation { TargetMethod: { Name: "Empty", ContainingType.SpecialType: SpecialType.System_Array } } => 0,
        { Syntax: Microsoft.CodeAnalysis.CSharp.Syntax.CollectionExpressionSyntax { Elements: var elements } }
            when elements.All(element => element is Microsoft.CodeAnalysis.CSharp.Syntax.ExpressionElementSyntax) => elements.Count,
        _ => null,
    };

    private static IOperation? ValueOf(Body? initializer)
    {
        IOperation? value = (initializer?.Root as ISymbolInitializerOperation)?.Value;
        while (value is IConversionOperation { OperatorMethod: null, IsImplicit: true, ConstantValue.HasValue: false, Operand.Type.IsReferenceType: true } conversion)
        {
            value = conversion.Operand;
        }

        return value;
    }

    private static Body? SoleInitializer(Code code, IFieldSymbol field, CancellationToken cancellation)
    {
        ISymbol named = field.AssociatedSymbol ?? field;
        INamedTypeSymbol type = field.ContainingType;
        if (!field.IsReadOnly || !field.ContainingAssembly.Same(code.Compilation.Assembly) || field.HasAttribute("System", "ThreadStaticAttribute")
            || code.Mentions.Of(named).Select(Mentions.UseOf).Any(use => (Mentions.IsAssigned(use) || code.Mentions.IsReferenced(use, field.Type.IsValueType))
                && (code.Source.OperationOf(use, cancellation) is not { } part || WritesField(part, named))))
        {
            return null;
        }

        foreach (ISymbol member in type.GetMembers().Where(member => member.IsStatic && member is not IFieldSymbol { IsConst: true }))
        {
            if (code.InitializerOf(member, cancellation) is not { } initializer)
            {
                continue;
            }

            if (initializer.HasErrors || MayReadEarly(code, initializer, field, cancellation))
            {
                return null;
            }

            if (member.Same(named))
            {
                return initializer;
            }
        }

        return null;
    }

    private static bool WritesField(IOperation part, ISymbol field) => part is IMemberReferenceOperation reference && reference.Member.OriginalDefinition.Same(field) && Access.IsWritten(part);

    // A summary notes each read of a static that holds an object, but not of one that holds a number or a string.
    private static bool MayReadEarly(Code code, Body initializer, IFieldSymbol field, CancellationToken cancellation)
    {
        var direct = new Effects();
        new EffectScan(code, direct, initializer).Run();
        bool runsOwnCode = initializer.Root.Descendants().Any(part => part is IAnonymousFunctionOperation or IMethodReferenceOperation || part.Type?.IsSource() == true
            || (part as IInvocationOperation)?.TargetMethod.IsSource() == true || (part as IPropertyReferenceOperation)?.Property.IsSource() == true
            || ImplicitCalls.Of(part).Any(method => method?.IsSource() == true));
        return runsOwnCode && (direct.WritesAnything || direct.Calls.Any(call => field.Type.FormatsItself() || code.Effects.Of(call.Method, call.IsVirtual, cancellation) is { IsErratic: true } or { ReadsAnything: true }));
    }
}
