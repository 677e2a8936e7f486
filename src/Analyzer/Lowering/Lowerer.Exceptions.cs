using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

// Throwing, catching and finally. A finally block is lowered once, and a variable remembers where control was going.
internal sealed partial class Lowerer
{
    // An exception travels as its place in this list, plus one. Zero is an exception of unknown type.
    private readonly List<ITypeSymbol> _exceptionTypes = [];
    private List<TryScope> _scopes = [];

    /// <summary>Whether any of the user's code would run after an exception here. If none would, the execution simply ends.</summary>
    private bool IsObserved => _scopes.Exists(scope => scope.IsWritten);

    /// <summary>Goes on only if the condition holds, and throws an exception from the System namespace otherwise.</summary>
    private void Guard(Expr condition, string? exception, SyntaxNode syntax)
    {
        if (condition != True)
        {
            GuardWith(condition, exception is not null && IsObserved ? _code.Compilation.GetTypeByMetadataName($"System.{exception}") : null, syntax);
        }
    }

    private void GuardWith(Expr condition, ITypeSymbol? exception, SyntaxNode syntax)
    {
        if (_mode.InClause)
        {
            ExactIf(condition, syntax);
        }
        else if (IsObserved)
        {
            _ir.If(Not(condition), () => Throw(exception, syntax));
        }
        else
        {
            _ir.Assume(condition);
        }
    }

    private void RequireObject(Expr reference, SyntaxNode syntax)
    {
        if (reference is not (Text or Temporary { Definition: Allocation }) && reference != (_root.This as ValuePlace)?.Value)
        {
            Guard(NotEqual(reference, Null), nameof(NullReferenceException), syntax);
        }
    }

    /// <summary>A guard that is an obligation under <c>[Verified]</c>.</summary>
    private void RequireSafe(ObligationKind kind, Expr condition, string? exception, SyntaxNode syntax)
    {
        if (Checks && _frame.ChecksSafety)
        {
            Check(new Obligation(kind, syntax.GetLocation(), syntax.ToString()), condition);
        }
        else
        {
            Guard(condition, exception, syntax);
        }
    }

    /// <summary>Something here may throw for reasons outside the model. A replay is the run in which it does not.</summary>
    private void MayThrow(SyntaxNode syntax, Action? first = null, string? exception = null)
    {
        if (!ForReplay && !_mode.InClause && _scopes.Exists(scope => scope is { IsWritten: true, IsTrial: false }))
        {
            _ir.If(Perhaps(new Cause(CauseKind.CallEffect, syntax)), () =>
            {
                first?.Invoke();
                Throw(exception is null ? null : _code.Compilation.GetTypeByMetadataName($"System.{exception}"), syntax);
            });
        }
    }

    private void MayRunOutOfMemory(SyntaxNode syntax) => MayThrow(syntax, null, nameof(OutOfMemoryException));

    private Expr Throw(IThrowOperation operation)
    {
        if (operation.Exception is { } exception && !_mode.InClause && (IsObserved || Checks || _request.Callers.Count > 0 || _permissions is not null))
        {
            EscapeValue(Value(exception), TypeOf(exception));
        }

        IOperation? thrown = operation.Exception is IConversionOperation { OperatorMethod: null } conversion ? conversion.Operand : operation.Exception;
        Throw(thrown is IObjectCreationOperation ? TypeOf(thrown) : null, operation.Syntax);
        return _mode.InClause ? Unknown(TypeOf(operation.Parent ?? operation), NotModelled(operation.Syntax)) : Zero;
    }

    private void Throw(ITypeSymbol? type, SyntaxNode syntax)
    {
        if (_mode.InClause)
        {
            // A definition that throws has some value that says nothing.
            ExactIf(False, syntax);
            if (_frame is { CallSite: not null, ResultVariable: { } result })
            {
                _ir.Assign(result, _ir.Define(new Unknown(result.Domain, NotModelled(syntax))));
                Return(Location.None);
            }

            return;
        }

        if (type is not null && !_exceptionTypes.Contains(type, SymbolEqualityComparer.Default))
        {
            _exceptionTypes.Add(type);
        }

        Propagate(Int(_exceptionTypes.FindIndex(known => known.Same(type)) + 1));
    }

    private void Propagate(Expr exception)
    {
        if (!IsObserved)
        {
            _ir.Stop();
            return;
        }

        TryScope scope = _scopes[_scopes.Count - 1];
        _ir.Assign(scope.Exception, exception);
        if (scope.Selector is not null)
        {
            _ir.Assign(scope.Selector, Int(-1));
        }

        scope.IsThrownTo = true;
        _ir.Goto(scope.Handler);
    }

    private void Jump(Target target)
    {
        TryScope? scope = _scopes.Skip(target.ScopeDepth).LastOrDefault(open => open.Selector is not null);
        if (scope is null)
        {
            _ir.Goto(target.Block);
            return;
        }

        if (!scope.Continuations.Contains(target))
        {
            scope.Continuations.Add(target);
        }

        _ir.Assign(scope.Selector!, Int(scope.Continuations.IndexOf(target)));
        _ir.Goto(scope.Handler);
    }

    private void Try(ITryOperation attempt)
    {
        Action guarded = attempt.Catches.IsEmpty ? () => Statement(attempt.Body) : () => TryCatch(attempt);
        if (attempt.Finally is { } cleanup)
        {
            Protect(
                () =>
                {
                    MayRunOutOfMemory(attempt.Syntax);
                    guarded();
                },
                () => Statement(cleanup),
                isWritten: true);
        }
        else
        {
            guarded();
        }
    }

    private TryScope OpenScope(bool isWritten, Variable? selector = null)
    {
        var scope = new TryScope(_ir.NewVariable("exception", Domain.Int32), selector, isWritten);
        _ir.Assign(scope.Exception, Zero);
        _scopes.Add(scope);
        return scope;
    }

    private void CloseScope() => _scopes.RemoveAt(_scopes.Count - 1);

    private void Protect(Action body, Action cleanup, bool isWritten)
    {
        var after = new Target(new Block(), _scopes.Count);
        TryScope scope = OpenScope(isWritten, _ir.NewVariable("continuation", Domain.Int32));
        body();
        Jump(after);
        CloseScope();
        _ir.Start(scope.Handler);
        Expr selector = _ir.Load(scope.Selector!);
        if (scope.IsThrownTo)
        {
            _ir.If(Less(selector, Zero), LetFiltersRunFirst);
        }

        cleanup();
        if (scope.IsThrownTo)
        {
            _ir.If(Less(_ir.Load(scope.Selector!), Zero), () => Propagate(_ir.Load(scope.Exception)));
        }

        foreach (Target continuation in scope.Continuations.Where(continuation => continuation != after))
        {
            _ir.If(Equal(_ir.Load(scope.Selector!), Int(scope.Continuations.IndexOf(continuation))), () => Jump(continuation));
        }

        _ir.Start(after.Block);
    }

    // The filters of enclosing handlers run before this finally block, though they are lowered after it.
    private void LetFiltersRunFirst()
    {
        foreach (TryScope outer in _scopes)
        {
            outer.HasInnerFinally = true;
            if (outer is { Filters: [var first, ..], Frame.ChecksSafety: true })
            {
                // An obligation of the filter may be the first to fail.
                ExactIf(False, first.Syntax);
            }

            foreach (IOperation filter in outer.Filters.Where(MayHaveEffects))
            {
                using Context owner = In(outer.Frame!, _mode);
                ForgetAllWrittenIn(filter);
            }
        }
    }

    private void TryCatch(ITryOperation attempt)
    {
        var done = new Block();
        TryScope scope = OpenScope(isWritten: true);
        (scope.Frame, scope.Filters) = (_frame, [.. attempt.Catches.Select(clause => clause.Filter).OfType<IOperation>()]);
        MayRunOutOfMemory(attempt.Syntax);
        int writes = _ir.Writes + _unknownWritesToVariables;
        Statement(attempt.Body);
        bool calleesMayUnwind = _ir.Writes + _unknownWritesToVariables != writes;
        _ir.Goto(done);
        CloseScope();
        _ir.Start(scope.Handler);
        foreach (ICatchClauseOperation clause in attempt.Catches)
        {
            Block matches = new(), next = new();
            _ir.Branch(IsCaught(_ir.Load(scope.Exception), Map(clause.ExceptionType), clause.Syntax), matches, next);
            _ir.Start(matches);
            if (clause.ExceptionDeclarationOrExpression is IVariableDeclaratorOperation { Symbol: var local }
                && clause.Descendants().Any(use => use is ILocalReferenceOperation reference && reference.Local.Same(local)))
            {
                Write(Lookup(local, clause.Syntax), UnknownObject(Map(local.Type), NotModelled(clause.ExceptionDeclarationOrExpression.Syntax)), clause.Syntax);
            }

            if (clause.Filter is { } filter)
            {
                Filter(filter, attempt.Body, scope.HasInnerFinally, calleesMayUnwind, next);
            }

            Statement(clause.Handler);
            _ir.Goto(done);
            _ir.Start(next);
        }

        Propagate(_ir.Load(scope.Exception));
        _ir.Start(done);
    }

    // A filter sees the state before inner finally blocks, and its handler the state after them. One that throws is false.
    private void Filter(IOperation filter, IOperation guarded, bool hasInnerFinally, bool calleesMayUnwind, Block next)
    {
        if (hasInnerFinally)
        {
            ForgetAllWrittenIn(guarded);
        }

        Variable accepts = _ir.NewVariable("filter", Domain.Boolean);
        _ir.Assign(accepts, False);
        TryScope scope = OpenScope(isWritten: true);
        _ir.Assign(accepts, Value(filter));
        CloseScope();
        _ir.Start(scope.Handler);
        if (hasInnerFinally)
        {
            ForgetAllWrittenIn(guarded);
        }
        else if (calleesMayUnwind && !ForReplay)
        {
            var cause = new Cause(CauseKind.CallEffect, guarded.Syntax);
            ForgetVariablesWrittenIn(guarded, cause, onlyByCalls: true);
            _ir.Emit(new Forget(_heap.IsMutable, cause));
        }

        var handler = new Block();
        _ir.Branch(_ir.Load(accepts), handler, next);
        _ir.Start(handler);
    }

    private Expr IsCaught(Expr exception, ITypeSymbol caught, SyntaxNode syntax)
    {
        if (caught.SpecialType == SpecialType.System_Object || caught.Is("System", nameof(Exception)))
        {
            return True;
        }

        Expr isKnownToMatch = False, isUndecided = Equal(exception, Zero);
        for (int i = 0; i < _exceptionTypes.Count; i++)
        {
            Expr isThis = Equal(exception, Int(i + 1));
            if (caught is not INamedTypeSymbol { IsGenericType: false })
            {
                isUndecided = _ir.Bounded(Or(isUndecided, isThis));
            }
            else if (_exceptionTypes[i].DerivesFrom(caught))
            {
                isKnownToMatch = _ir.Bounded(Or(isKnownToMatch, isThis));
            }
        }

        return OrElse(isKnownToMatch, () => AndAlso(isUndecided, () => Perhaps(new Cause(CauseKind.CallEffect, syntax))));
    }

    /// <summary>A catch scope, or a finally scope if it has a selector: the index of the continuation, or -1 for an exception.</summary>
    private sealed class TryScope(Variable exception, Variable? selector, bool isWritten)
    {
        public Block Handler { get; } = new();

        public Variable Exception { get; } = exception;

        public Variable? Selector { get; } = selector;

        /// <summary>The source spells it, unlike the cleanup of a using or foreach.</summary>
        public bool IsWritten { get; } = isWritten;

        public List<Target> Continuations { get; } = [];

        /// <summary>It is around a dropped assertion, which is taken to throw only where the model says so.</summary>
        public bool IsTrial { get; set; }

        public bool IsThrownTo { get; set; }

        public bool HasInnerFinally { get; set; }

        public Frame? Frame { get; set; }

        public IOperation[] Filters { get; set; } = [];
    }
}
