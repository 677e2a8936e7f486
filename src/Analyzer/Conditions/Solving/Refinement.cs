using System.Numerics;
using VerifyAnalyzer.Analyzer.Conditions.Encoding;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Conditions.Solving;

/// <summary>Teaches a question the true arithmetic where a model has it wrong.</summary>
internal sealed class Refinement(Logic logic, Arithmetic arithmetic, Question question)
{
    private const int MaxComparedProducts = 10;

    /// <summary>With an operand this narrow, corrections come to an end by themselves.</summary>
    private const int FewValues = 64;

    private readonly List<Term> _inexact = [];
    private readonly List<Term> _products = [];
    private int _compared;

    /// <summary>How many more models may be corrected where that could go on for ever.</summary>
    public int Patience { get; set; } = 4;

    /// <summary>Whether the question holds an operation that the prover does not know exactly.</summary>
    public bool IsNeeded => _inexact.Count > 0;

    public void Notice(Term term)
    {
        if (logic.Find(term) is { } note && (note.Operation is not null || note.Compute is not null))
        {
            _inexact.Add(term);
            if (note.Operation == Op.Multiply && _products.Count < MaxComparedProducts)
            {
                _products.Add(term);
            }
        }
    }

    public void ComparePairs()
    {
        for (; _compared < _products.Count; _compared++)
        {
            for (int i = 0; i < _compared; i++)
            {
                question.Assert(new ProductLemmas(logic, arithmetic).Monotonicity(_products[i], _products[_compared]));
            }
        }
    }

    /// <summary>False if the model's arithmetic is right, or patience has run out.</summary>
    public bool Correct(Model model)
    {
        bool corrected = false, isEndless = false;
        foreach (Term term in _inexact.ToArray())
        {
            Note note = logic.NoteOn(term);
            bool isFinite = note.Operation is not null && (IsNarrow(term.Arguments[0]) || IsNarrow(term.Arguments[1]));
            if (!isFinite && Patience <= 0)
            {
                continue;
            }

            Term[] point = [.. term.Arguments.Select(model.Evaluate)];
            BigInteger[] numbers = Array.ConvertAll(point, Logic.ValueOf);
            BigInteger? truth = note.Operation is { } op ? IntegerOps.Compute(op, numbers[0], numbers[1]) : note.Compute!(numbers);
            if (truth is { } value && value != Logic.ValueOf(model.Evaluate(term)))
            {
                Teach(term, note.Operation, point, value);
                corrected = true;
                isEndless |= !isFinite;
            }
        }

        Patience -= isEndless ? 1 : 0;
        return corrected;
    }

    private bool IsNarrow(Term term) => !Logic.IsNumber(term) && logic.Range(term) is var range && range.Max - range.Min < FewValues;

    // With one operand fixed most operations are linear, which gives a whole line of true values.
    private void Teach(Term term, Op? operation, Term[] point, BigInteger value)
    {
        TermFactory terms = logic.Terms;
        bool isCovered = false;
        for (int side = 1; side >= 0 && operation is { } op; side--)
        {
            bool isLinear = side == 1 || op is Op.Multiply or Op.BitAnd;
            if (isLinear && op is not (Op.BitOr or Op.BitXor)
                && arithmetic.Apply(op, term.Arguments[1 - side], point[side]) is var line && logic.Find(line)?.Operation != op)
            {
                question.Assert(terms.Implies(terms.Equal(term.Arguments[side], point[side]), terms.Equal(term, line)));
                isCovered = true;
            }
        }

        if (operation == Op.Multiply)
        {
            question.Assert(new ProductLemmas(logic, arithmetic).InBox(term, logic.Range(point[0]), logic.Range(point[1])));
        }

        if (!isCovered)
        {
            Term here = terms.And(point.Select((number, i) => terms.Equal(term.Arguments[i], number)));
            question.Assert(terms.Implies(here, terms.Equal(term, logic.As(Logic.IsBoolean(term), terms.Int(value)))));
        }
    }
}
