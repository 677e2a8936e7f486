using System.Numerics;
using VerifyAnalyzer.Analyzer.Conditions.Encoding;
using VerifyAnalyzer.Analyzer.Conditions.Solving;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Replay;

/// <summary>Keeps the inputs of a question to those that a caller can build, and steers them towards values that are easy to read.</summary>
internal sealed class Preferences
{
    private const int Levels = 4;
    private const int MaxChecks = 40;
    private const int MaxWishes = 200;
    private const int MaxKeptApart = 12;
    private const long ObjectsOfAType = 1 << 16;

    private readonly Logic _logic;
    private readonly TermFactory _terms;
    private readonly Question _question;
    private readonly int _maxLength;
    private readonly List<Term> _references = [];
    private readonly List<Term> _offsets = [];
    private readonly List<Domain> _types = [];

    public Preferences(BoundedExecutor execution, Question question, int maxLength)
    {
        (_logic, _terms, _question, _maxLength) = (execution.Logic, execution.Terms, question, maxLength);
        foreach (KeyValuePair<Input, Term> input in execution.Inputs.OrderBy(input => input.Value.Id))
        {
            foreach (Term leaf in Leaves(input.Value))
            {
                question.Include(leaf);
            }
        }

        foreach (Term[] span in execution.Values.Spans.FindAll(span => Array.Exists(span, question.Mentions)))
        {
            Term end = _terms.Add(span[1], span[2]), length = execution.Heap.AtEntry(Procedure.Lengths, span[0], _logic.Zero);
            question.Assert(_terms.LessOrEqual(end, _terms.Ite(_terms.Equal(span[0], _logic.Zero), _logic.Zero, length)));
            _offsets.Add(span[1]);
        }

        Choices = question.Mentioned.FindAll(term => _logic.Find(term) is { Domain.Fields.Length: 0, Cause: null });
        Choices.Sort(static (a, b) => a.Id - b.Id);
        Choices.ForEach(Restrict);
    }

    /// <summary>The inputs, and the places of the heap on entry, that the question mentions.</summary>
    public List<Term> Choices { get; }

    public bool LimitsLengths { get; private set; }

    /// <summary>Grants wishes level by level, from the mildest. Where some conflict, the latest input gives way.</summary>
    public Model Improve(Model model)
    {
        var granted = new List<Term>();
        int checks = 0;
        for (int level = 0; level <= Levels; level++)
        {
            List<Term> wishes = level == Levels ? Apart(model) : [.. Choices.Take(MaxWishes).Select(choice => Wish(choice, level))];
            wishes.RemoveAll(wish => wish == _terms.True);
            while (!wishes.TrueForAll(wish => model.Evaluate(wish) == _terms.True))
            {
                Answer answer = checks++ < MaxChecks ? _question.Check([.. granted, .. wishes]) : Answer.Unknown;
                if (answer == Answer.Sat)
                {
                    model = _question.Model;
                }
                else if (answer == Answer.Unsat && wishes.FindLastIndex(wish => _question.Core.Contains(wish) && !granted.Contains(wish)) is >= 0 and var last)
                {
                    wishes.RemoveAt(last);
                }
                else
                {
                    return model;
                }
            }

            granted.AddRange(wishes);
        }

        return model;
    }

    private static bool IsLength(Domain domain) => domain == Domain.Length || domain == Domain.Count;

    private IEnumerable<Term> Leaves(Term value) => _logic.Find(value)?.Fields is { } fields ? fields.SelectMany(Leaves) : [value];

    private void Restrict(Term choice)
    {
        Domain domain = _logic.NoteOn(choice).Domain!;
        if (IsLength(domain))
        {
            _question.Assert(_terms.LessOrEqual(choice, _terms.Int(_maxLength)));
            LimitsLengths = true;
        }
        else if (domain.Kind == DomainKind.Reference)
        {
            if (!_types.Contains(domain))
            {
                _types.Add(domain);
            }

            long first = (_types.IndexOf(domain) + 1) * ObjectsOfAType;
            Term isOfType = domain == Domain.AnyReference ? Between(choice, 1, int.MaxValue) : Between(choice, first, first + ObjectsOfAType - 1);
            _question.Assert(_terms.Or(_terms.Equal(choice, _logic.Zero), isOfType));
            _references.Add(choice);
        }
    }

    private Term Wish(Term choice, int level)
    {
        Domain domain = _logic.NoteOn(choice).Domain!;
        return domain.Kind switch
        {
            _ when Logic.IsBoolean(choice) => _terms.True,
            _ when _offsets.Contains(choice) && level >= 2 => _terms.Equal(choice, _logic.Zero),
            _ when IsLength(domain) => Between(choice, 0, level switch { 0 => 300, 1 => 8, 2 => 3, _ => 1 }),
            _ when domain == Domain.Char => level < 2 ? Between(choice, ' ', '~') : Between(choice, 'a', level == 2 ? 'z' : 'b'),
            DomainKind.Reference => level == 0 ? _terms.Not(_terms.Equal(choice, _logic.Zero)) : _terms.True,
            DomainKind.Single or DomainKind.Double or DomainKind.Decimal => _terms.Or(
                Samples.Of(domain).Take(level switch { 0 => int.MaxValue, 1 => Samples.Plain, 2 => 3, _ => 2 }).Select(code => _terms.Equal(choice, _terms.Int(code)))),
            _ => level switch { 0 => Between(choice, -100_000, 100_000), 1 => Between(choice, -128, 128), 2 => Between(choice, -3, 9), _ => Between(choice, 0, 1) },
        };
    }

    /// <summary>That references which could be one object are two.</summary>
    private List<Term> Apart(Model model)
    {
        var wishes = new List<Term>();
        for (int i = 0; i < Math.Min(_references.Count, MaxKeptApart); i++)
        {
            for (int j = 0; j < i; j++)
            {
                Term a = _references[i], b = _references[j];
                Domain? first = _logic.NoteOn(a).Domain, second = _logic.NoteOn(b).Domain;
                if (model.Evaluate(a) != _logic.Zero && (first == second || first == Domain.AnyReference || second == Domain.AnyReference))
                {
                    wishes.Add(_terms.Not(_terms.Equal(a, b)));
                }
            }
        }

        return wishes;
    }

    private Term Between(Term term, BigInteger min, BigInteger max) =>
        _terms.And(_logic.LessOrEqual(_terms.Int(min), term), _logic.LessOrEqual(term, _terms.Int(max)));
}
