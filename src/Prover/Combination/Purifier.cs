using VerifyAnalyzer.Prover.Theories;

namespace VerifyAnalyzer.Prover.Combination;

/// <summary>Writes out, for an observer, the purification that the <see cref="Encoder"/> does without names.</summary>
internal sealed class Purifier(TermFactory terms, Budget budget) : TermRewriter(terms, budget)
{
    private readonly TermMap<Term> _names = new();
    private readonly TermMap<Term> _shared = new();
    private readonly TermMap<int> _firstUsers = new();
    private readonly HashSet<string> _takenNames = [];
    private int _nameCount;

    /// <summary>Shared variables and definitions that the observer has not yet been told of.</summary>
    public List<RunEvent> News { get; } = [];

    public static string? NameOf(TheoryKind theory) => theory == TheoryKind.None ? null : theory.ToString().ToLowerInvariant();

    /// <summary>The theory whose language a term is in. Variables and connectives have none.</summary>
    public static TheoryKind OwnerOf(Term term)
    {
        var atom = term.Kind == TermKind.Not ? term.Args[0] : term;
        if (atom.Kind == TermKind.Equal && !atom.Args[0].IsBool)
        {
            // An equation goes to the theory of a side, and to one other than arithmetic if it can, as fewer names come of that.
            var sides = (TheoryKind)Math.Min((int)TheoryRegistry.OfOperator(atom.Args[0]), (int)TheoryRegistry.OfOperator(atom.Args[1]));
            return sides == TheoryKind.None ? TheoryRegistry.OfSort(atom.Args[0].Sort) : sides;
        }

        return atom.Kind == TermKind.Ite && !atom.IsBool ? TheoryRegistry.OfSort(atom.Sort) : TheoryRegistry.OfOperator(atom);
    }

    /// <summary>The shared variable that is, or names, a term; or null.</summary>
    public Term? SharedVariableOf(Term term) => _names[term] ?? _shared[term];

    /// <summary>Keeps new variables from being called what something in the input is.</summary>
    public void Reserve(string name) => _takenNames.Add(name);

    protected override Term Rewrite(Term term, Term[] arguments)
    {
        var owner = OwnerOf(term);
        for (var i = 0; i < arguments.Length && owner != TheoryKind.None && term.Kind != TermKind.Not; i++)
        {
            var argument = term.Args[i];
            if (argument.Kind == TermKind.Variable)
            {
                Use(argument, owner);
            }
            else if (OwnerOf(argument) is var alien && alien != owner && alien != TheoryKind.None && !(term.Kind == TermKind.Ite && i == 0))
            {
                arguments[i] = _names[argument] ??= Name(arguments[i], alien);
            }
        }

        return arguments.Length == 0 ? term : Terms.Verbatim(term.Kind, term.Sort, arguments, term.Function);
    }

    private void Use(Term variable, TheoryKind user)
    {
        if (!_firstUsers.Contains(variable))
        {
            _firstUsers[variable] = (int)user;
        }
        else if (_firstUsers[variable] != (int)user && !_shared.Contains(variable))
        {
            _shared[variable] = variable;
            News.Add(new(RunEventKind.Shared, null, [variable], 0));
        }
    }

    private Term Name(Term pure, TheoryKind owner)
    {
        string name;
        do
        {
            name = $"v{++_nameCount}";
        }
        while (!_takenNames.Add(name));

        var variable = Terms.Variable(name, pure.Sort);
        News.Add(new(RunEventKind.Shared, null, [variable, pure], 0));
        News.Add(new(RunEventKind.Part, NameOf(owner), [Terms.Verbatim(TermKind.Equal, Terms.BoolSort, [variable, pure])], 0));
        return variable;
    }
}
