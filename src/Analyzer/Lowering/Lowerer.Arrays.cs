using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

// Creating and indexing arrays.
internal sealed partial class Lowerer
{
    // A replay does not allocate more than a real run safely could.
    private const int MaxReplayedLength = 1 << 24;

    public static readonly System.Numerics.BigInteger RowStride = System.Numerics.BigInteger.One << 32;

    private Expr Allocate() => _ir.Define(new Allocation());

    private Expr ArrayLength(Expr array) => array is Text text ? Int(text.Value.Length) : ReadHeap(_heap.Lengths, array, Zero);

    private Expr NewArray(ITypeSymbol element, Expr length, SyntaxNode syntax, Expr? cells = null)
    {
        if (_mode.InClause)
        {
            return Unknown(null, NotModelled(syntax));
        }

        Guard(LessOrEqual(length, Int(Domain.MaxArrayLength)), nameof(OutOfMemoryException), syntax);
        ExactIf(LessOrEqual(length, Int(MaxReplayedLength)), syntax);
        MayRunOutOfMemory(syntax);
        Expr array = Allocate();
        Region elements = _heap.Elements(element);
        _ir.Emit(new Store(_heap.Lengths, array, Zero, length) { Initializes = true });
        _ir.Emit(new Store(elements, array, Zero, As(elements.Domain, Default(element))) { Count = cells ?? length, Initializes = true });
        return array;
    }

    /// <summary>An array that the compiler or the library makes. An empty one may be shared.</summary>
    private Expr NewArrayOrEmpty(ITypeSymbol element, Expr length, SyntaxNode syntax, Action<Expr> fill)
    {
        _hasInventedIdentities = true;
        return ForReplay || _mode.InClause ? Filled() : Choose(Equal(length, Zero), Empty, Filled, null);

        Expr Filled()
        {
            Expr array = NewArray(element, length, syntax);
            if (!_mode.InClause)
            {
                fill(array);
            }

            return array;
        }

        Expr Empty()
        {
            Expr array = UnknownObject(null, NotModelled(syntax));
            _ir.Assume(Equal(ArrayLength(array), Zero));
            return array;
        }
    }

    private Expr CreateArray(IArrayCreationOperation creation)
    {
        ITypeSymbol element = TypeOf(creation).ElementType()!;
        List<Expr> sizes = [.. creation.DimensionSizes.Select(NativeValue)];
        if (creation.IsImplicit && sizes[0] == Zero)
        {
            return NewArrayOrEmpty(element, Zero, creation.Syntax, _ => { });
        }

        if (sizes.Exists(size => size is not Constant))
        {
            RequireSafe(ObligationKind.Range, sizes.Aggregate(True, (all, size) => And(all, LessOrEqual(Zero, size))), nameof(OverflowException), creation.Syntax);
        }

        Expr array = sizes.Count == 1 ? NewArray(element, sizes[0], creation.Syntax) : NewRectangle(element, sizes, creation.Syntax);
        if (creation.Initializer is { } initializer && !_mode.InClause)
        {
            InitializeElements(new HeapPlace(element, _heap.Elements(element), array, Zero), initializer, 0);
        }

        return array;
    }

    private Expr NewRectangle(ITypeSymbol element, List<Expr> sizes, SyntaxNode syntax)
    {
        sizes.ForEach(size => Guard(LessOrEqual(size, Int(Domain.MaxArrayLength)), nameof(OutOfMemoryException), syntax));
        Expr cells = _ir.Define(sizes.Aggregate((product, size) => Arithmetic(Op.Multiply, product, size, syntax)));

        // Its Length may throw where a one-dimensional array could not have been made.
        Expr length = ForReplay ? cells : _ir.Define(new Unknown(Domain.Length, NotModelled(syntax)));
        _ir.Assume(_mode.InClause ? True : Implies(LessOrEqual(cells, Int(Domain.MaxArrayLength)), Equal(length, cells)));
        Expr array = NewArray(element, length, syntax, Int(System.Numerics.BigInteger.Pow(RowStride, sizes.Count)));
        for (int i = 0; i < sizes.Count && !_mode.InClause; i++)
        {
            _ir.Emit(new Store(_heap.Dimensions, array, Int(i), sizes[i]) { Initializes = true });
        }

        return array;
    }

    private void InitializeElements(HeapPlace first, IArrayInitializerOperation initializer, System.Numerics.BigInteger row)
    {
        for (int i = 0; i < initializer.ElementValues.Length; i++)
        {
            System.Numerics.BigInteger index = (row * RowStride) + i;
            if (initializer.ElementValues[i] is IArrayInitializerOperation inner)
            {
                InitializeElements(first, inner, index);
            }
            else
            {
                Initialize(first with { Index = Int(index) }, Value(initializer.ElementValues[i]));
            }
        }
    }

    private Place ElementOf(IArrayElementReferenceOperation access)
    {
        var array = new ValuePlace(TypeOf(access.ArrayReference), Value(access.ArrayReference));
        return access.Indices is [var position] && (position.Type.Is("System", "Index") || position.Type.Is("System", "Range"))
            ? AtPosition(array, position, access.Syntax) : ElementOf(array, [.. access.Indices.Select(NativeValue)], access.Syntax);
    }

    /// <summary>A size or an index, which overflows if it is wider than the platform's.</summary>
    private Expr NativeValue(IOperation operand)
    {
        Expr value = Value(operand);
        if (IsObserved && DomainOf(TypeOf(operand)).Max > int.MaxValue)
        {
            _ir.If(Not(InRange(value, Domain.Int32)), () =>
            {
                ExactIf(False, operand.Syntax);
                MayThrow(operand.Syntax, null, nameof(OverflowException));
            });
        }

        return value;
    }

    private HeapPlace ElementOf(ValuePlace array, Expr[] indexes, SyntaxNode syntax)
    {
        ITypeSymbol element = array.Type.ElementType()!;
        Expr index = _ir.Bounded(indexes.Aggregate((row, column) => Add(Arithmetic(Op.Multiply, Int(RowStride), row), column)));
        return new HeapPlace(element, _heap.Elements(element), array.Value, index)
        {
            Dereference = syntax,
            CheckBounds = indexes.Length == 1 ? () => RequireIndex(index, ArrayLength(array.Value), syntax) : () => RequireCell(array.Value, indexes, syntax),
        };
    }

    private void RequireIndex(Expr index, Expr length, SyntaxNode syntax) =>
        RequireSafe(ObligationKind.Range, IsIndex(index, length), nameof(IndexOutOfRangeException), syntax);

    // A rectangular array may start at any index, so an access that returns says nothing. Only the obligation takes it to start at zero.
    private void RequireCell(Expr array, Expr[] indexes, SyntaxNode syntax)
    {
        if (ForReplay || (Checks && _frame.ChecksSafety))
        {
            Expr inside = indexes.Select((index, i) => IsIndex(index, ReadHeap(_heap.Dimensions, array, Int(i)))).Aggregate(And);
            RequireSafe(ObligationKind.Range, inside, nameof(IndexOutOfRangeException), syntax);
        }

        MayThrow(syntax);
    }

    private Expr Collection(IOperation collection)
    {
        ITypeSymbol? type = TypeOf(collection);
        IOperation[] items = [.. collection.ChildOperations];
        if (type is null || _mode.InClause || items.Length != (collection.Syntax as CollectionExpressionSyntax)?.Elements.Count && !collection.IsImplicit)
        {
            return Unmodelled(collection);
        }

        if (type.IsList() && !Array.Exists(items, item => item.Kind == ImplicitCalls.Spread))
        {
            return ListOf((INamedTypeSymbol)type, items, collection.Syntax);
        }

        if (type.ElementType() is not { } element || !Array.TrueForAll(items, item => item.Kind != ImplicitCalls.Spread || SourceOf(item) is { } source && element.Same(TypeOf(source).ElementType())))
        {
            Expr built = Unmodelled(collection);
            _ir.Assume(type.IsList() || type is IArrayTypeSymbol ? NotEqual(built, Null) : True);
            return built;
        }

        // A spread is copied at once or after the later elements have been evaluated, so those must leave it alone.
        if (items.SkipWhile(item => item.Kind != ImplicitCalls.Spread).Skip(1).Any(item => MayHaveEffects(item.Kind == ImplicitCalls.Spread ? SourceOf(item)! : item)))
        {
            return Unmodelled(collection);
        }

        List<(Expr? Value, View? Spread)> parts = [.. items.Select(item => item.Kind == ImplicitCalls.Spread ? ((Expr?)null, SpreadOf(SourceOf(item)!)) : (ValueAs(item, element), (View?)null))];
        Expr length = parts.Aggregate(Zero, (sum, part) => _ir.Bounded(Add(sum, part.Spread?.Length ?? One)));
        Expr array = NewArrayOrEmpty(element, length, collection.Syntax, made =>
        {
            Expr at = Zero;
            foreach ((Expr? value, View? spread) in parts)
            {
                if (spread is null)
                {
                    Initialize(new HeapPlace(element, _heap.Elements(element), made, at), value!);
                }
                else
                {
                    CopyFrom(spread, _heap.Elements(element), made, at);
                }

                at = _ir.Bounded(Add(at, spread?.Length ?? One));
            }
        });
        return type.IsSpan() ? Exprs.Construct(DomainOf(type), array, Zero, length) : array;

        static IOperation? SourceOf(IOperation spread) => spread.ChildOperations.FirstOrDefault() is { Type: not IArrayTypeSymbol { IsSZArray: false } } source ? source : null;

        View SpreadOf(IOperation source)
        {
            var items = new ValuePlace(TypeOf(source), Value(source));
            Guard(items.Type.IsSpan() ? True : NotEqual(items.Value, Null), null, source.Syntax);
            return ViewOf(items);
        }
    }

    private Expr ListOf(INamedTypeSymbol type, IOperation[] items, SyntaxNode syntax)
    {
        ValuePlace list = new(type, NewObject(type.InstanceConstructors.First(constructor => constructor.Parameters.IsEmpty), type, [], syntax));
        IMethodSymbol add = type.GetMembers("Add").OfType<IMethodSymbol>().First();
        foreach (IOperation item in items)
        {
            Invoke(new Call(add, list, [new ValuePlace(type.TypeArguments[0], ValueAs(item, type.TypeArguments[0]))], item.Syntax));
        }

        return list.Value;
    }

    // Stack memory is not cleared under SkipLocalsInit, so only what an initializer writes is known.
    private Expr StackAlloc(IOperation allocation, ITypeSymbol? type)
    {
        if (!type.IsSpan() || _mode.InClause || allocation.ChildOperations.FirstOrDefault() is not { } size)
        {
            return Unmodelled(allocation);
        }

        Expr length = Value(size);
        if (length is not Constant)
        {
            RequireSafe(ObligationKind.Range, LessOrEqual(Zero, length), null, allocation.Syntax);
        }

        ITypeSymbol element = type.ElementType()!;
        var first = new HeapPlace(element, _heap.Elements(element), Allocate(), Zero);
        ExactIf(LessOrEqual(length, Int(1024)), allocation.Syntax);
        int next = 0;
        foreach (IOperation item in allocation.ChildOperations.Skip(1).SelectMany(child => child is IArrayInitializerOperation values ? values.ElementValues.AsEnumerable() : [child]))
        {
            Initialize(first with { Index = Int(next++) }, Value(item));
        }

        ExactIf(Bool(next > 0), allocation.Syntax);
        return Exprs.Construct(DomainOf(type), first.Owner, Zero, length);
    }
}
