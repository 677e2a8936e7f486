using VerifyAnalyzer.Analyzer.Conditions.Encoding;
using VerifyAnalyzer.Analyzer.Conditions.Execution;
using VerifyAnalyzer.Analyzer.Conditions.Solving;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Inference;

/// <summary>Values that a question will be asked about, and where.</summary>
internal sealed record Goal(PathCondition Path, Term[] Values);

/// <summary>Finds the quantities of each loop on which some goals depend, those nearest to the goals first.</summary>
internal sealed class Relevance
{
    private const int MaxQuantities = 24;
    private const int MaxPlaces = 400;
    private const int MaxChoiceDepth = 5;

    private readonly ProofExecutor _execution;
    private readonly Ages _ages;
    private readonly HashSet<PathCondition> _steps = [];

    public Relevance(ProofExecutor execution, Ages ages, List<Goal> goals)
    {
        (_execution, _ages) = (execution, ages);
        Cone = new Cone(execution.Logic, followsFacts: false);
        goals.ForEach(goal => Array.ForEach(goal.Values, Cone.Add));
        GoalTerms = Cone.Terms.Count;
        goals.ForEach(goal => Add(goal.Path));
        for (int size = 0; size < Cone.Terms.Count;)
        {
            size = Cone.Terms.Count;
            for (int i = execution.Loops.Count - 1; i >= 0; i--)
            {
                if (execution.Loops[i] is { Back: not null } loop && Cone.Contains(loop.Invariant))
                {
                    Examine(loop);
                }
            }
        }
    }

    public Cone Cone { get; }

    /// <summary>How many terms of the cone are parts of the goals themselves.</summary>
    public int GoalTerms { get; }

    public Dictionary<CutLoop, List<Quantity>> Quantities { get; } = [];

    private void Add(PathCondition? path)
    {
        for (; path is not null && _steps.Add(path); path = path.Parent)
        {
            Cone.Add(path.Conjunct);
        }
    }

    /// <summary>Whether a round may leave a value from unknown code that nothing tests. No guess about that would last.</summary>
    private bool MayBeAnything(CutLoop loop, Term value, Domain domain, int depth) => value.Kind == TermKind.Ite
        ? depth < MaxChoiceDepth && (MayBeAnything(loop, value.Arguments[1], domain, depth + 1) || MayBeAnything(loop, value.Arguments[2], domain, depth + 1))
        : _execution.Logic.Find(value) is { Cause.Kind: not CauseKind.Loop } note && note.Domain == domain && note.Born > loop.Position && !Cone.Contains(value);

    [MethodImpl(Hot.Path)]
    private void Examine(CutLoop loop)
    {
        Add(loop.Back!.Path);
        var found = new List<Quantity>();
        foreach (Variable variable in loop.Assigned)
        {
            Consider(loop, found, variable.Domain, ValueOf(variable));
        }

        for (int i = 0; i < Math.Min(_execution.Places.Count, MaxPlaces); i++)
        {
            // The owner may itself be a variable of the loop, as with the length of an array that is replaced.
            Place place = _execution.Places[i];
            Quantity? owner = Quantity.WithHead(found, place.Owner);
            bool mayChange = owner is not null || (loop.Head.Heap[place.Region.Id] != loop.Entry.Heap[place.Region.Id] && _ages.IsFixedIn(loop, place.Owner));
            if (mayChange && _ages.IsFixedIn(loop, place.Index))
            {
                Consider(loop, found, place.Region.Domain, ValueOf(loop, place, owner));
            }
        }

        Quantities[loop] = [.. found.OrderBy(quantity => Cone.IndexOf(Cone.Contains(quantity.Head) ? quantity.Head : quantity.Head.Arguments[0])).Take(MaxQuantities)];
    }

    private Func<State, Term> ValueOf(Variable variable) => state => _execution.ValueOf(state, variable);

    private Func<State, Term> ValueOf(CutLoop loop, Place place, Quantity? owner) => state => _execution.Read(
        state, place.Region, owner is null ? place.Owner : state == loop.Head ? owner.Head : state == loop.Entry ? owner.Entry : owner.Back, place.Index);

    private Func<State, Term> FieldOf(Func<State, Term> valueIn, Domain domain, int field) => state => _execution.Values.Project(domain, valueIn(state), field);

    [MethodImpl(Hot.Path)]
    private void Consider(CutLoop loop, List<Quantity> found, Domain domain, Func<State, Term> valueIn, int depth = 0)
    {
        Logic logic = _execution.Logic;
        logic.Meter.Tick();
        for (int i = 0; i < domain.Fields.Length && depth < 3; i++)
        {
            Consider(loop, found, domain.Fields[i], FieldOf(valueIn, domain, i), depth + 1);
        }

        if (domain.Fields.Length == 0 && valueIn(loop.Head) is var head && Cone.Contains(head) && !_ages.IsFixedIn(loop, head)
            && Quantity.WithHead(found, logic.AsInt(head)) is null && !MayBeAnything(loop, valueIn(loop.Back!), domain, 0))
        {
            var quantity = new Quantity(domain, logic.AsInt(valueIn(loop.Entry)), logic.AsInt(head), logic.AsInt(valueIn(loop.Back!)));
            found.Add(quantity);
            Cone.Add(quantity.Entry);
            Cone.Add(quantity.Back);
        }
    }
}
