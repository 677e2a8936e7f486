using System.Numerics;
using VerifyAnalyzer.Analyzer.Conditions.Execution;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Conditions.Encoding;

/// <summary>Literals and equality of text. Strings never change, so facts about them are stated of the heap on entry.</summary>
internal sealed class Strings(Logic logic, Heap heap)
{
    private const long FirstLiteral = 1L << 40;
    private const int MaxSpelledLength = 64;

    private readonly TermFactory _terms = logic.Terms;
    private readonly List<string> _literals = [];
    private readonly Dictionary<string, Term> _references = [];
    private readonly HashSet<Term> _described = [];
    private Prover.Function? _content;

    public string? LiteralAt(BigInteger reference) =>
        reference >= FirstLiteral && reference < FirstLiteral + _literals.Count ? _literals[(int)(reference - FirstLiteral)] : null;

    public Term Literal(string text)
    {
        if (!_references.TryGetValue(text, out Term? reference))
        {
            _references[text] = reference = _terms.Int(FirstLiteral + _literals.Count);
            _literals.Add(text);
            logic.AddFact(reference, () => _terms.And(_terms.Equal(Content(reference), reference), Spells(reference, text)));
        }

        return reference;
    }

    /// <summary>A literal's length or character, where the place is constant.</summary>
    public Term? Read(Region region, Term owner, Term index) =>
        region.Id > Procedure.Characters || TextOf(owner) is not { } text ? null
        : region.Id == Procedure.Lengths ? _terms.Int(text.Length)
        : Logic.IsNumber(index) && index.Value.Sign >= 0 && index.Value < text.Length ? _terms.Int(text[(int)Logic.ValueOf(index)])
        : null;

    public Term SameText(Term a, Term b)
    {
        if (a == b || a == logic.Zero || b == logic.Zero || (TextOf(a) is not null && TextOf(b) is not null))
        {
            return logic.Equal(a, b);
        }

        Term same = _terms.Equal(Content(a), Content(b));
        if (_described.Add(same))
        {
            logic.AddFact(same, () => Meaning(same, a, b));
        }

        return same;
    }

    /// <summary>That two strings about to be compared, which may be new, hold now what the heap on entry is taken to say of them.</summary>
    public Term AreSettled(Term a, Term b, State state)
    {
        var facts = new List<Term>();
        int known = Math.Min((TextOf(a) ?? TextOf(b))?.Length ?? 1, MaxSpelledLength);
        foreach (Term text in (Term[])[a, b])
        {
            for (int i = -1; i < known && !logic.Range(text).IsNatural; i++)
            {
                int slot = i < 0 ? Procedure.Lengths : Procedure.Characters;
                Term index = _terms.Int(Math.Max(i, 0));
                Term isSame = _terms.Equal(heap.Read(state, slot, text, index), heap.AtEntry(slot, text, index));
                facts.Add(i < 0 ? isSame : _terms.Or(_terms.LessOrEqual(Length(text), index), isSame));
            }
        }

        return _terms.And(facts);
    }

    private string? TextOf(Term term) => Logic.IsNumber(term) ? LiteralAt(Logic.ValueOf(term)) : null;

    /// <summary>One number for each text: zero for null, and the literal's reference where there is one.</summary>
    private Term Content(Term reference) => _terms.Apply(_content ??= logic.Declare("text", 1), reference);

    private Term Meaning(Term same, Term a, Term b)
    {
        Term aIsNull = logic.Equal(a, logic.Zero), bIsNull = logic.Equal(b, logic.Zero);
        Term sameLength = _terms.Equal(Length(a), Length(b));
        Term at = logic.Atom("difference", isBoolean: false);
        Term differs = _terms.And(
            [_terms.LessOrEqual(logic.Zero, at), _terms.Less(at, Length(a)), _terms.Not(_terms.Equal(Character(a, at), Character(b, at)))]);
        Term sameStart = TextOf(b) is { } right ? Spells(a, right)
            : TextOf(a) is { } left ? Spells(b, left)
            : _terms.Or(_terms.Equal(Length(a), logic.Zero), _terms.Equal(Character(a, logic.Zero), Character(b, logic.Zero)));
        return _terms.Ite(
            _terms.Or(aIsNull, bIsNull),
            _terms.Equal(same, _terms.And(aIsNull, bIsNull)),
            _terms.Ite(same, _terms.And(sameLength, sameStart), _terms.Implies(sameLength, differs)));
    }

    private Term Spells(Term reference, string text)
    {
        var facts = new List<Term> { _terms.Equal(Length(reference), _terms.Int(text.Length)) };
        for (int i = 0; i < text.Length && text.Length <= MaxSpelledLength; i++)
        {
            facts.Add(_terms.Equal(Character(reference, _terms.Int(i)), _terms.Int(text[i])));
        }

        return _terms.And(facts);
    }

    private Term Length(Term reference) => heap.AtEntry(Procedure.Lengths, reference, logic.Zero);

    private Term Character(Term reference, Term index) => heap.AtEntry(Procedure.Characters, reference, index);
}
