using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

// Joining and interpolating strings.
internal sealed partial class Lowerer
{
    private Expr Concatenate(IBinaryOperation sum)
    {
        var operands = new Stack<IOperation>();
        IOperation first = sum;
        while (first is IBinaryOperation { OperatorKind: BinaryOperatorKind.Add, ConstantValue.HasValue: false } inner && inner.Type.IsString() && UserDefined(inner.OperatorMethod) is null)
        {
            operands.Push(inner.RightOperand);
            first = inner.LeftOperand;
        }

        operands.Push(first);
        return Join([.. operands.Select(operand => Piece(Unboxed(operand)))], sum.Syntax);
    }

    private Expr Interpolate(IInterpolatedStringOperation text)
    {
        if (!text.Parts.All(part => part is IInterpolatedStringTextOperation or IInterpolationOperation))
        {
            return Unmodelled(text);
        }

        // Escaped braces make a literal part's length doubtful, and a format or an alignment a hole's.
        return Join(
            [.. text.Parts.Select(part => part switch
            {
                IInterpolationOperation { Alignment: null, FormatString: null } hole => Piece(Unboxed(hole.Expression)),
                IInterpolationOperation hole => Formatted(Piece(Unboxed(hole.Expression))),
                IInterpolatedStringTextOperation { Text: var literal } when literal.ConstantValue.Value is string plain && plain.IndexOfAny(['{', '}']) < 0 => Piece(literal),
                _ => new ValuePlace(Int32Type, Zero),
            })],
            text.Syntax);

        ValuePlace Formatted(ValuePlace piece) => piece.Type.FormatsItself() ? new ValuePlace(Int32Type, Zero) : piece;
    }

    // ToString runs either right after its operand or once all have been evaluated.
    private ValuePlace Piece(IOperation operand)
    {
        var piece = new ValuePlace(TypeOf(operand), Value(operand));
        if (!piece.Type.FormatsItself() && !_mode.InClause)
        {
            EscapeThrough(piece);
            UnknownCall(null, operand.Syntax);
        }

        return piece;
    }

    private Expr Join(ValuePlace[] pieces, SyntaxNode syntax)
    {
        if (!Array.TrueForAll(pieces, piece => piece.Type.FormatsItself()))
        {
            Array.ForEach(pieces, EscapeThrough);
            UnknownCall(null, syntax);
        }

        List<View> known = [.. pieces.Where(piece => piece.Type.IsString()).Select(piece =>
            new View(_heap.Characters, piece.Value, Zero, Choose(Equal(piece.Value, Null), () => Zero, () => ArrayLength(piece.Value), Int32Type)))];
        int characters = pieces.Count(piece => piece.Type?.SpecialType == SpecialType.System_Char);
        Expr length = known.Aggregate(Int(characters), (sum, part) => _ir.Bounded(Add(sum, part.Length)));
        if (known.Count == pieces.Length)
        {
            return StringOf(known, length, syntax);
        }

        MayThrow(syntax);
        Expr joined = UnknownObject(_code.Compilation.GetSpecialType(SpecialType.System_String), NotModelled(syntax));
        AssumeLength(length, known.Count + characters == pieces.Length ? Equal(length, ArrayLength(joined)) : LessOrEqual(length, ArrayLength(joined)));
        return joined;
    }

    /// <summary>The string of these characters. It may be one that exists already.</summary>
    private Expr StringOf(List<View> parts, Expr length, SyntaxNode syntax)
    {
        MayThrow(syntax);
        if (!ForReplay || _mode.InClause)
        {
            Expr made = UnknownObject(_code.Compilation.GetSpecialType(SpecialType.System_String), NotModelled(syntax));
            AssumeLength(length, Equal(ArrayLength(made), length));
            return made;
        }

        ExactIf(LessOrEqual(length, Int(MaxReplayedLength)), syntax);
        Expr text = InventIdentity(), at = Zero;
        _ir.Emit(new Store(_heap.Lengths, text, Zero, length) { Initializes = true });
        foreach (View part in parts)
        {
            CopyFrom(part, _heap.Characters, text, at);
            at = _ir.Bounded(Add(at, part.Length));
        }

        return text;
    }

    // Code that needs too long a string throws. A clause goes on, with some value.
    private void AssumeLength(Expr length, Expr fact) => _ir.Assume(_mode.InClause ? Implies(InRange(length, Domain.Length), fact) : fact);
}
