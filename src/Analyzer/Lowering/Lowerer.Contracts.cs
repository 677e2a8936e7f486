using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VerifyAnalyzer.Analyzer.Clauses;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

// Preconditions and postconditions, in the member that states them and at its calls.
internal sealed partial class Lowerer
{
    private const int MaxClauseNesting = 4;

    /// <summary>Evaluates the clauses in turn, each after what was done with the one before.</summary>
    private void ForEachClause(IEnumerable<Clause> clauses, Frame frame, IMethodSymbol method, Mode mode, Action<Clause, Expr> use)
    {
        foreach (Clause clause in clauses)
        {
            frame = Reowned(frame, method, clause.Owner);
            use(clause, Holds(clause, frame, mode));
        }
    }

    /// <summary>The member's own clauses see its by-value parameters as they were on entry.</summary>
    private Frame OwnClauseFrame(IMethodSymbol method, Place? result) => new(method.OriginalDefinition, _frame.Types, _frame)
    {
        Outer = method.MethodKind == MethodKind.LocalFunction ? _frame.Outer ?? _frame : null,
        This = _frame.This,
        ThisOnEntry = _frame.ThisOnEntry,
        Parameters = [.. method.Parameters.Select(parameter => (parameter.RefKind == RefKind.None ? _frame.ParametersOnEntry : _frame.Parameters)[parameter.Ordinal])],
        ParametersOnEntry = _frame.ParametersOnEntry,
        Entry = _frame.Entry,
        Result = result,
    };

    private void AssumeOwnPreconditions(IMethodSymbol method)
    {
        int reads = _mutableReads;
        IEnumerable<Clause> trusted = _root.Contract.Requires.Where(clause => !Doubts || (clause.Whole.Origin != ClauseOrigin.OpeningAssertion && !_request.Doubt!.DoubtsPreconditions));
        ForEachClause(trusted, OwnClauseFrame(method, null), method, _mode.AsClause, (clause, holds) =>
        {
            // An iterator's body starts late, when the heap may have changed.
            if (_root.Body?.IsIterator != true || _mutableReads == reads)
            {
                bool isOwn = clause.Whole.Location.IsInSource && clause.Whole.Origin != ClauseOrigin.OpeningAssertion && clause.Owner.Same(method)
                    && (holds != False || clause.Operation is null);
                _ir.Emit(new Assume(holds) { Site = isOwn && _root.Checks ? new AssumptionSite(clause.Whole.Location, clause.Text) : null });
            }
            else
            {
                ExactIf(holds, ClauseSite);
            }

            reads = _mutableReads;
        });
    }

    private void CheckPostconditions(Location exit, Place? result)
    {
        var method = (IMethodSymbol)_frame.Owner;
        Expr applies = True;
        if (!method.IsAsync && result is not null && _frame.Contract.Ensures.Any(clause => SpeaksOfAwaitedResult(clause, method)))
        {
            (applies, result) = Outcome(Read(result), AwaitedTypeOf(result.Type!)!, ClauseSite);
        }

        ForEachClause(_frame.Contract.Ensures.Where(_ => !Probes), OwnClauseFrame(method, result), _frame.Types.Apply(method), _mode.AsClause, (clause, holds) =>
            Check(_request.Obligations.Claim(ObligationOf(ObligationKind.Postcondition, exit, clause, null), clause.Text), Implies(applies, holds)));
    }

    private static Obligation ObligationOf(ObligationKind kind, Location location, Clause clause, string? subject) =>
        new(kind, location, clause.Whole.Text) { Subject = subject, Clause = clause.Whole.Location.IsInSource ? clause.Whole.Location : null };

    private void CheckPreconditions(Call call, MemberContract contract)
    {
        Location location = call.Syntax is BlockSyntax or ArrowExpressionClauseSyntax or TypeDeclarationSyntax && call.IsChained ? _frame.Owner.Locations[0] : call.Syntax.GetLocation();
        string callee = call.Method.MethodKind == MethodKind.Constructor ? call.Method.ContainingType.Name : (call.Method.AssociatedSymbol ?? call.Method).Name;
        ForEachClause(contract.Requires, ClauseFrame(call, call.Method.OriginalDefinition), call.Method, _mode.AsClause, (clause, holds) =>
            Check(_request.Obligations.Claim(ObligationOf(ObligationKind.Precondition, location, clause, callee), clause.Text), holds));
    }

    /// <summary>Checks a call's preconditions where that is this member's duty. Returns when the callee's promises apply.</summary>
    private Expr MeetPreconditions(Call call, MemberContract contract)
    {
        Expr isAllowed = _mode.InClause && !contract.Ensures.IsEmpty && call.Receiver is ValuePlace { Type.IsReferenceType: true } receiver && receiver != _root.This
            ? NotEqual(receiver.Value, Null) : True;
        if (contract.Requires.IsEmpty)
        {
            return isAllowed;
        }

        if (Checks && !Doubts)
        {
            CheckPreconditions(call, contract);
            return True;
        }

        if (_mode.FactDepth >= (_unfoldsConstants ? MaxUnfoldings + 1 : MaxClauseNesting))
        {
            ExactIf(False, call.Syntax);
            return False;
        }

        Frame frame = ClauseFrame(call, call.Method.OriginalDefinition);
        foreach (Clause clause in contract.Requires)
        {
            frame = Reowned(frame, call.Method, clause.Owner);
            isAllowed = AndAlso(isAllowed, () => Holds(clause, frame, _mode.AsFact));
        }

        // A caller on the way to the member has this obligation too, and it is reported there.
        if (_frame.Link is not null && !_mode.InClause && !_mode.IsSilent && !Doubts)
        {
            _ir.Assume(isAllowed);
            return True;
        }

        ExactIf(isAllowed, call.Syntax);
        return isAllowed;
    }

    /// <summary>The frame for a callee's postconditions, made while the state on entry can still be saved.</summary>
    private Frame Before(Call call, MemberContract contract)
    {
        Frame frame = ClauseFrame(call, call.Method.OriginalDefinition);
        if (!_mode.InClause && contract.Purity == Purity.None)
        {
            _ir.Emit(new Save(frame.Entry = new Snapshot()));
        }

        return frame;
    }

    private void AssumePostconditions(Frame frame, Call call, MemberContract contract, Place result)
    {
        if (contract.Ensures.IsEmpty)
        {
            return;
        }

        Expr applies = _mode.InClause ? InvariantFor(call) : True;
        bool isLate = MayFinishLater(call) || _code.BodyOf(call.Method, _cancellation)?.IsIterator == true
            || call.Method.HasAttribute("System.Runtime.CompilerServices", "IteratorStateMachineAttribute");
        frame.Result = result;
        if (MayFinishLater(call) || contract.Ensures.Any(clause => SpeaksOfAwaitedResult(clause, call.Method)))
        {
            if (!IsTask(result.Type))
            {
                return;
            }

            (isLate, applies) = (true, And(applies, Completes(Read(result), call.Syntax)));
            frame.Result = AwaitedTypeOf(result.Type!) is { } awaited ? new ValuePlace(awaited, ResultOfTask(Read(result), awaited, call.Syntax)) : null;
        }

        When(applies, () =>
        {
            int reads = _mutableReads;
            ForEachClause(contract.Ensures, frame, call.Method, _mode.AsClause, (_, holds) =>
            {
                _ir.Assume(isLate && _mutableReads != reads ? True : holds);
                reads = _mutableReads;
            });
        });
    }

    private static bool SpeaksOfAwaitedResult(Clause clause, IMethodSymbol method) =>
        IsTask(method.ReturnType) && clause.Node is { } node && ClauseNodes.All(node).Any(part => part is ResultNode && !IsTask(part.Type));
}
