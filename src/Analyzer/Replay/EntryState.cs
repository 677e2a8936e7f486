using System.Numerics;
using VerifyAnalyzer.Analyzer.Conditions.Encoding;
using VerifyAnalyzer.Analyzer.Conditions.Execution;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Replay;

/// <summary>
/// The inputs and the heap on entry of one replay, drawn from a model as they are needed. Whatever the model says, each value is one
/// that its type has, and no object has two types.
/// </summary>
internal sealed class EntryState(BoundedExecutor execution, Model model, Mutation? mutation, int maxLength)
{
    private const long FirstHandle = 1L << 50;
    private const long FirstSpareObject = 1L << 36;

    private readonly Dictionary<string, BigInteger> _places = [];
    private readonly Dictionary<BigInteger, Domain> _types = [];
    private readonly Dictionary<string, int> _handles = [];
    private readonly List<Value[]> _structs = [];
    private int _turn;

    public Strings Strings => execution.Strings;

    public BigInteger Input(Input input) => Draw(execution.Inputs.TryGetValue(input, out Term? term) ? term : null, input.Domain);

    public BigInteger Place(Region region, BigInteger owner, BigInteger index)
    {
        TermFactory terms = execution.Terms;
        if (Strings.Read(region, terms.Int(owner), terms.Int(index)) is { } known)
        {
            return Logic.ValueOf(known);
        }

        string key = FormattableString.Invariant($"{region.Id} {owner} {index}");
        if (!_places.TryGetValue(key, out BigInteger value))
        {
            _places[key] = value = Draw(execution.Heap.AtEntry(region.Id, terms.Int(owner), terms.Int(index)), region.Domain);
        }

        return value;
    }

    /// <summary>Structs with the same fields have the same handle.</summary>
    public BigInteger Construct(Value[] fields)
    {
        string key = string.Join(" ", fields.Select(field => field.Number));
        if (!_handles.TryGetValue(key, out int index))
        {
            _handles[key] = index = _structs.Count;
            _structs.Add(fields);
        }

        return FirstHandle + index;
    }

    /// <summary>Null if the handle is no struct's of this shape.</summary>
    public Value? Project(Domain domain, BigInteger handle, int field) =>
        handle >= FirstHandle && handle < FirstHandle + _structs.Count && _structs[(int)(handle - FirstHandle)] is var fields && fields.Length == domain.Fields.Length
            ? fields[field]
            : null;

    private BigInteger Draw(Term? term, Domain domain)
    {
        execution.Logic.Meter.Tick();
        if (domain.Kind is DomainKind.Struct or DomainKind.Span)
        {
            var fields = new Value[domain.Fields.Length];
            for (int i = 0; i < fields.Length; i++)
            {
                bool isOfEmptySpan = domain.Kind == DomainKind.Span && i > 0 && fields[0].Number.IsZero;
                fields[i] = new Value(isOfEmptySpan ? BigInteger.Zero : Draw(term is null ? null : execution.Values.Project(domain, term, i), domain.Fields[i]));
            }

            return Construct(fields);
        }

        BigInteger value = term is null ? BigInteger.Zero : Logic.ValueOf(model.Evaluate(term));
        if (domain.Kind == DomainKind.Reference)
        {
            return Object(value, domain);
        }

        if (domain.Kind is not (DomainKind.Opaque or DomainKind.Boolean))
        {
            value = mutation?.Invoke(_turn++, domain, value) ?? value;
        }

        bool isLength = domain == Domain.Length || domain == Domain.Count;
        return domain.IsBounded && (value < domain.Min || value > (isLength ? maxLength : domain.Max)) ? BigInteger.Max(domain.Min, BigInteger.Min(domain.Max, 0))
            : domain.Kind == DomainKind.Single ? FloatCode.Encode((float)FloatCode.Decode((long)value))
            : domain.Kind == DomainKind.Decimal ? DecimalCode.Encode(DecimalCode.Decode(value))
            : value;
    }

    private BigInteger Object(BigInteger reference, Domain domain)
    {
        if (reference.Sign <= 0 || reference >= FirstSpareObject)
        {
            return BigInteger.Zero;
        }

        if (domain != Domain.AnyReference)
        {
            reference = _types.TryGetValue(reference, out Domain? type) && type != domain ? FirstSpareObject + _types.Count : reference;
            _types[reference] = domain;
        }

        return reference;
    }
}
