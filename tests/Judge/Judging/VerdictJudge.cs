using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using VerifyAnalyzer.Judge.Running;

namespace VerifyAnalyzer.Judge.Judging;

/// <summary>An obligation without a warning never fails first, and a refuted one fails first on its counterexample.</summary>
internal sealed class VerdictJudge(DiagnosticAnalyzer analyzer) : IJudge
{
    public List<Fault> Judge(IReadOnlyList<Subject> subjects, Tally tally)
    {
        Compilation compilation = Compiler.Compile(subjects);
        ILookup<int, Diagnostic> diagnostics = Compiler.Analyze(compilation, analyzer);
        List<Hearing> hearings = [.. subjects.Select(subject => new Hearing(subject, Runnable.Of(subject, compilation), [.. diagnostics[subject.Number]], tally))];
        using var build = new Build([.. hearings.Select(hearing => hearing.WithReplays)]);
        return [.. hearings.SelectMany(hearing => hearing.Faults(build))];
    }

    private sealed class Hearing(Subject subject, Runnable runnable, List<Diagnostic> diagnostics, Tally tally)
    {
        private readonly List<Diagnostic> _refuted = diagnostics.FindAll(diagnostic => diagnostic.Properties.GetValueOrDefault("verdict") == "refuted" && runnable.Sites.Of(diagnostic) is not null);

        public Runnable WithReplays => runnable.With(_refuted.Select((diagnostic, i) => Drivers.ForCounterexample(i, MethodOf(diagnostic), diagnostic.Properties["counterexample"])));

        public IEnumerable<Fault> Faults(Build build)
        {
            if (diagnostics.Find(diagnostic => diagnostic.Id is "VA0301" or "VA0303") is { } refusal)
            {
                return [At(refusal.Location, refusal.Id, refusal.Message())];
            }

            if (build.Errors.TryGetValue(subject.Number, out string? error))
            {
                return [new Fault(subject, $"replay-{error.Split(' ')[0]}", 0, $"The counterexample or the instrumented code does not compile: {error}")];
            }

            // Frames are not watched, nor the invariant at the end of a lambda, and what comes later may rely on them.
            if (diagnostics.Exists(diagnostic => diagnostic.Id is "VA0005" or "VA0006" && runnable.Sites.Of(diagnostic) is null))
            {
                tally.Add("methods not run, for a warning that the judge cannot watch");
                return [];
            }

            Type type = build.TypeOf(subject.Number);
            return [.. Unplaced(), .. FalseProofs(type), .. _refuted.Select((diagnostic, i) => FalseRefutation(diagnostic, Replay(type, i, diagnostic))).OfType<Fault>()];
        }

        private static MethodDeclarationSyntax MethodOf(Diagnostic diagnostic) =>
            diagnostic.Location.SourceTree.GetRoot().FindNode(diagnostic.Location.SourceSpan).FirstAncestorOrSelf<MethodDeclarationSyntax>();

        private IEnumerable<Fault> Unplaced() => diagnostics
            .Where(diagnostic => diagnostic.Properties.GetValueOrDefault("verdict") == "refuted" && !_refuted.Contains(diagnostic) && !(subject.IsRelease && diagnostic.Id == "VA0001"))
            .Select(diagnostic => At(diagnostic.Location, $"unplaced-{diagnostic.Id}", $"The judge sees no obligation here: {diagnostic.Message()}"));

        private IEnumerable<Fault> FalseProofs(Type type)
        {
            List<Run> runs = [.. Trials.Run(type, Trials.Many)];
            tally.Add("runs", runs.Count);
            ILookup<int?, Diagnostic> verdicts = diagnostics.ToLookup(runnable.Sites.Of);
            foreach ((int index, Site site) in runnable.Sites.Index())
            {
                string verdict = verdicts[index].Select(diagnostic => diagnostic.Properties.GetValueOrDefault("verdict")).Min() ?? "proved";
                int failing = runs.FindIndex(run => run.Failed == index);
                tally.Add(verdict);
                tally.Add($"{verdict} {site.Rule}");
                tally.Add("proved and reached", verdict == "proved" && runs.Exists(run => run.Reached.Contains(index)) ? 1 : 0);
                tally.Add("seen to fail", failing < 0 ? 0 : 1);
                if (site.Rule == "VA0001" && !verdicts[index].Any())
                {
                    yield return At(site.Node.GetLocation(), "skipped-VA0001", "This assertion has no verdict.");
                }
                else if (verdict == "proved" && failing >= 0)
                {
                    yield return At(site.Node.GetLocation(), $"proved-{site.Rule}", $"'{site.Node}' gets no {site.Rule}, but fails in run {failing}. Its arguments, as they are afterwards: {runs[failing].Inputs.Arguments}");
                }
            }
        }

        // What the compiler drops cannot stop the real program: neither a callee's clause that fails, nor an earlier one that throws.
        private Run Replay(Type type, int index, Diagnostic diagnostic)
        {
            HashSet<int> overlooked = [.. runnable.Sites.Index().Where(site => !MethodOf(diagnostic).Contains(site.Item.Node)).Select(site => site.Index)];
            Run run;
            do
            {
                run = Trials.Replay(type, index, overlooked.Contains);
            }
            while (run.Clause is int undefined and >= 0 && undefined != runnable.Sites.Of(diagnostic) && overlooked.Add(undefined));
            return run;
        }

        private Fault? FalseRefutation(Diagnostic diagnostic, Run replay)
        {
            string? instead = replay.Failed == runnable.Sites.Of(diagnostic) ? null
                : replay.Failed is { } other ? $"'{runnable.Sites[other].Node}' fails first ({runnable.Sites[other].Rule})"
                : replay.Abandoned ?? $"it ends with {replay.Outcomes.LastOrDefault()}";
            return instead is null ? null : At(diagnostic.Location, $"refuted-{diagnostic.Id}", $"{diagnostic.Message()}\nOn {diagnostic.Properties["counterexample"]} {instead}.");
        }

        private Fault At(Location location, string kind, string detail) => new(subject, kind, location.GetLineSpan().StartLinePosition.Line, detail);
    }
}
