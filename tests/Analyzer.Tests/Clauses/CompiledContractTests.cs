using System.Collections.Immutable;
using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Clauses;
using VerifyAnalyzer.Analyzer.Clauses.Binding;
using VerifyAnalyzer.Contracts;

namespace VerifyAnalyzer.Analyzer.Tests.Clauses;

public sealed class CompiledContractTests
{
    private static readonly Compilation s_library = Sources.Compile(
        """
        [Invariant("_count >= 0"), Invariant("Count < 9")]
        public class Bag
        {
            int _count; int[] _items; Bag _next; internal int Secret;
            public int Count => _count;
            public int Tag { get; private set; }
            [Requires("Math.Abs(n) < Count"), Ensures("_count > 0"), Ensures("Count > Old(Count)"), Ensures("Secret > 0")]
            [Modifies("_count", "Tag", "a", "other._items[..]")]
            public virtual void Add(int n, int[] a, Bag other) { Proof.Assert(n > 0); Proof.Invariant("n > 0"); Proof.Decreases(n); }
            [Modifies("_next.Tag")] public void Reach() { }
            [Pure, Ensures("result >= 0")] public int Size => 0;
            [Ensures("result > 0")] public async Task<int> Later() { await Task.Yield(); return 1; }
            [Requires("gone > 0"), Ensures("result > 0")] public int Broken() => 1;
            public void Legacy(int n) { Contract.Requires(n > 0); }
        }
        """,
        "Library");

    [Theory]
    [InlineData("project")]
    [InlineData("assembly")]
    [InlineData("reference assembly")]
    public void EveryKindOfReferenceReadsTheSame(string kind)
    {
        MetadataReference library = kind == "project" ? s_library.ToMetadataReference() : MetadataReference.CreateFromImage(Sources.Emit(s_library, kind != "assembly"));
        var client = new Marked(
            "static class Math { public static bool Abs(int n) => true; } class C : Bag { public override void Add(int k, int[] b, Bag o) { } }", null, library);
        Assert.Empty(client.Errors());
        foreach (MemberContract add in (MemberContract[])[client.Of("Bag.Add"), client.Of("C.Add")])
        {
            Assert.Equal(("Math.Abs(n) < Count", "Count > Old(Count)"), (Marked.Texts(add.Requires), Marked.Texts(add.Ensures)));
            Assert.Equal(Location.None, add.Requires[0].Location);
            Assert.Equal(
                ["HiddenState ThisNode", "HiddenStatics ", "Place CallNode", "Elements ParameterNode", "HiddenElements ParameterNode"],
                add.Modifies.Value.Select(entry => $"{entry.Kind} {entry.Target?.GetType().Name}"));
        }

        Assert.Null(client.Of("Bag.Reach").Modifies);
        Assert.True(client.Of("Bag.get_Size") is { Purity: Purity.Function, Ensures.Length: 1 });
        Assert.Equal(SpecialType.System_Int32, client.Of("Bag.Later").Ensures[0].Node.Parts().OfType<ResultNode>().Single().Type.SpecialType);
        Assert.Empty(client.Of("Bag.Broken").Ensures);
        Assert.Empty(client.Of("Bag.Legacy").Requires);
        Assert.Equal("Count < 9", Marked.Texts(client.Reader.InvariantsOf(client.Method("Bag.Add").ContainingType, default)));
        Assert.Null(new SourceBodies(client.Compilation).BodyOf(client.Method("Bag.get_Size"), default));
    }

    /// <summary>Published assemblies hold these names and strings, so a change here breaks their contracts.</summary>
    [Fact]
    public void FormatOneIsTheClausesAsWritten()
    {
        byte[] image = Sources.Emit(s_library, isReferenceAssembly: false);
        Type bag = Assembly.Load(image).GetType("Bag");
        Assert.Equal(
            [
                """[VerifyAnalyzer.Contracts.InvariantAttribute("_count >= 0")]""",
                """[VerifyAnalyzer.Contracts.InvariantAttribute("Count < 9")]""",
                """[VerifyAnalyzer.Contracts.PureAttribute()]""",
                """[VerifyAnalyzer.Contracts.EnsuresAttribute("result >= 0")]""",
                """[VerifyAnalyzer.Contracts.ModifiesAttribute(new String[1] { "_next.Tag" })]""",
                """[VerifyAnalyzer.Contracts.RequiresAttribute("gone > 0")]""",
                """[VerifyAnalyzer.Contracts.EnsuresAttribute("result > 0")]""",
            ],
            new MemberInfo[] { bag, bag.GetProperty("Size"), bag.GetMethod("Reach"), bag.GetMethod("Broken") }.SelectMany(member => member.CustomAttributes).Select(data => data.ToString()));
        Assert.Equal(new Version(1, 0, 0, 0), typeof(Proof).Assembly.GetName().Version);

        using var file = new PEReader(ImmutableArray.Create(image));
        MetadataReader metadata = file.GetMetadataReader();
        Assert.DoesNotContain(metadata.TypeReferences, type => metadata.GetString(metadata.GetTypeReference(type).Name) == nameof(Proof));
    }

    [Fact]
    public void QuantifiersAlsoRun()
    {
        Assert.True(Proof.ForAll(3, 0, _ => false));
        Assert.False(Proof.ForAll(0, 3, i => i < 2));
        Assert.True(Proof.Exists(int.MaxValue - 1, int.MaxValue, i => i > 0));
        Assert.False(Proof.Exists(0, 3, i => i == 3));
    }
}
