using System.Numerics;
using VerifyAnalyzer.Analyzer.Ir;

namespace VerifyAnalyzer.Analyzer.Replay;

/// <summary>The heap of a replay, as a log of writes for each object, so that it can be read as it was at any earlier time.</summary>
internal sealed class Memory(EntryState entry)
{
    private readonly Dictionary<Key, List<Write>> _logs = [];
    private readonly HashSet<Key> _seenOnEntry = [];
    private readonly HashSet<EntryRead> _noted = [];

    public int Time { get; private set; }

    /// <summary>Writes looked at so far.</summary>
    public long Work { get; private set; }

    public int EnterTime { get; private set; }

    public List<EntryRead> Reads { get; } = [];

    /// <summary>The oldest object that was allocated after the member was entered.</summary>
    private BigInteger FirstNew { get; set; } = BigInteger.MinusOne;

    public void Enter(BigInteger nextAllocation)
    {
        (EnterTime, FirstNew) = (Time, nextAllocation);
        Reads.Clear();
        _noted.Clear();
    }

    public void Store(Region region, BigInteger owner, BigInteger index, BigInteger count, Value? value) =>
        Log(region, owner, new Write(Time++, index, count) { Value = value });

    public void Copy(Region region, BigInteger owner, BigInteger index, BigInteger count, Region source, BigInteger sourceOwner, BigInteger sourceIndex, int at) =>
        Log(region, owner, new Write(Time++, index, count) { Source = new Key(source, sourceOwner), Shift = sourceIndex - index, SourceTime = at });

    public void Restore(int time)
    {
        Work += _logs.Count;
        foreach (KeyValuePair<Key, List<Write>> log in _logs)
        {
            if (log.Value[log.Value.Count - 1].Time >= time)
            {
                log.Value.Add(new Write(Time, null, null) { Source = log.Key, SourceTime = time });
            }
        }

        Time++;
    }

    /// <summary>What a place held before a time; null if that is not known.</summary>
    public Value? Read(Region region, BigInteger owner, BigInteger index, int time, bool isNoted = true)
    {
        var key = new Key(region, owner);
        while (true)
        {
            Write? write = Latest(key, index, time);
            if (isNoted && !(write?.Time >= EnterTime) && key.Owner > FirstNew)
            {
                Value? value = Read(key.Region, key.Owner, index, Math.Min(time, EnterTime), isNoted: false);
                if (value is not null && new EntryRead(key.Region, key.Owner, index, value.Number) is var read && _noted.Add(read))
                {
                    Reads.Add(read);
                }

                return value;
            }

            if (write?.Source is null)
            {
                return write is null ? OnEntry(key, index) : write.Value;
            }

            (key, index, time) = (write.Source, index + write.Shift, write.SourceTime);
        }
    }

    // Null has no contents, those of a new object are arbitrary, and one object cannot be given contents under two types.
    private Value? OnEntry(Key key, BigInteger index)
    {
        bool hasContents = key.Region.Kind == RegionKind.Global || key.Owner.Sign > 0;
        if (!hasContents || Views(key.Region).Any(view => _seenOnEntry.Contains(key with { Region = view })))
        {
            return null;
        }

        _seenOnEntry.Add(key);
        return new Value(entry.Place(key.Region, key.Owner, index));
    }

    /// <summary>The other regions under which the same object's storage may be seen. A counterexample keeps all other overlaps apart.</summary>
    private static IEnumerable<Region> Views(Region region) =>
        region.SamePlace.Concat(region.Anywhere.Where(other => other.Kind == region.Kind && other.Kind is RegionKind.Elements or RegionKind.Cell))
            .Where(other => other != region);

    private Write? Latest(Key key, BigInteger index, int time)
    {
        _logs.TryGetValue(key, out List<Write>? log);
        for (int i = (log?.Count ?? 0) - 1; i >= 0; i--)
        {
            Work++;
            Write write = log![i];
            if (write.Time < time && (write.Index is not { } first || (first <= index && index < first + write.Count)))
            {
                return write;
            }
        }

        return null;
    }

    private void Log(Region region, BigInteger owner, Write write)
    {
        Append(region, write);
        foreach (Region view in Views(region))
        {
            Append(view, new Write(write.Time, null, null));
        }

        void Append(Region target, Write item)
        {
            var key = new Key(target, owner);
            if (!_logs.TryGetValue(key, out List<Write>? log))
            {
                _logs[key] = log = [];
            }

            log.Add(item);
        }
    }

    private sealed record Key(Region Region, BigInteger Owner);

    /// <summary>With no index it covers the whole object.</summary>
    private sealed record Write(int Time, BigInteger? Index, BigInteger? Count)
    {
        public Value? Value { get; init; }

        public Key? Source { get; init; }

        public BigInteger Shift { get; init; }

        public int SourceTime { get; init; }
    }
}
