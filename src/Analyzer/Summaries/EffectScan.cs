using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Clauses;
using VerifyAnalyzer.Analyzer.Library;

namespace VerifyAnalyzer.Analyzer.Summaries;

/// <summary>Collects the writes and calls of one body. An operation that it does not know may write anything.</summary>
internal sealed class EffectScan(Code code, Effects effects, Body body)
{
    private readonly Dictionary<ISymbol, IOperation> _freshLocals = new(SymbolEqualityComparer.Default);

    public void Run()
    {
        var pending = new Stack<IOperation>();
        pending.Push(body.Root);
        while (pending.Count > 0 && !effects.WritesAnything)
        {
            IOperation operation = pending.Pop();
            if (!operation.ConstantValue.HasValue && Note(operation))
            {
                foreach (IOperation child in operation.ChildOperations.Reverse())
                {
                    pending.Push(child);
                }
            }
        }

        effects.WritesAnything |= body.Usage.Reinterprets || (code.DoubtsEffects && Simplification.Sites.HoldsConditionalCode(body.Syntax));
    }

    /// <summary>Returns whether the operation's children run too.</summary>
    private bool Note(IOperation operation)
    {
        effects.ReadsContents |= operation.Type is IArrayTypeSymbol or { IsRefLikeType: true } or { IsReferenceType: true, DeclaringSyntaxReferences.IsEmpty: true, SpecialType: not (SpecialType.System_String or SpecialType.System_Object) };
        switch (operation)
        {
            case IAnonymousFunctionOperation or IDelegateCreationOperation when IsQuantified(operation):
                break;
            case IAnonymousFunctionOperation or ILocalFunctionOperation when operation != body.Root:
                effects.Allocates = true;
                return false;
            case IThrowOperation:
                effects.WritesAnythingToThrow = true;
                return false;
            case IInvocationOperation call:
                return NoteInvocation(call);
            case IObjectCreationOperation { Constructor: { } constructor } creation:
                effects.Allocates |= creation.Type?.IsValueType != true;
                NoteCall(constructor, false, Receiver.Fresh);
                break;
            case IFieldReferenceOperation field:
                NoteField(field, field.Field);
                break;
            case IEventReferenceOperation { Parent: not IEventAssignmentOperation } reference:
                NoteMember(reference, reference.Event, reference.Instance);
                break;
            case IParameterReferenceOperation { Parameter.ContainingSymbol: IMethodSymbol owner } parameter
                when owner.IsPrimaryConstructor() && Access.IsWritten(parameter):
                effects.OwnMembers.Add(parameter.Parameter.OriginalDefinition);
                break;
            case IPropertyReferenceOperation property:
                NoteProperty(property);
                break;
            case IArrayElementReferenceOperation element:
                effects.Allocates |= element.Indices[0].Type.Is("System", "Range");
                NoteElement(element, element.ArrayReference);
                break;
            case IImplicitIndexerReferenceOperation indexer when indexer.Instance.Type.IsSpan() || indexer.Instance.Type.IsString():
                effects.Allocates |= indexer.Type.IsString();
                NoteElement(indexer, indexer.Instance);
                break;
            case IVariableDeclaratorOperation { Symbol.IsRef: false, Initializer.Value: IArrayCreationOperation or IObjectCreationOperation { Type.IsReferenceType: true } } declarator
                when !body.Usage.IsReassigned(declarator.Symbol):
                _freshLocals[declarator.Symbol] = declarator.Initializer.Value;
                break;
            case IForEachLoopOperation loop:
                NoteForEach(loop);
                break;
            default:
                effects.WritesAnything |= !NoteComputation(operation);
                break;
        }

        return true;
    }

    private static bool IsQuantified(IOperation lambda) =>
        (lambda is IDelegateCreationOperation ? lambda.Parent : lambda.Parent?.Parent) is IArgumentOperation { Parent: IInvocationOperation call } && Intrinsics.IsQuantifier(call);

    private bool NoteComputation(IOperation operation)
    {
        switch (operation)
        {
            case IBinaryOperation binary:
                return NoteOperator(binary, binary.OperatorMethod, binary.LeftOperand, binary.RightOperand)
                    && !(binary is { OperatorMethod: not null, OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr });
            case ICompoundAssignmentOperation compound:
                return NoteOperator(compound, compound.OperatorMethod, compound.Target, compound.Value)
                    && !compound.InConversion.IsUserDefined && !compound.OutConversion.IsUserDefined;
            case IUnaryOperation unary:
                return NoteOperator(unary, unary.OperatorMethod, unary.Operand);
            case IIncrementOrDecrementOperation step:
                return NoteOperator(step, step.OperatorMethod, step.Target) && (step.OperatorMethod is not null || step.Type.FormatsItself());
            case IConversionOperation conversion:
                effects.Allocates |= conversion is { Type.IsValueType: false, Operand.Type.IsReferenceType: false };
                return NoteOperator(conversion, conversion.OperatorMethod, conversion.Operand)
                    && (conversion.Conversion.IsIdentity || conversion.Operand is ITupleOperation || !(conversion.Type.NullableValue() ?? conversion.Type)!.IsTupleType);
            case ICoalesceOperation coalesce:
                return !coalesce.ValueConversion.IsUserDefined;
            case IInterpolationOperation hole:
                effects.IsErratic |= !hole.Expression.Type.IsString();
                return hole.Expression.Type.FormatsItself();
            case IDeconstructionAssignmentOperation { Value: ITupleOperation or IConversionOperation { Operand: ITupleOperation }, Target: ITupleOperation target }:
                return !target.Elements.Any(element => element is ITupleOperation or IDeclarationExpressionOperation { Expression: ITupleOperation });
            case IDeconstructionAssignmentOperation assignment:
                return assignment.Value.Type is INamedTypeSymbol { IsTupleType: true } from && assignment.Target.Type is INamedTypeSymbol { IsTupleType: true } to
                    && from.TupleElements.Select(element => element.Type).SequenceEqual(to.TupleElements.Select(element => element.Type), SymbolEqualityComparer.Default);
            case IRecursivePatternOperation pattern:
                return pattern.DeconstructionSubpatterns.IsEmpty || pattern.MatchedType.IsTupleType;
            case ICatchClauseOperation:
                return effects.Catches = true;
            case IArrayCreationOperation or IDelegateCreationOperation or IInterpolatedStringOperation or IAnonymousObjectCreationOperation:
                return effects.Allocates = true;
            default:
                return operation is IBlockOperation or IVariableDeclarationGroupOperation or IVariableDeclarationOperation or IVariableDeclaratorOperation
                    or ISymbolInitializerOperation or IMethodBodyBaseOperation or ILocalFunctionOperation or IExpressionStatementOperation
                    or IConditionalOperation or ISwitchOperation or ISwitchCaseOperation or ICaseClauseOperation or ISwitchExpressionOperation
                    or ISwitchExpressionArmOperation or IForLoopOperation or IWhileLoopOperation or ILabeledOperation or IBranchOperation or IEmptyOperation
                    or ITryOperation or ILiteralOperation or ILocalReferenceOperation or IParameterReferenceOperation or IInstanceReferenceOperation
                    or IMethodReferenceOperation or IArgumentOperation or ISimpleAssignmentOperation or ICoalesceAssignmentOperation or IParenthesizedOperation
                    or IConditionalAccessOperation or IConditionalAccessInstanceOperation or IDefaultValueOperation or ITypeOfOperation or ISizeOfOperation
                    or IIsTypeOperation or IIsPatternOperation or IConstantPatternOperation or IDeclarationPatternOperation or IDiscardPatternOperation
                    or ITypePatternOperation or IRelationalPatternOperation or INegatedPatternOperation or IBinaryPatternOperation or IPropertySubpatternOperation
                    or ITupleOperation or IDiscardOperation or IDeclarationExpressionOperation or IArrayInitializerOperation or IRangeOperation
                    or IObjectOrCollectionInitializerOperation or IMemberInitializerOperation or IInterpolatedStringTextOperation
                    or IReturnOperation { Kind: OperationKind.Return };
        }
    }

    private bool NoteOperator(IOperation operation, IMethodSymbol? method, params IOperation[] operands)
    {
        if (method is not null)
        {
            NoteCall(method, method.IsOverridable(), Receiver.Other);
            return true;
        }

        bool joins = operation is IBinaryOperation or ICompoundAssignmentOperation && operation.Type is { IsReferenceType: true };
        effects.Allocates |= joins;
        effects.IsErratic |= joins && !operands.All(operand => operand.Type.IsString());
        return operands.All(operand => operand.Type?.TypeKind != TypeKind.Dynamic
            && (!joins || (operand is IConversionOperation { OperatorMethod: null } boxed ? boxed.Operand : operand).Type.FormatsItself()));
    }

    private bool NoteInvocation(IInvocationOperation call)
    {
        IMethodSymbol method = call.TargetMethod;
        if (method.IsDroppedIn(call.Syntax.SyntaxTree) && !(code.DoubtsEffects && method.IsConditional && !Lowering.Lowerer.IsProof(method) && !Lowering.Lowerer.IsCodeContract(method)))
        {
            return false;
        }

        if (method.IsConditional && code.Contracts.AssertionOf(method) is not null && !method.IsSource())
        {
            return true;
        }

        if (Intrinsics.IsQuantifier(call))
        {
            return true;
        }

        if (Intrinsics.ArrayElementOf(call) is { } element)
        {
            IOperation? target = call.Arguments.LastOrDefault(argument => argument.Parameter?.Name is "array" or "destinationArray")?.Value;
            effects.Allocates |= target is null;
            if (target is not null && ReceiverOf((target as IConversionOperation)?.Operand) != Receiver.Fresh)
            {
                effects.Elements.Add(element);
            }

            return true;
        }

        if (Intrinsics.Of(method) is Intrinsic.SpanCopyTo or Intrinsic.SpanFill)
        {
            effects.Elements.Add(method.ContainingType.TypeArguments[0]);
        }

        NoteCall(call.IsVirtual ? Dispatch.Refine(method, call.Instance?.Type) : method, call.IsVirtual, ReceiverOf(call.Instance, method), call.Instance);
        NoteReturnedReference(call, method);
        return true;
    }

    private void NoteCall(IMethodSymbol? method, bool isVirtual, Receiver receiver, IOperation? instance = null)
    {
        if (method is null)
        {
            effects.WritesAnything = true;
        }
        else if (Intrinsics.Of(method) is var intrinsic and not Intrinsic.None)
        {
            effects.Allocates |= intrinsic == Intrinsic.SpanToArray;
        }
        else if (Intrinsics.FieldsCompared(method) is { } compared)
        {
            effects.MembersUsed.UnionWith(compared.Select(field => field.OriginalDefinition));
        }
        else if (!method.IsSource() && code.Library.Find(method) is { } entry)
        {
            NoteLibrary(method, entry, receiver, instance);
        }
        else
        {
            effects.Calls.Add(((Extensions.MemberBehind(method) ?? method).OriginalDefinition, isVirtual && method.IsOverridable(), receiver));
        }
    }

    private void NoteLibrary(IMethodSymbol method, LibraryEntry entry, Receiver receiver, IOperation? instance)
    {
        effects.WritesAnything |= entry.CallsBack && !(entry.CallsOnlyComparer() && HasDefaultComparer(instance));
        effects.ReadsContents |= !method.IsStatic && !method.ContainingType.FormatsItself();
        effects.IsErratic |= !entry.IsDeterministic(method);
        effects.Allocates |= entry.State == LibraryState.None && !method.ReturnType.IsPrimitive() && !method.ReturnsVoid;
        foreach (ClauseNode? target in entry.Sets.Select(set => set.Target).Concat(entry.Modifies.Select(frame => frame.Target)))
        {
            bool isOnReceiver = target is ThisNode or CallNode { Receiver: ThisNode };
            if (target is ParameterNode parameter && method.Parameters[parameter.Ordinal].Type.ElementType() is { } element)
            {
                effects.Elements.Add(element);
            }
            else if (isOnReceiver)
            {
                effects.LibraryTypes.UnionWith(receiver == Receiver.Fresh ? [] : [method.ContainingType.OriginalDefinition]);
            }
            else if (target is not ParameterNode output || method.Parameters[output.Ordinal].RefKind == RefKind.None)
            {
                effects.WritesAnything = true;
            }
        }
    }

    private bool HasDefaultComparer(IOperation? collection) => !code.DoubtsEffects && collection switch
    {
        IFieldReferenceOperation reference => code.DefaultComparers.AreAlwaysIn(reference.Field),
        IPropertyReferenceOperation { Property.GetMethod: { } getter } => !getter.IsOverridable() && getter.AutoField() is { } field && code.DefaultComparers.AreAlwaysIn(field),
        ILocalReferenceOperation reference => _freshLocals.TryGetValue(reference.Local, out IOperation? creation) && DefaultComparers.IsMadeBy(creation),
        _ => false,
    };

    private void NoteField(IFieldReferenceOperation reference, IFieldSymbol field)
    {
        bool isIndirect = field.RefKind != RefKind.None || field.IsFixedSizeBuffer;
        effects.WritesAnything |= field.IsVolatile || (isIndirect && Access.IsWritten(reference))
            || (field.ContainingType.IsReferenceType && field.ContainingType.HasAttribute("System.Runtime.InteropServices", "StructLayoutAttribute"));
        effects.ReadsAnything |= field.RefKind != RefKind.None;
        effects.IsErratic |= field is { IsStatic: true, IsReadOnly: false } or { RefKind: not RefKind.None } || (field.IsStatic && !field.Type.FormatsItself());
        NoteMember(reference, field, reference.Instance);
    }

    // A struct's field is part of whatever holds the struct, which is noted where that is named.
    private void NoteMember(IOperation reference, ISymbol member, IOperation? instance)
    {
        effects.IsErratic |= member is IEventSymbol { IsStatic: true };
        effects.MembersUsed.Add(member.OriginalDefinition);
        if ((member.IsStatic || member.ContainingType.IsReferenceType) && Access.IsWritten(reference) && ReceiverOf(instance) is var receiver and not Receiver.Fresh)
        {
            (receiver == Receiver.Own ? effects.OwnMembers : effects.Members).Add(member.OriginalDefinition);
        }
    }

    private void NoteProperty(IPropertyReferenceOperation reference)
    {
        IPropertySymbol property = reference.Property;
        bool isVirtual = reference.Instance?.Syntax is not BaseExpressionSyntax;
        bool writes = property.RefKind == RefKind.None && reference.Parent switch
        {
            IAssignmentOperation assignment => assignment.Target == reference,
            IIncrementOrDecrementOperation => true,
            ITupleOperation => Access.IsWritten(reference),
            _ => false,
        };
        if (property.ContainingType.IsAnonymousType)
        {
            return;
        }

        if (writes && property.Setter() is null && property.BackingField() is { } field)
        {
            NoteMember(reference, field, reference.Instance);
        }
        else if (writes)
        {
            NoteCall(property.Setter(), isVirtual, ReceiverOf(reference.Instance), reference.Instance);
        }

        if (!writes || reference.Parent is not (ISimpleAssignmentOperation or ITupleOperation))
        {
            NoteCall(property.Getter(), isVirtual, ReceiverOf(reference.Instance), reference.Instance);
        }

        if (reference.Instance is { } span && span.Type.IsSpan())
        {
            NoteElement(reference, span);
        }
        else if (property.GetMethod is { } getter)
        {
            NoteReturnedReference(reference, getter);
        }
    }

    private void NoteReturnedReference(IOperation call, IMethodSymbol method) => effects.WritesAnything |= method.ReturnsByRef && Access.IsWritten(call);

    private void NoteElement(IOperation element, IOperation container)
    {
        if (container.Type.ElementType() is { } type && Access.IsWritten(element) && (container.Type.IsSpan() || ReceiverOf(container) != Receiver.Fresh))
        {
            if (container is IParameterReferenceOperation { Parameter: { RefKind: RefKind.None, ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.Ordinary } owner } parameter }
                && body.IsOfMethod && !owner.IsExtensionMember() && !body.Usage.IsReassigned(parameter))
            {
                effects.Arguments.Add(parameter);
            }
            else
            {
                effects.Elements.Add(type);
            }
        }
    }

    private void NoteForEach(IForEachLoopOperation loop)
    {
        ITypeSymbol? type = (loop.Collection is IConversionOperation { IsImplicit: true } conversion ? conversion.Operand : loop.Collection).Type;
        if (loop.IsAsynchronous || loop.Syntax is not ForEachStatementSyntax { Type: not RefTypeSyntax } syntax
            || loop.SemanticModel.GetForEachStatementInfo(syntax) is not { ElementConversion.IsUserDefined: false } info)
        {
            effects.WritesAnything = true;
        }
        else if (type.ElementType() is null && !type.IsString() && !type.IsList())
        {
            NoteCall(info.GetEnumeratorMethod, true, Receiver.Other);
            NoteCall(info.MoveNextMethod, true, Receiver.Other);
            NoteCall(info.CurrentProperty?.GetMethod, true, Receiver.Other);
            if (info.DisposeMethod is { } dispose)
            {
                NoteCall(info.GetEnumeratorMethod?.ReturnType.FindImplementationForInterfaceMember(dispose) as IMethodSymbol ?? dispose, true, Receiver.Other);
            }
        }
    }

    private Receiver ReceiverOf(IOperation? instance, IMethodSymbol? callee = null) => instance switch
    {
        _ when callee?.MethodKind == MethodKind.LocalFunction => Receiver.Own,
        IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } => Receiver.Own,
        IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ImplicitReceiver } when !IsInMemberInitializer(instance) => Receiver.Fresh,
        ILocalReferenceOperation local when _freshLocals.ContainsKey(local.Local) => Receiver.Fresh,
        _ => Receiver.Other,
    };

    private static bool IsInMemberInitializer(IOperation? operation)
    {
        while (operation is not (null or IObjectOrCollectionInitializerOperation))
        {
            operation = operation.Parent;
        }

        return operation?.Parent is not IObjectCreationOperation;
    }
}
