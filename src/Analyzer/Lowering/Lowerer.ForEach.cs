using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

// foreach: by index where the collection has one, and by its enumerator's members otherwise.
internal sealed partial class Lowerer
{
    private void ForEach(IForEachLoopOperation loop)
    {
        var syntax = (CommonForEachStatementSyntax)loop.Syntax;
        ForEachStatementInfo info = loop.SemanticModel!.GetForEachStatementInfo(syntax);
        IOperation collection = loop.Collection is IConversionOperation { IsImplicit: true, OperatorMethod: null } conversion
            && conversion.Operand.Type is { TypeKind: not TypeKind.Dynamic } ? conversion.Operand : loop.Collection;
        ITypeSymbol? declared = collection.Type;
        if (ForEachInRange(loop, info, collection))
        {
            return;
        }

        if (!loop.IsAsynchronous && (declared is IArrayTypeSymbol { IsSZArray: true } || declared.IsString() || declared.IsSpan() || declared.IsList()))
        {
            ForEachIndex(loop, info, new ValuePlace(TypeOf(collection), Value(collection)), syntax.Expression);
        }
        else if (loop.IsAsynchronous || declared is IArrayTypeSymbol or null or { TypeKind: TypeKind.Dynamic }
            || info is not { GetEnumeratorMethod: { } start, MoveNextMethod: not null, CurrentProperty.GetMethod: not null }
            || declared.HasAttribute("System.Runtime.CompilerServices", "InlineArrayAttribute") || start.Parameters.Length != (start.IsStatic ? 1 : 0))
        {
            ForEachUnknown(loop, info, collection, syntax.Expression);
        }
        else
        {
            ForEachEnumerated(loop, info, collection, syntax.Expression);
        }
    }

    private void ForEachIndex(IForEachLoopOperation loop, ForEachStatementInfo info, ValuePlace collection, SyntaxNode syntax)
    {
        if (!collection.Type.IsSpan())
        {
            RequireObject(collection.Value, syntax);
        }

        Variable index = _ir.NewVariable("index", Domain.Count);
        _ir.Assign(index, Zero);
        bool isList = collection.Type.IsList();
        int writes = _libraryWrites;
        Repeat(loop, new LoopParts((enter, leave) => _ir.Branch(Less(_ir.Load(index), LengthOf(collection, syntax)), enter, leave))
        {
            Begin = () => SetIterationVariable(loop, info, UncheckedElement(collection, _ir.Load(index), syntax)),
            Step = () =>
            {
                // A list that was changed makes its enumerator throw.
                if (isList)
                {
                    MayThrow(syntax);
                    ExactIf(Bool(_libraryWrites == writes), syntax);
                }

                _ir.Assign(index, Add(_ir.Load(index), One));
            },
        });
    }

    private void ForEachEnumerated(IForEachLoopOperation loop, ForEachStatementInfo info, IOperation collection, SyntaxNode syntax)
    {
        IMethodSymbol start = _frame.Types.Apply(info.GetEnumeratorMethod!);
        Place source = start.IsStatic ? new ValuePlace(TypeOf(loop.Collection), Value(loop.Collection)) : ReceiverOf(collection, start);
        if (source.Type.NullableValue() is { } inner && !start.IsStatic)
        {
            source = Scratch(inner, Convert(Read(source), source.Type, inner, syntax));
        }

        Call open = start.IsStatic ? new Call(start, null, [source], syntax) : new Call(start, source, [], syntax) { IsVirtual = true };
        Place enumerator = Scratch(Map(info.GetEnumeratorMethod!.ReturnType), Read(Invoke(open)));
        Action countElement = ElementCounter(source, start, syntax);
        Protect(
            () => Repeat(loop, new LoopParts((enter, leave) => _ir.Branch(Read(CallOn(enumerator, info.MoveNextMethod!, syntax)), enter, leave))
            {
                Begin = () =>
                {
                    countElement();
                    SetIterationVariable(loop, info, CallOn(enumerator, info.CurrentProperty!.GetMethod!, syntax));
                },
            }),
            () =>
            {
                if (info.DisposeMethod is not null || !enumerator.Type!.IsSealed)
                {
                    Dispose(enumerator, syntax);
                }
            },
            isWritten: false);
    }

    // These enumerators throw once an element is added, so they yield no more than their collection held at the start.
    private Action ElementCounter(Place source, IMethodSymbol start, SyntaxNode syntax)
    {
        if (ForReplay || start.IsSource() || start.ContainingType is not { Name: "Dictionary" or "HashSet" or "Stack" or "Queue" } type || !type.Is("System.Collections.Generic", type.Name))
        {
            return () => { };
        }

        Expr size = Read(Invoke(new Call(Getter(type, "Count"), source, [], syntax)));
        Variable index = _ir.NewVariable("index", Domain.Count);
        _ir.Assign(index, Zero);
        return () =>
        {
            _ir.Assume(Less(_ir.Load(index), size));
            _ir.Assign(index, Add(_ir.Load(index), One));
        };
    }

    private void ForEachUnknown(IForEachLoopOperation loop, ForEachStatementInfo info, IOperation collection, SyntaxNode syntax)
    {
        Cause cause = NotModelled(syntax);
        EscapeValue(Value(collection), TypeOf(collection));
        CheckImplicitCalls(loop);
        ITypeSymbol? element = Map(info.ElementType);
        bool isAliased = loop.LoopControlVariable is IVariableDeclaratorOperation { Symbol.IsRef: true };
        Protect(
            () => Repeat(loop, new LoopParts((enter, leave) =>
            {
                Advance();
                _ir.Branch(Perhaps(cause), enter, leave);
            })
            {
                Begin = () => SetIterationVariable(loop, info, isAliased ? new UnknownPlace(element, cause) : new ValuePlace(element, Unknown(element, cause))),
            }),
            Advance,
            isWritten: false);

        void Advance()
        {
            if (collection.Type is not IArrayTypeSymbol)
            {
                ForgetVariablesWrittenIn(collection, cause);
                RunUnknownCode(cause, syntax);
            }

            if (loop.IsAsynchronous)
            {
                Suspend(syntax);
            }

            MayThrow(syntax);
        }
    }

    private void SetIterationVariable(IForEachLoopOperation loop, ForEachStatementInfo info, Place element)
    {
        IOperation variable = loop.LoopControlVariable;
        if (variable is not IVariableDeclaratorOperation { Symbol: var local })
        {
            DeconstructionInfo parts = loop.SemanticModel!.GetDeconstructionInfo((ForEachVariableStatementSyntax)loop.Syntax);
            DeconstructInto(TargetsOf(variable), Frozen(element), parts, variable.Syntax);
        }
        else if (local.IsRef)
        {
            BindReference(local, element, variable.Syntax);
        }
        else
        {
            // The conversion is an explicit one that the source does not show.
            ITypeSymbol type = Map(local.Type);
            var casting = new Casting(IsCheckedAt(variable.Syntax), IsWritten: true);
            Expr value = info.ElementConversion.IsDynamic ? UnknownCall(type, variable.Syntax) : Convert(Read(element), element.Type, type, variable.Syntax, info.ElementConversion.MethodSymbol, casting);
            Write(Lookup(local, variable.Syntax), value, variable.Syntax);
        }
    }
}
