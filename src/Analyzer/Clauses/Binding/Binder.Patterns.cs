using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Clauses.Binding;

/// <summary>Patterns and switch expressions, as the tests that they stand for.</summary>
internal sealed partial class Binder
{
    private ClauseNode BindSwitch(SwitchExpressionSyntax syntax)
    {
        if (syntax.Arms.LastOrDefault() is not { Pattern: DiscardPatternSyntax or VarPatternSyntax, WhenClause: null })
        {
            throw new ClauseException(syntax.SwitchKeyword.Span, "A switch in a clause must end with a '_' arm");
        }

        return From(Typed(syntax.GoverningExpression), 0);

        ClauseNode From(ClauseNode input, int at) => Nested(syntax.Arms[at], () =>
        {
            SwitchExpressionArmSyntax arm = syntax.Arms[at];
            int outer = _variables.Count;
            ClauseNode test = _conversions.And(Match(input, arm.Pattern), arm.WhenClause is { } when ? Condition(when.Condition) : _conversions.Truth(true));
            ClauseNode value = Bind(arm.Expression);
            _variables.RemoveRange(outer, _variables.Count - outer);
            return at == syntax.Arms.Count - 1 ? value : Choose(test, value, From(input, at + 1), arm);
        });
    }

    private ClauseNode Match(ClauseNode input, PatternSyntax pattern) => Nested(pattern, () => pattern switch
    {
        DiscardPatternSyntax => _conversions.Truth(true),
        ParenthesizedPatternSyntax parenthesized => Match(input, parenthesized.Pattern),
        UnaryPatternSyntax not => _conversions.Not(Match(input, not.Pattern)),
        BinaryPatternSyntax both when both.IsKind(SyntaxKind.AndPattern) => _conversions.And(Match(input, both.Left), Match(input, both.Right)),
        BinaryPatternSyntax either => _conversions.Or(Match(input, either.Left), Match(input, either.Right)),
        ConstantPatternSyntax constant => MatchTypeOrConstant(input, constant.Expression),
        RelationalPatternSyntax relation => MatchConstant(input, OperatorOf(relation.OperatorToken).Kind, Bind(relation.Expression), relation.Expression),
        TypePatternSyntax type => MatchTypeOrConstant(input, type.Type),
        VarPatternSyntax variable => Declare((_conversions.Truth(true), input), variable.Designation),
        DeclarationPatternSyntax declaration => Declare(Narrow(input, BindType(declaration.Type), declaration), declaration.Designation),
        RecursivePatternSyntax recursive => MatchParts(input, recursive),
        ListPatternSyntax list => MatchList(input, list),
        _ => throw Unsupported(pattern),
    });

    private ClauseNode MatchTypeOrConstant(ClauseNode input, ExpressionSyntax syntax) => Resolve(syntax) switch
    {
        ITypeSymbol type => Narrow(input, type, syntax).Test,
        ConstantNode constant => MatchConstant(input, Equal, constant, syntax),
        _ when syntax is TypeSyntax type => Narrow(input, BindType(type), syntax).Test,
        _ => throw Fault(syntax, $"'{Brief(syntax)}' is not a constant"),
    };

    private ClauseNode MatchConstant(ClauseNode input, BinaryOperatorKind kind, ClauseNode constant, SyntaxNode syntax)
    {
        if (constant is not ConstantNode { Value: var value } || ReferenceEquals(constant, _conversions.Default))
        {
            throw Fault(syntax, $"'{Brief(syntax)}' is not a constant");
        }

        if (value is null && kind == Equal && Conversions.CanBeNull(input.Type))
        {
            return _conversions.IsNull(input);
        }

        ITypeSymbol type = input.Type.NullableValue() ?? input.Type;
        type = type.IsPlain() ? type : constant.Type;
        (ClauseNode test, ClauseNode narrowed) = Narrow(input, type, syntax);
        ClauseNode? comparison = value is double.NaN or float.NaN && kind == Equal
            ? BuiltIn(BinaryOperatorKind.NotEquals, narrowed, narrowed)
            : BuiltIn(kind, narrowed, Convert(constant, type, syntax));
        return _conversions.And(test, comparison ?? throw Fault(syntax, $"'{Describe(input)}' cannot be compared with '{Brief(syntax)}'"));
    }

    /// <summary>Whether the input is of the type, and its value as that type if so.</summary>
    private (ClauseNode Test, ClauseNode Value) Narrow(ClauseNode input, ITypeSymbol type, SyntaxNode syntax)
    {
        ClauseNode value = _conversions.ValueOf(input);
        Conversion conversion = _conversions.Classify(value.Type, type);
        if (conversion.IsIdentity || (conversion.IsImplicit && (conversion.IsReference || conversion.IsBoxing)))
        {
            return (_conversions.Not(_conversions.IsNull(input)), Convert(value, type, syntax));
        }

        if (!conversion.IsReference && !conversion.IsUnboxing && value.Type is not ITypeParameterSymbol && type is not ITypeParameterSymbol)
        {
            throw Fault(syntax, $"A value of type '{Describe(input)}' is never of type '{type.Shown()}'");
        }

        ClauseNode reference = input.Type.IsReferenceType ? input : Convert(input, _scope.Compilation.ObjectType, syntax);
        return (new TypeTestNode(_conversions.Boolean, reference, type), new ConversionNode(type, reference, true));
    }

    private ClauseNode Declare((ClauseNode Test, ClauseNode Value) match, VariableDesignationSyntax? designation)
    {
        if (designation is SingleVariableDesignationSyntax variable)
        {
            _variables.Add((variable.Identifier.ValueText, match.Value, _isOld, _quantifiers));
        }

        return designation is ParenthesizedVariableDesignationSyntax ? throw Unsupported(designation) : match.Test;
    }

    private ClauseNode MatchParts(ClauseNode input, RecursivePatternSyntax pattern)
    {
        (ClauseNode test, ClauseNode value) = Narrow(input, pattern.Type is null ? _conversions.ValueOf(input).Type : BindType(pattern.Type), pattern);
        if (pattern.PositionalPatternClause is { Subpatterns: var positions })
        {
            List<object> parts = PartsOf(value) is { } found && found.Count == positions.Count ? found : throw Unsupported(pattern.PositionalPatternClause);
            test = positions.Select((position, at) => Match((ClauseNode)parts[at], position.Pattern)).Aggregate(test, _conversions.And);
        }

        foreach (SubpatternSyntax property in pattern.PropertyPatternClause?.Subpatterns ?? default)
        {
            ClauseNode part = Follow(property.ExpressionColon?.Expression ?? throw Unsupported(property));
            test = _conversions.And(test, Match(part, property.Pattern));
        }

        return Declare((test, value), pattern.Designation);

        ClauseNode Follow(ExpressionSyntax path) => Nested(path, () => path switch
        {
            IdentifierNameSyntax name => ResolveMember(value, name) as ClauseNode,
            MemberAccessExpressionSyntax access => ResolveMember(Present(Follow(access.Expression)), access.Name) as ClauseNode,
            _ => null,
        }) ?? throw Unsupported(path);

        ClauseNode Present(ClauseNode link)
        {
            test = _conversions.And(test, _conversions.Not(_conversions.IsNull(link)));
            return _conversions.ValueOf(link);
        }
    }

    private ClauseNode MatchList(ClauseNode input, ListPatternSyntax pattern)
    {
        ClauseNode list = _conversions.ValueOf(input);
        CallNode length = LengthOf(list, pattern);
        int count = pattern.Patterns.Count;
        int gap = pattern.Patterns.IndexOf(element => element is SlicePatternSyntax { Pattern: null });
        ClauseNode test = _conversions.And(
            _conversions.Not(_conversions.IsNull(input)),
            new BinaryNode(_conversions.Boolean, gap < 0 ? Equal : BinaryOperatorKind.GreaterThanOrEqual, length, Constant(gap < 0 ? count : count - 1)));
        foreach (int at in Enumerable.Range(0, count).Where(at => at != gap))
        {
            ClauseNode index = gap < 0 || at < gap ? Constant(at) : Minus(length, Constant(count - at));
            test = _conversions.And(test, Match(ElementOf(list, [new Argument(index)], pattern), pattern.Patterns[at]));
        }

        return Declare((test, list), pattern.Designation);
    }
}
