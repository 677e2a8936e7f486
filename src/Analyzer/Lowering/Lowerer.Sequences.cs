using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

// What arrays, strings, spans and lists share: lengths, positions from the end, ranges and views.
internal sealed partial class Lowerer
{
    private View ViewOf(ValuePlace sequence)
    {
        if (!sequence.Type.IsSpan())
        {
            return new View(sequence.Type.IsString() ? _heap.Characters : _heap.Elements(sequence.Type.ElementType()!), sequence.Value, Zero, ArrayLength(sequence.Value));
        }

        Domain domain = DomainOf(sequence.Type);
        Expr span = sequence.Value;
        return new View(_heap.Elements(sequence.Type.ElementType()!, throughSpan: true), Project(domain, span, 0), Project(domain, span, 1), Project(domain, span, 2));
    }

    private View CheckedView(ValuePlace sequence, SyntaxNode syntax)
    {
        if (!sequence.Type.IsSpan())
        {
            RequireObject(sequence.Value, syntax);
        }

        return ViewOf(sequence);
    }

    private Expr LengthOf(ValuePlace sequence, SyntaxNode syntax) =>
        sequence.Type.IsList() || IsListInterface(sequence.Type) ? Read(Invoke(new Call(Getter(sequence.Type!, "Count"), sequence, [], syntax) { IsVirtual = true }))
        : sequence.Type.IsSpan() ? Project(DomainOf(sequence.Type), sequence.Value, 2)
        : ArrayLength(sequence.Value);

    private static IMethodSymbol Getter(ITypeSymbol type, string property) =>
        ((IPropertySymbol)type.GetMembers(property).Concat(type.AllInterfaces.SelectMany(face => face.GetMembers(property))).First()).GetMethod!;

    private static bool IsListInterface(ITypeSymbol? type) =>
        type?.OriginalDefinition.SpecialType is SpecialType.System_Collections_Generic_IList_T or SpecialType.System_Collections_Generic_IReadOnlyList_T;

    /// <summary>An element whose index is known to be in range.</summary>
    private Place UncheckedElement(ValuePlace sequence, Expr index, SyntaxNode syntax)
    {
        if (sequence.Type.IsList() || IsListInterface(sequence.Type))
        {
            using Context silent = In(_mode with { IsSilent = true });
            return Invoke(new Call(Getter(sequence.Type!, WellKnownMemberNames.Indexer), sequence, [new ValuePlace(Int32Type, index)], syntax) { IsVirtual = true });
        }

        View view = ViewOf(sequence);
        ITypeSymbol element = sequence.Type.ElementType() ?? _code.Compilation.GetSpecialType(SpecialType.System_Char);
        return new HeapPlace(element, view.Region, view.Owner, _ir.Bounded(Add(view.Offset, index)));
    }

    private Place CheckedElement(ValuePlace sequence, Expr index, SyntaxNode syntax)
    {
        RequireIndex(index, CheckedView(sequence, syntax).Length, syntax);
        return UncheckedElement(sequence, index, syntax);
    }

    private Place ImplicitIndexer(IImplicitIndexerReferenceOperation access)
    {
        ITypeSymbol? type = TypeOf(access.Instance);
        if (type.IsSpan() || type.IsString() || type is IArrayTypeSymbol)
        {
            return AtPosition(new ValuePlace(type, Value(access.Instance)), access.Argument, access.Syntax);
        }

        var indexer = access.IndexerSymbol as IPropertySymbol;
        bool isAssigned = indexer is { RefKind: RefKind.None } && access.Parent is IAssignmentOperation or IIncrementOrDecrementOperation or ITupleOperation && Access.IsWritten(access);
        IMethodSymbol member = _frame.Types.Apply(indexer is null ? (IMethodSymbol)access.IndexerSymbol : (isAssigned ? indexer.Setter() : indexer.Getter())!);
        Place receiver = ReceiverOf(access.Instance, member);
        Expr? length = null;
        Expr Length() => length ??= Read(CallOn(receiver, ((IPropertySymbol)access.LengthSymbol).Getter()!, access.Syntax));
        Expr[] position = indexer is null ? StartAndCount(access.Argument, Length) : [OffsetOf(access.Argument)(Length)];
        var call = new Call(member, receiver, [.. position.Select(value => new ValuePlace(Int32Type, Wrap(value, Domain.Int32)))], access.Syntax) { IsVirtual = true };
        return isAssigned ? new PropertyPlace(TypeOf(access), indexer!, call) : Invoke(call);
    }

    private Place AtPosition(ValuePlace sequence, IOperation position, SyntaxNode syntax)
    {
        Expr Length() => CheckedView(sequence, syntax).Length;
        if (position.Type.Is("System", "Index"))
        {
            Expr index = _ir.Bounded(OffsetOf(position)(Length));
            return sequence.Type is IArrayTypeSymbol ? ElementOf(sequence, [index], syntax) : CheckedElement(sequence, index, syntax);
        }

        // Slicing a null array reports a null argument.
        Expr[] range = StartAndCount(position, () =>
        {
            Guard(sequence.Type is IArrayTypeSymbol ? NotEqual(sequence.Value, Null) : True, nameof(ArgumentNullException), syntax);
            return Length();
        });
        Guard(sequence.Type is IArrayTypeSymbol ? NotEqual(sequence.Value, Null) : True, nameof(ArgumentNullException), syntax);
        return new ValuePlace(sequence.Type, CheckedPart(sequence, range[0], range[1], syntax));
    }

    /// <summary>Evaluates an index, and gives its offset in a sequence whose length is asked for only if needed.</summary>
    private Func<Func<Expr>, Expr> OffsetOf(IOperation index)
    {
        if (index is IConversionOperation { Operand: { Type.SpecialType: SpecialType.System_Int32 } fromStart })
        {
            Expr offset = Value(fromStart);
            return _ => offset;
        }

        if (index is IUnaryOperation { OperatorKind: UnaryOperatorKind.Hat, Operand: var fromEnd })
        {
            Expr distance = Value(fromEnd);
            return length => Subtract(length(), distance);
        }

        Expr code = Value(index);
        return length => OffsetOf(code, length());
    }

    private static Expr OffsetOf(Expr index, Expr length) => Ite(Less(index, Zero), Add(length, Add(index, One)), index);

    private Expr[] StartAndCount(IOperation range, Func<Expr> length)
    {
        if (range is not IRangeOperation written)
        {
            Expr value = Value(range);
            return StartAndCount(value, length());
        }

        Func<Func<Expr>, Expr> from = written.LeftOperand is { } left ? OffsetOf(left) : _ => Zero;
        Func<Func<Expr>, Expr> to = written.RightOperand is { } right ? OffsetOf(right) : whole => whole();
        Expr start = _ir.Bounded(from(length));
        return [start, _ir.Bounded(Subtract(to(length), start))];
    }

    private Expr[] StartAndCount(Expr range, Expr length)
    {
        Expr start = _ir.Define(OffsetOf(Project(TypeModel.Range, range, 0), length));
        return [start, _ir.Define(Subtract(OffsetOf(Project(TypeModel.Range, range, 1), length), start))];
    }

    private Expr RangeOf(IRangeOperation range) => range.IsLifted ? Unmodelled(range)
        : Exprs.Construct(TypeModel.Range, range.LeftOperand is { } left ? Value(left) : Zero, range.RightOperand is { } right ? Value(right) : Int(-1));

    private Expr RequirePart(Expr start, Expr count, Expr length, SyntaxNode syntax)
    {
        Expr fits = _ir.Define(And(And(LessOrEqual(Zero, start), LessOrEqual(Zero, count)), LessOrEqual(Add(start, count), length)));
        RequireSafe(ObligationKind.Range, fits, nameof(ArgumentOutOfRangeException), syntax);
        return fits;
    }

    private Expr CheckedPart(ValuePlace sequence, Expr start, Expr count, SyntaxNode syntax)
    {
        Expr fits = RequirePart(start, count, CheckedView(sequence, syntax).Length, syntax);
        return _mode.InClause ? Choose(fits, () => Part(sequence, start, count, syntax), () => Unknown(sequence.Type, NotModelled(syntax)), sequence.Type) : Part(sequence, start, count, syntax);
    }

    /// <summary>A slice of a span, or a copy of part of an array or a string.</summary>
    private Expr Part(ValuePlace sequence, Expr start, Expr count, SyntaxNode syntax)
    {
        View whole = ViewOf(sequence);
        View part = whole with { Offset = _ir.Bounded(Add(whole.Offset, start)), Length = count };
        return sequence.Type.IsSpan() ? Exprs.Construct(DomainOf(sequence.Type), part.Owner, part.Offset, count)
            : sequence.Type.IsString() ? StringOf([part], count, syntax)
            : ToArray(part, sequence.Type.ElementType()!, syntax);
    }

    private Expr ToArray(View source, ITypeSymbol element, SyntaxNode syntax) =>
        NewArrayOrEmpty(element, source.Length, syntax, array => CopyFrom(source, _heap.Elements(element), array, Zero));

    private void CopyFrom(View source, Region region, Expr owner, Expr index) =>
        _ir.Emit(new Copy(region, owner, index, source.Length, new Read(source.Region, source.Owner, source.Offset, null)));

    /// <summary>A span of all of an array, a string or another span. Null gives an empty one.</summary>
    private Expr SpanOver(Expr value, ITypeSymbol from, ITypeSymbol span, SyntaxNode syntax)
    {
        Domain domain = DomainOf(span);
        if (from.IsSpan())
        {
            return Exprs.Construct(domain, [.. Enumerable.Range(0, domain.Fields.Length).Select(field => Project(DomainOf(from), value, field))]);
        }

        Expr length = Choose(Equal(value, Null), () => Zero, () => ArrayLength(value), Int32Type);
        if (!from.IsString())
        {
            // A writable span refuses an array of a more derived element type.
            if (span.ElementType() is { IsValueType: false, IsSealed: false })
            {
                MayThrow(syntax);
            }

            return Exprs.Construct(domain, value, Zero, length);
        }

        if (_mode.InClause)
        {
            return ViewOfUnknown(span, length, syntax);
        }

        // The characters never change, so a copy of them behaves as they do.
        Expr copy = Allocate();
        CopyFrom(new View(_heap.Characters, value, Zero, length), _heap.Elements(span.ElementType()!), copy, Zero);
        return Exprs.Construct(domain, copy, Zero, length);
    }

    private Expr ViewOfUnknown(ITypeSymbol span, Expr length, SyntaxNode syntax) => Exprs.Construct(DomainOf(span), Unknown(null, NotModelled(syntax)), Zero, length);

    private sealed record View(Region Region, Expr Owner, Expr Offset, Expr Length);
}
