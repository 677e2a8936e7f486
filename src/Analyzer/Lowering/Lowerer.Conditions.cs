using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Clauses;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Library;
using VerifyAnalyzer.Analyzer.Simplification;
using VerifyAnalyzer.Analyzer.Summaries;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

// The probes that show the simplifier each condition. On a side path every operand is tried with its exceptions caught, so that the
// probe is reached from every state in which the condition starts. It holds the values of each operand that Operand lists.
internal sealed partial class Lowerer
{
    private bool _triesOperand;

    private Expr Probed(IOperation operation)
    {
        if (!_mode.InClause && Sites.IsSwitch(operation))
        {
            return Perhaps(NotModelled(operation.Syntax));
        }

        Observe(operation);
        object? outer = _ir.Source;
        _ir.Source = Checks ? operation.Syntax : outer;
        Expr value = Unprobed(operation);
        _ir.Source = outer;
        return value;
    }

    /// <summary>Branches on an operand. A condition made of several is only observed, and left to the caller.</summary>
    private bool BranchProbed(IOperation condition, Block whenTrue, Block whenFalse)
    {
        if (!condition.ConstantValue.HasValue && ((condition is IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr } binary && IsPlainLogic(binary))
            || (condition is IUnaryOperation { OperatorKind: UnaryOperatorKind.Not, OperatorMethod: null } not && Condition.IsBoolean(not.Operand))))
        {
            Observe(condition);
            return false;
        }

        Blame(condition.Syntax);
        _ir.Branch(Value(condition), whenTrue, whenFalse);
        return true;
    }

    /// <summary>What is assumed or branched on from now on is due to this code.</summary>
    private void Blame(SyntaxNode syntax) => _ir.Source = Probes && Checks ? syntax : _ir.Source;

    private Expr Named(Expr value, ITypeSymbol? type, SyntaxNode assignment)
    {
        if (!Checks || !(type.IsPrimitive() || value is Constant or Text))
        {
            return value;
        }

        Expr name = Unknown(type, NotModelled(assignment));
        _ir.Emit(new Assume(Equal(name, value)) { Source = assignment });
        return name;
    }

    private void Observe(IOperation operation)
    {
        bool isWanted = _request.Doubt!.Assertion is { } assertion ? operation == assertion && _frame.Checks && !_triesOperand && !_mode.InClause
            : Checks && Sites.IsCondition(operation) && !_root.Contract.Statements.Any(statement => statement.Span.Contains(operation.Syntax.Span));
        if (!isWanted || Condition.Of(operation) is not { } condition)
        {
            return;
        }

        (int inlined, object? source) = (_inlinedSize, _ir.Source);
        (_ir.Source, _triesOperand) = (null, true);
        Aside(operation.Syntax, () =>
        {
            using Context silent = In(_mode with { IsSilent = true });
            var values = new Expr[Simplification.Operand.ValueCount * condition.Operands.Count];
            Try(condition, condition.Root, True, values);
            _ir.Emit(new Probe(condition, values));
        });
        (_inlinedSize, _ir.Source, _triesOperand) = (inlined, source, false);
    }

    private Expr Try(Condition condition, Part part, Expr isReached, Expr[] values)
    {
        switch (part)
        {
            case Negation negation:
                return Not(Try(condition, negation.Inner, isReached, values));
            case Junction junction:
                Expr left = Try(condition, junction.Left, isReached, values);
                Expr goesOn = _ir.Bounded(And(isReached, !junction.ShortCircuits ? True : junction.IsAnd ? left : Not(left)));
                Expr right = Try(condition, junction.Right, goesOn, values);
                return _ir.Bounded(junction.IsAnd ? And(left, right) : Or(left, right));
            default:
                return TryOperand(condition, (Operand)part, isReached, values);
        }
    }

    // An operand that writes runs only when it really would. Any other runs regardless, since deleting its neighbours may expose it.
    private Expr TryOperand(Condition condition, Operand operand, Expr isReached, Expr[] values)
    {
        Variable result = _ir.NewVariable("operand", Domain.Boolean), threw = _ir.NewVariable("threw", Domain.Boolean), wrote = _ir.NewVariable("wrote", Domain.Boolean);
        Array.ForEach([result, threw, wrote], flag => _ir.Assign(flag, False));
        Block gate = _ir.Start(new Block()), run = new(), done = new();
        _ir.Branch(_ir.Define(isReached), run, done);
        _ir.Start(run);
        TryScope scope = OpenScope(isWritten: true);
        _ir.Assign(result, Value(operand.Operation));
        CloseScope();
        _ir.Goto(done);
        _ir.Start(scope.Handler);
        _ir.Assign(threw, True);
        _ir.Start(done);
        if (WritingBlocks(operand, run, done, firstOwn: result.Id) is { Count: > 0 } writing)
        {
            condition.Effects |= operand.Mask;
            writing.ForEach(block => block.Statements.Insert(0, new Assign(wrote, True)));
        }
        else
        {
            (gate.Condition, gate.Otherwise) = (null, null);
        }

        (values[operand.Throws], values[operand.Writes]) = (_ir.Load(threw), _ir.Load(wrote));
        return values[operand.Result] = _ir.Load(result);
    }

    // To set a variable that the operand itself declares is no effect: nothing can read it unless the operand has run.
    private List<Block> WritingBlocks(Operand operand, Block first, Block done, int firstOwn)
    {
        return operand.Operation.DescendantsAndSelf().Any(MayInitializeType) ? [first] : _ir.BlocksBetween(first, done).FindAll(block => block.Statements.Exists(statement =>
            statement is Store { Initializes: false } or Copy or Forget || (statement is Assign { Variable: var written } && (written.Id < firstOwn || IsNamedOutside(written)))));

        bool IsNamedOutside(Variable variable)
        {
            for (Frame? frame = _frame; frame is not null; frame = frame.Outer)
            {
                if (frame.Variables.Any(pair => (pair.Value as VariablePlace)?.Variable == variable && !pair.Key.Locations.Any(location => operand.Syntax.Span.Contains(location.SourceSpan))))
                {
                    return true;
                }
            }

            return false;
        }
    }

    private bool MayInitializeType(IOperation part) =>
        (part switch { IMemberReferenceOperation reference => reference.Member, IInvocationOperation call => call.TargetMethod, _ => null }) is { IsStatic: true, ContainingType: { } type }
        && !part.ConstantValue.HasValue && !type.OriginalDefinition.Same(_root.Owner.ContainingType) && type.IsSource()
        && type.StaticConstructors.Any(constructor => !constructor.IsImplicitlyDeclared);

    /// <summary>A pure member returns when its preconditions hold, though one that is not seen through is not relied on to take null.</summary>
    private void MayThrowInFunction(Call call, Expr isAllowed, bool isSeen)
    {
        Expr returns = !_triesOperand || _mode.InClause ? False : isSeen ? isAllowed
            : _code.BodyOf(call.Method, _cancellation)?.Root.Descendants().Any(part => part is IThrowOperation) == true ? False
            : call.Arguments.Where(argument => argument.Type is not { IsValueType: true })
                .Aggregate(isAllowed, (all, argument) => _ir.Bounded(And(all, Not(IsNull(Read(argument), argument.Type, call.Syntax)))));
        When(Not(returns), () => MayThrow(call.Syntax));
    }

    /// <summary>The tests and searches of the library that throw only where their entry's guards say so.</summary>
    private static bool IsTotal(LibraryEntry entry, IMethodSymbol method) => method.ContainingType switch
    {
        // Whatever the user's comparer does counts as a write.
        _ when entry.State != LibraryState.None => true,
        _ when entry is not { IsFunction: true, CallsBack: false } => false,
        { SpecialType: SpecialType.System_Char or SpecialType.System_Single or SpecialType.System_Double } =>
            method is { ReturnType.SpecialType: SpecialType.System_Boolean, Parameters.Length: 1 } && method.Name.StartsWith("Is", StringComparison.Ordinal),
        var type when type.IsString() || type.IsList() => method.ReturnType.SpecialType is SpecialType.System_Boolean or SpecialType.System_Int32
            && method.OriginalDefinition.Parameters.All(parameter => parameter.Type is ITypeParameterSymbol or { SpecialType: SpecialType.System_Char or SpecialType.System_String }),
        _ => false,
    };

    /// <summary>
    /// A suggestion rests on what a callee promises, not on what its body happens to do today. So only definitions are seen through:
    /// pure members, constructors, local functions and accessors, unless they are switches or differ between builds.
    /// </summary>
    private bool IsDefinition(IMethodSymbol method, Body? body)
    {
        MemberContract contract = _code.Contracts.Of(method, _cancellation);
        bool isConstant = method.Parameters.IsEmpty && body?.Code is IBlockOperation { Operations: [IReturnOperation { ReturnedValue.ConstantValue.HasValue: true }] };
        return !isConstant && (body is null || !Sites.HoldsConditionalCode(body.Root.Syntax.FirstAncestorOrSelf<MemberDeclarationSyntax>() ?? body.Root.Syntax))
            && (contract.Ensures.IsEmpty || _request.Doubt!.Trusts(method.OriginalDefinition))
            && (contract.Purity == Purity.Function || method.AssociatedSymbol is IPropertySymbol || method.MethodKind is MethodKind.Constructor or MethodKind.LocalFunction);
    }
}
