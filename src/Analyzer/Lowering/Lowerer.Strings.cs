using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

// Joining and interpolating strings.
internal sealed partial class Lowerer
{
    private bool? _indexesStrings;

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

        // A format may be refused.
        ValuePlace Formatted(ValuePlace piece)
        {
            ExactIf(False, text.Syntax);
            return piece.Type.FormatsItself() ? new ValuePlace(Int32Type, Zero) : piece;
        }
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

        List<View> known = [.. pieces.Select(CharactersOf).OfType<View>()];
        Expr length = known.Aggregate(Zero, (sum, part) => _ir.Bounded(Add(sum, part.Length)));
        if (known.Count == pieces.Length)
        {
            return StringOf(known, length, syntax);
        }

        MayThrow(syntax);
        ITypeSymbol type = _code.Compilation.GetSpecialType(SpecialType.System_String);
        if (ForReplay && Array.TrueForAll(pieces, piece => piece.Type.FormatsItself()))
        {
            // The run stops if it ever looks inside.
            return OpaqueObject(type, syntax);
        }

        Expr joined = UnknownObject(type, NotModelled(syntax));
        AssumeLength(length, LessOrEqual(length, ArrayLength(joined)));
        return joined;
    }

    private View? CharactersOf(ValuePlace piece)
    {
        if (piece.Type?.SpecialType != SpecialType.System_Char || _mode.InClause)
        {
            return !piece.Type.IsString() ? null
                : new View(_heap.Characters, piece.Value, Zero, Choose(Equal(piece.Value, Null), () => Zero, () => ArrayLength(piece.Value), Int32Type));
        }

        var alone = new HeapPlace(piece.Type, _heap.Elements(piece.Type), Allocate(), Zero);
        Initialize(alone, piece.Value);
        return new View(alone.Region, alone.Owner, Zero, One);
    }

    // Quantifiers are dear, so only a member that indexes a string learns the characters of those that it makes.
    private void AssumeCharacters(Expr text, List<View> parts)
    {
        _indexesStrings ??= _root.Body?.Root.Descendants().Any(part => part is IPropertyReferenceOperation { Property.IsIndexer: true, Instance.Type.SpecialType: SpecialType.System_String }
            or IImplicitIndexerReferenceOperation { Type.SpecialType: SpecialType.System_Char });
        Expr start = Zero;
        foreach (View part in _indexesStrings == true && !_mode.InClause ? parts : [])
        {
            Expr at = start;
            start = _ir.Bounded(Add(start, part.Length));
            _ir.Assume(Quantify(true, at, start, index => Equal(ReadHeap(_heap.Characters, text, index), ReadHeap(part.Region, part.Owner, Add(part.Offset, Subtract(index, at))))));
        }
    }

    /// <summary>The string of these characters. It may be one that exists already.</summary>
    private Expr StringOf(List<View> parts, Expr length, SyntaxNode syntax)
    {
        MayRunOutOfMemory(syntax);
        if (!ForReplay || _mode.InClause)
        {
            Expr made = UnknownObject(_code.Compilation.GetSpecialType(SpecialType.System_String), NotModelled(syntax));
            AssumeLength(length, Equal(ArrayLength(made), length));
            AssumeCharacters(made, parts);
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
