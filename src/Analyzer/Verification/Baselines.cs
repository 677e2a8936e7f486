using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Reuse;

namespace VerifyAnalyzer.Analyzer.Verification;

/// <summary>The few compilations that an editor's analyzer keeps. A build shows each assembly once, and so keeps none and notes no reads.</summary>
internal sealed class Baselines<TReport>
{
    private const int MaxKept = 4;

    // Each edited member keeps a tree alive, and each revision may leave answers that nothing asks for again.
    private const int MaxEdits = 100;
    private const int MaxRevisions = 2_000;

    private readonly HashSet<string?> _assemblies = [];

    /// <summary>The one used last comes first.</summary>
    private readonly List<Kept> _kept = [];

    /// <summary>A baseline that can answer for the compilation, which is made from it if there is none. Null for an assembly that is new here.</summary>
    public (Baseline<TReport> Baseline, Revision Revision)? For(
        Compilation compilation, FileSettings settings, Func<EditedSource, IMemberPass<TReport>> start, CancellationToken cancellation)
    {
        lock (_kept)
        {
            if (_assemblies.Add(compilation.AssemblyName))
            {
                return null;
            }

            foreach (Kept kept in _kept)
            {
                if (kept.Revisions < MaxRevisions && kept.Baseline.Revise(compilation, settings, cancellation) is { Edits.Count: <= MaxEdits } revision)
                {
                    _kept.Remove(kept);
                    _kept.Insert(0, kept with { Revisions = kept.Revisions + 1 });
                    return (kept.Baseline, revision);
                }
            }

            var made = new Baseline<TReport>(start(new EditedSource(compilation)), settings);
            _kept.Insert(0, new Kept(made, 0));
            _kept.RemoveRange(Math.Min(_kept.Count, MaxKept), Math.Max(_kept.Count - MaxKept, 0));
            return (made, made.Revise(compilation, settings, cancellation)!);
        }
    }

    private sealed record Kept(Baseline<TReport> Baseline, int Revisions);
}
