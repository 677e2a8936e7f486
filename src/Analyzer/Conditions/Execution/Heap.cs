using VerifyAnalyzer.Analyzer.Conditions.Encoding;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Conditions.Execution;

/// <summary>Reads the heap: a read becomes a choice among the writes that may have hit its place, over uninterpreted functions.</summary>
internal sealed class Heap(Logic logic, Values values, IReadOnlyList<Region> regions, Escapes escapes)
{
    private const int MaxChoices = 300;
    private const int MaxDepth = 100;

    private readonly TermFactory _terms = logic.Terms;
    private readonly HeapVersion?[] _initial = new HeapVersion?[regions.Count];
    private readonly Dictionary<Term, Term> _lowestOwn = [];

    public HeapVersion Initial(int slot) => _initial[slot] ??= new HeapVersion(regions[slot], null, -1);

    public HeapVersion Version(State state, int slot) => state.Heap[slot] ?? Initial(slot);

    public Term AtEntry(int slot, Term owner, Term index) => Read(Initial(slot), owner, index, 0);

    public Term Read(State state, int slot, Term owner, Term index) => Read(Version(state, slot), owner, index, 0);

    [MethodImpl(Hot.Path)]
    private Term Read(HeapVersion start, Term owner, Term index, int depth)
    {
        var choices = new List<Term>();
        Term? value;
        for (HeapVersion version = start; ; version = version.Previous!)
        {
            logic.Meter.Tick();
            if (version.Reads is not null && version.Reads.TryGetValue((owner, index), out value))
            {
                break;
            }

            Term hit = Selects(version, owner, index);
            if (hit == _terms.False)
            {
                continue;
            }

            if (choices.Count > 2 * MaxChoices || (version.Source is not null && depth > MaxDepth))
            {
                version.Summary ??= Declare(version);
                value = Arbitrary(version, version.Summary, owner, index, new Cause(CauseKind.Budget));
                break;
            }

            // Both sides of a junction lead to the same older versions, so its result is remembered.
            if (version.Condition is not null && version != start)
            {
                value = Read(version, owner, index, depth);
                break;
            }

            value = Written(version, owner, index, depth);
            if (hit == _terms.True)
            {
                break;
            }

            choices.Add(hit);
            choices.Add(value);
            if (version.Condition is not null)
            {
                value = Read(version.Previous!, owner, index, depth + 1);
                break;
            }
        }

        for (int i = choices.Count - 2; i >= 0; i -= 2)
        {
            value = logic.Ite(choices[i], choices[i + 1], value);
        }

        return (start.Reads ??= [])[(owner, index)] = value;
    }

    private Term Selects(HeapVersion version, Term owner, Term index)
    {
        Term hit = version.Condition
            ?? (version.Owner is not null ? logic.Equal(owner, version.Owner)
            : version.SparesPrivate && LowestOwn(owner, 0) < escapes.Floor(version.Position) ? logic.LessOrEqual(_terms.Int(escapes.Floor(version.Position)), owner)
            : _terms.True);
        if (version.Index is not { } first || hit == _terms.False)
        {
            return hit;
        }

        Term inside = version.Count is null ? logic.Equal(index, first)
            : _terms.And(logic.LessOrEqual(first, index), logic.Less(index, _terms.Add(first, version.Count)));
        return hit == _terms.True ? inside : _terms.And(hit, inside);
    }

    /// <summary>
    /// A bound on the procedure's own allocations that a reference may be. What comes from the heap or from a function has escaped,
    /// so its reads need not look past a call. Not looking is always sound: the arbitrary value may be the old one.
    /// </summary>
    private Rational LowestOwn(Term reference, int depth)
    {
        if (reference.Kind != TermKind.Ite || depth > MaxDepth)
        {
            return reference.Function is not null ? 0 : logic.Range(reference).Min ?? long.MinValue;
        }

        if (!_lowestOwn.TryGetValue(reference, out Term? lowest))
        {
            Rational a = LowestOwn(reference.Arguments[1], depth + 1), b = LowestOwn(reference.Arguments[2], depth + 1);
            _lowestOwn[reference] = lowest = _terms.Int((a < b ? a : b).Numerator);
        }

        return lowest.Value;
    }

    private Term Written(HeapVersion version, Term owner, Term index, int depth)
    {
        if (version.Source is null)
        {
            return version.Value ?? Arbitrary(version, version.Contents ??= Declare(version), owner, index, version.Cause);
        }

        Term from = version.SourceIndex is null ? index : _terms.Add(version.SourceIndex, _terms.Subtract(index, version.Index!));
        return logic.As(version.Region.Domain.IsBoolean, Read(version.Source, version.SourceOwner ?? owner, from, depth + 1));
    }

    private Prover.Function Declare(HeapVersion version) => logic.Declare(
        version.Position < 0 ? version.Region.Name : $"{version.Region.Name}@{version.Position}",
        version.Region.Kind == RegionKind.Elements ? 2 : 1,
        version.Region.Domain.IsBoolean);

    // An object that is younger than the version holds there whatever its maker left in it, so only older ones keep to the floor.
    private Term Arbitrary(HeapVersion version, Prover.Function contents, Term owner, Term index, Cause? cause)
    {
        Term value = contents.Parameters.Count == 2 ? _terms.Apply(contents, owner, index) : _terms.Apply(contents, owner);
        Domain domain = version.Region.Domain;
        long floor = escapes.Floor(version.Position);
        bool isOld = logic.Range(owner).Min >= floor;
        if (values.Declare(value, domain, cause, isOld ? floor : null))
        {
            logic.NoteOn(value).Born = version.Position;
            logic.NoteOn(value).Region = version.Region;
            if (!isOld && IrWalk.MayHoldReferences(domain))
            {
                logic.AddFact(value, () => _terms.Implies(IsAbove(owner), values.AllReferences(value, domain, IsAbove)));
            }
        }

        return value;

        Term IsAbove(Term reference) => logic.LessOrEqual(_terms.Int(floor), reference);
    }
}
