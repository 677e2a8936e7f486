using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace VerifyAnalyzer.Analyzer.Clauses.Binding;

/// <summary>Binds the syntax of one clause against symbols. The first fault throws a <see cref="ClauseException"/>.</summary>
internal sealed partial class Binder
{
    /// <summary>Desugaring repeats operands, so a short clause can stand for a huge tree.</summary>
    private const int MaxNodes = 4000;

    private readonly ClauseScope _scope;
    private readonly NameLookup _lookup;
    private readonly Conversions _conversions;
    private readonly Overloads _overloads;
    private int _depth;

    public Binder(ClauseScope scope)
    {
        _scope = scope;
        _lookup = new NameLookup(scope);
        _conversions = new Conversions(scope.Compilation);
        _overloads = new Overloads(_conversions);
    }

    /// <summary>Each member and type that was named, and the node that reads it if there is one.</summary>
    public List<(ISymbol Symbol, ClauseNode? Read, TextSpan Span)> Uses { get; } = [];

    public ImmutableArray<Clause> BindClause(ClauseText text, ISymbol owner, ClauseOrigin origin, Location whole)
    {
        var written = new WrittenClause(text.Value, whole, origin);
        return ClauseParser.Conjuncts(ClauseParser.Parse(text.Value))
            .Select(conjunct => new Clause(owner, conjunct.ToString(), text.LocationOf(conjunct.Span), written) { Node = BindWhole(conjunct, _conversions.Boolean) })
            .ToImmutableArray();
    }

    /// <summary>Binds an expression that is no part of another, converted to the type if one is given.</summary>
    public ClauseNode BindWhole(ExpressionSyntax syntax, ITypeSymbol? type = null)
    {
        ClauseNode node = type is null ? Typed(syntax) : Convert(Bind(syntax), type, syntax);
        return node.Parts().Skip(MaxNodes).Any() ? throw ClauseParser.TooComplex(syntax.Span) : node;
    }

    /// <summary>Binds a value that a library entry computes. Its author knows that it is in range, so any integer type will do.</summary>
    public ClauseNode BindResult(ExpressionSyntax syntax, ITypeSymbol? type) =>
        type?.IsWholeNumber() == true && BindWhole(syntax) is { Type: var computed } node && computed.IsWholeNumber()
            ? _conversions.Convert(node, type, isExplicit: false) ?? new ConversionNode(type, node, false)
            : BindWhole(syntax, type);

    /// <summary>Binds what stands before a dot. Null if that is a type.</summary>
    public ClauseNode? BindHolder(ExpressionSyntax syntax) => Resolve(syntax) is ITypeSymbol ? null : BindWhole(syntax);

    private static ClauseException Fault(SyntaxNode syntax, string message) => new(syntax.Span, message);

    private static ClauseException Unsupported(SyntaxNode syntax) => Fault(syntax, $"A clause cannot hold '{Brief(syntax)}'; move it into a [Pure] method");

    private static string Brief(SyntaxNode syntax)
    {
        string text = string.Join(" ", syntax.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return text.Length <= 60 ? text : text.Substring(0, 57) + "...";
    }

    private string Describe(ClauseNode node) => _conversions.IsTypeless(node) ? (ReferenceEquals(node, _conversions.Null) ? "null" : "default") : node.Type.Shown();

    private T Nested<T>(SyntaxNode syntax, Func<T> bind)
    {
        T bound = ++_depth > ClauseParser.MaxDepth ? throw ClauseParser.TooComplex(syntax.Span) : bind();
        _depth--;
        return bound;
    }

    private ClauseNode Bind(ExpressionSyntax syntax) => Resolve(syntax) switch
    {
        ClauseNode { Type.TypeKind: TypeKind.Error or TypeKind.Dynamic or TypeKind.Pointer or TypeKind.FunctionPointer } node =>
            throw Fault(syntax, $"A clause cannot use '{Brief(syntax)}', whose type is '{node.Type.Shown()}'"),
        ClauseNode node => node,
        MethodGroup => throw Fault(syntax, $"'{Brief(syntax)}' is a method; call it"),
        var other => throw Fault(syntax, $"'{Brief(syntax)}' is a {(other is ITypeSymbol ? "type" : "namespace")}, not a value"),
    };

    private ClauseNode Typed(ExpressionSyntax syntax) =>
        Bind(syntax) is var node && _conversions.IsTypeless(node) ? throw Fault(syntax, $"'{Brief(syntax)}' has no type here") : node;

    private ClauseNode Condition(ExpressionSyntax syntax) => Convert(Bind(syntax), _conversions.Boolean, syntax);

    private ClauseNode WholeNumber(ExpressionSyntax syntax) => Bind(syntax) is var node && node.Type.IsWholeNumber() ? node : Convert(node, _conversions.Int32, syntax);

    /// <summary>A <see cref="ClauseNode"/>, a type, a namespace or a <see cref="MethodGroup"/>.</summary>
    private object Resolve(ExpressionSyntax syntax) => Nested<object>(syntax, () => syntax switch
    {
        ParenthesizedExpressionSyntax parenthesized => Bind(parenthesized.Expression),
        LiteralExpressionSyntax literal => BindLiteral(literal),
        SimpleNameSyntax name => ResolveName(name),
        MemberAccessExpressionSyntax access when access.IsKind(SyntaxKind.SimpleMemberAccessExpression) => ResolveAccess(access.Expression, access.Name),
        QualifiedNameSyntax qualified => ResolveAccess(qualified.Left, qualified.Right),
        MemberBindingExpressionSyntax binding when _conditionalReceiver is { } receiver => ResolveMember(receiver, binding.Name),
        TypeSyntax type => ResolveTypeOrNamespace(type),
        ThisExpressionSyntax => This(syntax),
        InvocationExpressionSyntax call => BindInvocation(call),
        ElementAccessExpressionSyntax access => BindElement(Typed(access.Expression), access.ArgumentList),
        ElementBindingExpressionSyntax binding when _conditionalReceiver is { } receiver => BindElement(receiver, binding.ArgumentList),
        ConditionalAccessExpressionSyntax access => BindConditionalAccess(access),
        PrefixUnaryExpressionSyntax unary => BindUnary(unary),
        PostfixUnaryExpressionSyntax forgiven when forgiven.IsKind(SyntaxKind.SuppressNullableWarningExpression) => Bind(forgiven.Operand),
        BinaryExpressionSyntax binary => BindBinary(binary),
        ConditionalExpressionSyntax choice => Choose(Condition(choice.Condition), Bind(choice.WhenTrue), Bind(choice.WhenFalse), choice),
        CastExpressionSyntax cast => Convert(Bind(cast.Expression), BindType(cast.Type), cast, isExplicit: true),
        IsPatternExpressionSyntax test => Match(Typed(test.Expression), test.Pattern),
        SwitchExpressionSyntax choice => BindSwitch(choice),
        DefaultExpressionSyntax zero => Conversions.DefaultOf(BindType(zero.Type)),
        SizeOfExpressionSyntax size => new ConstantNode(_conversions.Int32, SizeOf(BindType(size.Type)) ?? throw Unsupported(size)),
        CheckedExpressionSyntax => throw Fault(syntax, "Integers in a clause do not overflow; for wrap-around, use a cast such as '(int)(x + y)'"),
        _ => throw Unsupported(syntax),
    });

    private ConstantNode BindLiteral(LiteralExpressionSyntax literal) => literal.Kind() switch
    {
        SyntaxKind.NullLiteralExpression => _conversions.Null,
        SyntaxKind.DefaultLiteralExpression => _conversions.Default,
        SyntaxKind.Utf8StringLiteralExpression or SyntaxKind.ArgListExpression => throw Unsupported(literal),
        _ => Constant(literal.Token.Value),
    };

    private ConstantNode Constant(object? value) => new(
        _conversions.Special(value switch
        {
            bool => SpecialType.System_Boolean,
            char => SpecialType.System_Char,
            int => SpecialType.System_Int32,
            uint => SpecialType.System_UInt32,
            long => SpecialType.System_Int64,
            ulong => SpecialType.System_UInt64,
            float => SpecialType.System_Single,
            double => SpecialType.System_Double,
            decimal => SpecialType.System_Decimal,
            _ => SpecialType.System_String,
        }),
        value);

    private static int? SizeOf(ITypeSymbol type) => ((type as INamedTypeSymbol)?.EnumUnderlyingType ?? type).SpecialType switch
    {
        SpecialType.System_Boolean or SpecialType.System_SByte or SpecialType.System_Byte => 1,
        SpecialType.System_Char or SpecialType.System_Int16 or SpecialType.System_UInt16 => 2,
        SpecialType.System_Int32 or SpecialType.System_UInt32 or SpecialType.System_Single => 4,
        SpecialType.System_Int64 or SpecialType.System_UInt64 or SpecialType.System_Double => 8,
        SpecialType.System_Decimal => 16,
        _ => null,
    };

    private ClauseNode Convert(ClauseNode node, ITypeSymbol type, SyntaxNode syntax, bool isExplicit = false)
    {
        ClauseNode converted = _conversions.Convert(node, type, isExplicit) ?? throw Fault(
            syntax,
            isExplicit ? $"Cannot cast '{Describe(node)}' to '{type.Shown()}'"
            : type.SpecialType == SpecialType.System_Boolean ? $"'{Brief(syntax)}' is not a condition: its type is '{Describe(node)}', not 'bool'"
            : $"'{Brief(syntax)}' has type '{Describe(node)}', but '{type.Shown()}' is needed");
        AdmitConversion(converted, syntax);
        return converted;
    }

    /// <summary>Checks the user-defined operator, if any, that a conversion has put at the top of a node.</summary>
    private void AdmitConversion(ClauseNode node, SyntaxNode syntax)
    {
        while (node is ConversionNode or ConditionalNode)
        {
            node = node is ConversionNode conversion ? conversion.Operand : ((ConditionalNode)node).WhenFalse;
        }

        if (node is CallNode { Method.MethodKind: MethodKind.Conversion } call)
        {
            Admit(call, syntax);
        }
    }

    private ConditionalNode Choose(ClauseNode condition, ClauseNode whenTrue, ClauseNode whenFalse, SyntaxNode syntax)
    {
        ITypeSymbol type = CommonType(whenTrue, whenFalse) ?? throw Fault(syntax, $"The alternatives have different types, '{Describe(whenTrue)}' and '{Describe(whenFalse)}'");
        return new ConditionalNode(type, condition, Convert(whenTrue, type, syntax), Convert(whenFalse, type, syntax));
    }

    private ITypeSymbol? CommonType(ClauseNode first, ClauseNode second)
    {
        if (_conversions.IsTypeless(first) || _conversions.IsTypeless(second))
        {
            (ClauseNode literal, ClauseNode other) = _conversions.IsTypeless(first) ? (first, second) : (second, first);
            return _conversions.IsTypeless(other) ? null : ReferenceEquals(literal, _conversions.Null) ? _conversions.NullableOf(other.Type) : other.Type;
        }

        return _conversions.ConvertsImplicitly(second.Type, first.Type) ? first.Type
            : _conversions.Convert(first, second.Type, isExplicit: false) is not null ? second.Type
            : _conversions.Convert(second, first.Type, isExplicit: false) is not null ? first.Type
            : Promote(first, second);
    }
}
