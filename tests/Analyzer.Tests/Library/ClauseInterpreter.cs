using System.Numerics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Clauses;
using VerifyAnalyzer.Analyzer.Clauses.Binding;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Tests.Library;

/// <summary>Evaluates bound clauses over real objects. Every integer is a <see cref="BigInteger"/>, and whatever is undefined throws.</summary>
internal sealed class ClauseInterpreter(Runtime runtime, object receiver, object[] arguments, object result = null, ClauseInterpreter onEntry = null)
{
    private List<BigInteger> _indexes = [];

    /// <summary>Whether no operation of C# could tell the two apart.</summary>
    public static bool AreIdentical(object a, object b) => (a, b) switch
    {
        (double x, double y) => x.Equals(y) && (double.IsNaN(x) || double.IsNegative(x) == double.IsNegative(y)),
        (ValueType, _) => a.Equals(b),
        _ => ReferenceEquals(a, b),
    };

    public bool Holds(Clause clause) => (bool)Evaluate(clause.Node);

    public object Evaluate(ClauseNode node) => node switch
    {
        ConstantNode { Value: null } => runtime.TypeOf(node.Type) is { IsValueType: true } type ? Runtime.Widen(Activator.CreateInstance(type)) : null,
        ConstantNode constant => Runtime.Widen(constant.Value),
        ParameterNode { Type.SpecialType: SpecialType.System_Object } boxed => arguments[boxed.Ordinal],
        ParameterNode parameter => Runtime.Widen(arguments[parameter.Ordinal]),
        ThisNode => Runtime.Widen(receiver),
        ResultNode => Runtime.Widen(result),
        IndexNode index => _indexes[index.Depth],
        FieldNode field => Runtime.Widen(runtime.TypeOf(field.Field.ContainingType).GetField(field.Field.Name).GetValue(field.Receiver is null ? null : Evaluate(field.Receiver))),
        CallNode call => Call(call.Method, call.Receiver is null ? null : Value(call.Receiver), [.. call.Arguments.Select(Value)]),
        ElementNode element => Runtime.Widen(((Array)Evaluate(element.Array)).GetValue([.. element.Indexes.Select(index => (int)(BigInteger)Evaluate(index))])),
        UnaryNode unary => Unary(unary.Operator, Evaluate(unary.Operand)),
        BinaryNode { Operator: BinaryOperatorKind.ConditionalAnd } both => (bool)Evaluate(both.Left) && (bool)Evaluate(both.Right),
        BinaryNode { Operator: BinaryOperatorKind.ConditionalOr } either => (bool)Evaluate(either.Left) || (bool)Evaluate(either.Right),
        BinaryNode binary => Binary(binary, Evaluate(binary.Left), Evaluate(binary.Right)),
        ConditionalNode choice => Evaluate((bool)Evaluate(choice.Condition) ? choice.WhenTrue : choice.WhenFalse),
        ConversionNode conversion => Convert(conversion, Evaluate(conversion.Operand)),
        IsNullNode test => Evaluate(test.Operand) is null,
        TypeTestNode test => runtime.TypeOf(test.Tested).IsInstanceOfType(Evaluate(test.Operand)),
        OldNode old => Old(old.Operand),
        QuantifierNode quantifier => Quantify(quantifier),
        _ => throw new NotSupportedException(node.GetType().Name),
    };

    /// <summary>As its own type holds it.</summary>
    public object Value(ClauseNode node) => Runtime.Narrow(Evaluate(node), runtime.TypeOf(node.Type.NullableValue() ?? node.Type));

    public object Call(IMethodSymbol method, object target, object[] values) => Runtime.Widen((method.ContainingType.Name, method.Name) switch
    {
        ("Span" or "ReadOnlySpan", "get_Length") => ((Array)target).Length,
        ("Span" or "ReadOnlySpan", "get_Item") => ((Array)target).GetValue((int)values[0]),
        ("Nullable", "get_HasValue") => target is not null,
        ("Nullable", "get_Value") => target ?? throw new InvalidOperationException(),
        _ => runtime.Invoke(method, target, values),
    });

    private static object Unary(UnaryOperatorKind kind, dynamic operand) => kind switch
    {
        UnaryOperatorKind.Not => !operand,
        UnaryOperatorKind.Minus => -operand,
        _ => ~operand,
    };

    private static object Binary(BinaryNode node, dynamic left, dynamic right) => node.Operator switch
    {
        BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals when !node.Left.Type.IsPlain() =>
            AreIdentical((object)left, (object)right) == (node.Operator == BinaryOperatorKind.Equals),
        BinaryOperatorKind.Equals => left == right,
        BinaryOperatorKind.NotEquals => left != right,
        BinaryOperatorKind.LessThan => left < right,
        BinaryOperatorKind.LessThanOrEqual => left <= right,
        BinaryOperatorKind.GreaterThan => left > right,
        BinaryOperatorKind.GreaterThanOrEqual => left >= right,
        BinaryOperatorKind.Add when node.Type.IsReferenceType => (string)left + (string)right,
        BinaryOperatorKind.Add => left + right,
        BinaryOperatorKind.Subtract => left - right,
        BinaryOperatorKind.Multiply => left * right,
        BinaryOperatorKind.Divide => left / right,
        BinaryOperatorKind.Remainder => left % right,
        BinaryOperatorKind.And => left & right,
        BinaryOperatorKind.Or => left | right,
        BinaryOperatorKind.ExclusiveOr => left ^ right,
        BinaryOperatorKind.LeftShift => left << (int)right,
        BinaryOperatorKind.RightShift => left >> (int)right,
        _ => throw new NotSupportedException(node.Operator.ToString()),
    };

    private object Convert(ConversionNode node, object value) =>
        node.Operand.Type.IsValueType && node.Type.IsReferenceType ? Value(node.Operand)
        : !node.IsExplicit && (node.Type.IsWholeNumber() || node.Type.NullableValue() is not null) ? value
        : Runtime.Widen(Runtime.Narrow(value is float single && node.Type.Name == nameof(Double) ? (double)single : value, runtime.TypeOf(node.Type)));

    private object Old(ClauseNode operand)
    {
        onEntry._indexes = _indexes;
        return onEntry.Evaluate(operand);
    }

    private bool Quantify(QuantifierNode node)
    {
        for (BigInteger index = (BigInteger)Evaluate(node.From), end = (BigInteger)Evaluate(node.To); index < end; index++)
        {
            _indexes.Add(index);
            bool holds = (bool)Evaluate(node.Body);
            _indexes.RemoveAt(_indexes.Count - 1);
            if (holds != node.IsForAll)
            {
                return holds;
            }
        }

        return node.IsForAll;
    }
}
