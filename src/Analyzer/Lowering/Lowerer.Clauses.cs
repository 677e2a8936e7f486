using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Clauses;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

// The value of a bound clause.
internal sealed partial class Lowerer
{
    private int _openQuantifiers;
    private Clause? _clause;

    /// <summary>Clauses have no syntax in the compilation, so what goes wrong in one is blamed on the code that brought it in, or on its text.</summary>
    private SyntaxNode ClauseSite
    {
        get
        {
            Frame? frame = _frame;
            while (frame is { Site: null })
            {
                frame = frame.Caller;
            }

            return frame?.Site ?? (_clause is null ? null : SyntaxFactory.IdentifierName(_clause.Text)) ?? _root.Body?.Syntax ?? SyntaxOf(_root.Owner);
        }
    }

    /// <summary>A frame in which the names of a callee's clause mean the call's receiver and arguments.</summary>
    private Frame ClauseFrame(Call call, ISymbol owner)
    {
        bool isLocal = call.Method.MethodKind == MethodKind.LocalFunction;
        Place? self = isLocal ? _frame.This : call.Receiver;
        return new Frame(owner, _frame.Types.Inside(call.Method, owner), _frame)
        {
            Outer = isLocal ? _frame : null,
            Site = call.Syntax,
            This = self,
            ThisOnEntry = self is null ? null : Frozen(self),
            Parameters = call.Arguments,
            ParametersOnEntry = [.. call.Arguments.Select((argument, i) =>
                call.Method.Parameters[i].RefKind == RefKind.Out && argument is VariablePlace ? argument : Frozen(argument))],
        };
    }

    /// <summary>The same names, for a clause that was written on another member.</summary>
    private static Frame Reowned(Frame frame, IMethodSymbol method, ISymbol owner) => owner.Same(frame.Owner) ? frame : new Frame(owner, frame.Caller!.Types.Inside(method, owner), frame.Caller)
    {
        Outer = frame.Outer,
        Site = frame.Site,
        This = frame.This,
        ThisOnEntry = frame.ThisOnEntry,
        Parameters = frame.Parameters,
        ParametersOnEntry = frame.ParametersOnEntry,
        Entry = frame.Entry,
        Result = frame.Result,
    };

    private Expr Holds(Clause clause, Frame frame, Mode mode)
    {
        using Context inside = In(frame, mode with { IsUnbounded = !clause.Wraps });
        (Clause? outer, _clause) = (_clause, _clause ?? clause);
        Expr value = AsBool(clause.Node is { } node ? Value(node) : Value(clause.Operation!));
        _clause = outer;
        return clause.IsNegated ? Not(value) : value;
    }

    private Expr Value(ClauseNode node) => _ir.Bounded(As(DomainOf(Map(node.Type)), Read(PlaceOf(node))));

    private ValuePlace Operand(ClauseNode node) => new(Map(node.Type), Value(node));

    private Place PlaceOf(ClauseNode node)
    {
        using Context nested = Deeper();
        bool isOld = _mode.At is not null && _mode.At == _frame.Entry;
        return node switch
        {
            ParameterNode parameter => (isOld ? _frame.ParametersOnEntry : _frame.Parameters)[parameter.Ordinal],
            LocalNode { IsReceiver: true } => _frame.ThisOnEntry ?? new UnknownPlace(Map(node.Type), NotModelled(ClauseSite)),
            LocalNode local => Lookup(local.Symbol, ClauseSite),
            ThisNode => ThisPlace()!,
            ResultNode => _frame.Result ?? new UnknownPlace(Map(node.Type), NotModelled(ClauseSite)),
            FieldNode field => FieldOf(field.Receiver is null ? null : HolderOf(field.Receiver), _frame.Types.Apply(field.Field), ClauseSite),
            ElementNode element => ElementOf(Operand(element.Array), [.. element.Indexes.Select(Value)], ClauseSite),
            CallNode call => Invoke(CallOf(call)),
            _ => new ValuePlace(Map(node.Type), Compute(node)),
        };
    }

    // The receiver keeps the type that the call gave it, which may be more exact than the clause's.
    private Place HolderOf(ClauseNode receiver) => PlaceOf(receiver) is var place && place.Type is { IsReferenceType: false } ? place : Frozen(place);

    private Call CallOf(CallNode call)
    {
        IMethodSymbol method = _frame.Types.Apply(call.Method);
        Place? receiver = call.Receiver is null ? null : HolderOf(call.Receiver);
        if (receiver is { Type.IsReferenceType: false } && Access.MayMutate(method))
        {
            receiver = Scratch(receiver.Type, Read(receiver));
        }

        Place[] arguments = [.. call.Arguments.Select(argument => new ValuePlace(Map(argument.Type), Passed(Value(argument), Map(argument.Type), method)))];

        // A bound clause has no syntax, so a message gets the callee's name.
        string name = method.AssociatedSymbol is IPropertySymbol property ? (property.IsIndexer ? "this[…]" : property.Name) : $"{method.Name}(…)";
        return new Call(method, receiver, arguments, method.IsSource() ? SyntaxFactory.IdentifierName(name) : ClauseSite) { IsVirtual = true };
    }

    private Expr Compute(ClauseNode node)
    {
        ITypeSymbol type = Map(node.Type);
        SyntaxNode site = ClauseSite;
        switch (node)
        {
            case ConstantNode constant:
                return ConstantOf(constant.Value, type);
            case IndexNode index:
                return _frame.Indexes[index.Depth];
            case UnaryNode unary:
                ValuePlace operand = Operand(unary.Operand);
                return operand.Type.NullableValue() is null ? Unary(unary.Operator, operand.Value, type, false, site)
                    : Lift(operand, type, (value, plain) => Unary(unary.Operator, value.Value, plain, false, site));
            case BinaryNode { Operator: BinaryOperatorKind.ConditionalAnd } both:
                return AndAlso(Value(both.Left), () => Value(both.Right));
            case BinaryNode { Operator: BinaryOperatorKind.ConditionalOr } either:
                return OrElse(Value(either.Left), () => Value(either.Right));
            case BinaryNode { Left.Type.TypeKind: TypeKind.TypeParameter } identity:
                return Compare(identity.Operator, AsInt(Value(identity.Left)), AsInt(Value(identity.Right)))!;
            case BinaryNode binary:
                (ValuePlace left, ValuePlace right) = (Operand(binary.Left), Operand(binary.Right));
                return DomainOf(left.Type).Kind is DomainKind.Opaque or DomainKind.Struct && left.Type.NullableValue() is null && binary.Operator is BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals
                    ? Compare(binary.Operator, left.Value, right.Value)!
                    : Operate(new Operator(binary.Operator, type, site) { IsLifted = (binary.Left.Type.NullableValue() ?? binary.Right.Type.NullableValue()) is not null }, left, right);
            case ConditionalNode choice:
                return Choose(Value(choice.Condition), () => Value(choice.WhenTrue), () => Value(choice.WhenFalse), type);
            case ConversionNode conversion:
                return Convert(Value(conversion.Operand), Map(conversion.Operand.Type), type, site, null, new Casting(false, conversion.IsExplicit));
            case IsNullNode test:
                return IsNull(Value(test.Operand), Map(test.Operand.Type), site);
            case TypeTestNode test:
                return IsOfType(Value(test.Operand), Map(test.Operand.Type), Map(test.Tested), site);
            case OldNode old:
                return Old(() => Value(old.Operand));
            default:
                var quantifier = (QuantifierNode)node;
                return Quantify(quantifier.IsForAll, Value(quantifier.From), Value(quantifier.To), index =>
                {
                    _frame.Indexes.Add(index);
                    Expr holds = Value(quantifier.Body);
                    _frame.Indexes.RemoveAt(_frame.Indexes.Count - 1);
                    return holds;
                });
        }
    }

    private Expr Old(Func<Expr> value)
    {
        using Context before = In(_mode with { At = _frame.Entry ?? _mode.At, InClause = true });
        return value();
    }

    private Expr Quantify(bool isForAll, Expr from, Expr to, Func<Expr, Expr> body)
    {
        bool isInt = IsIntOrNext(from) && IsIntOrNext(to);
        Variable index = _ir.NewVariable("i", isInt ? Domain.Int32 : Domain.Unbounded);
        _openQuantifiers++;
        (IReadOnlyList<Block> blocks, Expr holds) = _ir.Fragment(() => AsBool(body(_ir.Load(index))));
        _openQuantifiers--;
        Expr all = _ir.Define(new ForAll(index, from, to, blocks, isForAll ? holds : Not(holds)));
        return isForAll ? all : Not(all);

        static bool IsIntOrNext(Expr bound) => Fits(bound is Operation { Op: Op.Add } next && next.Operands[1] == One ? next.Operands[0] : bound, Domain.Int32);
    }
}
