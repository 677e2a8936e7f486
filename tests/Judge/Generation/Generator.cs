using VerifyAnalyzer.Judge.Running;

namespace VerifyAnalyzer.Judge.Generation;

/// <summary>Writes subjects. Each depends only on the seed and its own number, so any one can be made again alone.</summary>
internal sealed class Generator(int seed, Theme purpose)
{
    private const int MaxRows = 400;

    /// <summary>Drafts that the compiler refused, as it does a constant that overflows, each with the reason. Others took their place.</summary>
    public List<string> Refused { get; } = [];

    public List<Subject> Write(IEnumerable<int> numbers)
    {
        List<Subject> written = [];
        Dictionary<int, Random> pending = numbers.ToDictionary(number => number, number => Seeds.RandomOf(seed, number));
        while (pending.Count > 0)
        {
            Dictionary<int, Draft> drafts = pending.ToDictionary(entry => entry.Key, entry => new Draft(entry.Value, purpose));
            using var build = new Build([.. drafts.Select(draft => Runnable.Of(new Subject(draft.Key, draft.Value.Text)))]);
            Refused.AddRange(build.Errors.Values);
            foreach ((int number, Draft draft) in drafts.Where(draft => !build.Errors.ContainsKey(draft.Key)))
            {
                written.Add(new Subject(number, Finish(draft, build.TypeOf(number), pending[number])));
                pending.Remove(number);
            }
        }

        return [.. written.OrderBy(subject => subject.Number)];
    }

    private static string Finish(Draft draft, Type type, Random random)
    {
        ILookup<int, object?[]> seen = Trials.Run(type, Trials.Few).SelectMany(run => run.Seen).ToLookup(sight => sight.Probe, sight => sight.Values);
        return draft.Probes.Aggregate(draft.Text, (text, probe) => text.Replace(probe.Placeholder, probe.Condition([.. seen[probe.Id].Take(MaxRows)], random), StringComparison.Ordinal));
    }
}
