using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Clauses.Binding;

namespace VerifyAnalyzer.Analyzer.Clauses.Reading;

/// <summary>Combines a member's contract with those of the members that it can be called through.</summary>
internal static class Inheritance
{
    public static string NameOf(IMethodSymbol method) => $"{method.ContainingType.Name}.{(method.AssociatedSymbol ?? method).Name}";

    /// <summary>The body may assume only what every way of calling it requires, and owes all that any of them promises.</summary>
    public static MemberContract Merge(MemberContract own, Location location, List<(IMethodSymbol Method, MemberContract Contract)> parents, List<ClauseError> errors)
    {
        List<Clause> inherited = [.. parents.SelectMany(parent => parent.Contract.Requires)];
        var requires = parents[0].Contract.Requires.Where(clause => parents.TrueForAll(parent => States(parent.Contract.Requires, clause))).ToImmutableArray();
        if (inherited.Find(clause => clause.Node is not null && !States(requires, clause)) is { } lost)
        {
            IMethodSymbol lenient = parents.Find(parent => !States(parent.Contract.Requires, lost)).Method;
            errors.Add(new ClauseError(
                location,
                $"This member cannot assume '{lost.Text}' from '{NameOf((IMethodSymbol)lost.Owner)}', since callers of '{NameOf(lenient)}' need not meet it; implement them separately"));
        }

        foreach (IGrouping<WrittenClause, Clause> added in own.Requires.Where(clause => !States(requires, clause)).GroupBy(clause => clause.Whole))
        {
            errors.Add(new ClauseError(
                added.First().Location,
                $"An override or interface implementation cannot add a Requires, since callers of '{NameOf(parents[0].Method)}' would not see it"));
        }

        return own with
        {
            Requires = requires,
            Ensures = parents.SelectMany(parent => parent.Contract.Ensures).Distinct().Concat(own.Ensures).ToImmutableArray(),
            Modifies = MergeFrames(own.Modifies, location, parents, errors),
            Purity = parents.Select(parent => parent.Contract.Purity).Append(own.Purity).Max(),
            DoesNotReturn = own.DoesNotReturn || parents.Exists(parent => parent.Contract.DoesNotReturn),
        };
    }

    /// <summary>Why a method that was verified with no regard to an interface member cannot stand for it, or null.</summary>
    public static string? Mismatch(MemberContract member, MemberContract implementation) =>
        implementation.Requires.FirstOrDefault(clause => !States(member.Requires, clause)) is { } demand ? $"requires '{demand.Text}'"
        : member.Ensures.FirstOrDefault(clause => !States(implementation.Ensures, clause)) is { } promise ? $"does not promise '{promise.Text}'"
        : implementation.Purity < member.Purity ? "is not [Pure]"
        : member.Modifies is { } allowed && implementation.Purity == Purity.None && implementation.Modifies?.All(entry => Frames.Covers(allowed, entry)) != true ? "may modify more"
        : null;

    private static bool States(ImmutableArray<Clause> clauses, Clause clause) =>
        clauses.Any(stated => ReferenceEquals(stated, clause) || (clause.Node is not null && ClauseTrees.SaysTheSame(stated.Node, clause.Node)));

    private static ImmutableArray<FrameEntry>? MergeFrames(
        ImmutableArray<FrameEntry>? frame, Location location, List<(IMethodSymbol Method, MemberContract Contract)> parents, List<ClauseError> errors)
    {
        ImmutableArray<FrameEntry>? merged = frame;
        foreach ((IMethodSymbol parent, MemberContract contract) in parents)
        {
            if ((contract.Purity == Purity.None ? contract.Modifies : ImmutableArray<FrameEntry>.Empty) is not { } allowed)
            {
                continue;
            }

            if (frame?.FirstOrDefault(entry => !Frames.Covers(allowed, entry)) is { } extra)
            {
                errors.Add(new ClauseError(extra.Location ?? location, $"Callers of '{NameOf(parent)}' rely on '{extra.Text}' being left alone, so this member cannot modify it"));
            }

            merged = merged?.RemoveAll(entry => !Frames.Covers(allowed, entry)) ?? contract.Modifies;
        }

        return merged;
    }
}
