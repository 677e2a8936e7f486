using VerifyAnalyzer.Analyzer.Conditions.Encoding;
using VerifyAnalyzer.Analyzer.Conditions.Execution;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Inference;

/// <summary>Tells which terms keep their values throughout a loop.</summary>
internal sealed class Ages(Logic logic)
{
    private readonly Dictionary<Term, int> _youngest = [];

    public bool IsFixedIn(CutLoop loop, Term term) => Youngest(term) < loop.Position;

    private int Youngest(Term root)
    {
        if (_youngest.TryGetValue(root, out int known))
        {
            return known;
        }

        var pending = new Stack<Term>();
        pending.Push(root);
        while (pending.Count > 0)
        {
            logic.Meter.Tick();
            Term term = pending.Peek();
            int born = logic.Find(term)?.Born ?? -1;
            foreach (Term argument in term.Arguments)
            {
                if (_youngest.TryGetValue(argument, out known))
                {
                    born = Math.Max(born, known);
                }
                else
                {
                    pending.Push(argument);
                }
            }

            if (pending.Peek() == term)
            {
                _youngest[pending.Pop()] = born;
            }
        }

        return _youngest[root];
    }
}
