using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Summaries;
using static Microsoft.CodeAnalysis.Operations.BinaryOperatorKind;

namespace VerifyAnalyzer.Analyzer.Clauses.Binding;

/// <summary>Operators. Lifted ones become tests for null around the plain operator.</summary>
internal sealed partial class Binder
{
    private const BinaryOperatorKind Equal = BinaryOperatorKind.Equals;

    private static bool IsComparison(BinaryOperatorKind kind) => kind is Equal or NotEquals or LessThan or LessThanOrEqual or GreaterThan or GreaterThanOrEqual;

    private static (BinaryOperatorKind Kind, string Method) OperatorOf(SyntaxToken token) => token.Text switch
    {
        "+" => (Add, WellKnownMemberNames.AdditionOperatorName),
        "-" => (Subtract, WellKnownMemberNames.SubtractionOperatorName),
        "*" => (Multiply, WellKnownMemberNames.MultiplyOperatorName),
        "/" => (Divide, WellKnownMemberNames.DivisionOperatorName),
        "%" => (Remainder, WellKnownMemberNames.ModulusOperatorName),
        "<<" => (LeftShift, WellKnownMemberNames.LeftShiftOperatorName),
        ">>" => (RightShift, WellKnownMemberNames.RightShiftOperatorName),
        ">>>" => (UnsignedRightShift, WellKnownMemberNames.UnsignedRightShiftOperatorName),
        "&" => (And, WellKnownMemberNames.BitwiseAndOperatorName),
        "|" => (Or, WellKnownMemberNames.BitwiseOrOperatorName),
        "^" => (ExclusiveOr, WellKnownMemberNames.ExclusiveOrOperatorName),
        "<" => (LessThan, WellKnownMemberNames.LessThanOperatorName),
        "<=" => (LessThanOrEqual, WellKnownMemberNames.LessThanOrEqualOperatorName),
        ">" => (GreaterThan, WellKnownMemberNames.GreaterThanOperatorName),
        ">=" => (GreaterThanOrEqual, WellKnownMemberNames.GreaterThanOrEqualOperatorName),
        "==" => (Equal, WellKnownMemberNames.EqualityOperatorName),
        "!=" => (NotEquals, WellKnownMemberNames.InequalityOperatorName),
        _ => throw new ClauseException(token.Span, $"A clause cannot use '{token.Text}' here"),
    };

    private ClauseNode BindUnary(PrefixUnaryExpressionSyntax syntax)
    {
        (UnaryOperatorKind kind, string method) = syntax.Kind() switch
        {
            SyntaxKind.LogicalNotExpression => (UnaryOperatorKind.Not, WellKnownMemberNames.LogicalNotOperatorName),
            SyntaxKind.UnaryMinusExpression => (UnaryOperatorKind.Minus, WellKnownMemberNames.UnaryNegationOperatorName),
            SyntaxKind.UnaryPlusExpression => (UnaryOperatorKind.Plus, WellKnownMemberNames.UnaryPlusOperatorName),
            SyntaxKind.BitwiseNotExpression => (UnaryOperatorKind.BitwiseNegation, WellKnownMemberNames.OnesComplementOperatorName),
            _ => throw Unsupported(syntax),
        };
        ClauseNode operand = Typed(syntax.Operand);
        ClauseNode value = _conversions.ValueOf(operand);
        ClauseNode result = BuiltInUnary(kind, value) ?? UserDefined(method, [new(value)], syntax)
            ?? throw Fault(syntax, $"'{syntax.OperatorToken.Text}' cannot be applied to '{Describe(operand)}'");
        return ReferenceEquals(value, operand) ? result : _conversions.NullIf(_conversions.IsNull(operand), result);
    }

    private ClauseNode? BuiltInUnary(UnaryOperatorKind kind, ClauseNode operand)
    {
        ITypeSymbol? type = operand.Type.TypeKind == TypeKind.Enum ? operand.Type : Promote(operand, operand);
        return (kind, (operand as ConstantNode)?.Value) switch
        {
            (UnaryOperatorKind.Not, _) => operand.Type.Same(_conversions.Boolean) ? _conversions.Not(operand) : null,

            // The cast keeps the complement of an unsigned value from going negative.
            (UnaryOperatorKind.BitwiseNegation, _) when type is not null && (type.IsUnsignedInteger() || type.TypeKind == TypeKind.Enum) =>
                new ConversionNode(type, new UnaryNode(type, kind, operand), true),
            (UnaryOperatorKind.BitwiseNegation, _) => type?.IsWholeNumber() == true ? new UnaryNode(type, kind, operand) : null,
            _ when type?.IsNumber() != true => null,
            (UnaryOperatorKind.Plus, _) => _conversions.Convert(operand, type, isExplicit: false),
            (_, int value and not int.MinValue) => Constant(-value),
            (_, 0x8000_0000u) => Constant(int.MinValue),
            (_, uint value) => Constant(-value),
            (_, long value and not long.MinValue) => Constant(-value),
            (_, 0x8000_0000_0000_0000) => Constant(long.MinValue),
            (_, float value) => Constant(-value),
            (_, double value) => Constant(-value),
            (_, decimal value) => Constant(-value),
            _ => new UnaryNode(type.SpecialType == SpecialType.System_UInt32 ? _conversions.Special(SpecialType.System_Int64) : type, kind, operand),
        };
    }

    private ClauseNode BindBinary(BinaryExpressionSyntax syntax)
    {
        switch (syntax.Kind())
        {
            case SyntaxKind.LogicalAndExpression:
                return _conversions.And(Condition(syntax.Left), Condition(syntax.Right));
            case SyntaxKind.LogicalOrExpression:
                return _conversions.Or(Condition(syntax.Left), Condition(syntax.Right));
            case SyntaxKind.CoalesceExpression:
                ClauseNode first = MaybeNull(syntax.Left);
                return Choose(_conversions.Not(_conversions.IsNull(first)), _conversions.ValueOf(first), Bind(syntax.Right), syntax);
            case SyntaxKind.IsExpression:
                return MatchTypeOrConstant(Typed(syntax.Left), syntax.Right);
            case SyntaxKind.AsExpression when syntax.Right is TypeSyntax target && BindType(target) is var type && Conversions.CanBeNull(type):
                (ClauseNode test, ClauseNode narrowed) = Narrow(Typed(syntax.Left), type.NullableValue() ?? type, syntax);
                return _conversions.NullIf(_conversions.Not(test), narrowed);
            default:
                return Operate(syntax.OperatorToken, Operand(syntax.Left), Operand(syntax.Right), syntax);
        }

        object Operand(ExpressionSyntax side) => side is TupleExpressionSyntax tuple ? tuple.Arguments.Select(part => (object)Bind(part.Expression)).ToList() : Bind(side);
    }

    /// <summary>An operand is a node, or the list of the parts of a tuple literal.</summary>
    private ClauseNode Operate(SyntaxToken token, object left, object right, SyntaxNode syntax)
    {
        BinaryOperatorKind kind = OperatorOf(token).Kind;
        if (kind is Equal or NotEquals && PartsOf(left) is { } lefts && PartsOf(right) is { } rights && lefts.Count == rights.Count)
        {
            return lefts.Zip(rights, (one, other) => Operate(token, one, other, syntax)).Aggregate(kind == Equal ? _conversions.And : _conversions.Or);
        }

        return left is ClauseNode one && right is ClauseNode other
            ? Lifted(token, one, other, syntax) ?? throw Fault(syntax, $"'{token.Text}' cannot be applied to '{Describe(one)}' and '{Describe(other)}'")
            : throw Fault(syntax, "A tuple can only be compared with one of the same size");
    }

    private static List<object>? PartsOf(object operand) => operand is ClauseNode { Type: INamedTypeSymbol { IsTupleType: true, TupleElements.Length: < 8 } tuple } node
        ? [.. tuple.TupleElements.Select(element => new FieldNode(node, element.CorrespondingTupleField ?? element))]
        : operand as List<object>;

    private ClauseNode? Lifted(SyntaxToken token, ClauseNode left, ClauseNode right, SyntaxNode syntax)
    {
        (BinaryOperatorKind kind, string method) = OperatorOf(token);
        if (_conversions.IsTypeless(left) || _conversions.IsTypeless(right))
        {
            (ClauseNode literal, ClauseNode other) = _conversions.IsTypeless(left) ? (left, right) : (right, left);
            bool isNull = ReferenceEquals(literal, _conversions.Null) || other.Type.IsReferenceType || other.Type.NullableValue() is not null;
            return kind is not (Equal or NotEquals) || _conversions.IsTypeless(other) ? null
                : !isNull ? Lifted(token, other, Conversions.DefaultOf(other.Type), syntax)
                : !Conversions.CanBeNull(other.Type) ? null
                : kind == Equal ? _conversions.IsNull(other) : _conversions.Not(_conversions.IsNull(other));
        }

        ClauseNode leftValue = _conversions.ValueOf(left);
        ClauseNode rightValue = _conversions.ValueOf(right);
        ClauseNode? result = BuiltIn(kind, leftValue, rightValue)
            ?? (ClauseNode?)UserDefined(method, [new(leftValue), new(rightValue)], syntax)
            ?? Identity(kind, leftValue, rightValue);
        if (result is null || (ReferenceEquals(left, leftValue) && ReferenceEquals(right, rightValue)))
        {
            return result;
        }

        ClauseNode leftAbsent = _conversions.IsNull(left);
        ClauseNode rightAbsent = _conversions.IsNull(right);
        ClauseNode absent = _conversions.Or(leftAbsent, rightAbsent);
        bool isBoolean = result.Type.Same(_conversions.Boolean);
        return kind switch
        {
            _ when IsComparison(kind) != isBoolean => null,
            Equal or NotEquals => new ConditionalNode(result.Type, absent, new BinaryNode(result.Type, kind, leftAbsent, rightAbsent), result),
            _ => isBoolean ? _conversions.And(_conversions.Not(absent), result) : _conversions.NullIf(absent, result),
        };
    }

    private ClauseNode? BuiltIn(BinaryOperatorKind kind, ClauseNode left, ClauseNode right)
    {
        bool isBitwise = kind is And or Or or ExclusiveOr;
        if (left.Type.TypeKind == TypeKind.Enum || right.Type.TypeKind == TypeKind.Enum)
        {
            var type = (INamedTypeSymbol)(left.Type.TypeKind == TypeKind.Enum ? left.Type : right.Type);
            bool areAlike = _conversions.Convert(left, type, isExplicit: false) is not null && _conversions.Convert(right, type, isExplicit: false) is not null;
            return kind is Add or Subtract && right.Type.IsWholeNumber() ? Node(type)
                : areAlike && kind == Subtract ? Node(type.EnumUnderlyingType!)
                : areAlike && (isBitwise || IsComparison(kind)) ? Node(type)
                : null;
        }

        if (left.Type.SpecialType is SpecialType.System_Boolean or SpecialType.System_String && left.Type.Same(right.Type))
        {
            return kind is Equal or NotEquals || (left.Type.SpecialType == SpecialType.System_String ? kind == Add : isBitwise) ? Node(left.Type) : null;
        }

        if (kind is LeftShift or RightShift or UnsignedRightShift)
        {
            return left.Type.IsWholeNumber() && right.Type.IsWholeNumber() ? Shift(kind, Promote(left, left)!, left, right) : null;
        }

        if (Promote(left, right) is not { } common || (isBitwise && !common.IsWholeNumber()))
        {
            return null;
        }

        return common.IsWholeNumber() ? Node(common)
            : _conversions.Convert(left, common, isExplicit: false) is { } one && _conversions.Convert(right, common, isExplicit: false) is { } other
                ? Node(common) with { Left = one, Right = other }
            : null;

        BinaryNode Node(ITypeSymbol type) => new(IsComparison(kind) ? _conversions.Boolean : type, kind, left, right);
    }

    private ClauseNode? Shift(BinaryOperatorKind kind, ITypeSymbol type, ClauseNode value, ClauseNode count)
    {
        if (kind != UnsignedRightShift)
        {
            return new BinaryNode(type, kind, value, count);
        }

        // An unbounded integer has no top bit to shift zeros into.
        ITypeSymbol? unsigned = type.IsUnsignedInteger() ? type
            : type.SpecialType is SpecialType.System_Int32 or SpecialType.System_Int64
                ? _conversions.Special(type.SpecialType == SpecialType.System_Int32 ? SpecialType.System_UInt32 : SpecialType.System_UInt64)
            : null;
        return unsigned is null ? null : new ConversionNode(type, new BinaryNode(unsigned, RightShift, new ConversionNode(unsigned, value, true), count), true);
    }

    /// <summary>Reference equality, and the identity of two values of one type parameter.</summary>
    private BinaryNode? Identity(BinaryOperatorKind kind, ClauseNode left, ClauseNode right)
    {
        if (kind is not (Equal or NotEquals) || left.Type.TypeKind == TypeKind.Delegate)
        {
            return null;
        }

        if (left.Type is ITypeParameterSymbol { IsReferenceType: false } && left.Type.Same(right.Type))
        {
            return new BinaryNode(_conversions.Boolean, kind, left, right);
        }

        return left.Type.IsReferenceType && right.Type.IsReferenceType && _conversions.Classify(left.Type, right.Type) is { Exists: true, IsUserDefined: false }
            ? new BinaryNode(_conversions.Boolean, kind, AsReference(left), AsReference(right))
            : null;

        // Whatever a type argument turns out to be, text is not compared.
        ClauseNode AsReference(ClauseNode node) => node.Type is ITypeParameterSymbol or { SpecialType: SpecialType.System_String }
            ? new ConversionNode(_scope.Compilation.ObjectType, node, false)
            : node;
    }

    private CallNode? UserDefined(string method, List<Argument> operands, SyntaxNode syntax)
    {
        IEnumerable<IMethodSymbol> candidates = operands.Select(operand => operand.Value.Type).Where(type => !type.IsNumber())
            .SelectMany(type => _lookup.Members(type, method)).OfType<IMethodSymbol>().Where(candidate => candidate.IsStatic);
        return _overloads.Best(candidates, operands, []) is [_, ..] best ? Call(null, best, "The operator", operands, syntax) : null;
    }

    /// <summary>C#'s numeric promotion, except that any two integers mix. Null unless both are numbers.</summary>
    private ITypeSymbol? Promote(ClauseNode left, ClauseNode right)
    {
        if (!left.Type.IsNumber() || !right.Type.IsNumber())
        {
            return null;
        }

        ClauseNode[] both = [left, right];
        bool mayBeNegative = both.Any(node => node.Type.IsSignedInteger() && node is not ConstantNode { Value: int and >= 0 });
        return Find(SpecialType.System_Decimal) ?? Find(SpecialType.System_Double) ?? Find(SpecialType.System_Single)
            ?? both.FirstOrDefault(node => node.Type.IsBigInteger())?.Type
            ?? Find(SpecialType.System_UInt64) ?? Find(SpecialType.System_Int64) ?? Find(SpecialType.System_UIntPtr) ?? Find(SpecialType.System_IntPtr)
            ?? (Find(SpecialType.System_UInt32) is { } unsigned ? (mayBeNegative ? _conversions.Special(SpecialType.System_Int64) : unsigned) : _conversions.Int32);

        ITypeSymbol? Find(SpecialType type) => both.FirstOrDefault(node => node.Type.SpecialType == type)?.Type;
    }
}
