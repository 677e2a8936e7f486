using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

// Copy, Clear and Clone take untyped arrays, so the library table cannot speak of elements. Here the arguments' own types are in sight.
internal sealed partial class Lowerer
{
    private ValuePlace? ArrayMethod(IInvocationOperation call)
    {
        if (_mode.InClause || Intrinsics.ArrayElementOf(call) is not { } declared)
        {
            return null;
        }

        ITypeSymbol element = Map(declared);
        SyntaxNode syntax = call.Syntax;
        Region region = _heap.Elements(element);
        Expr? self = call.Instance is null ? null : Value(call.Instance);
        var arguments = new Expr[call.Arguments.Length];
        foreach (IArgumentOperation argument in call.Arguments)
        {
            arguments[argument.Parameter!.Ordinal] = Value(argument.Value);
        }

        switch (call.TargetMethod.Name, arguments.Length)
        {
            case (nameof(Array.Clone), _):
                RequireObject(self!, syntax);
                Expr clone = NewArray(element, ArrayLength(self!), syntax);
                CopyFrom(new View(region, self!, Zero, ArrayLength(self!)), region, clone, Zero);
                return new ValuePlace(TypeOf(call), clone);
            case (nameof(Array.Clear), _):
                Guard(NotEqual(arguments[0], Null), nameof(ArgumentNullException), syntax);
                View cleared = arguments.Length == 1 ? new View(region, arguments[0], Zero, ArrayLength(arguments[0])) : new View(region, arguments[0], arguments[1], arguments[2]);
                RequireSafe(ObligationKind.Range, IsInside(cleared), nameof(IndexOutOfRangeException), syntax);
                Fill(cleared, Default(element), syntax);
                break;
            case (_, 3):
                CopyArray(new View(region, arguments[0], Zero, arguments[2]), new View(region, arguments[1], Zero, arguments[2]), syntax);
                break;
            default:
                CopyArray(new View(region, arguments[0], arguments[1], arguments[4]), new View(region, arguments[2], arguments[3], arguments[4]), syntax);
                break;
        }

        return new ValuePlace(null, Zero);
    }

    private Expr IsInside(View part) => _ir.Bounded(And(
        And(LessOrEqual(Zero, part.Offset), LessOrEqual(Zero, part.Length)), LessOrEqual(Add(part.Offset, part.Length), ArrayLength(part.Owner))));

    private void CopyArray(View source, View target, SyntaxNode syntax)
    {
        Guard(And(NotEqual(source.Owner, Null), NotEqual(target.Owner, Null)), nameof(ArgumentNullException), syntax);
        RequireSafe(ObligationKind.Range, And(IsInside(source), IsInside(target)), null, syntax);

        // An element of the wrong run-time type ends the copy part of the way.
        MayThrow(syntax, () => _ir.Emit(new Forget(region => region == target.Region, new Cause(CauseKind.CallEffect, syntax)) { Owner = target.Owner }));
        CopyOver(source, target, syntax);
    }

    private void CopyOver(View source, View target, SyntaxNode syntax)
    {
        CheckWrite(new Footprint(FootprintKind.Elements, null, target.Owner) { Index = target.Offset, Count = source.Length }, syntax);
        CopyFrom(source, target.Region, target.Owner, target.Offset);
    }

    private void Fill(View target, Expr value, SyntaxNode syntax)
    {
        CheckWrite(new Footprint(FootprintKind.Elements, null, target.Owner) { Index = target.Offset, Count = target.Length }, syntax);
        _ir.Emit(new Store(target.Region, target.Owner, target.Offset, As(target.Region.Domain, value)) { Count = target.Length });
    }
}
