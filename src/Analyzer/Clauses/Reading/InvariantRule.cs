using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Clauses.Binding;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Clauses.Reading;

/// <summary>
/// An invariant is checked only where its own object is written by its own type, so it may depend on nothing else that can change.
/// The rule follows calls into their bodies. Each method answers with the objection, or null.
/// </summary>
internal sealed class InvariantRule(INamedTypeSymbol type, bool isCompiled, SourceBodies bodies, Purities purities, CancellationToken cancellation)
{
    /// <summary>Whose member is read.</summary>
    private enum Holder
    {
        Own,

        /// <summary>A struct, which changes only with the storage that holds it.</summary>
        Value,
        Other,
    }

    public string? Objection(ClauseNode read) => read switch
    {
        FieldNode field => Follow([(field.Field, HolderOf(field.Receiver))]),
        CallNode call => Follow([(call.Method, HolderOf(call.Receiver))]),
        _ => null,
    };

    public string? Objection(IOperation condition) => Follow(Reads(condition, Holder.Own));

    private static Holder HolderOf(ClauseNode? receiver) => receiver is ThisNode ? Holder.Own : receiver?.Type.IsValueType == true ? Holder.Value : Holder.Other;

    private static IEnumerable<(ISymbol Member, Holder Holder)> Reads(IOperation code, Holder self)
    {
        foreach (IOperation operation in code.DescendantsAndSelf())
        {
            (ISymbol? member, IOperation? instance) = operation switch
            {
                IFieldReferenceOperation field => (field.Field, field.Instance),
                IPropertyReferenceOperation property => (property.Property.GetMethod, property.Instance),
                IMethodReferenceOperation group => (group.Method, group.Instance),
                IInvocationOperation call => (call.TargetMethod, call.Instance),
                IImplicitIndexerReferenceOperation indexer => ((indexer.IndexerSymbol as IPropertySymbol)?.GetMethod ?? indexer.IndexerSymbol, indexer.Instance),
                IBinaryOperation binary => (binary.OperatorMethod, null),
                IUnaryOperation unary => (unary.OperatorMethod, null),
                IConversionOperation conversion => (conversion.OperatorMethod, null),
                IParameterReferenceOperation { Parameter: { ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.Constructor } } captured } => (captured, operation),
                _ => default((ISymbol?, IOperation?)),
            };
            if (member is not null)
            {
                bool isSelf = instance is IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } || member is IParameterSymbol;
                yield return (member, isSelf ? self : instance?.Type?.IsValueType == true ? Holder.Value : Holder.Other);
            }
        }
    }

    private string? Follow(IEnumerable<(ISymbol Member, Holder Holder)> reads)
    {
        HashSet<IMethodSymbol>[] seen = [new(SymbolEqualityComparer.Default), new(SymbolEqualityComparer.Default), new(SymbolEqualityComparer.Default)];
        var pending = new Queue<(ISymbol Member, Holder Holder)>(reads);
        while (pending.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            (ISymbol member, Holder holder) = pending.Dequeue();
            string? objection = null;
            if (member is not IMethodSymbol method)
            {
                objection = member is IFieldSymbol { IsConst: true } ? null
                    : holder == Holder.Own && member.ContainingType.IsInlineArray() ? $"An Invariant cannot depend on '{member.Name}', since any code can write the elements of an inline array"
                    : member is IFieldSymbol { IsReadOnly: true } field ? OfReadOnly(field, holder)
                    : OfWritable(member, member, holder);
            }
            else if (Purities.IsAutoGetter(method) && !method.IsOverridable())
            {
                objection = ((IPropertySymbol)method.AssociatedSymbol!).SetMethod is { } setter ? OfWritable(method.AssociatedSymbol, setter, holder) : null;
            }
            else if (!method.IsOverridable() && bodies.BodyOf(method, cancellation) is { } body)
            {
                foreach ((ISymbol, Holder) read in seen[(int)holder].Add(method.OriginalDefinition) ? Reads(body, holder) : [])
                {
                    pending.Enqueue(read);
                }
            }
            else if (!IsOpaqueButSafe(method))
            {
                objection = $"An Invariant cannot depend on '{(method.AssociatedSymbol ?? method).Name}', since what it reads is not known";
            }

            if (objection is not null)
            {
                return objection;
            }
        }

        return null;
    }

    private bool IsOpaqueButSafe(IMethodSymbol method) =>
        isCompiled || purities.IsLibraryFunction(method) || method.ContainingType.HasFullName(Names.Contract) || method.ContainingType.HasFullName(Names.Proof)
        || (method.IsStatic && (method.ReturnsVoid || method.Parameters.All(parameter => parameter.Type.IsPlain())) && purities.CanCall(method, cancellation))
        || (method.ReturnsVoid && method.IsConditional);

    // The init accessors of a base class run after this type's constructor, and know nothing of its invariant.
    private string? OfReadOnly(IFieldSymbol field, Holder holder) =>
        holder == Holder.Own && !isCompiled && !field.ContainingType.OriginalDefinition.Same(type)
        && field.ContainingType.GetMembers().OfType<IMethodSymbol>().Any(accessor => accessor.IsInitOnly && MayWrite(accessor, field))
            ? $"An Invariant cannot depend on '{field.Name}', since an init accessor of '{field.ContainingType.Name}' may write it"
            : null;

    private bool MayWrite(IMethodSymbol accessor, IFieldSymbol field) => !accessor.IsSource() ? !accessor.Carries(Names.CompilerGenerated)
        : bodies.BodyOf(accessor, cancellation)?.Descendants().Any(part => part is IFieldReferenceOperation use && use.Field.OriginalDefinition.Same(field.OriginalDefinition) && Access.IsWritten(use)) == true;

    private string? OfWritable(ISymbol member, ISymbol writer, Holder holder) =>
        holder == Holder.Value ? null
        : member.IsStatic ? $"An Invariant cannot depend on the static '{member.Name}', which can change without this object"
        : holder == Holder.Other ? $"An Invariant cannot depend on '{member.Name}' of another object, unless it is readonly"
        : (writer is IParameterSymbol || writer.DeclaredAccessibility == Accessibility.Private) && member.ContainingType.OriginalDefinition.Same(type) ? null
        : $"An Invariant may name only what no other type can write; make '{member.Name}' private to '{type.Name}', or readonly";
}
