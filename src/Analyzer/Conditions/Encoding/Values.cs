using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Conditions.Encoding;

/// <summary>
/// Arbitrary values of each domain, and structs. A struct is a record of the prover's datatype theory, and its integer handle
/// comes from a bijection, <c>pack</c>, between such records and the integers.
/// </summary>
internal sealed class Values(Logic logic, Term is64Bit)
{
    private const int MaxSpelledFields = 32;
    private const int MaxConstrainedReferences = 3;
    private const int MaxChoiceDepth = 48;

    private readonly TermFactory _terms = logic.Terms;
    private readonly Dictionary<Domain, Record> _records = [];

    public Term Is64Bit => is64Bit;

    /// <summary>The owner, offset and length of each arbitrary span.</summary>
    public List<Term[]> Spans { get; } = [];

    /// <summary>An arbitrary value, whose references are at or above the floor if there is one.</summary>
    public Term Fresh(string name, Domain domain, Cause? cause, long? floor)
    {
        int room = MaxSpelledFields;
        return domain.IsBoolean ? logic.Atom(name, isBoolean: true, cause) : Spell(name, domain, cause, floor, ref room);
    }

    /// <summary>Declares that an atom or application is a value of the domain. False if that was declared before.</summary>
    public bool Declare(Term term, Domain domain, Cause? cause, long? floor = null)
    {
        Note note = logic.NoteOn(term);
        if (note.Domain is not null)
        {
            return false;
        }

        (note.Domain, note.Cause, note.Floor) = (domain, cause, floor);
        if (domain.IsBounded && !Logic.IsBoolean(term))
        {
            logic.SetRange(term, new Interval(domain.Min, domain.Max));
        }

        if (domain.Kind == DomainKind.NativeInteger)
        {
            Domain narrow = domain.Min.IsZero ? Domain.UInt32 : Domain.Int32;
            logic.AddFact(term, () => _terms.Or(is64Bit, logic.Within(term, new Interval(narrow.Min, narrow.Max))));
        }
        else if (domain.Kind == DomainKind.Reference && floor is { } lowest)
        {
            logic.SetRange(term, new Interval(lowest, null));
        }
        else if (domain.Fields.Length > 0)
        {
            logic.AddFact(term, () => StructFacts(term, domain));
        }

        return true;
    }

    public Term Construct(Domain domain, Term[] fields)
    {
        Record record = RecordOf(domain);
        Term value = _terms.Apply(record.Constructor, fields), handle = _terms.Apply(record.Pack, value);
        Note note = logic.NoteOn(handle);
        if (note.Fields is null)
        {
            note.Fields = fields;
            logic.AddFact(handle, () => _terms.Equal(_terms.Apply(record.Unpack, handle), value));
        }

        return handle;
    }

    public Term Project(Domain domain, Term handle, int field) => Project(domain, RecordOf(domain), handle, field, 0);

    /// <summary>A fact about each reference that a value holds, or nothing if there are so many that it would swamp the prover.</summary>
    public Term AllReferences(Term value, Domain domain, Func<Term, Term> fact)
    {
        Term all = domain.Kind == DomainKind.Reference ? fact(value) : _terms.True;
        for (int i = 0; i < domain.Fields.Length && CountReferences(domain) <= MaxConstrainedReferences; i++)
        {
            all = CountReferences(domain.Fields[i]) == 0 ? all : _terms.And(all, AllReferences(Project(domain, value, i), domain.Fields[i], fact));
        }

        return all;
    }

    private int CountReferences(Domain domain) => domain.Fields.Length == 0 ? (domain.Kind == DomainKind.Reference ? 1 : 0)
        : RecordOf(domain).References ??= Math.Min(domain.Fields.Sum(CountReferences), MaxSpelledFields);

    // A small struct is made of atoms, so that its fields never need the datatype theory.
    private Term Spell(string name, Domain domain, Cause? cause, long? floor, ref int room)
    {
        if (domain.Fields.Length == 0 || domain.Fields.Length > room)
        {
            Term atom = logic.Atom(name, isBoolean: false, cause);
            Declare(atom, domain, cause, floor);
            return atom;
        }

        room -= domain.Fields.Length;
        var fields = new Term[domain.Fields.Length];
        for (int i = 0; i < fields.Length; i++)
        {
            fields[i] = Spell($"{name}.{i}", domain.Fields[i], cause, floor, ref room);
        }

        if (domain.Kind == DomainKind.Span)
        {
            Term fits = SpanFits(fields);
            logic.AddFact(fields[1], () => fits);
            logic.AddFact(fields[2], () => fits);
        }

        return Construct(domain, fields);
    }

    private Term StructFacts(Term handle, Domain domain)
    {
        Record record = RecordOf(domain);
        return _terms.And(
            _terms.Equal(_terms.Apply(record.Pack, _terms.Apply(record.Unpack, handle)), handle),
            domain.Kind == DomainKind.Span ? SpanFits([Project(domain, handle, 0), Project(domain, handle, 1), Project(domain, handle, 2)]) : _terms.True);
    }

    private Term SpanFits(Term[] fields)
    {
        Spans.Add(fields);
        return _terms.LessOrEqual(_terms.Add(fields[1], fields[2]), _terms.Int(int.MaxValue));
    }

    private Term Project(Domain domain, Record record, Term handle, int field, int depth)
    {
        Note? note = logic.Find(handle);
        if (note?.Fields is { } fields && handle.Function == record.Pack)
        {
            return fields[field];
        }

        Dictionary<Term, Term> known = record.Projections[field] ??= [];
        if (known.TryGetValue(handle, out Term? result))
        {
            return result;
        }

        logic.Meter.Tick();
        if (handle.Kind == TermKind.Ite && depth < MaxChoiceDepth)
        {
            IReadOnlyList<Term> parts = handle.Arguments;
            result = logic.Ite(parts[0], Project(domain, record, parts[1], field, depth + 1), Project(domain, record, parts[2], field, depth + 1));
        }
        else
        {
            result = _terms.Apply(record.Constructor.Selectors[field], _terms.Apply(record.Unpack, handle));
            if (note?.Domain == domain)
            {
                Declare(result, domain.Fields[field], note.Cause, note.Floor);
            }
        }

        return known[handle] = result;
    }

    private Record RecordOf(Domain domain)
    {
        if (!_records.TryGetValue(domain, out Record? record))
        {
            string name = $"struct{_records.Count}";
            var fields = new (string, Sort)[domain.Fields.Length];
            for (int i = 0; i < fields.Length; i++)
            {
                fields[i] = ($"{name}.{i}", _terms.IntSort);
            }

            Sort sort = _terms.DeclareDatatype(name);
            Prover.Function constructor = _terms.DeclareConstructor(sort, $"new-{name}", fields);
            _terms.CompleteDatatypes();
            _records[domain] = record = new Record(
                constructor, _terms.DeclareFunction($"pack-{name}", [sort], _terms.IntSort), _terms.DeclareFunction($"unpack-{name}", [_terms.IntSort], sort));
        }

        return record;
    }

    private sealed record Record(Prover.Function Constructor, Prover.Function Pack, Prover.Function Unpack)
    {
        public Dictionary<Term, Term>?[] Projections { get; } = new Dictionary<Term, Term>?[Constructor.Selectors.Count];

        public int? References { get; set; }
    }
}
