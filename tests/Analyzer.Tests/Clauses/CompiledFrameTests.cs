using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Tests.Support;

namespace VerifyAnalyzer.Analyzer.Tests.Clauses;

/// <summary>What a client may conclude from contracts that name things which it cannot see.</summary>
public sealed class CompiledFrameTests
{
    private const string Library = """
        public class Store
        {
            public static int Floor;
            private static readonly int[] s_table = new int[1];
            private readonly List<int> _list = new();
            private readonly int[] _array = new int[1];
            private int _n;
            public static int[] Table => s_table;
            public List<int> List => _list;
            public int[] Array => _array;
            public int N => _n - Floor;
            public int Next => _n++;
            public int Tag { get; set; }
            [Modifies("_list[..]")] public virtual void Add() => _list.Add(1);
            [Modifies("_array[..]")] public void Bump() => _array[0]++;
            [Modifies("s_table[..]")] public static void BumpTable() => s_table[0]++;
            [Requires("N > 0"), Modifies("_n")] public void Take() => _n--;
        }

        public class Wrapper(int[] array)
        {
            private readonly int[] _array = array;
            [Modifies("_array[..]")] public void Bump() => _array[0]++;
        }
        """;

    private const string Client = """
        using System.Diagnostics;

        public class Client : Store
        {
            public override void Add() => base.Add();

            public static void HandedOutList(Store store)
            {
                List<int> list = store.List;
                int before = list.Count;
                store.Add();
                Debug.Assert(list.Count == before); // expect: VA0001
            }

            public static void HandedOutArray(Store store)
            {
                int[] array = store.Array;
                int before = array[0];
                store.Bump();
                Debug.Assert(array[0] == before); // expect: VA0001
            }

            public static void HandedOutStatic()
            {
                int[] table = Table;
                int before = table[0];
                BumpTable();
                Debug.Assert(table[0] == before); // expect: VA0001
            }

            public static void HandedIn()
            {
                int[] array = new int[1], kept = new int[1];
                var wrapper = new Wrapper(array);
                array[0] = 0;
                wrapper.Bump();
                Debug.Assert(kept[0] == 0); // expect: proved
                Debug.Assert(array[0] == 0); // expect: VA0001
            }

            public static void Guarded(Store store)
            {
                if (store.N > 0)
                {
                    store.Take();
                    store.Take(); // expect: VA0002
                }
            }

            public static void GuardedBeforeAStaticChanges(Store store)
            {
                if (store.N > 0)
                {
                    Floor++;
                    store.Take(); // expect: VA0002
                }
            }

            public static void GetterThatNoClauseNames(Store store) => Debug.Assert(store.Next == store.Next); // expect: VA0001

            public static void KeepsTag(Store store)
            {
                store.Tag = 1;
                store.Bump();
                if (store.N > 0) store.Take();
                Debug.Assert(store.Tag == 1); // expect: proved
            }
        }
        """;

    [Theory]
    [InlineData("project")]
    [InlineData("assembly")]
    [InlineData("reference assembly")]
    public void EveryMarkOfTheClientIsMet(string kind)
    {
        Compilation library = Sources.Compile(Library, "Library");
        Compilation client = Analysis.Compile(Client)
            .AddReferences(kind == "project" ? library.ToMetadataReference() : MetadataReference.CreateFromImage(Sources.Emit(library, kind != "assembly")));
        List<string> mismatches = Marks.Mismatches(client, Analysis.Run(client));
        Assert.True(mismatches.Count == 0, string.Join('\n', mismatches));
    }
}
