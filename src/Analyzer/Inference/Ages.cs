using VerifyAnalyzer.Analyzer.Conditions.Encoding;
using VerifyAnalyzer.Analyzer.Conditions.Execution;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Inference;

/// <summary>Tells which terms keep their values throughout a loop.</summary>
internal sealed class Ages(Logic logic)
{
    /// <summary>Added to each position that is stored, so that none is zero.</summary>
    private const int Offset = 2;

    private readonly TermNumbers _youngest = new();
    private readonly Stack<Term> _pending = new();

    public bool IsFixedIn(CutLoop loop, Term term) => Youngest(term) < loop.Position;

    [MethodImpl(Hot.Path)]
    private int Youngest(Term root)
    {
        if (_youngest[root] == 0)
        {
            _pending.Push(root);
        }

        while (_pending.Count > 0)
        {
            logic.Meter.Tick();
            Term term = _pending.Peek();
            int born = (logic.Find(term)?.Born ?? -1) + Offset;
            for (int i = 0; i < term.Arguments.Count; i++)
            {
                born = Math.Max(born, _youngest[term.Arguments[i]]);
                if (_youngest[term.Arguments[i]] == 0)
                {
                    _pending.Push(term.Arguments[i]);
                }
            }

            if (_pending.Peek() == term)
            {
                _youngest[_pending.Pop()] = born;
            }
        }

        return _youngest[root] - Offset;
    }
}
