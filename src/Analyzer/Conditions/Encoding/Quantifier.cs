using VerifyAnalyzer.Analyzer.Conditions.Solving;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Conditions.Encoding;

/// <summary>A quantifier's body at one index.</summary>
/// <param name="Assumed">That the index is in range, and what the body assumes of it.</param>
/// <param name="Holds">The body's value.</param>
internal sealed record Instance(Term Assumed, Term Holds);

/// <summary>A bounded quantifier, which the prover sees as a Boolean atom and some instances.</summary>
/// <param name="logic">Where its terms live.</param>
/// <param name="from">The first index.</param>
/// <param name="to">The index after the last.</param>
/// <param name="run">Executes the body at an index.</param>
internal sealed class Quantifier(Logic logic, Term from, Term to, Func<Term, Instance> run)
{
    private readonly Dictionary<Term, Instance> _instances = [];

    public required Term Atom { get; init; }

    /// <summary>Assumed on the path at the quantifier. It guards every instance, since what a body assumes is true only there.</summary>
    public required Term Reached { get; init; }

    public Term From => from;

    public Term To => to;

    /// <summary>An index that stands for any, to show the body's shape. It is in no question.</summary>
    public Term Generic => field ??= NewIndex("index");

    /// <summary>An index at which the body fails, if there is one.</summary>
    public Term Witness => field ??= NewIndex("witness");

    public Triggers Triggers => field ??= new Triggers(logic, this);

    public Term InRange(Term index) => logic.Terms.And(logic.LessOrEqual(from, index), logic.Less(index, to));

    public Instance At(Term index)
    {
        if (!_instances.TryGetValue(index, out Instance? instance))
        {
            _instances[index] = instance = run(index);
        }

        return instance;
    }

    private Term NewIndex(string name)
    {
        Term index = logic.Atom(name, isBoolean: false);
        logic.NoteOn(index).Born = int.MaxValue;
        return index;
    }
}
