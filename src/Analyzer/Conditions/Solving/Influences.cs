using VerifyAnalyzer.Analyzer.Conditions.Encoding;
using VerifyAnalyzer.Analyzer.Conditions.Execution;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Conditions.Solving;

/// <summary>The regions and inputs that some checks depend on, so that knowing more of them might help. It is a guess, and no proof rests on it.</summary>
internal sealed class Influences
{
    private readonly HashSet<Region> _regions = [];
    private readonly HashSet<string> _inputs = [];

    public Influences(Logic logic, List<ReachedCheck> checks)
    {
        foreach (ReachedCheck check in checks)
        {
            // Anything may show that a point is never reached, or feed a loop.
            IncludeAll |= check.Condition == logic.Terms.False;
            foreach (Term term in IncludeAll ? [] : new Slice(logic, [check.Condition], check.Path.Conjuncts(), followsValuesOnly: true).ConnectedValues)
            {
                Note? note = logic.Find(term);
                IncludeAll |= note?.Cause?.Kind == CauseKind.Loop;
                if (note?.Region is { } region)
                {
                    _regions.Add(region);
                }
                else if (term.Kind == TermKind.Variable && note?.Cause is null)
                {
                    _inputs.Add(term.Name!);
                }
            }
        }
    }

    public bool IncludeAll { get; }

    public IReadOnlyCollection<Region> Regions => _regions;

    public bool IncludeInput(string name) => IncludeAll || _inputs.Contains(name);
}
