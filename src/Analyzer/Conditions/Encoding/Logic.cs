using System.Numerics;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Conditions.Encoding;

/// <summary>The terms of one procedure and their notes. Its comparisons fold where ranges decide them.</summary>
internal sealed class Logic
{
    private const int MaxRangeDepth = 24;

    private readonly List<Note?> _notes = [];

    public Logic(Meter meter)
    {
        Meter = meter;
        Zero = Terms.Int(0);
        One = Terms.Int(1);
    }

    public TermFactory Terms { get; } = new();

    public Meter Meter { get; }

    public Term Zero { get; }

    public Term One { get; }

    /// <summary>The position at which new atoms are born.</summary>
    public int Now { get; set; }

    public static bool IsNumber(Term term) => term.Kind == TermKind.Number;

    public static bool IsBoolean(Term term) => term.Sort.Kind == SortKind.Bool;

    /// <summary>The value of a constant, a Boolean as 0 or 1.</summary>
    public static BigInteger ValueOf(Term constant) => constant.Kind == TermKind.True ? BigInteger.One : constant.Value.Numerator;

    public static IReadOnlyList<Term> Summands(Term term) => term.Kind == TermKind.Add ? term.Arguments : [term];

    /// <summary>A summand without its constant factor.</summary>
    public static Term Unscaled(Term summand, out BigInteger factor)
    {
        factor = summand.Kind == TermKind.Multiply ? ValueOf(summand.Arguments[0]) : BigInteger.One;
        return summand.Kind == TermKind.Multiply ? summand.Arguments[1] : summand;
    }

    [MethodImpl(Hot.Path)]
    public Note? Find(Term term) => term.Id < _notes.Count ? _notes[term.Id] : null;

    [MethodImpl(Hot.Path)]
    public Note NoteOn(Term term)
    {
        while (_notes.Count <= term.Id)
        {
            _notes.Add(null);
        }

        return _notes[term.Id] ??= new Note();
    }

    public Term Atom(string name, bool isBoolean, Cause? cause = null)
    {
        Term atom = Terms.Variable(name, isBoolean ? Terms.BoolSort : Terms.IntSort);
        Note note = NoteOn(atom);
        note.Born = Now;
        note.Cause = cause;
        return atom;
    }

    public Prover.Function Declare(string name, int arity, bool isBoolean = false)
    {
        var parameters = new Sort[arity];
        for (int i = 0; i < arity; i++)
        {
            parameters[i] = Terms.IntSort;
        }

        return Terms.DeclareFunction(name, parameters, isBoolean ? Terms.BoolSort : Terms.IntSort);
    }

    /// <summary>Attaches a fact, which joins every question that mentions the term.</summary>
    public void AddFact(Term term, Func<Term> fact) => (NoteOn(term).Promised ??= []).Add(fact);

    [MethodImpl(Hot.Path)]
    public IReadOnlyList<Term> FactsOn(Term term)
    {
        Note? note = Find(term);
        if (note?.Promised is { } promised)
        {
            note.Promised = null;
            note.Facts ??= [];
            foreach (Func<Term> make in promised)
            {
                note.Facts.Add(make());
            }
        }

        return note?.Facts ?? (IReadOnlyList<Term>)[];
    }

    public void SetRange(Term term, Interval range)
    {
        NoteOn(term).Range = range;
        AddFact(term, () => Within(term, range));
    }

    /// <summary>Not folded, so that it can state a range.</summary>
    public Term Within(Term term, Interval range) => Terms.And(
        range.Min is { } min ? Terms.LessOrEqual(Terms.Int(min), term) : Terms.True,
        range.Max is { } max ? Terms.LessOrEqual(term, Terms.Int(max)) : Terms.True);

    public Interval Range(Term term) => Range(term, 0);

    public Term Less(Term a, Term b) => Decide(a, b, strict: true) ?? Terms.Less(a, b);

    public Term LessOrEqual(Term a, Term b) => Decide(a, b, strict: false) ?? Terms.LessOrEqual(a, b);

    public Term Equal(Term a, Term b)
    {
        if (IsBoolean(a) || a == b || (IsNumber(a) && IsNumber(b)))
        {
            return Terms.Equal(a, b);
        }

        (a, b) = IsNumber(a) ? (b, a) : (a, b);
        if (IsNumber(b) && a.Kind == TermKind.Ite && IsNumber(a.Arguments[1]) && IsNumber(a.Arguments[2]))
        {
            return Terms.Ite(a.Arguments[0], Terms.Bool(a.Arguments[1] == b), Terms.Bool(a.Arguments[2] == b));
        }

        Interval left = Range(a), right = Range(b);
        return left.Max < right.Min || right.Max < left.Min ? Terms.False : Terms.Equal(a, b);
    }

    /// <summary>Takes the range at once, so that a long chain of choices never needs a deep search for it.</summary>
    public Term Ite(Term condition, Term then, Term otherwise)
    {
        Term choice = Terms.Ite(condition, then, otherwise);
        if (!IsBoolean(choice))
        {
            Range(choice);
        }

        return choice;
    }

    public Term AsInt(Term term) => IsBoolean(term) ? Ite(term, One, Zero) : term;

    public Term As(bool isBoolean, Term term) => !isBoolean ? AsInt(term) : IsBoolean(term) ? term : Terms.Not(Equal(term, Zero));

    private Term? Decide(Term a, Term b, bool strict)
    {
        Interval left = Range(a), right = Range(b);
        return (strict ? left.Max < right.Min : left.Max <= right.Min) ? Terms.True
            : (strict ? left.Min >= right.Max : left.Min > right.Max) ? Terms.False
            : null;
    }

    private Interval Range(Term term, int depth)
    {
        if (Find(term)?.Range is { } known)
        {
            return known;
        }

        if (depth++ > MaxRangeDepth)
        {
            return Interval.All;
        }

        IReadOnlyList<Term> parts = term.Arguments;
        return NoteOn(term).Range = term.Kind switch
        {
            TermKind.Number => new Interval(ValueOf(term), ValueOf(term)),
            TermKind.Add => RangeOfSum(parts, depth),
            TermKind.Multiply => Range(parts[1], depth).Times(ValueOf(parts[0])),
            TermKind.Div => Range(parts[0], depth).Over(ValueOf(parts[1])),
            TermKind.Mod => new Interval(BigInteger.Zero, ValueOf(parts[1]) - 1),
            TermKind.Ite => Range(parts[1], depth).Join(Range(parts[2], depth)),
            _ => Interval.All,
        };
    }

    private Interval RangeOfSum(IReadOnlyList<Term> summands, int depth)
    {
        Interval sum = Range(summands[0], depth);
        for (int i = 1; i < summands.Count; i++)
        {
            sum = sum.Plus(Range(summands[i], depth));
        }

        return sum;
    }
}
