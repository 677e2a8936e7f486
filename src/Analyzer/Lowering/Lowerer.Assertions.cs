using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Clauses;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

// Assertions, Proof calls and the calls of Code Contracts.
internal sealed partial class Lowerer
{
    private readonly List<ClauseError> _errors = [];
    private readonly List<Location> _assumptions = [];

    public static bool IsProof(IMethodSymbol method) => method.ContainingType.Is("VerifyAnalyzer.Contracts", "Proof");

    public static bool IsCodeContract(IMethodSymbol method) => method.ContainingType.Is("System.Diagnostics.Contracts", "Contract");

    /// <summary>Lowers a call that speaks about the code, and gives null for any other.</summary>
    private Place? Annotation(IInvocationOperation call)
    {
        IMethodSymbol method = call.TargetMethod;
        if (Doubts && method.ReturnsVoid && (IsProof(method) || IsCodeContract(method) || _code.Contracts.AssertionOf(method) is not null))
        {
            RunInSomeBuilds(call);
            return new ValuePlace(null, Zero);
        }

        if (method.ReturnsVoid && _code.Contracts.AssertionOf(method) is { } assertion)
        {
            Assert(call, assertion);
            return new ValuePlace(null, Zero);
        }

        if (!IsProof(method) && !IsCodeContract(method))
        {
            return null;
        }

        if (!method.ReturnsVoid)
        {
            return Specification(call);
        }

        if (method.Name == "Assume" && (Checks || _frame.Link is not null) && !_mode.InClause)
        {
            // Assume(false) marks a line as unreachable on purpose.
            Location? site = Checks && ArgumentAt(call, 0).ConstantValue.Value is not false ? call.Syntax.GetLocation() : null;
            ForEachConjunct(call, (text, _, holds) => _ir.Emit(new Assume(holds) { Site = site is null ? null : new AssumptionSite(site, text) }));
            _assumptions.Add(call.Syntax.GetLocation());
        }
        else if (method.Name == "Assert" && Checks)
        {
            var obligation = new Obligation(ObligationKind.Assertion, ArgumentAt(call, 0).Syntax.GetLocation(), ConditionText(call));
            ForEachConjunct(call, (text, location, holds) => Check(_request.Obligations.Claim(obligation, text, location), holds));
        }
        else if (IsProof(method) && Checks && !_annotations.Contains(call) && call != DecreasesOf(_frame.Body, _frame.Contract))
        {
            string place = method.Name == "Decreases" ? "a loop's body or of a method" : "a loop's body";
            _errors.Add(new ClauseError(call.Syntax.GetLocation(), $"'Proof.{method.Name}' must come before the other statements of {place}"));
        }
        else if (method.Name is "Requires" or "Ensures" && Checks && _frame.IsDeferred)
        {
            _errors.Add(new ClauseError(call.Syntax.GetLocation(), "A lambda cannot have a contract; make it a local function"));
        }

        if (method.Name == "Assume")
        {
            RunForEffects(call);
        }

        return new ValuePlace(null, Zero);
    }

    private void RunInSomeBuilds(IInvocationOperation call)
    {
        IMethodSymbol method = call.TargetMethod;
        if (_mode.InClause || IsProof(method) || (IsCodeContract(method) && method.Name is not ("Assert" or "Assume")))
        {
            return;
        }

        using Context silent = In(_mode with { IsSilent = true });
        _ir.If(Perhaps(NotModelled(call.Syntax)), () =>
        {
            RunRestOfAssertion(call, call.Arguments.Select(argument => argument.Value).Prepend(call.Instance).OfType<IOperation>());
            MayThrow(call.Syntax);
        });
    }

    /// <summary>A call that states the contract still runs its condition in a build that keeps it.</summary>
    private void RunForEffects(IOperation statement)
    {
        if (Doubts && statement is IInvocationOperation doubted)
        {
            RunInSomeBuilds(doubted);
        }
        else if (statement is IInvocationOperation call && !_mode.InClause && !call.TargetMethod.IsDroppedIn(call.Syntax.SyntaxTree)
            && (call.TargetMethod.Name == "Assume" || !IsCodeContract(call.TargetMethod) || call.TargetMethod.Name == "Assert")
            && ArgumentAt(call, _code.Contracts.AssertionOf(call.TargetMethod)?.ConditionOrdinal ?? 0) is var condition && MayHaveEffects(condition))
        {
            using Context silent = In(_mode with { IsSilent = true });
            Value(condition);
        }
    }

    private static IOperation ArgumentAt(IInvocationOperation call, int ordinal) => call.Arguments.First(argument => argument.Parameter?.Ordinal == ordinal).Value;

    private static string ConditionText(IInvocationOperation call) => ArgumentAt(call, 0) is var condition && condition.ConstantValue.Value is string clause ? clause : condition.Syntax.ToString();

    public static List<IOperation> ConjunctsOf(IOperation condition)
    {
        var conjuncts = new List<IOperation>();
        var pending = new Stack<IOperation>();
        pending.Push(condition);
        while (pending.Count > 0)
        {
            IOperation next = pending.Pop();
            if (next is IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd } both && IsPlainLogic(both))
            {
                pending.Push(both.RightOperand);
                pending.Push(both.LeftOperand);
            }
            else
            {
                conjuncts.Add(next);
            }
        }

        return conjuncts;
    }

    /// <summary>The conjuncts of a Proof call's condition, in C# or in a string.</summary>
    private void ForEachConjunct(IInvocationOperation call, Action<string, Location, Expr> use)
    {
        IOperation condition = ArgumentAt(call, 0);
        if (!condition.Type.IsString())
        {
            foreach (IOperation conjunct in ConjunctsOf(condition))
            {
                Expr holds;
                using (In(_mode.AsClause))
                {
                    holds = Value(conjunct);
                }

                use(conjunct.Syntax.ToString(), conjunct.Syntax.GetLocation(), holds);
            }

            return;
        }

        (var clauses, var errors) = _code.Contracts.BindProofClause(condition, _cancellation);
        _errors.AddRange(errors.Where(error => Checks && !_errors.Contains(error)).ToList());
        _frame.Site = call.Syntax;
        foreach (Clause clause in clauses)
        {
            use(clause.Text, clause.Location, Holds(clause, _frame, _mode.AsClause));
        }

        _frame.Site = null;
    }

    private void Assert(IInvocationOperation call, Assertion assertion)
    {
        bool isDropped = call.TargetMethod.IsDroppedIn(call.Syntax.SyntaxTree);
        bool isAssumed = _frame.Link is not null && !_mode.IsSilent;

        // One in the member's own lambda or local function is an earlier obligation, which a counterexample must get past.
        if (_mode.InClause || (isDropped && !Checks && !isAssumed && !(ForReplay && _frame.Outer is not null)))
        {
            return;
        }

        IOperation? condition = assertion.Kind == AssertionKind.Assert ? ArgumentAt(call, assertion.ConditionOrdinal) : null;
        if (isDropped)
        {
            AssertDropped(call, condition, isAssumed);
            return;
        }

        IEnumerable<IOperation> others = call.Arguments.Select(argument => argument.Value).Prepend(call.Instance).OfType<IOperation>().Where(other => other != condition && !other.ConstantValue.HasValue);
        List<IOperation> earlier = [.. others.Where(other => condition is not null && other.Syntax.SpanStart < condition.Syntax.SpanStart && !other.IsImplicit)];
        earlier.ForEach(other => EscapeValue(Value(other), TypeOf(other)));
        AssertCondition(call, condition, isAssumed);
        RunRestOfAssertion(call, others.Except(earlier));
    }

    // It is checked all the same. Then what its condition did is undone, and where that would have thrown, the code simply goes on.
    private void AssertDropped(IInvocationOperation call, IOperation? condition, bool isAssumed)
    {
        Snapshot? before = condition is not null && MayHaveEffects(condition) ? new Snapshot() : null;
        if (before is not null)
        {
            _ir.Emit(new Save(before));
        }

        List<TryScope> scopes = _scopes;
        _scopes = [];
        TryScope trial = OpenScope(isWritten: true);
        trial.IsTrial = true;
        AssertCondition(call, condition, isAssumed);
        _scopes = scopes;
        _ir.Start(trial.Handler);
        if (before is not null)
        {
            _ir.Emit(new Restore(before));
        }
    }

    private void AssertCondition(IInvocationOperation call, IOperation? condition, bool isAssumed)
    {
        bool isFailure = condition is null || condition.ConstantValue.Value is false;
        Obligation? obligation = !Checks ? null
            : new Obligation(isFailure ? ObligationKind.Unreachable : ObligationKind.Assertion, (condition ?? call).Syntax.GetLocation(), (isFailure ? call : condition!).Syntax.ToString());
        foreach (IOperation? conjunct in isFailure || !Checks ? new[] { isFailure ? null : condition } : [.. ConjunctsOf(condition!)])
        {
            Expr holds = conjunct is null ? False : Value(conjunct);
            if (obligation is not null)
            {
                Check(_request.Obligations.Claim(obligation, conjunct?.Syntax.ToString(), conjunct?.Syntax.GetLocation()), holds);
            }
            else if (isAssumed)
            {
                _ir.Assume(holds);
            }
            else
            {
                ExactIf(holds, call.Syntax);
            }
        }
    }

    // An interpolated message is built only on failure. A project's own assertion method may do more than assert.
    private void RunRestOfAssertion(IInvocationOperation call, IEnumerable<IOperation> arguments)
    {
        foreach (IOperation argument in arguments.Where(argument => argument is not IInterpolatedStringHandlerCreationOperation))
        {
            EscapeValue(Value(argument), TypeOf(argument));
        }

        IMethodSymbol method = call.TargetMethod;
        if (method.ContainingNamespace.IsWithin("System.Diagnostics"))
        {
            return;
        }

        Effects effects = _code.Effects.Of(method, method.IsOverridable(), _cancellation);
        if (!effects.WritesNothing || method.Parameters.Any(parameter => parameter.RefKind != RefKind.None && !parameter.Type.IsRefLikeType))
        {
            ForgetVariablesWrittenIn(call, NotModelled(call.Syntax), onlyByCalls: true);
            UnknownCall(null, call.Syntax);
        }

        MayThrow(call.Syntax);
    }

    /// <summary>Old, Result and the quantifiers, as calls.</summary>
    private Place? Specification(IInvocationOperation call)
    {
        ITypeSymbol? type = TypeOf(call);
        switch (call.TargetMethod.Name)
        {
            case "Old" or "OldValue" when _mode.InClause:
                return new ValuePlace(type, Old(() => Value(ArgumentAt(call, 0))));
            case "Result" when _mode.InClause && _frame.Result is { } result:
                return new ValuePlace(type, Narrow(Read(result), result.Type, type, call.Syntax));
            case "ValueAtReturn" when _mode.InClause:
                return Frozen(PlaceOf(ArgumentAt(call, 0)));
            case "ForAll" or "Exists" when ArgumentAt(call, call.Arguments.Length - 1) is IDelegateCreationOperation
            {
                Target: IAnonymousFunctionOperation { Body.Operations: [IReturnOperation { ReturnedValue: { } body }], Symbol.Parameters: [var parameter] },
            }

            && (_mode.InClause || OnlyReads(body)):
                return QuantifyCall(call, parameter, body) is { } holds ? new ValuePlace(type, holds) : null;
            default:
                return null;
        }
    }

    private bool OnlyReads(IOperation code)
    {
        var direct = new Effects();
        new EffectScan(_code, direct, new Body(code)).Run();
        return direct.WritesNothing && direct.Calls.TrueForAll(callee => _code.Effects.Of(callee.Method, callee.IsVirtual, _cancellation).WritesNothing)
            && !code.DescendantsAndSelf().Any(part => part is ILocalReferenceOperation or IParameterReferenceOperation && Access.IsWritten(part));
    }

    private Expr? QuantifyCall(IInvocationOperation call, IParameterSymbol parameter, IOperation body)
    {
        IOperation first = ArgumentAt(call, 0);
        first = call.Arguments.Length == 2 && first is IConversionOperation { OperatorMethod: null } widened ? widened.Operand : first;
        ITypeSymbol? items = TypeOf(first);
        bool isListed = items.IsList() || (_mode.InClause && IsListInterface(items));
        ITypeSymbol? element = isListed ? ((INamedTypeSymbol)items!).TypeArguments[0] : items is IArrayTypeSymbol { IsSZArray: true } array ? array.ElementType : null;
        if (call.Arguments.Length == 2 && !Map(parameter.Type).Same(element))
        {
            return null;
        }

        var source = new ValuePlace(TypeOf(first), Value(first));
        if (element is not null)
        {
            RequireObject(source.Value, call.Syntax);
        }

        (Expr from, Expr to) = element is null ? (source.Value, Value(ArgumentAt(call, 1))) : (Zero, LengthOf(source, call.Syntax));

        if (Checks || IsLimited || IsCheckedForTermination)
        {
            // The body runs as code, and so has obligations of its own.
            Aside(call.Syntax, () =>
            {
                Expr any = Unknown(Int32Type, new Cause(CauseKind.Inputs) { Subject = parameter.Name });
                _ir.Assume(And(LessOrEqual(from, any), Less(any, to)));
                BodyAt(any);
            });
        }

        // At run time Code Contracts refuses a reversed range, and the body may throw.
        MayThrow(call.Syntax);
        ExactIf(_mode.InClause ? True : LessOrEqual(from, to), call.Syntax);
        using Context clause = In(_mode with { InClause = true });
        return Quantify(call.TargetMethod.Name == "ForAll", from, to, BodyAt);

        Expr BodyAt(Expr index)
        {
            _frame.Variables[parameter] = element is null ? new ValuePlace(Int32Type, index) : Frozen(UncheckedElement(source, index, call.Syntax));
            return Value(body);
        }
    }
}
