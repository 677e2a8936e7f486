using VerifyAnalyzer.Analyzer.Ir;

namespace VerifyAnalyzer.Analyzer.Conditions.Execution;

/// <summary>How much of a region a write makes unknown.</summary>
internal enum Extent
{
    Place,
    Owner,
    Escaped,
    Everything,
}

internal sealed record Effect(int Slot, Extent Extent);

/// <summary>
/// The slots of the heap, and what each write does to them. There is one for each region, and one for each kind of <see cref="Stamp"/>,
/// which is a region that every write to the regions it covers makes unknown. Regions that are never read have no effects.
/// </summary>
internal sealed class HeapSlots
{
    private readonly Survey _survey;
    private readonly Dictionary<Stamp, int> _stampSlots = [];
    private readonly List<Cover> _covers = [];
    private readonly Dictionary<object, List<Effect>> _effects = [];

    public HeapSlots(Survey survey)
    {
        _survey = survey;
        Regions = [.. survey.Procedure.Regions];
        foreach (Stamp stamp in survey.Stamps)
        {
            var covered = new HashSet<Region>(survey.Procedure.Regions.Where(region => stamp.Regions(region)));
            bool isOwned = stamp.Owner is not null;
            Cover? cover = _covers.Find(other => other.IsOwned == isOwned && other.Regions.SetEquals(covered));
            if (cover is null)
            {
                _covers.Add(cover = new Cover(Regions.Count, covered, isOwned));
                Regions.Add(new Region(Regions.Count, "stamp", isOwned ? RegionKind.Field : RegionKind.Global, Domain.Unbounded));
            }

            _stampSlots[stamp] = cover.Slot;
        }
    }

    /// <summary>By slot.</summary>
    public List<Region> Regions { get; }

    public int SlotOf(Stamp stamp) => _stampSlots[stamp];

    /// <summary>The effects of a store or copy, the one on its own region among them.</summary>
    public List<Effect> EffectsOf(Region region)
    {
        if (!_effects.TryGetValue(region, out List<Effect>? effects))
        {
            var found = new Extent?[Regions.Count];
            Spread(region, found);
            _effects[region] = effects = List(found);
        }

        return effects;
    }

    public List<Effect> EffectsOf(Forget forget)
    {
        if (!_effects.TryGetValue(forget.Regions, out List<Effect>? effects))
        {
            var found = new Extent?[Regions.Count];
            foreach (Region region in _survey.Procedure.Regions)
            {
                if (region.Id != Procedure.Lengths && forget.Regions(region))
                {
                    Spread(region, found);
                }
            }

            // Unknown code also writes regions that this procedure never mentions, and a pure function may read those.
            foreach (Cover cover in _covers)
            {
                if (!cover.IsOwned || cover.Regions.Count == 0)
                {
                    Widen(found, cover.Slot, cover.IsOwned ? Extent.Owner : Extent.Everything);
                }
            }

            found[Procedure.Characters] = null;
            _effects[forget.Regions] = effects = List(found);
        }

        return effects;
    }

    private static void Widen(Extent?[] found, int slot, Extent extent) => found[slot] = found[slot] > extent ? found[slot] : extent;

    private void Spread(Region written, Extent?[] found)
    {
        Touch(written, Extent.Place);
        written.SamePlace.ForEach(region => Touch(region, Extent.Place));
        written.Anywhere.ForEach(region => Touch(region, Extent.Escaped));

        void Touch(Region region, Extent extent)
        {
            Widen(found, region.Id, extent);
            foreach (Cover cover in _covers)
            {
                if (cover.Regions.Contains(region))
                {
                    Widen(found, cover.Slot, !cover.IsOwned ? Extent.Everything : extent == Extent.Place ? Extent.Owner : extent);
                }
            }
        }
    }

    private List<Effect> List(Extent?[] found)
    {
        var effects = new List<Effect>();
        for (int slot = 0; slot < found.Length; slot++)
        {
            if (found[slot] is { } extent && (slot >= _survey.IsRead.Length || _survey.IsRead[slot]))
            {
                effects.Add(new Effect(slot, extent));
            }
        }

        return effects;
    }

    private sealed record Cover(int Slot, HashSet<Region> Regions, bool IsOwned);
}
