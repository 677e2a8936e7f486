using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Reuse;

namespace VerifyAnalyzer.Analyzer.Verification;

/// <summary>The few compilations that an editor's analyzer keeps. A build shows each assembly once, and so keeps none and notes no reads.</summary>
internal sealed class Baselines<TReport>
{
    private const int MaxKept = 4;

    private readonly HashSet<string?> _assemblies = [];

    /// <summary>The one used last comes first.</summary>
    private readonly List<Baseline<TReport>> _kept = [];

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

            _kept.RemoveAll(kept => kept.IsWornOut);
            foreach (Baseline<TReport> kept in _kept)
            {
                if (kept.Revise(compilation, settings, cancellation) is { } revision)
                {
                    _kept.Remove(kept);
                    _kept.Insert(0, kept);
                    return (kept, revision);
                }
            }

            var made = new Baseline<TReport>(start(new EditedSource(compilation)), settings);
            _kept.Insert(0, made);
            _kept.RemoveRange(Math.Min(_kept.Count, MaxKept), Math.Max(_kept.Count - MaxKept, 0));
            return (made, made.Revise(compilation, settings, cancellation)!);
        }
    }
}
