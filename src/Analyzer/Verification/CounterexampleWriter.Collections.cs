using System.Numerics;
using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Library;
using VerifyAnalyzer.Analyzer.Lowering;
using VerifyAnalyzer.Analyzer.Replay;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Verification;

// Arrays and library collections. A read that none of these accounts for is left unwritten, which rejects the failure.
internal sealed partial class CounterexampleWriter
{
    private const int MaxCells = 1 << 20;

    private bool IsDefaultComparer(EntryRead read) => _member.Heap[read.Region].Member is IMethodSymbol { Name: "get_Default", ContainingType.Name: "EqualityComparer" };

    /// <summary>Takes the reads of some state of a library object as written.</summary>
    private List<EntryRead> TakeState(BigInteger owner, params string[] getters)
    {
        List<EntryRead> reads = [.. _failure.Reads.Where(read => read.Owner == owner && _member.Heap[read.Region].Member is IMethodSymbol getter && getters.Contains(getter.Name))];
        _written.UnionWith(reads);
        return reads;
    }

    /// <summary>Null for any other type, and for a collection that can simply be new.</summary>
    private string? SpellCollection(string name, ITypeSymbol type, BigInteger reference)
    {
        ITypeSymbol? viewed = Construction.ElementOfView(_code, type);
        bool isText = type.Is("System.Text", "StringBuilder");
        if (viewed is null && !isText && !(type.Name is "List" or "Stack" or "Queue" or "Dictionary" or "HashSet" && type.Is("System.Collections.Generic", type.Name)))
        {
            return null;
        }

        List<BigInteger> counts = [.. TakeState(reference, "get_Count", "get_Length").Select(read => read.Value).Distinct()];
        if (counts.Count > 1 || counts.Exists(count => count > MaxListedElements || count.Sign < 0))
        {
            return Impossible();
        }

        int count = (int)counts.FirstOrDefault();
        ITypeSymbol element = isText ? _code.Compilation.GetSpecialType(SpecialType.System_Char) : ((INamedTypeSymbol)type).TypeArguments[0];
        return type.Name switch
        {
            "Dictionary" or "HashSet" => SpellKeyed(name, (INamedTypeSymbol)type, reference, counts.Count == 0 ? null : count),
            _ when count == 0 => null,
            "Stack" or "Queue" => SpellLine(name, type, element, reference, count),
            _ when isText => SpellBuilder(type, reference, count),
            _ => SpellElements(name, element, reference, 0, count, storage => storage.IsLibraryState, viewed is null ? $"new {NameOf(type)}" : NewArrayOf(element)),
        };
    }

    private string NewArrayOf(ITypeSymbol element) => $"new {NameOf(_code.Compilation.CreateArrayTypeSymbol(element))}";

    private string SpellBuilder(ITypeSymbol type, BigInteger reference, int count)
    {
        List<EntryRead> chars = TakeState(reference, "get_Chars");
        return $"new {NameOf(type)}({Literals.Text(new string([.. Enumerable.Range(0, count).Select(i => (char)(chars.Find(read => read.Index == i)?.Value ?? 'a'))]))})";
    }

    private string SpellLine(string name, ITypeSymbol type, ITypeSymbol element, BigInteger reference, int count)
    {
        string[] items = [.. Enumerable.Repeat(AnyValueOf(element), count)];
        foreach (EntryRead next in TakeState(reference, "Peek"))
        {
            items[type.Name == "Stack" ? count - 1 : 0] = SpellUnnamed($"{name}.Peek()", element, next.Value);
        }

        return $"new {NameOf(type)}({NewArrayOf(element)} {{ {string.Join(", ", items)} }})";
    }

    private string? SpellKeyed(string name, INamedTypeSymbol type, BigInteger reference, int? count)
    {
        ITypeSymbol keyType = type.TypeArguments[0];
        _isImpossible |= TakeState(reference, "get_Comparer").Exists(comparer => !_failure.Reads.Any(read => IsDefaultComparer(read) && read.Value == comparer.Value));
        List<EntryRead> asked = TakeState(reference, "ContainsKey", "Contains"), values = TakeState(reference, "get_Item");
        List<BigInteger> present = [.. asked.Where(read => !read.Value.IsZero).Select(read => read.Index)];
        Domain domain = _member.Types.DomainOf(keyType);
        for (int spare = 0; present.Count < count && domain.IsIntegral && spare <= sbyte.MaxValue; spare++)
        {
            present.AddRange(asked.Exists(read => read.Index == spare) ? [] : [spare]);
        }

        // Keys that the replay kept apart must not be equal.
        bool areApart = Signatures.IsDiscrete(keyType) || (keyType.IsString() ? asked.Select(read => Key(read.Index)).Distinct().Count() == asked.Count : asked.Count <= 1);
        if (!areApart || present.Count != (count ?? present.Count) || values.Exists(value => !present.Contains(value.Index)))
        {
            return Impossible();
        }

        return present.Count == 0 ? null : $"new {NameOf(type)} {{ {string.Join(", ", present.Select(key => type.Arity == 1 ? Key(key) : $"[{Key(key)}] = {Value(key)}"))} }}";

        string Key(BigInteger key) => SpellUnnamed(name, keyType, key);

        string Value(BigInteger key) =>
            values.Find(value => value.Index == key) is { } read ? Spell($"{name}[{Key(key)}]", type.TypeArguments[1], read.Value) : AnyValueOf(type.TypeArguments[1]);
    }

    /// <summary>A value in a place that later inputs cannot assign through.</summary>
    private string SpellUnnamed(string name, ITypeSymbol type, BigInteger value)
    {
        int later = _later.Count;
        string spelled = Spell(name, type, value);
        return _later.Count == later || (type.IsReferenceType && spelled != "null") ? spelled : Impossible();
    }

    private string SpellGrid(string name, IArrayTypeSymbol type, BigInteger reference)
    {
        List<EntryRead> reads = [.. _failure.Reads.Where(read => read.Owner == reference)], lengths = reads.FindAll(read => _member.Heap[read.Region] is { Type: null, Region.Kind: RegionKind.Elements });
        List<EntryRead> cells = reads.FindAll(read => _member.Heap[read.Region].IsArrayElements);
        BigInteger? total = reads.Find(read => read.Region == _member.Heap.Lengths)?.Value;
        BigInteger[] sizes = [.. Enumerable.Range(0, type.Rank).Select(i => lengths.Find(read => read.Index == i)?.Value ?? (i == 0 && lengths.Count == 0 ? total : null) ?? 1)];
        BigInteger product = sizes.Aggregate(BigInteger.Multiply);
        if (type.Rank == 1 || product != (total ?? product) || sizes.Append(product).Max() > MaxCells || cells.Select(read => read.Region).Distinct().Count() > 1)
        {
            return Impossible();
        }

        _written.UnionWith(lengths.Concat(cells));
        foreach (EntryRead cell in cells)
        {
            IEnumerable<BigInteger> indexes = Enumerable.Range(0, type.Rank).Reverse().Select(i => cell.Index / BigInteger.Pow(Lowerer.RowStride, i) % Lowerer.RowStride);
            _later.Enqueue(() => Add($"{name}[{string.Join(", ", indexes)}]", type.ElementType, cell.Value));
        }

        return Sized($"new {NameOf(type)}", string.Join(", ", sizes));
    }

    /// <summary>Puts the sizes into the first brackets after the element type.</summary>
    private static string Sized(string creation, string sizes)
    {
        int open = creation.IndexOf('[', creation.LastIndexOfAny(['>', ')']) + 1);
        return creation.Substring(0, open + 1) + sizes + creation.Substring(creation.IndexOf(']', open));
    }

    private string AnyValueOf(ITypeSymbol type) =>
        type.IsReferenceType ? "null" : Literals.Of(type, _member.Types.DomainOf(type), type.SpecialType == SpecialType.System_Char ? 'a' : 0, NameOf) ?? "default";

    private string SpellElements(string name, ITypeSymbol element, BigInteger owner, BigInteger offset, BigInteger length, Func<Storage, bool> holds, string creation)
    {
        List<EntryRead> reads = [.. _failure.Reads.Where(read => read.Owner == owner && read.Region.Kind == RegionKind.Elements && holds(_member.Heap[read.Region])
            && read.Index >= offset && read.Index < offset + length)];
        _written.UnionWith(reads);
        _isImpossible |= reads.Select(read => read.Region).Distinct().Count() > 1;
        if (length.IsZero || length > MaxListedElements)
        {
            reads.ForEach(read => _later.Enqueue(() => Add($"{name}[{read.Index - offset}]", element, read.Value)));
            return Sized(creation, length.ToString(System.Globalization.CultureInfo.InvariantCulture));
        }

        IEnumerable<string> items = Enumerable.Range(0, (int)length)
            .Select(i => reads.Find(read => read.Index == offset + i) is { } read ? Spell($"{name}[{i}]", element, read.Value) : AnyValueOf(element));
        return $"{creation} {{ {string.Join(", ", items)} }}";
    }
}
