using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Lowering;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Facts;

/// <summary>Guesses facts about the fields that only their own type writes, and keeps those that every constructor and writer keeps.</summary>
internal static class FieldFacts
{
    private const int MaxWriters = 60;
    private const int MaxPairs = 24;

    public static bool HasSize(IFieldSymbol field) => field.Type is IArrayTypeSymbol { IsSZArray: true } or { SpecialType: SpecialType.System_Int32 };

    public static List<Fact> NotNull(FactFinder finder, IFieldSymbol field, int level, CancellationToken cancellation) =>
        field.ContainingType.IsReferenceType && finder.Code.FieldWrites.Of(field, cancellation) is { } writes ? Keep(finder, field.ContainingType, [new Fact(field, FactKind.NotNull)], [], [(field, writes)], level, cancellation)
        : [];

    /// <summary>The facts that a lower level has settled, which are not proved again, and those that this one adds.</summary>
    public static List<Fact> Sizes(FactFinder finder, INamedTypeSymbol type, List<Fact> settled, int level, CancellationToken cancellation)
    {
        List<(IFieldSymbol Field, List<SyntaxNode> Writes)> fields = [.. type.GetMembers().OfType<IFieldSymbol>().Where(field => !field.IsStatic && HasSize(field))
            .OrderBy(field => field.Name, StringComparer.Ordinal).Select(field => (field, Writes: finder.Code.FieldWrites.Of(field, cancellation)!)).Where(field => field.Writes is not null)];
        List<IFieldSymbol> numbers = [.. fields.Select(field => field.Field).Where(field => field.Type.IsValueType)];
        List<IFieldSymbol> arrays = [.. fields.Select(field => field.Field).Where(field => field.Type.IsReferenceType)];

        // A struct's default must have them too.
        long[] floors = type.IsValueType ? [-1, 0] : [-1, 0, 1, 2];
        List<Fact> guesses = [.. numbers.SelectMany(field => floors.Select(floor => new Fact(field, FactKind.AtLeast, floor)))];
        foreach (IFieldSymbol number in numbers.Where(field => field.IsReadOnly && type.IsReferenceType))
        {
            guesses.AddRange((finder.Code.InitializerOf(number.AssociatedSymbol ?? number, cancellation)?.Root as ISymbolInitializerOperation)?.Value.ConstantValue.Value is int value
                ? [new Fact(number, FactKind.AtLeast, value), new Fact(number, FactKind.AtMost, value)] : []);
        }

        foreach (IFieldSymbol array in arrays)
        {
            guesses.AddRange([new Fact(array, FactKind.AtLeast, 1), new Fact(array, FactKind.AtLeast, 2)]);
            guesses.AddRange(StaticFacts.ConstantLength(finder.Code.InitializerOf(array.AssociatedSymbol ?? array, cancellation)) is { } length
                ? [new Fact(array, FactKind.AtLeast, length), new Fact(array, FactKind.AtMost, length)] : []);
            guesses.AddRange(type.IsReferenceType ? [new Fact(array, FactKind.NotNull)] : []);
        }

        if (type.IsReferenceType && arrays.Count * fields.Count <= MaxPairs)
        {
            guesses.AddRange(arrays.SelectMany(array => numbers.Concat(arrays).Where(field => !field.Same(array)).Select(field => new Fact(field, FactKind.AtMost, 0, array))));
            guesses.AddRange(arrays.SelectMany(array => numbers.Select(field => new Fact(field, FactKind.AtMost, -1, array))));
        }

        guesses.RemoveAll(settled.Contains);
        return [.. settled, .. Keep(finder, type, guesses, settled, fields, level, cancellation)];
    }

    public static List<Fact> Keep(
        FactFinder finder, INamedTypeSymbol type, List<Fact> guesses, List<Fact> settled, List<(IFieldSymbol Field, List<SyntaxNode> Writes)> fields, int level, CancellationToken cancellation)
    {
        Code code = finder.Code;
        List<IMethodSymbol> constructors = [.. type.InstanceConstructors.Where(constructor => !constructor.IsImplicitlyDeclared || (type.IsReferenceType && constructor.Parameters.IsEmpty))];
        if (guesses.Count == 0 || !constructors.TrueForAll(constructor => code.SeesConstructor(constructor, cancellation)) || Leaks.MayShowUnfinishedCopy(code, type, cancellation))
        {
            return [];
        }

        List<Writer> writers = constructors.ConvertAll(constructor => new Writer(new Member(constructor, code.BodyOf(constructor, cancellation))));
        foreach ((IFieldSymbol field, SyntaxNode write) in fields.SelectMany(field => field.Writes.Select(write => (field.Field, write))))
        {
            if (code.MemberAround(write, cancellation) is not var (owner, body))
            {
                Drop(field);
                continue;
            }

            Writer writer = writers.Find(known => known.Member.Symbol.Same(owner)) ?? new Writer(new Member(owner, body));
            writers.AddRange(writers.Contains(writer) ? [] : [writer]);
            writer.Writes.Add((field, write));
        }

        // Small writers come first, since they drop guesses most cheaply. What is left does not depend on the order.
        writers = [.. writers.OrderBy(writer => writer.Member.Body?.Size ?? 0)];
        for (int next = 0, unchanged = 0; unchanged < writers.Count && guesses.Count > 0; next = (next + 1) % writers.Count)
        {
            Writer writer = writers[next];
            List<Fact> relevant = guesses.FindAll(fact => writer.Constructs || writer.Writes.Exists(write => fact.SpeaksOf(write.Field)));
            int before = guesses.Count;
            if (relevant.Count > 0)
            {
                if (writers.Count > MaxWriters || finder.Test(writer.Member, relevant, guesses.Concat(settled), level, cancellation) is not { } trial)
                {
                    return [];
                }

                guesses.RemoveAll(trial.Broken.Contains);
                writer.Writes.FindAll(write => !trial.CheckedSites.Contains(write.Syntax)).ForEach(write => Drop(write.Field));
            }

            unchanged = guesses.Count == before ? unchanged + 1 : 0;
        }

        return guesses;

        void Drop(IFieldSymbol field) => guesses.RemoveAll(fact => fact.SpeaksOf(field));
    }

    private sealed class Writer(Member member)
    {
        public Member Member { get; } = member;

        public bool Constructs => Member.Symbol is IMethodSymbol { MethodKind: MethodKind.Constructor };

        public List<(IFieldSymbol Field, SyntaxNode Syntax)> Writes { get; } = [];
    }
}
