using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Clauses.Binding;

/// <summary>Calls, quantifiers, <c>Old</c> and indexing.</summary>
internal sealed partial class Binder
{
    private ClauseNode? _conditionalReceiver;

    private ClauseNode BindInvocation(InvocationExpressionSyntax call)
    {
        SeparatedSyntaxList<ArgumentSyntax> arguments = call.ArgumentList.Arguments;
        string? word = call.Expression switch
        {
            IdentifierNameSyntax name => name.Identifier.Text,
            MemberAccessExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.Text: "Proof" }, Name: IdentifierNameSyntax name } => name.Identifier.Text,
            _ => null,
        };
        switch (word)
        {
            case "Old" when arguments.Count == 1:
                return BindOld(call);
            case "ForAll" or "Exists" when arguments is [_, _, { Expression: LambdaExpressionSyntax lambda }]:
                return BindQuantifier(word == "ForAll", WholeNumber(arguments[0].Expression), WholeNumber(arguments[1].Expression), lambda);
            case "Old" or "ForAll" or "Exists" when _lookup.Members(_scope.Type, word).Count == 0:
                throw Fault(call, word == "Old" ? "'Old' takes one expression" : $"Write '{word}(from, toExclusive, i => condition)'");
            case "nameof" when arguments is [{ Expression: IdentifierNameSyntax or MemberAccessExpressionSyntax } named]:
                return Constant(named.GetLastToken().ValueText);
        }

        MethodGroup group = Resolve(call.Expression) as MethodGroup ?? throw Fault(call.Expression, $"'{Brief(call.Expression)}' is not a method");
        return Call(group, BindArguments(call.ArgumentList));
    }

    private ClauseNode BindOld(InvocationExpressionSyntax call)
    {
        if (_scope.Kind is not (ClauseKind.Ensures or ClauseKind.Proof or ClauseKind.Library))
        {
            throw Fault(call.Expression, "'Old' can stand only in an Ensures or a Proof call");
        }

        bool wasOld = _isOld;
        _isOld = true;
        ClauseNode operand = Typed(call.ArgumentList.Arguments[0].Expression);
        _isOld = wasOld;
        return wasOld ? operand : new OldNode(operand);
    }

    private QuantifierNode BindQuantifier(bool isForAll, ClauseNode from, ClauseNode to, LambdaExpressionSyntax lambda)
    {
        ParameterSyntax? parameter = lambda is ParenthesizedLambdaExpressionSyntax { ParameterList.Parameters: [var only] } ? only : (lambda as SimpleLambdaExpressionSyntax)?.Parameter;
        if (parameter is null || lambda.ExpressionBody is null || (parameter.Type is { } declared && !BindType(declared).Same(_conversions.Int32)))
        {
            throw Fault(lambda, "A quantifier takes a lambda of one int, such as 'i => a[i] > 0'");
        }

        ITypeSymbol type = Promote(from, to) ?? _conversions.Int32;
        int outer = _variables.Count;
        _variables.Add((parameter.Identifier.ValueText, new IndexNode(type, _quantifiers), _isOld, _quantifiers));
        _quantifiers++;
        ClauseNode body = Condition(lambda.ExpressionBody);
        _quantifiers--;
        _variables.RemoveRange(outer, _variables.Count - outer);
        return new QuantifierNode(_conversions.Boolean, isForAll, from, to, body);
    }

    private List<Argument> BindArguments(BaseArgumentListSyntax list) =>
    [
        .. list.Arguments.Select(argument => argument.RefKindKeyword.Kind() is SyntaxKind.None or SyntaxKind.InKeyword
            ? new Argument(Bind(argument.Expression), argument.NameColon?.Name.Identifier.ValueText)
            : throw Fault(argument, "A clause cannot pass a ref or out argument")),
    ];

    private CallNode Call(MethodGroup group, List<Argument> arguments)
    {
        var receiver = group.Holder as ClauseNode;
        ITypeSymbol[] typeArguments = TypeArguments(group.Name);
        List<Overload> best = _overloads.Best(group.Methods.Where(method => group.Holder is null || method.IsStatic == (receiver is null)), arguments, typeArguments);
        if (best.Count == 0 && receiver is not null)
        {
            best = _overloads.Best(_lookup.ExtensionMethods(group.Name.Identifier.ValueText), [new Argument(receiver), .. arguments], typeArguments);
            receiver = null;
        }

        if (group.Holder is null && best is [{ Method: { IsStatic: false, MethodKind: not MethodKind.LocalFunction } }])
        {
            receiver = This(group.Name);
        }

        return Call(receiver, best, $"'{group.Name.Identifier.ValueText}'", arguments, group.Name);
    }

    private CallNode Call(ClauseNode? receiver, List<Overload> best, string callee, List<Argument> arguments, SyntaxNode syntax)
    {
        if (best is not [var chosen])
        {
            string given = string.Join(", ", arguments.Select(argument => Describe(argument.Value)));
            throw Fault(syntax, best.Count == 0 ? $"{callee} cannot be called here with ({given})" : $"More than one overload of {callee} takes ({given}); add a cast");
        }

        foreach (ClauseNode value in chosen.Values)
        {
            AdmitConversion(value, syntax);
        }

        return Admit(new CallNode(receiver, chosen.Method, chosen.Values), syntax);
    }

    private CallNode Admit(CallNode call, SyntaxNode syntax)
    {
        IMethodSymbol method = call.Method;
        string name = method switch
        {
            { AssociatedSymbol: IPropertySymbol property } => property.IsIndexer ? $"The indexer of '{method.ContainingType.Shown()}'" : $"'{property.Name}'",
            { MethodKind: MethodKind.UserDefinedOperator or MethodKind.Conversion } => $"This operator of '{method.ContainingType.Shown()}'",
            _ => $"'{method.Name}'",
        };
        if (method.ReturnsVoid)
        {
            throw Fault(syntax, $"{name} returns no value");
        }

        if (!BuiltIns.OnlyReads(method) && !_scope.CanCall(method))
        {
            throw Fault(syntax, $"{name} is not [Pure], so a clause cannot call it");
        }

        Uses.Add((method, call, syntax.Span));
        return call;
    }

    private ClauseNode BindElement(ClauseNode receiver, BracketedArgumentListSyntax list) => list.Arguments switch
    {
        [{ Expression: RangeExpressionSyntax range }] => BindSlice(receiver, range),
        [{ Expression: var index }] when index.IsKind(SyntaxKind.IndexExpression) => ElementOf(receiver, [new Argument(Position(receiver, index))], list),
        _ => ElementOf(receiver, BindArguments(list), list),
    };

    private ClauseNode ElementOf(ClauseNode receiver, List<Argument> indexes, SyntaxNode syntax)
    {
        if (receiver.Type is IArrayTypeSymbol array)
        {
            return indexes.Count == array.Rank && indexes.TrueForAll(index => index.Name is null && index.Value.Type.IsWholeNumber())
                ? new ElementNode(array.ElementType, receiver, indexes.Select(index => index.Value).ToImmutableArray())
                : throw Fault(syntax, $"'{array.Shown()}' takes {(array.Rank == 1 ? "one integer index" : $"{array.Rank} integer indexes")}");
        }

        List<IMethodSymbol> getters = _lookup.IndexerGetters(receiver.Type);
        return getters.Count == 0
            ? throw Fault(syntax, $"'{receiver.Type.Shown()}' cannot be indexed")
            : Call(receiver, _overloads.Best(getters, indexes, []), $"The indexer of '{receiver.Type.Shown()}'", indexes, syntax);
    }

    private CallNode BindSlice(ClauseNode receiver, RangeExpressionSyntax range)
    {
        string name = receiver.Type.SpecialType == SpecialType.System_String ? "Substring" : receiver.Type.SpanElementType() is not null ? "Slice" : throw Unsupported(range);
        ClauseNode start = range.LeftOperand is null ? Constant(0) : Position(receiver, range.LeftOperand);
        ClauseNode end = range.RightOperand is null ? LengthOf(receiver, range) : Position(receiver, range.RightOperand);
        List<Argument> arguments = [new(start), new(Minus(end, start))];
        return Call(receiver, _overloads.Best(_lookup.Members(receiver.Type, name).OfType<IMethodSymbol>(), arguments, []), $"'{name}'", arguments, range);
    }

    private ClauseNode Position(ClauseNode receiver, ExpressionSyntax index) => index is PrefixUnaryExpressionSyntax fromEnd && index.IsKind(SyntaxKind.IndexExpression)
        ? Minus(LengthOf(receiver, index), Position(receiver, fromEnd.Operand.IsKind(SyntaxKind.IndexExpression) ? throw Unsupported(index) : fromEnd.Operand))
        : Convert(Bind(index), _conversions.Int32, index);

    private BinaryNode Minus(ClauseNode left, ClauseNode right) => new(_conversions.Int32, BinaryOperatorKind.Subtract, left, right);

    private CallNode LengthOf(ClauseNode receiver, SyntaxNode syntax)
    {
        IMethodSymbol? getter = _lookup.Members(receiver.Type, "Length").Concat(_lookup.Members(receiver.Type, "Count")).OfType<IPropertySymbol>()
            .Where(property => !property.IsStatic && property.Type.Same(_conversions.Int32))
            .Select(_lookup.GetterOf)
            .FirstOrDefault();
        return Admit(ClauseTrees.Call(receiver, getter ?? throw Fault(syntax, $"'{receiver.Type.Shown()}' has no Length or Count")), syntax);
    }

    private ClauseNode BindConditionalAccess(ConditionalAccessExpressionSyntax access)
    {
        ClauseNode receiver = MaybeNull(access.Expression);
        ClauseNode? outer = _conditionalReceiver;
        _conditionalReceiver = _conversions.ValueOf(receiver);
        ClauseNode value = Typed(access.WhenNotNull);
        _conditionalReceiver = outer;
        return value.Type.IsRefLikeType || value.Type is { IsValueType: false, IsReferenceType: false }
            ? throw Fault(access, $"'{value.Type.Shown()}' cannot be made nullable")
            : _conversions.NullIf(_conversions.IsNull(receiver), value);
    }

    private ClauseNode MaybeNull(ExpressionSyntax syntax) =>
        Typed(syntax) is var node && Conversions.CanBeNull(node.Type) ? node : throw Fault(syntax, $"'{Brief(syntax)}' has type '{node.Type.Shown()}', which is never null");
}
