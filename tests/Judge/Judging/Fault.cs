namespace VerifyAnalyzer.Judge.Judging;

/// <summary>Something that the runtime shows the product to have got wrong.</summary>
/// <param name="Subject">Where it shows.</param>
/// <param name="Kind">A few words that shrinking must keep, such as <c>proved-VA0001</c>.</param>
/// <param name="Line">Counted from 0.</param>
/// <param name="Detail">The claim, and what happened.</param>
internal sealed record Fault(Subject Subject, string Kind, int Line, string Detail);

/// <summary>Counts of what was judged.</summary>
internal sealed class Tally
{
    private readonly SortedDictionary<string, int> _counts = new(StringComparer.Ordinal);

    public int this[string what] => _counts.GetValueOrDefault(what);

    public void Add(string what, int count = 1) => _counts[what] = this[what] + count;

    public override string ToString() => string.Join("\n", _counts.Select(count => $"{count.Value,10:N0}  {count.Key}"));
}

internal interface IJudge
{
    /// <summary>The subjects all compile, and their numbers differ.</summary>
    List<Fault> Judge(IReadOnlyList<Subject> subjects, Tally tally);
}
