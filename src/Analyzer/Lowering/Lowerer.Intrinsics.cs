using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

// The library members that are part of the language.
internal sealed partial class Lowerer
{
    private static readonly System.Collections.Immutable.ImmutableDictionary<string, BinaryOperatorKind> OperatorKinds =
        System.Collections.Immutable.ImmutableDictionary.CreateRange(new Dictionary<string, BinaryOperatorKind>
        {
            [WellKnownMemberNames.AdditionOperatorName] = BinaryOperatorKind.Add,
            [WellKnownMemberNames.SubtractionOperatorName] = BinaryOperatorKind.Subtract,
            [WellKnownMemberNames.MultiplyOperatorName] = BinaryOperatorKind.Multiply,
            [WellKnownMemberNames.DivisionOperatorName] = BinaryOperatorKind.Divide,
            [WellKnownMemberNames.ModulusOperatorName] = BinaryOperatorKind.Remainder,
            [WellKnownMemberNames.EqualityOperatorName] = BinaryOperatorKind.Equals,
            [WellKnownMemberNames.InequalityOperatorName] = BinaryOperatorKind.NotEquals,
            [WellKnownMemberNames.LessThanOperatorName] = BinaryOperatorKind.LessThan,
            [WellKnownMemberNames.LessThanOrEqualOperatorName] = BinaryOperatorKind.LessThanOrEqual,
            [WellKnownMemberNames.GreaterThanOperatorName] = BinaryOperatorKind.GreaterThan,
            [WellKnownMemberNames.GreaterThanOrEqualOperatorName] = BinaryOperatorKind.GreaterThanOrEqual,
        });

    private Place CallIntrinsic(Intrinsic intrinsic, Call call)
    {
        SyntaxNode syntax = call.Syntax;
        bool constructs = call.Method.MethodKind == MethodKind.Constructor;
        ITypeSymbol type = Erased(constructs ? call.Method.ContainingType : call.Method.ReturnType);
        ValuePlace[] all = [.. (constructs || call.Receiver is null ? call.Arguments : [call.Receiver, .. call.Arguments]).Select(place => (ValuePlace)Frozen(place))];
        if (intrinsic is Intrinsic.Character or Intrinsic.SpanElement)
        {
            return CheckedElement(all[0], all[1].Value, syntax);
        }

        Expr self = all.Length > 0 ? all[0].Value : Zero;
        Domain domain = DomainOf(all.FirstOrDefault()?.Type);
        return new ValuePlace(type, _ir.Bounded(intrinsic switch
        {
            Intrinsic.Length => MeasureArray(all[0], () => ArrayLength(self), syntax),
            Intrinsic.ArrayRank => MeasureArray(all[0], () => all[0].Type is IArrayTypeSymbol array ? Int(array.Rank) : Unknown(type, NotModelled(syntax)), syntax),
            Intrinsic.DimensionLength => DimensionLength(all[0], all[1].Value, syntax),
            Intrinsic.Operator when all.Length == 2 && OperatorKinds.TryGetValue(call.Method.Name, out BinaryOperatorKind kind) => Operate(new Operator(kind, type, syntax), all[0], all[1]),
            Intrinsic.Operator when call.Method.Name == WellKnownMemberNames.UnaryNegationOperatorName => Unary(UnaryOperatorKind.Minus, self, type, false, syntax),
            Intrinsic.Conversion => Convert(self, all[0].Type, type, syntax, null, new Casting(true, call.Method.Name == WellKnownMemberNames.ExplicitConversionName)),
            Intrinsic.HasValue => Project(domain, self, 0),
            Intrinsic.NullableValue => ConvertNullable(all[0], type, syntax, default),
            Intrinsic.ValueOrDefault => Ite(Project(domain, self, 0), Project(domain, self, 1), all.Length > 1 ? all[1].Value : Default(type)),
            Intrinsic.IsNaN => IsNaN(self),
            Intrinsic.SpanLength => Project(domain, self, 2),
            Intrinsic.SpanIsEmpty => Equal(Project(domain, self, 2), Zero),
            Intrinsic.EmptySpan => Default(type),
            Intrinsic.Slice => Slice(new ValuePlace(type, _ir.Bounded(Convert(self, all[0].Type, type, syntax))), all, syntax),
            Intrinsic.SpanToArray => ToArray(ViewOf(all[0]), type.ElementType()!, syntax),
            Intrinsic.SpanCopyTo or Intrinsic.SpanFill => WriteSpan(intrinsic, all, syntax),
            Intrinsic.IndexValue => Ite(Less(self, Zero), Subtract(Int(-1), self), self),
            Intrinsic.IndexIsFromEnd => Less(self, Zero),
            Intrinsic.RangeStart or Intrinsic.RangeEnd => Project(TypeModel.Range, self, intrinsic == Intrinsic.RangeStart ? 0 : 1),
            _ => Unknown(type, NotModelled(syntax)),
        }));
    }

    private Expr MeasureArray(ValuePlace array, Func<Expr> measure, SyntaxNode syntax)
    {
        RequireObject(array.Value, syntax);
        if (array.Type.IsString() || array.Type is IArrayTypeSymbol { IsSZArray: true } || syntax is not MemberAccessExpressionSyntax { Name.Identifier.ValueText: "LongLength" })
        {
            return measure();
        }

        return _ir.Define(new Unknown(Domain.Int64, NotModelled(syntax)));
    }

    private Expr DimensionLength(ValuePlace array, Expr dimension, SyntaxNode syntax)
    {
        RequireObject(array.Value, syntax);
        if (array.Type is not IArrayTypeSymbol type)
        {
            MayThrow(syntax);
            return _ir.Define(new Unknown(Domain.Length, NotModelled(syntax)));
        }

        Guard(IsIndex(dimension, Int(type.Rank)), nameof(IndexOutOfRangeException), syntax);
        return type.IsSZArray ? ArrayLength(array.Value) : ReadHeap(_heap.Dimensions, array.Value, dimension);
    }

    private Expr Slice(ValuePlace span, ValuePlace[] arguments, SyntaxNode syntax)
    {
        Expr length = LengthOf(span, syntax), start = arguments[1].Value;
        if (!arguments[1].Type.IsPrimitive())
        {
            // A null array takes only the ranges that are empty by their own terms.
            MayThrow(syntax);
            ExactIf(NotEqual(length, Zero), syntax);
        }

        Expr[] range = !arguments[1].Type.IsPrimitive() ? StartAndCount(start, length) : [start, arguments.Length > 2 ? arguments[2].Value : Subtract(length, start)];
        return CheckedPart(span, range[0], range[1], syntax);
    }

    private Expr WriteSpan(Intrinsic intrinsic, ValuePlace[] arguments, SyntaxNode syntax)
    {
        if (_mode.InClause)
        {
            return Zero;
        }

        View self = ViewOf(arguments[0]);
        if (intrinsic == Intrinsic.SpanFill)
        {
            Fill(self, arguments.Length > 1 ? arguments[1].Value : Default(arguments[0].Type.ElementType()), syntax);
            return Zero;
        }

        View target = ViewOf(arguments[1]);
        RequireSafe(ObligationKind.Range, LessOrEqual(self.Length, target.Length), nameof(ArgumentException), syntax);
        CopyOver(self, target, syntax);
        return Zero;
    }
}
