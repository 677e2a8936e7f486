using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Ir;

namespace VerifyAnalyzer.Analyzer.Lowering;

internal enum ObligationKind
{
    Assertion,
    Unreachable,
    Precondition,
    Postcondition,
    LoopInvariant,
    ObjectInvariant,
    Frame,
    Termination,
    Range,
    Division,
    Overflow,
}

/// <summary>Something to prove at one place, which ends in one verdict.</summary>
/// <param name="Kind">Picks the rule.</param>
/// <param name="Location">Where it is reported.</param>
/// <param name="Text">The condition in C#, or the operation that must be safe.</param>
internal sealed record Obligation(ObligationKind Kind, Location Location, string Text)
{
    /// <summary>The callee of a precondition, or the attribute that a write must keep to.</summary>
    public string? Subject { get; init; }

    /// <summary>The clause, where that is not <see cref="Location"/>.</summary>
    public Location? Clause { get; init; }
}

/// <summary>One conjunct of an obligation.</summary>
internal sealed class Conjunct(Obligation obligation, string text, Location? location, bool isOnLaterRounds) : Claim
{
    public Obligation Obligation { get; } = obligation;

    public string Text { get; } = text;

    /// <summary>Its own span, where it is written inside the obligation's.</summary>
    public Location? Location { get; } = location;

    /// <summary>For a loop invariant: that a round keeps it, not that it holds at first.</summary>
    public bool IsOnLaterRounds { get; } = isOnLaterRounds;
}

/// <summary>One conjunct of a precondition or an assumption that the user wrote.</summary>
internal sealed record AssumptionSite(Location Location, string Conjunct);

/// <summary>The obligations of one member. Every lowering of it gets the same claim for the same conjunct.</summary>
internal sealed class ObligationTable
{
    private readonly Dictionary<Obligation, List<Conjunct>> _conjuncts = [];
    private readonly List<Obligation> _order = [];

    public IReadOnlyList<Obligation> Obligations => _order;

    public IReadOnlyList<Conjunct> ConjunctsOf(Obligation obligation) => _conjuncts[obligation];

    public Conjunct Claim(Obligation obligation, string? text = null, Location? location = null, bool isOnLaterRounds = false)
    {
        text ??= obligation.Text;
        if (!_conjuncts.TryGetValue(obligation, out List<Conjunct>? conjuncts))
        {
            _conjuncts[obligation] = conjuncts = [];
            _order.Add(obligation);
        }

        Conjunct? found = conjuncts.Find(known => known.Location == location && known.IsOnLaterRounds == isOnLaterRounds && known.Text == text);
        if (found is null)
        {
            conjuncts.Add(found = new Conjunct(obligation, text, location, isOnLaterRounds));
        }

        return found;
    }
}
