using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

// Tuples and deconstruction.
internal sealed partial class Lowerer
{
    private Expr Tuple(ITypeSymbol? type, Expr[] elements, SyntaxNode syntax)
    {
        if (type is not null && _types.LayoutOf(type) is { } layout)
        {
            return Exprs.Construct(layout.Domain, [.. elements, Zero]);
        }

        Array.ForEach(elements, element => EscapeValue(AsInt(element), null));
        return Unknown(type, NotModelled(syntax));
    }

    private ValuePlace[] ElementsOf(Place tuple, SyntaxNode syntax)
    {
        Expr value = Read(tuple);
        StructLayout? layout = _types.LayoutOf(tuple.Type!);
        return [.. ((INamedTypeSymbol)tuple.Type!).TupleElements.Select((element, i) =>
            new ValuePlace(Erased(element.Type), layout is null ? Unknown(Erased(element.Type), NotModelled(syntax)) : _ir.Bounded(Project(layout.Domain, value, i))))];
    }

    private Expr ConvertTuple(Expr value, ITypeSymbol from, ITypeSymbol to, SyntaxNode syntax, Casting casting) => Tuple(
        to,
        [.. ElementsOf(new ValuePlace(from, value), syntax).Select((element, i) => ConvertImplicitly(element, Erased(((INamedTypeSymbol)to).TupleElements[i].Type), syntax, casting))],
        syntax);

    // Targets are evaluated first, then every value, then the conversions, and only then is anything assigned.
    private Expr Deconstruction(IDeconstructionAssignmentOperation assignment)
    {
        Targets targets = TargetsOf(assignment.Target);
        DeconstructionInfo info = assignment.Syntax is AssignmentExpressionSyntax syntax ? assignment.SemanticModel!.GetDeconstructionInfo(syntax) : default;
        var pieces = new List<(Targets Targets, Place Value, DeconstructionInfo Info)>();
        Evaluate(targets, assignment.Value, info);
        var leaves = new List<(Place Target, Place Value)>();
        pieces.ForEach(piece => Split(piece.Targets, piece.Value, piece.Info, assignment.Syntax, leaves));
        AssignAll(leaves, assignment.Syntax);
        return assignment.Parent is IExpressionStatementOperation ? Zero : Unknown(TypeOf(assignment), NotModelled(assignment.Syntax));

        void Evaluate(Targets into, IOperation value, DeconstructionInfo how)
        {
            if (into.Parts is { } parts && (value is IConversionOperation { OperatorMethod: null, IsImplicit: true } conversion ? conversion.Operand : value) is ITupleOperation literal)
            {
                for (int i = 0; i < parts.Length; i++)
                {
                    Evaluate(parts[i], literal.Elements[i], Nested(how, i));
                }
            }
            else
            {
                pieces.Add((into, new ValuePlace(TypeOf(value), Value(value)), how));
            }
        }
    }

    private static DeconstructionInfo Nested(DeconstructionInfo info, int index) => index < info.Nested.Length ? info.Nested[index] : default;

    private Targets TargetsOf(IOperation target) => target switch
    {
        IDeclarationExpressionOperation declaration => TargetsOf(declaration.Expression),
        ITupleOperation tuple => new Targets(null, [.. tuple.Elements.Select(TargetsOf)]),
        _ => new Targets(PlaceOf(target) is var place && place is HeapPlace { CheckBounds: null } or PropertyPlace ? place : Reached(place), null),
    };

    private void DeconstructInto(Targets targets, Place value, DeconstructionInfo info, SyntaxNode syntax)
    {
        var leaves = new List<(Place Target, Place Value)>();
        Split(targets, value, info, syntax, leaves);
        AssignAll(leaves, syntax);
    }

    private void AssignAll(List<(Place Target, Place Value)> leaves, SyntaxNode syntax)
    {
        List<Expr> values = leaves.ConvertAll(leaf => ConvertImplicitly(leaf.Value, leaf.Target.Type, syntax));
        for (int i = 0; i < leaves.Count; i++)
        {
            Write(leaves[i].Target, values[i], syntax);
        }
    }

    private void Split(Targets targets, Place value, DeconstructionInfo info, SyntaxNode syntax, List<(Place Target, Place Value)> leaves)
    {
        using Context nested = Deeper();
        if (targets.Parts is not { } parts)
        {
            leaves.Add((targets.Place!, value));
            return;
        }

        Place[] elements = info.Method is { } method ? Deconstruct(value, method, syntax, mayBeSkipped: false) : ElementsOf(value, syntax);
        for (int i = 0; i < parts.Length; i++)
        {
            Split(parts[i], elements[i], Nested(info, i), syntax, leaves);
        }
    }

    private Place[] Deconstruct(Place value, IMethodSymbol declared, SyntaxNode syntax, bool mayBeSkipped)
    {
        IMethodSymbol method = _frame.Types.Apply(declared.ReducedFrom is null ? declared : declared.GetConstructedReducedFrom()!);
        Place receiver = value.Type is { IsValueType: true } ? Scratch(value.Type, Read(value)) : value;
        if (method.IsImplicitlyDeclared && method.ContainingType.IsRecord && method.Parameters.Select(PositionalGetter).ToList() is var getters && !getters.Contains(null))
        {
            return [.. getters.Select(getter => Frozen(Invoke(new Call(getter!, receiver, [], syntax) { IsVirtual = true, MayBeSkipped = mayBeSkipped })))];
        }

        Place[] outputs = [.. method.Parameters.Where(parameter => parameter.RefKind == RefKind.Out).Select(parameter => Scratch(Erased(parameter.Type), Default(Erased(parameter.Type))))];
        Call call = method.IsStatic
            ? new Call(method, null, [Scratch(Erased(method.Parameters[0].Type), ConvertImplicitly(value, Erased(method.Parameters[0].Type), syntax)), .. outputs], syntax)
            : new Call(method, receiver, outputs, syntax) { IsVirtual = true };
        Invoke(call with { MayBeSkipped = mayBeSkipped });
        return Array.ConvertAll(outputs, Frozen);

        IMethodSymbol? PositionalGetter(IParameterSymbol parameter) => (method.ContainingType.GetMembers(parameter.Name).FirstOrDefault() as IPropertySymbol)?.GetMethod;
    }

    /// <summary>One place, or a parenthesized list of targets.</summary>
    private sealed record Targets(Place? Place, Targets[]? Parts);
}
