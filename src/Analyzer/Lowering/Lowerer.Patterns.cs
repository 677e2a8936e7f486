using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

// Patterns and switches.
internal sealed partial class Lowerer
{
    // The count of writes when the present match began. The compiler reads each member once, so after a write a read is unknown.
    private int? _matchStart;

    private Expr IsPattern(IIsPatternOperation test)
    {
        var input = new ValuePlace(TypeOf(test.Value), Value(test.Value));
        return MatchFrom(_ir.Writes, test.Pattern, input);
    }

    private Expr MatchFrom(int start, IPatternOperation pattern, ValuePlace input)
    {
        int? outer = _matchStart;
        _matchStart = start;
        Blame(pattern.Parent is IIsPatternOperation test ? test.Syntax : pattern.Syntax);
        Expr matches = Match(pattern, input);
        _matchStart = outer;
        return matches;
    }

    private void Switch(ISwitchOperation choice)
    {
        var input = new ValuePlace(TypeOf(choice.Value), Value(choice.Value));
        int start = _ir.Writes;
        Target exit = Open(choice.ExitLabel);
        Block fallback = exit.Block;
        List<Block> sections = [.. choice.Cases.Select(_ => new Block())];
        OpenLabels([.. choice.Cases.SelectMany(section => section.Body)], 0);
        foreach ((ICaseClauseOperation clause, Block section) in choice.Cases.SelectMany((section, i) => section.Clauses.Select(clause => (clause, sections[i]))))
        {
            if (clause.Label is { } label)
            {
                Open(label, section);
            }

            var next = new Block();
            switch (clause)
            {
                case ISingleValueCaseClauseOperation single:
                    Blame(single.Value.Syntax);
                    _ir.Branch(MatchConstant(BinaryOperatorKind.Equals, single.Value, input), section, next);
                    break;
                case IPatternCaseClauseOperation guarded:
                    BranchOnArm(MatchFrom(start, guarded.Pattern, input), guarded.Guard, section, next);
                    break;
                default:
                    fallback = section;
                    break;
            }

            _ir.Start(next);
        }

        _ir.Goto(fallback);
        for (int i = 0; i < sections.Count; i++)
        {
            _ir.Start(sections[i]);
            Statements(choice.Cases[i].Body, 0);
            _ir.Goto(exit.Block);
        }

        _ir.Start(exit.Block);
    }

    private void BranchOnArm(Expr matches, IOperation? guard, Block taken, Block next)
    {
        Block matched = guard is null ? taken : new();
        _ir.Branch(matches, matched, next);
        if (guard is not null)
        {
            _ir.Start(matched);
            Branch(guard, taken, next);
        }
    }

    private Expr SwitchExpression(ISwitchExpressionOperation choice)
    {
        var input = new ValuePlace(TypeOf(choice.Value), Value(choice.Value));
        int start = _ir.Writes;
        Domain domain = DomainOf(TypeOf(choice));
        Variable result = _ir.NewVariable("switch", domain.IsIntegral && _mode.IsUnbounded ? Domain.Unbounded : domain);
        List<Block> arms = [.. choice.Arms.Select(_ => new Block())];
        for (int i = 0; i < arms.Count; i++)
        {
            var next = new Block();
            BranchOnArm(MatchFrom(start, choice.Arms[i].Pattern, input), choice.Arms[i].Guard, arms[i], next);
            _ir.Start(next);
        }

        Throw(null, choice.Syntax);
        if (!_ir.HasEnded)
        {
            _ir.Assign(result, Unknown(TypeOf(choice), NotModelled(choice.Syntax)));
        }

        var done = new Block();
        for (int i = 0; i < arms.Count; i++)
        {
            _ir.Goto(done);
            _ir.Start(arms[i]);
            _ir.Assign(result, Value(choice.Arms[i].Value));
        }

        _ir.Start(done);
        return _ir.Load(result);
    }

    private Expr Match(IPatternOperation pattern, ValuePlace input)
    {
        using Context nested = Deeper();
        return _ir.Bounded(pattern switch
        {
            IDiscardPatternOperation => True,
            IConstantPatternOperation constant => MatchConstant(BinaryOperatorKind.Equals, constant.Value, input),
            IRelationalPatternOperation relation => MatchConstant(relation.OperatorKind, relation.Value, input),
            INegatedPatternOperation negated => Not(Match(negated.Pattern, input)),
            IBinaryPatternOperation { OperatorKind: BinaryOperatorKind.Or } either => OrElse(Match(either.LeftPattern, input), () => Match(either.RightPattern, input)),
            IBinaryPatternOperation both => AndAlso(Match(both.LeftPattern, input), () => Match(both.RightPattern, Narrowed(input, Map(both.RightPattern.InputType), both.Syntax))),
            ITypePatternOperation type => IsOfType(input.Value, input.Type, Map(type.MatchedType), type.Syntax),
            IDeclarationPatternOperation { MatchesNull: true } any => Capture(any.DeclaredSymbol, input, any.Syntax),
            IDeclarationPatternOperation typed => MatchType(input, Map(typed.MatchedType!), typed.Syntax, value => Capture(typed.DeclaredSymbol, value, typed.Syntax)),
            IRecursivePatternOperation parts => MatchType(input, Map(parts.MatchedType), parts.Syntax, value => MatchParts(parts, value)),
            IListPatternOperation list => MatchType(input, Map(list.NarrowedType), list.Syntax, value => MatchList(list, value)),
            _ => MatchUnknown(pattern),
        });
    }

    private Expr MatchUnknown(IPatternOperation pattern)
    {
        Cause cause = NotModelled(pattern.Syntax);
        foreach (IOperation part in pattern.DescendantsAndSelf())
        {
            CheckImplicitCalls(part);
            if (part is IPropertyReferenceOperation { Property.GetMethod: { } getter })
            {
                MayCall(_frame.Types.Apply(getter), null, cause, part.Syntax);
            }
        }

        ForgetVariablesWrittenIn(pattern, cause);
        UnknownCall(null, pattern.Syntax);
        return Perhaps(cause);
    }

    private ValuePlace Narrowed(ValuePlace input, ITypeSymbol type, SyntaxNode syntax) => new(type, _ir.Bounded(Narrow(input.Value, input.Type, type, syntax)));

    private Expr MatchType(ValuePlace input, ITypeSymbol type, SyntaxNode syntax, Func<ValuePlace, Expr> rest) =>
        AndAlso(IsOfType(input.Value, input.Type, type, syntax), () => rest(Narrowed(input, type, syntax)));

    private Expr Capture(ISymbol? variable, ValuePlace value, SyntaxNode syntax)
    {
        if (variable is ILocalSymbol)
        {
            Write(Lookup(variable, syntax), value.Value, syntax);
        }

        return True;
    }

    private Expr MatchConstant(BinaryOperatorKind kind, IOperation constant, ValuePlace input)
    {
        bool isGeneric = ((constant.Parent as IPatternOperation)?.InputType ?? (constant.Parent?.Parent?.Parent as ISwitchOperation)?.Value.Type) is { } declared
            && (declared.NullableValue() ?? declared).TypeKind == TypeKind.TypeParameter;
        while (!constant.ConstantValue.HasValue && constant is IConversionOperation conversion)
        {
            constant = conversion.Operand;
        }

        object? value = constant.ConstantValue.Value;
        ITypeSymbol? plain = input.Type.NullableValue() ?? input.Type;
        if (value is null || plain.IsSpan())
        {
            return value is null ? IsNull(input.Value, input.Type, constant.Syntax) : Perhaps(NotModelled(constant.Syntax));
        }

        // Against a number, the constant has the number's type. Against an object or a type parameter, it tests for its own.
        ITypeSymbol type = plain.IsPrimitive() && !isGeneric ? plain! : TypeOf(constant)!;
        return MatchType(input, type, constant.Syntax, actual =>
        {
            var expected = new ValuePlace(type, ValueAs(constant, type));
            return value is double.NaN or float.NaN ? IsNaN(actual.Value) : Operate(new Operator(kind, BooleanType, constant.Syntax), actual, expected);
        });
    }

    private Expr MatchParts(IRecursivePatternOperation pattern, ValuePlace input)
    {
        var tests = new List<Func<Expr>>();
        if (!pattern.DeconstructionSubpatterns.IsEmpty || pattern.DeconstructSymbol is not null)
        {
            if (pattern.DeconstructSymbol is not IMethodSymbol && !input.Type!.IsTupleType)
            {
                return MatchUnknown(pattern);
            }

            Place[] elements = pattern.DeconstructSymbol is IMethodSymbol method ? Deconstruct(input, method, pattern.Syntax, mayBeSkipped: true) : ElementsOf(input, pattern.Syntax);
            bool isStale = pattern.DeconstructSymbol is not null && _ir.Writes != _matchStart;
            tests.AddRange(pattern.DeconstructionSubpatterns.Select(Func<Expr> (part, i) => () => Match(part, Sampled(elements[i], isStale, part.Syntax))));
        }

        tests.AddRange(pattern.PropertySubpatterns.Where(part => part.Pattern is not IDiscardPatternOperation).Select(Func<Expr> (part) => () => MatchMember(part, input)));
        tests.Add(() => Capture(pattern.DeclaredSymbol, input, pattern.Syntax));
        return tests.Aggregate(True, AndAlso);
    }

    private ValuePlace Sampled(Place member, bool isStale, SyntaxNode syntax) => new(member.Type, isStale ? Unknown(member.Type, NotModelled(syntax)) : _ir.Bounded(Read(member)));

    private Expr MatchMember(IPropertySubpatternOperation part, ValuePlace input)
    {
        bool isStale = _ir.Writes != _matchStart && input.Type?.IsTupleType != true;
        Place? member = part.Member switch
        {
            IFieldReferenceOperation field => FieldOf(input, _frame.Types.Apply(field.Field), part.Syntax),
            IPropertyReferenceOperation { Property: { ContainingType.IsAnonymousType: false } property } when property.Getter() is { } getter => GetInPattern(input, getter, [], part.Syntax),
            _ => null,
        };
        return member is null ? MatchUnknown(part.Pattern) : Match(part.Pattern, Sampled(member, isStale, part.Syntax));
    }

    private Place GetInPattern(ValuePlace input, IMethodSymbol getter, Place[] arguments, SyntaxNode syntax) => Invoke(
        new Call(_frame.Types.Apply(getter), input.Type is { IsValueType: true } ? Scratch(input.Type, input.Value) : input, arguments, syntax) { IsVirtual = true, MayBeSkipped = true });

    private Expr MatchList(IListPatternOperation pattern, ValuePlace input)
    {
        bool isIndexable = input.Type is IArrayTypeSymbol { IsSZArray: true } || input.Type.IsSpan() || input.Type.IsString() || input.Type.IsList();
        if (!isIndexable || _ir.Writes != _matchStart)
        {
            return MatchUnknown(pattern);
        }

        Expr length = LengthOf(input, pattern.Syntax);
        int count = pattern.Patterns.Length, slice = pattern.Patterns.IndexOf(pattern.Patterns.FirstOrDefault(part => part is ISlicePatternOperation)!);
        Expr matches = slice < 0 ? Equal(length, Int(count)) : LessOrEqual(Int(count - 1), length);
        for (int i = 0; i < count; i++)
        {
            IPatternOperation part = pattern.Patterns[i];
            Expr index = slice >= 0 && i > slice ? Subtract(length, Int(count - i)) : Int(i);
            matches = part switch
            {
                IDiscardPatternOperation or ISlicePatternOperation { Pattern: null } => matches,
                ISlicePatternOperation { Pattern: { } inner } => AndAlso(matches, () => input.Type.IsList() ? MatchUnknown(inner)
                    : Match(inner, new ValuePlace(input.Type, Part(input, index, Subtract(length, Int(count - 1)), part.Syntax)))),
                _ => AndAlso(matches, () => Match(part, Sampled(UncheckedElement(input, index, part.Syntax), _ir.Writes != _matchStart, part.Syntax))),
            };
        }

        return AndAlso(matches, () => Capture(pattern.DeclaredSymbol, input, pattern.Syntax));
    }
}
