using VerifyAnalyzer.Prover.Combination;

namespace VerifyAnalyzer.Prover.Theories.Equality;

/// <summary>Equality with uninterpreted functions and sorts. It drives the <see cref="EGraph"/>.</summary>
internal sealed class EqualityTheory(Engine engine) : Theory(engine)
{
    public readonly EGraph Graph = new(engine);

    private int _applications;

    public override void Register(Term term) => _applications += term.Kind == TermKind.Apply ? 1 : 0;

    public override void Assert(int literal) => Graph.Assert(literal);

    public override void Propagate() => Graph.Propagate();

    public override void Backtrack(int level) => Graph.Backtrack(level);

    public override Term Value(Node root, Term[] parts) =>
        root.IsValue ? root.Term : root.Term.IsBool ? Engine.Terms.False : Engine.Candidate.FreshElement(root.Term.Sort);

    /// <summary>Fills in the functions' tables, which must give one result for equal arguments, and checks disequalities.</summary>
    [MethodImpl(Hot.Path)]
    public override void Inspect(CandidateModel candidate)
    {
        var byArguments = new TermMap<Node>();
        byArguments.Reserve(_applications);
        candidate.Model.Reserve(_applications);
        foreach (var node in Graph.Nodes)
        {
            Engine.Budget.Spend(1);
            if (node.Term.Kind is TermKind.Apply or TermKind.Selector)
            {
                Tabulate(node, candidate, byArguments);
            }
            else if (node.IsEquality && node.Root == Graph.False && node.Arguments[0].Term.Sort.Kind is SortKind.Array or SortKind.Datatype
                && candidate.ValueOf(node.Arguments[0]) == candidate.ValueOf(node.Arguments[1]))
            {
                candidate.ReportCollision(node.Arguments[0], node.Arguments[1]);
            }
        }
    }

    [MethodImpl(Hot.Path)]
    public override void DefineVariables(Model model)
    {
        foreach (var node in Graph.Nodes)
        {
            if (node.Term is { Kind: TermKind.Variable, IsBool: false, Sort.IsNumeric: false })
            {
                model.Define(node.Term, Engine.Candidate.ValueOf(node));
            }
        }
    }

    [MethodImpl(Hot.Path)]
    private void Tabulate(Node application, CandidateModel candidate, TermMap<Node> byArguments)
    {
        var term = application.Term;
        var values = new Term[application.Arguments.Length];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = candidate.ValueOf(application.Arguments[i]);
        }

        var entry = Engine.Terms.Verbatim(term.Kind, term.Sort, values, term.Function);
        if (byArguments[entry] is not { } earlier)
        {
            byArguments[entry] = application;
            candidate.Model.Define(entry, candidate.ValueOf(application));
        }
        else if (candidate.ValueOf(earlier) != candidate.ValueOf(application))
        {
            for (var i = 0; i < application.Arguments.Length; i++)
            {
                candidate.ReportCollision(earlier.Arguments[i], application.Arguments[i]);
            }
        }
    }
}
