using System.Numerics;
using VerifyAnalyzer.Analyzer.Ir;

namespace VerifyAnalyzer.Analyzer.Replay;

/// <summary>Replaces the number that a replay draws at some turn, counted from zero.</summary>
internal delegate BigInteger Mutation(int turn, Domain domain, BigInteger value);

/// <summary>Ways to put sample values in place of a model's: for one number at a time, for all at once, and in mixtures.</summary>
internal sealed class Mutations
{
    private const int MaxTurns = 6;
    private const int Mixtures = 100;

    private readonly Dictionary<Domain, List<BigInteger>> _samples = [];
    private int _turns;
    private int _longest = 1;
    private uint _seed = 1;

    /// <summary>Each is to be used before the next is taken: that shows how many numbers there are, and of which types.</summary>
    public IEnumerable<Mutation> All()
    {
        for (int sample = 0; sample < _longest; sample++)
        {
            yield return (turn, domain, _) => Sample(turn, domain, sample);
            for (int only = 0; _turns > 1 && only < _turns; only++)
            {
                yield return (turn, domain, value) => turn == only ? Sample(turn, domain, sample) : value;
            }
        }

        for (int i = 0; _turns > 1 && i < Mixtures; i++)
        {
            yield return (turn, domain, value) => Random(4) == 0 ? value : Sample(turn, domain, Random(ushort.MaxValue));
        }
    }

    /// <summary>A fixed sequence, the same on every runtime.</summary>
    private int Random(int limit)
    {
        _seed = unchecked((_seed * 1664525) + 1013904223);
        return (int)(_seed >> 12) % limit;
    }

    private BigInteger Sample(int turn, Domain domain, int index)
    {
        if (!_samples.TryGetValue(domain, out List<BigInteger>? values))
        {
            _samples[domain] = values = Samples.Of(domain);
        }

        _turns = Math.Min(Math.Max(_turns, turn + 1), MaxTurns);
        _longest = Math.Max(_longest, values.Count);
        return values[index % values.Count];
    }
}
