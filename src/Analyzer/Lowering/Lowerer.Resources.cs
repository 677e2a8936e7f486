using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

// using and await: the statements and expressions that call members by pattern.
internal sealed partial class Lowerer
{
    private void Using(IOperation resources, bool isAsynchronous, Action body)
    {
        if (resources is IVariableDeclarationGroupOperation group)
        {
            UseEach([.. group.Declarations.SelectMany(declaration => declaration.Declarators)], 0);
        }
        else
        {
            Use(Scratch(TypeOf(resources), Value(resources)), resources, body);
        }

        void UseEach(IVariableDeclaratorOperation[] declarators, int index)
        {
            using Context nested = Deeper();
            IVariableDeclaratorOperation declarator = declarators[index];
            Declare(declarator);
            Use(Lookup(declarator.Symbol, declarator.Syntax), declarator, index + 1 < declarators.Length ? () => UseEach(declarators, index + 1) : body);
        }

        void Use(Place resource, IOperation written, Action rest) => Protect(
            rest,
            () =>
            {
                if (isAsynchronous || (written.Type ?? (written as IVariableDeclaratorOperation)?.Symbol.Type)?.TypeKind == TypeKind.Dynamic)
                {
                    EscapeThrough(resource);
                    CheckImplicitCalls(written is IVariableDeclaratorOperation ? written : written.Parent!);
                    UnknownCall(null, written.Syntax);
                    Suspend(written.Syntax);
                }
                else
                {
                    Dispose(resource, written.Syntax);
                }
            },
            isWritten: false);
    }

    private void Dispose(Place resource, SyntaxNode syntax)
    {
        if (resource.Type is not { } type)
        {
            return;
        }

        INamedTypeSymbol disposable = _code.Compilation.GetSpecialType(SpecialType.System_IDisposable);
        IMethodSymbol? dispose = (type.IsRefLikeType ? type : disposable).GetMembers(nameof(IDisposable.Dispose)).OfType<IMethodSymbol>()
            .FirstOrDefault(method => method.Parameters.IsEmpty);
        bool isCertain = type.IsRefLikeType || type.Same(disposable) || type.AllInterfaces.Contains(disposable, SymbolEqualityComparer.Default);
        _ir.If(Not(IsNull(Read(resource), type, syntax)), () =>
        {
            if (dispose is not null && isCertain)
            {
                Invoke(new Call(dispose, resource, [], syntax) { IsVirtual = true });
            }
            else
            {
                EscapeThrough(resource);
                UnknownCall(null, syntax);
            }
        });
    }

    private Expr Await(IAwaitOperation wait)
    {
        IOperation task = wait.Operation;
        while (task is IInvocationOperation { TargetMethod.Name: "ConfigureAwait", Instance: { } inner, Arguments: [{ Value.ConstantValue.HasValue: true }] } && IsTask(inner.Type))
        {
            task = inner;
        }

        // A replay is the run in which nothing else happens meanwhile.
        if (ForReplay && task is IInvocationOperation { TargetMethod.Name: "Yield" or "Delay", Arguments: [] or [{ Value.ConstantValue.Value: int and >= 0 }] } pause && IsTask(pause.TargetMethod.ContainingType))
        {
            return Zero;
        }

        Expr awaited = Value(task);
        CheckImplicitCalls(wait);
        EscapeValue(awaited, TypeOf(task));
        Suspend(wait.Syntax);
        MayThrow(wait.Syntax);
        if (!IsTask(task.Type) || AwaitedTypeOf(TypeOf(task)!) is not { } result)
        {
            return Unknown(TypeOf(wait), new Cause(CauseKind.CallResult, task.Syntax));
        }

        _ir.Assume(Completes(awaited, task.Syntax));
        return ResultOfTask(awaited, result, task.Syntax);
    }

    private (Expr Completes, ValuePlace Result) Outcome(Expr task, ITypeSymbol result, SyntaxNode syntax) =>
        (Completes(task, syntax), new ValuePlace(result, ResultOfTask(task, result, syntax)));

    /// <summary>Task.FromResult and its kin.</summary>
    private ValuePlace? CompletedTask(Call call)
    {
        IMethodSymbol method = call.Method;
        if (!Intrinsics.CompletesTask(method) || _mode.InClause)
        {
            return null;
        }

        ITypeSymbol type = Erased(method.MethodKind == MethodKind.Constructor ? method.ContainingType : method.ReturnType);
        EscapeThrough(call.Arguments[0]);
        Expr task = UnknownObject(type, NotModelled(call.Syntax));
        (Expr completes, ValuePlace result) = Outcome(task, AwaitedTypeOf(type)!, call.Syntax);
        _ir.Assume(And(completes, Equal(result.Value, Read(call.Arguments[0]))));
        if (call.Receiver is { } made)
        {
            Write(made, task, call.Syntax);
        }

        return new ValuePlace(type, task);
    }

    private static bool IsTask(ITypeSymbol? type) => type.Is("System.Threading.Tasks", "Task") || type.Is("System.Threading.Tasks", "ValueTask");

    /// <summary>Whether the task ever ends normally. An async callee's postcondition holds of its result only then.</summary>
    private Expr Completes(Expr task, SyntaxNode syntax) =>
        Apply(FunctionOf("Completes", null, () => new Function("Completes", Domain.Boolean, new Cause(CauseKind.CallResult, syntax))), task);

    private Expr ResultOfTask(Expr task, ITypeSymbol type, SyntaxNode syntax) =>
        _ir.Define(Apply(FunctionOf("Result", type, () => new Function("Result", DomainOf(type), new Cause(CauseKind.CallResult, syntax))), task));
}
