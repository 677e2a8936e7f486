using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using VerifyAnalyzer.Judge.Running;

namespace VerifyAnalyzer.Judge.Judging;

/// <summary>A fixed subject compiles, and has the results, exceptions and writes of the original wherever the preconditions hold.</summary>
internal sealed class FixJudge(DiagnosticAnalyzer analyzer) : IJudge
{
    private readonly Fixer _fixer = new();

    public List<Fault> Judge(IReadOnlyList<Subject> subjects, Tally tally)
    {
        ILookup<int, Diagnostic> suggestions = Compiler.Analyze(Compiler.Compile(subjects), analyzer);
        int number = subjects.Max(subject => subject.Number);
        List<(Subject Original, Fix Fix, Subject Fixed)> versions = [.. subjects.SelectMany(subject => _fixer.FixesAsync(subject, suggestions[subject.Number]).GetAwaiter().GetResult()
            .Select(fix => (subject, fix, Subject.From(++number, fix.Text))))];
        foreach (Diagnostic suggestion in suggestions.SelectMany(found => found))
        {
            tally.Add($"suggested {suggestion.Id}");
        }

        using var build = new Build([.. versions.SelectMany(version => new[] { version.Original, version.Fixed }).DistinctBy(subject => subject.Number).Select(subject => Runnable.Of(subject, watchesDropped: false))]);
        List<Fault> faults = [];
        foreach (var family in versions.GroupBy(version => version.Original))
        {
            List<string?> before = [.. Trials.Run(build.TypeOf(family.Key.Number), Trials.Many).Select(run => run.IsOver ? null : State.After(run))];
            foreach ((Subject original, Fix fix, Subject changed) in family)
            {
                tally.Add(fix.IsFixAll ? "fixed by Fix All" : $"fixed {fix.Diagnostic.Id}");
                tally.Add("runs compared", before.Count(state => state is not null));
                string? error = build.Errors.GetValueOrDefault(changed.Number);
                if ((error ?? Difference(before, build.TypeOf(changed.Number))) is { } wrong)
                {
                    string kind = $"{(fix.IsFixAll ? "fixall" : "fix")}-{fix.Diagnostic.Id}-{error?.Split(' ')[0] ?? "behaviour"}";
                    faults.Add(new Fault(original, kind, fix.Diagnostic.Location.GetLineSpan().StartLinePosition.Line, $"{fix.Diagnostic.Message()}\n{wrong}\nThe fixed code:\n{changed.Tidy().Text}"));
                }
            }
        }

        return faults;
    }

    private static string? Difference(List<string?> before, Type changed) => Trials.Run(changed, Trials.Many)
        .Select((run, i) => before[i] is not null && State.After(run) is var after && after != before[i] ? $"Run {i}, with {run.Inputs.Arguments}\nbefore: {before[i]}\nafter:  {after}" : null)
        .FirstOrDefault(difference => difference is not null);
}
