using System.Collections.Concurrent;

namespace VerifyAnalyzer.Analyzer.Reuse;

/// <summary>
/// Answers that are found on demand and shared between threads. An answer serves a later revision if each input that it read is unchanged.
/// One that is found again and comes out the same keeps its version, so an edit spreads no further than it matters.
/// </summary>
/// <param name="find">Must read source code only through <see cref="Clauses.SourceBodies"/> and other memos, and keep no state of its own.</param>
/// <param name="keys">Tells questions apart.</param>
internal sealed class Memo<TKey, TValue>(Func<TKey, CancellationToken, TValue> find, IEqualityComparer<TKey>? keys = null)
    where TKey : class
{
    private readonly ConcurrentDictionary<TKey, Slot> _slots = new(keys ?? EqualityComparer<TKey>.Default);
    private readonly Func<TKey, CancellationToken, TValue> _find = find;

    /// <summary>Whether an old answer can stand for a new one. By default they must be equal.</summary>
    public Func<TValue, TValue, bool>? IsSame { get; init; }

    /// <summary>One thread finds an answer while others wait. No chain of such answers may lead back to its start.</summary>
    public bool IsExclusive { get; init; }

    public TValue Get(TKey key, CancellationToken cancellation)
    {
        Slot slot = _slots.TryGetValue(key, out Slot? known) ? known : _slots.GetOrAdd(key, new Slot(this, key));
        Answer answer = slot.AnswerIn(Reading.Current?.Revision, cancellation);
        if (answer.Reads is not null)
        {
            Reading.Required.Note(slot, answer.Version);
        }

        return answer.Value;
    }

    /// <summary>With no reads, it holds in every revision.</summary>
    private sealed class Answer(TValue value, object? version, List<Reading.Read>? reads)
    {
        private object? _checkedIn;

        public TValue Value => value;

        public object Version => version ?? this;

        public List<Reading.Read>? Reads => reads;

        public Answer CheckedIn(Revision? revision)
        {
            _checkedIn = revision?.Identity;
            return this;
        }

        public bool HoldsIn(Revision? revision, CancellationToken cancellation)
        {
            if (reads is null || _checkedIn == revision?.Identity)
            {
                return true;
            }

            revision ??= Reading.Required.Revision;
            try
            {
                foreach (Reading.Read read in reads)
                {
                    if (!Equals(read.Input.VersionIn(revision, cancellation), read.Version))
                    {
                        return false;
                    }
                }
            }
            catch (Exception fault) when (fault is not OperationCanceledException)
            {
                // Finding the answer again will meet the fault where it can be handled, if it still arises.
                return false;
            }

            CheckedIn(revision);
            return true;
        }
    }

    private sealed class Slot(Memo<TKey, TValue> memo, TKey key) : IInput
    {
        private Answer? _latest;

        public object? VersionIn(Revision revision, CancellationToken cancellation) => AnswerIn(revision, cancellation).Version;

        public Answer AnswerIn(Revision? revision, CancellationToken cancellation)
        {
            Answer? known = _latest;
            return known?.HoldsIn(revision, cancellation) == true ? known : memo.IsExclusive ? FindAlone(known, revision, cancellation) : Find(known, revision, cancellation);
        }

        private Answer FindAlone(Answer? outdated, Revision? revision, CancellationToken cancellation)
        {
            while (!Monitor.TryEnter(this, millisecondsTimeout: 2))
            {
                cancellation.ThrowIfCancellationRequested();
            }

            try
            {
                Answer? latest = _latest;
                return latest != outdated && latest!.HoldsIn(revision, cancellation) ? latest : Find(latest, revision, cancellation);
            }
            finally
            {
                Monitor.Exit(this);
            }
        }

        // Of two threads that find an answer at once, both use the first one's.
        private Answer Find(Answer? outdated, Revision? revision, CancellationToken cancellation)
        {
            cancellation.ThrowIfCancellationRequested();
            Answer found = revision is null ? new Answer(memo._find(key, cancellation), null, null) : Revise(outdated, revision, cancellation);
            Answer? rival = Interlocked.CompareExchange(ref _latest, found, outdated);
            return rival != outdated && rival!.HoldsIn(revision, cancellation) ? rival : found;
        }

        private Answer Revise(Answer? outdated, Revision revision, CancellationToken cancellation)
        {
            Reading? caller = Reading.Current;
            using var reading = new Reading(revision);
            bool hasEnded = false;
            try
            {
                TValue value = memo._find(key, cancellation);
                hasEnded = true;
                bool isSame = outdated is not null && (memo.IsSame?.Invoke(outdated.Value, value) ?? Equals(outdated.Value, value));
                return new Answer(isSame ? outdated!.Value : value, isSame ? outdated!.Version : new object(), reading.Reads.Count == 0 ? null : reading.Reads).CheckedIn(revision);
            }
            finally
            {
                // The caller may catch an exception and answer all the same, and then rests on what led to it.
                if (!hasEnded)
                {
                    caller?.Include(reading);
                }
            }
        }
    }
}
