using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;
using VerifyAnalyzer.Analyzer.Lowering;
using VerifyAnalyzer.Analyzer.Rules;
using VerifyAnalyzer.Analyzer.Verification;
using VerifyAnalyzer.CodeFixes.Editing;

namespace VerifyAnalyzer.CodeFixes.Preconditions;

/// <summary>
/// Adds the precondition that an obligation lacks. It is guessed from the syntax, and offered only if the member, verified again with it,
/// has a valid and consistent contract that proves the obligation. Each conjunct that the proof can spare is left out, and
/// each alternative that the others cover.
/// </summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(AddRequiresFix))]
[Shared]
internal sealed class AddRequiresFix() : DraftFix(Descriptors.Assertion, Descriptors.Precondition, Descriptors.Range, Descriptors.Division, Descriptors.Overflow)
{
    private const int MaxConjuncts = 12;
    private const int MaxExcuses = 2;

    /// <summary>A later obligation assumes the earlier ones, so its precondition makes sense only after theirs.</summary>
    protected override bool StartsAtEnd => false;

    protected override async Task<Fixed?> FixAsync(Draft draft, Diagnostic diagnostic)
    {
        if (draft.Find(diagnostic.Location.SourceSpan) is not { } span || Inspection.Of(draft, span) is not { } inspection || inspection.Behind(diagnostic, span) is not { } outcome
            || inspection.Root.Descendants().Where(operation => operation.Syntax.Span == outcome.Obligation.Location.SourceSpan).OrderBy(operation => operation.IsImplicit || operation is IArgumentOperation).FirstOrDefault() is not { } site
            || site.Syntax.Ancestors().FirstOrDefault(RequiresAttribute.CanStandOn) is not { } member)
        {
            return null;
        }

        List<Need> needs = new Backtrack(draft.Model, member).From(site.Syntax, Needs.Of(outcome, site));
        var attribute = new RequiresAttribute(draft, member);
        foreach (List<List<string>> guess in new[] { Conjuncts(needs, MaxExcuses), Conjuncts(needs, 0) })
        {
            if (guess.Count > MaxConjuncts || !await SufficesAsync(guess).ConfigureAwait(false))
            {
                continue;
            }

            await DropAsync(guess, (_, others) => SufficesAsync(others)).ConfigureAwait(false);
            foreach (List<string> alternatives in guess)
            {
                await DropAsync(alternatives, (one, others) => IsImpossibleAsync($"({one}) && !({Join("||", others)})")).ConfigureAwait(false);
            }

            string clause = Join(guess);
            return await attribute.AddAsync(clause).ConfigureAwait(false) is { } result && Proves(draft, result, outcome.Obligation)
                ? new Fixed($"Add [Requires({SymbolDisplay.FormatLiteral(clause, quote: true)})]", result) : null;
        }

        return null;

        async Task<bool> SufficesAsync(List<List<string>> conjuncts) =>
            conjuncts.Count > 0 && Proves(draft, await attribute.TryOutAsync(Join(conjuncts)).ConfigureAwait(false), outcome.Obligation);

        async Task<bool> IsImpossibleAsync(string clause) => await attribute.TryOutAsync(clause).ConfigureAwait(false) is var tried
            && Inspection.Of(tried, tried.Find(span, draft))?.Reports.Exists(report => report.Contradictions.Count > 0) == true;
    }

    /// <summary>Removes each part that the others can do without, the last first.</summary>
    private static async Task DropAsync<T>(List<T> parts, Func<T, List<T>, Task<bool>> isSpare)
    {
        for (int i = parts.Count - 1; i >= 0 && parts.Count > 1; i--)
        {
            if (await isSpare(parts[i], [.. parts.Take(i), .. parts.Skip(i + 1)]).ConfigureAwait(false))
            {
                parts.RemoveAt(i);
            }
        }
    }

    /// <summary>Each as its alternatives.</summary>
    private static List<List<string>> Conjuncts(List<Need> needs, int maxExcuses) => [.. needs
        .Select(need => (need.Excuses.Count > maxExcuses && need.Goal != "false" ? [] : need.Excuses).Append(need.Goal)
            .SelectMany(Formulas.Alternatives).Select(Formulas.Tidy).Where(part => part != "false").Distinct().ToList())
        .Where(parts => parts.Count > 0 && !parts.Contains("true"))
        .GroupBy(parts => Join("||", parts), (_, alike) => alike.First())];

    private static string Join(List<List<string>> conjuncts) => Join("&&", conjuncts.Select(alternatives => Join("||", alternatives)));

    private static string Join(string connective, IEnumerable<string> parts) => Formulas.Tidy(string.Join($" {connective} ", parts.Select(part => $"({part})")));

    private static bool Proves(Draft before, Draft after, Obligation obligation)
    {
        TextSpan? span = after.Find(obligation.Location.SourceSpan, before);
        return Inspection.Of(after, span) is { IsSound: true } inspection && inspection.Code.Contracts.ErrorsOf(inspection.Owner, after.Cancellation).IsEmpty
            && ((inspection.Owner as IMethodSymbol)?.AssociatedSymbol is not { } property || inspection.Code.Contracts.ErrorsOf(property, after.Cancellation).IsEmpty)
            && inspection.Outcomes.Any(outcome => outcome is { Verdict: Verdict.Proved, RestsOnCallers: false }
                && outcome.Obligation.Kind == obligation.Kind && outcome.Obligation.Text == obligation.Text && outcome.Obligation.Location.SourceSpan == span);
    }
}
