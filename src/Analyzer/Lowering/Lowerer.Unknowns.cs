using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Lowering;

// What is not modelled: its value is arbitrary, and whatever it could write is forgotten.
internal sealed partial class Lowerer
{
    private int _unknownWritesToVariables;

    /// <summary>Its parts may run in any order, any number of times, so each is checked on its own in a state that knows nothing of them.</summary>
    private Expr Unmodelled(IOperation operation)
    {
        Cause cause = NotModelled(operation.Syntax);
        if (_mode.InClause)
        {
            return Unknown(TypeOf(operation), cause);
        }

        foreach (IOperation part in operation.Descendants())
        {
            if (part is IInstanceReferenceOperation instance)
            {
                _implicitReceivers.Where(_ => instance.ReferenceKind == InstanceReferenceKind.ImplicitReceiver).Append(_frame.This).OfType<Place>().ToList().ForEach(EscapeThrough);
            }
            else if (VariableOf(part, operation) is { } variable)
            {
                EscapeThrough(Lookup(variable, part.Syntax));
            }
        }

        ForgetVariablesWrittenIn(operation, cause);
        CheckWrite(null, operation.Syntax);
        _ir.Emit(new Forget(_heap.IsMutable, cause));
        if (_frame.This is ValuePlace owner && _frame.Owner is IMethodSymbol { MethodKind: MethodKind.Constructor } or IMethodSymbol { IsInitOnly: true })
        {
            _ir.Emit(new Forget(region => region.Kind == RegionKind.Field && _heap.IsWritable(region), cause) { Owner = owner.Value });
        }

        foreach (IOperation child in Checks || IsCheckedForTermination || _request.Callers.Count > 0 ? operation.ChildOperations.AsEnumerable() : [])
        {
            Aside(operation.Syntax, () => Statement(child is IArgumentOperation argument ? argument.Value : child));
        }

        CheckImplicitCalls(operation);
        MayThrow(operation.Syntax);
        return Unknown(TypeOf(operation), cause);
    }

    private void CheckImplicitCalls(IOperation operation)
    {
        foreach (IMethodSymbol method in Checks || IsCheckedForTermination ? ImplicitCalls.Of(operation).OfType<IMethodSymbol>() : [])
        {
            MayCall(_frame.Types.Apply(method), null, NotModelled(operation.Syntax), operation.Syntax);
        }
    }

    private Expr UnknownCall(ITypeSymbol? result, SyntaxNode syntax)
    {
        RunUnknownCode(new Cause(CauseKind.CallEffect, syntax), syntax);
        MayThrow(syntax);
        return Unknown(result, new Cause(CauseKind.CallResult, syntax));
    }

    private void RunUnknownCode(Cause cause, SyntaxNode syntax)
    {
        if (!_mode.InClause)
        {
            CheckWrite(null, syntax);
            LetOthersRun(_heap.IsMutable, cause);
        }
    }

    private void ForgetAllWrittenIn(IOperation code)
    {
        Cause cause = NotModelled(code.Syntax);
        ForgetVariablesWrittenIn(code, cause);
        _ir.Emit(new Forget(_heap.IsWritable, cause));

        // The code may also write objects that nothing else can reach, through the variables that it names.
        foreach (IOperation part in code.Descendants())
        {
            if (VariableOf(part, code) is { } variable && Lookup(variable, part.Syntax) is VariablePlace place && DomainOf(place.Type).Kind is DomainKind.Reference)
            {
                _ir.Emit(new Forget(_heap.IsWritable, cause) { Owner = Read(place) });
            }
        }
    }

    private void ForgetVariablesWrittenIn(IOperation code, Cause cause, bool onlyByCalls = false)
    {
        var written = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        foreach (IOperation part in code.DescendantsAndSelf())
        {
            if (part is IInvocationOperation { TargetMethod.MethodKind: MethodKind.LocalFunction })
            {
                ForgetVariablesOfLocalFunctions(cause, part.Syntax);
            }
            else if (onlyByCalls && part.Parent is IAssignmentOperation or IIncrementOrDecrementOperation)
            {
                continue;
            }
            else if (part is IInstanceReferenceOperation { Type.IsValueType: true } && _frame.This is VariablePlace self && Access.IsWritten(part))
            {
                ForgetPlace(self, cause, part.Syntax);
            }
            else if (VariableOf(part, code) is { } variable && (Access.IsWritten(part) || part is IPatternOperation) && written.Add(variable))
            {
                ForgetPlace(Lookup(variable, part.Syntax), cause, part.Syntax);
            }
        }
    }

    private void ForgetVariablesOfLocalFunctions(Cause cause, SyntaxNode syntax)
    {
        foreach (ISymbol variable in _frame.Usage?.WrittenByLocalFunctions ?? [])
        {
            ForgetPlace(Lookup(variable, syntax), cause, syntax);
        }
    }

    private void ForgetPlace(Place place, Cause cause, SyntaxNode syntax)
    {
        _unknownWritesToVariables++;
        Write(place, Unknown(place.Type, cause), syntax);
    }

    /// <summary>The local or parameter that a part of some code names, unless it belongs to a function inside that code.</summary>
    private static ISymbol? VariableOf(IOperation part, IOperation code)
    {
        ISymbol? variable = part switch
        {
            ILocalReferenceOperation { Local.IsConst: false } local => local.Local,
            IParameterReferenceOperation parameter => parameter.Parameter,
            IDeclarationPatternOperation pattern => pattern.DeclaredSymbol,
            IRecursivePatternOperation pattern => pattern.DeclaredSymbol,
            _ => null,
        };
        return variable?.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.AnonymousFunction or MethodKind.LocalFunction } function
            && function.Locations.Any(location => code.Syntax.Span.Contains(location.SourceSpan)) ? null : variable;
    }

    private static bool MayHaveEffects(IOperation code) => code.DescendantsAndSelf().Any(part => part switch
    {
        ILiteralOperation or ILocalReferenceOperation or IParameterReferenceOperation or IFieldReferenceOperation or IInstanceReferenceOperation
            or IArrayElementReferenceOperation or IIsPatternOperation or IIsTypeOperation or IConstantPatternOperation or ITypePatternOperation
            or IRelationalPatternOperation or IBinaryPatternOperation or INegatedPatternOperation or IArgumentOperation or IConditionalOperation => false,
        IBinaryOperation binary => binary.OperatorMethod is not null || !binary.Type.IsPrimitive(),
        IUnaryOperation unary => unary.OperatorMethod is not null,
        IConversionOperation conversion => conversion.OperatorMethod is not null,
        IPropertyReferenceOperation { Property.GetMethod: { } getter } => Intrinsics.Of(getter) == Intrinsic.None && (getter.IsOverridable() || getter.AutoField() is null),
        _ => true,
    });

    private void EscapeValue(Expr value, ITypeSymbol? type)
    {
        if (value is not (Constant or Text) && !_mode.InClause && TypeModel.HoldsReferences(DomainOf(type)))
        {
            _ir.Emit(new Escape(value));
        }
    }

    /// <summary>Other code gets the value in the place, or a reference to the place itself.</summary>
    private void EscapeThrough(Place place)
    {
        switch (place)
        {
            case HeapPlace heap when !_mode.InClause:
                _ir.Emit(new Escape(heap.Owner));
                break;
            case FieldPlace field:
                EscapeThrough(field.Parent);
                break;
            case ChoicePlace choice:
                EscapeThrough(choice.WhenTrue);
                EscapeThrough(choice.WhenFalse);
                break;
            case ValuePlace or VariablePlace when TypeModel.HoldsReferences(DomainOf(place.Type)):
                EscapeValue(Read(place), place.Type);
                break;
        }
    }
}
