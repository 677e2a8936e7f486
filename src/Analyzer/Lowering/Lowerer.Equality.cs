using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

// The equality that the compiler writes for tuples and records.
internal sealed partial class Lowerer
{
    private Expr CompareTuples(ITupleBinaryOperation comparison)
    {
        if (!AreComparable(comparison.LeftOperand.Type, comparison.RightOperand.Type))
        {
            return Unmodelled(comparison);
        }

        var left = new ValuePlace(TypeOf(comparison.LeftOperand), Value(comparison.LeftOperand));
        Expr same = AreEqual(left, new ValuePlace(TypeOf(comparison.RightOperand), Value(comparison.RightOperand)), comparison.Syntax);
        return comparison.OperatorKind == BinaryOperatorKind.Equals ? same : Not(same);

        static bool AreComparable(ITypeSymbol? a, ITypeSymbol? b) => (a, b) is (INamedTypeSymbol { IsTupleType: true } x, INamedTypeSymbol { IsTupleType: true } y)
            ? x.TupleElements.Zip(y.TupleElements, (first, second) => AreComparable(first.Type, second.Type)).All(can => can)
            : a is not null && a.Same(b) && a.FormatsItself();
    }

    private Expr AreEqual(ValuePlace a, ValuePlace b, SyntaxNode syntax) => a.Type!.IsTupleType
        ? ElementsOf(a, syntax).Zip(ElementsOf(b, syntax), (first, second) => AreEqual(first, second, syntax)).Aggregate(True, (all, next) => _ir.Bounded(And(all, next)))
        : Operate(new Operator(BinaryOperatorKind.Equals, BooleanType, syntax) { IsLifted = a.Type.NullableValue() is not null }, a, b);

    // A record that derives from it cannot replace the Equals that its operators call, only the one that this leads to, which null never reaches.
    private static bool HasOnlyGeneratedEquality(INamedTypeSymbol record) => record.GetMembers(nameof(Equals)).All(member => member.IsImplicitlyDeclared)
        && record.BaseType is { IsRecord: false };

    private ValuePlace? CompareRecords(Call call)
    {
        bool isNegated = call.Method.Name == WellKnownMemberNames.InequalityOperatorName;
        if (call is { Method: { MethodKind: MethodKind.UserDefinedOperator, IsImplicitlyDeclared: true, ContainingType: { IsRecord: true, IsReferenceType: true } record }, Arguments: [ValuePlace left, ValuePlace right] }
            && (left.Value == Null || right.Value == Null) && HasOnlyGeneratedEquality(record))
        {
            return new ValuePlace(BooleanType, Equal(Equal(left.Value, right.Value), Bool(!isNegated)));
        }

        if (Intrinsics.FieldsCompared(call.Method) is not { } fields)
        {
            return null;
        }

        var a = (ValuePlace)Frozen(call.Receiver ?? call.Arguments[0]);
        var b = (ValuePlace)Frozen(call.Arguments[call.Arguments.Length - 1]);
        Expr same = a.Type!.IsValueType ? SameFields() : Choose(Or(Equal(a.Value, Null), Equal(b.Value, Null)), () => Equal(a.Value, b.Value), SameFields, BooleanType);
        return new ValuePlace(BooleanType, isNegated ? Not(same) : same);

        Expr SameFields() => fields.Aggregate(True, (all, field) => _ir.Bounded(And(all, SameField(Sample(a, field), Sample(b, field)))));

        // Unlike ==, Equals takes a NaN to equal itself.
        Expr SameField(ValuePlace x, ValuePlace y) => Or(DomainOf(x.Type).IsFloating ? Equal(x.Value, y.Value) : False, AreEqual(x, y, call.Syntax));

        ValuePlace Sample(ValuePlace record, IFieldSymbol field) => (ValuePlace)Frozen(FieldOf(record, field, call.Syntax));
    }
}
