using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Ir;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

// Statements other than loops and try.
internal sealed partial class Lowerer
{
    private void Statement(IOperation operation)
    {
        using Context nested = Deeper();
        Blame(operation.Syntax);
        switch (operation)
        {
            case IBlockOperation block:
                Statements(block.Operations, 0);
                break;
            case IExpressionStatementOperation statement when _frame.Contract.Statements.Contains(statement.Syntax):
                RunForEffects(statement.Operation);
                break;
            case IExpressionStatementOperation statement:
                Value(statement.Operation);
                break;
            case IVariableDeclarationGroupOperation group:
                foreach (IVariableDeclaratorOperation declarator in group.Declarations.SelectMany(declaration => declaration.Declarators))
                {
                    Declare(declarator);
                }

                break;
            case IConditionalOperation { Type: null } choice:
                If(choice);
                break;
            case ISwitchOperation choice:
                Switch(choice);
                break;
            case ILoopOperation loop:
                Loop(loop);
                break;
            case ILabeledOperation labeled:
                _ir.Start(TargetOf(labeled.Label).Block);
                if (labeled.Operation is { } inner)
                {
                    Statement(inner);
                }

                break;
            case IBranchOperation branch:
                Jump(_frame.Labels.TryGetValue(branch.Target, out Target? target) ? target : throw new InvalidOperationException($"no target for '{branch.Syntax}'"));
                break;
            case IReturnOperation exit:
                ReturnOrYield(exit);
                break;
            case ITryOperation attempt:
                Try(attempt);
                break;
            case IUsingOperation scope:
                Using(scope.Resources, scope.IsAsynchronous, () => Statement(scope.Body));
                break;
            case ILockOperation exclusive:
                Lock(exclusive);
                break;
            case IEmptyOperation or ILocalFunctionOperation:
                break;
            case { Syntax: FixedStatementSyntax }:
                CheckImplicitCalls(operation);
                foreach (IOperation child in operation.ChildOperations)
                {
                    Statement(child);
                }

                break;
            default:
                Value(operation);
                break;
        }
    }

    private void Statements(IReadOnlyList<IOperation> statements, int first)
    {
        OpenLabels(statements, first);
        for (int i = first; i < statements.Count; i++)
        {
            IOperation statement = statements[i];
            BeforeTopLevelStatement(statement);
            if (AssignTogether(statements, i) is > 0 and var count)
            {
                i += count - 1;
                continue;
            }

            while (statement is ILabeledOperation { Operation: { } inner } labeled)
            {
                _ir.Start(TargetOf(labeled.Label).Block);
                statement = inner;
            }

            if (statement is IUsingDeclarationOperation declaration)
            {
                Using(declaration.DeclarationGroup, declaration.IsAsynchronous, () => Statements(statements, i + 1));
                return;
            }

            Statement(statement);
        }
    }

    // A label gets its block before any jump to it, at the depth of the statements that it stands among.
    private void OpenLabels(IReadOnlyList<IOperation> statements, int first)
    {
        for (int i = first; i < statements.Count; i++)
        {
            for (var labeled = statements[i] as ILabeledOperation; labeled is not null; labeled = labeled.Operation as ILabeledOperation)
            {
                bool isPending = _frame.Labels.TryGetValue(labeled.Label, out Target? known) && known.Block.Index < 0;
                _frame.Labels[labeled.Label] = new Target(isPending ? known!.Block : new Block(), _scopes.Count);
            }
        }
    }

    private Target TargetOf(ILabelSymbol label) => _frame.Labels.TryGetValue(label, out Target? target) ? target : Open(label);

    private Target Open(ILabelSymbol label, Block? block = null) => _frame.Labels[label] = new Target(block ?? new Block(), _scopes.Count);

    private void Declare(IVariableDeclaratorOperation declarator)
    {
        ILocalSymbol local = declarator.Symbol;
        IOperation? initial = declarator.GetVariableInitializer()?.Value;
        if (local.IsConst)
        {
            return;
        }

        if (local.IsRef && initial is not null)
        {
            BindReference(local, Reached(PlaceOf(initial)), initial.Syntax);
        }
        else if (initial is not null)
        {
            Expr value = Value(initial);
            NameSubject(value, local);
            if ((initial is IConversionOperation { OperatorMethod: null } widened ? widened.Operand : initial) is IObjectCreationOperation { Type.IsReferenceType: true } made && _frame.Usage?.IsReassigned(local) == false)
            {
                _exactTypes[local] = made.Type!;
            }

            if (initial is IDelegateCreationOperation { Target: IAnonymousFunctionOperation lambda } && _frame.Usage?.IsReassigned(local) == false)
            {
                _lambdas[local] = lambda;
            }

            Write(Lookup(local, declarator.Syntax), value, declarator.Syntax);
        }
        else if (Map(local.Type) is var type && _types.LayoutOf(type) is not null && _frame.Usage?.IsCaptured(local) != true && ForReplay)
        {
            // Its fields may be assigned one by one.
            Write(Lookup(local, declarator.Syntax), Default(type), declarator.Syntax);
        }
    }

    private void BindReference(ILocalSymbol local, Place target, SyntaxNode syntax)
    {
        if (_frame.Usage?.IsRebound(local) == true)
        {
            EscapeThrough(target);
            target = new UnknownPlace(target.Type, NotModelled(syntax));
        }

        _frame.Variables[local] = target;
    }

    private static void NameSubject(Expr value, ISymbol variable)
    {
        if (value is Temporary { Definition: Unknown { Cause: { Subject: null } cause } })
        {
            cause.Subject = variable.Name;
        }
    }

    private void If(IConditionalOperation first)
    {
        var done = new Block();
        IOperation? rest = first;
        while (rest is IConditionalOperation { Type: null } choice)
        {
            Block then = new(), otherwise = new();
            Branch(choice.Condition, then, otherwise);
            _ir.Start(then);
            Statement(choice.WhenTrue);
            _ir.Goto(done);
            _ir.Start(otherwise);
            rest = choice.WhenFalse;
        }

        if (rest is not null)
        {
            Statement(rest);
        }

        _ir.Start(done);
    }

    private void Branch(IOperation condition, Block whenTrue, Block whenFalse)
    {
        using Context nested = Deeper();
        switch (condition)
        {
            case var _ when Probes && BranchProbed(condition, whenTrue, whenFalse):
                break;
            case IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr } binary when IsPlainLogic(binary):
                var right = new Block();
                bool isAnd = binary.OperatorKind == BinaryOperatorKind.ConditionalAnd;
                Branch(binary.LeftOperand, isAnd ? right : whenTrue, isAnd ? whenFalse : right);
                _ir.Start(right);
                Branch(binary.RightOperand, whenTrue, whenFalse);
                break;
            case IUnaryOperation { OperatorKind: UnaryOperatorKind.Not, OperatorMethod: null, Operand.Type.SpecialType: SpecialType.System_Boolean } not:
                Branch(not.Operand, whenFalse, whenTrue);
                break;
            default:
                _ir.Branch(Value(condition), whenTrue, whenFalse);
                break;
        }
    }

    private static bool IsPlainLogic(IBinaryOperation binary) =>
        binary is { OperatorMethod: null, Type.SpecialType: SpecialType.System_Boolean, LeftOperand.Type.SpecialType: SpecialType.System_Boolean };

    private void ReturnOrYield(IReturnOperation exit)
    {
        Place? reference = _frame.Owner is IMethodSymbol { ReturnsByRef: true } && exit.ReturnedValue is { } target ? Reached(PlaceOf(target)) : null;
        Expr? value = reference is not null ? Read(reference) : exit.ReturnedValue is { } returned ? Value(returned) : null;
        if (reference is not null)
        {
            CheckReturnedReference(reference, exit.ReturnedValue!.Syntax);
        }

        if (exit.Kind == OperationKind.YieldReturn)
        {
            EscapeValue(value!, TypeOf(exit.ReturnedValue!));
            if (_frame.Checks)
            {
                CheckInvariantsOnExit((IMethodSymbol)_frame.Owner, exit.Syntax.GetLocation());
            }

            // A replay is the run in which the consumer only asks for the next item.
            if (ForReplay)
            {
                return;
            }

            Suspend(exit.Syntax);

            // The consumer may dispose of the iterator here, which runs its finally blocks.
            _ir.If(Perhaps(new Cause(CauseKind.SharedState, exit.Syntax)), () => Return(exit.Syntax.GetLocation()));
            return;
        }

        if (value is not null && _frame.ResultVariable is { } result)
        {
            _ir.Assign(result, value);
        }

        Return(EndOf(exit.Syntax));
    }

    private void Lock(ILockOperation exclusive)
    {
        Expr gate = Value(exclusive.LockedValue);
        if (DomainOf(TypeOf(exclusive.LockedValue)).Kind == DomainKind.Reference)
        {
            Guard(NotEqual(gate, Null), null, exclusive.Syntax);
        }

        Synchronize(exclusive.LockedValue.Syntax);
        MayThrow(exclusive.Syntax);
        Protect(() => Statement(exclusive.Body), () => Synchronize(exclusive.LockedValue.Syntax), isWritten: false);
    }

    /// <summary>Other threads' writes become visible. A replay is the run in which there are none.</summary>
    private void Synchronize(SyntaxNode syntax)
    {
        if (!ForReplay && !_mode.InClause)
        {
            LetOthersRun(_heap.IsMutable, new Cause(CauseKind.SharedState, syntax));
        }
    }

    /// <summary>The caller goes on meanwhile, and may be a constructor that has yet to set its readonly fields.</summary>
    private void Suspend(SyntaxNode syntax) => LetOthersRun(_heap.IsWritable, new Cause(CauseKind.SharedState, syntax));
}
