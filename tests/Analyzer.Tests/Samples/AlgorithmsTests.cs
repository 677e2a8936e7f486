using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VerifyAnalyzer.Analyzer.Tests.Support;

namespace VerifyAnalyzer.Analyzer.Tests.Samples;

public sealed class AlgorithmsTests
{
    // Members are verified one by one, against each other's contracts, so one compilation can hold all the bugs.
    private static readonly Bug[] Bugs =
    [
        new("LinearSearch", "int next = 0; next < items.Length;", "int next = 0; next < items.Length - 1;", "VA0003", "Postcondition 'ForAll("),
        new("BinarySearch", "lo + (hi - lo) / 2", "(lo + hi) / 2", "VA0103", "'lo + hi'"),
        new("LowerBound", "first = middle + 1", "first = middle", "VA0007", "'last - first' does not decrease"),
        new("Max", "int best = items[0];", "int best = 0;", "VA0004", "does not hold on entry"),
        new("FindPair", "(long)items[left] + items[right]", "items[left] + items[right]", "VA0103", "'items[left] + items[right]' overflows"),
        new("InsertionSort", "at > 0 &&", "at >= 0 &&", "VA0101", "'items[at - 1]' is out of range"),
        new("SelectionSort", "items[other] < items[least]", "items[other] < items[done]", "VA0004", "items[least] <= items[i])' is not kept"),
        new("Partition", "(items[below], items[scan]) = (items[scan], items[below]);", "items[below] = items[scan];", "VA0004", "is not kept"),
        new("Merge", "left < first.Length && first[left]", "first[left]", "VA0101", "'first[left]' is out of range"),
        new("Reverse", "front < back;", "front < back - 1;", "VA0003", "Postcondition 'ForAll("),
        new("IsPalindrome", "matched < text.Length / 2", "matched < (text.Length - 1) / 2", "VA0003", "Postcondition 'result == ForAll("),
        new("PrefixSums", "new long[items.Length + 1]", "new long[items.Length]", "VA0101", "'sums[added + 1]' is out of range"),
        new("RemoveDuplicates", "items[kept++] =", "items[++kept] =", "VA0101", "'items[++kept]' is out of range"),
        new("ShiftUp", "gap > start; gap--", "gap > start + 1; gap--", "VA0003", "Postcondition 'ForAll("),
        new("SquareRoot", "int over = 46341;", "int over = 46340;", "VA0004", "'value < over * over' does not hold on entry"),
        new("GcdByDefinition", "GcdByDefinition(b, a % b)", "GcdByDefinition(a % b, b)", "VA0007", "decrease"),
        new("Gcd", "(a, b) = (b, a % b);", "a = b; b = a % b;", "VA0004", "is kept"),
        new("Dequeue", "_head + 1 == _slots.Length ? 0 : _head + 1", "_head == _slots.Length ? 0 : _head + 1", "VA0005", "'_head < _slots.Length'"),
        new("Enqueue", "_slots[SlotOf(_count)] = item;", "_slots[_count] = item;", "VA0003", "'this[Count - 1] == item'"),
        new("Push", "copied < _count;", "copied < _count - 1;", "VA0003", "this[i] == Old(this[i])"),
        new("Pop", "_items[--_count]", "_items[_count--]", "VA0101", "'_items[_count--]'"),
        new("Contains", "place < _count &&", "place < _items.Length &&", "VA0003", "'result == Exists("),
        new("Add", "Sequences.ShiftUp(_items, rank, _count);", "Sequences.ShiftUp(_items, rank, _count - 1);", "VA0002", "'start <= end' of 'ShiftUp' fails"),
    ];

    internal static Sample Broken { get; } = Sample.Algorithms.With(Bugs.Select(bug => (bug.Right, bug.Wrong)));

    public static TheoryData<string> Members => [.. Bugs.Select(bug => bug.Member)];

    [Fact]
    public void EverythingIsProvedWithNothingAssumed()
    {
        Assert.Empty(Sample.Algorithms.Messages);
        Assert.Empty(Sample.Algorithms.Reports.SelectMany(report => report.Assumptions));
        Assert.All(Sample.Algorithms.Files, file => Assert.Contains("\n[Verified]\n", file.Text, StringComparison.Ordinal));
    }

    [Theory]
    [MemberData(nameof(Members))]
    public void APlantedBugGetsItsWarning(string member)
    {
        Bug bug = Bugs.Single(bug => bug.Member == member);
        List<Diagnostic> warnings = Broken.Warnings.FindAll(warning => MemberOf(warning) == member);

        Assert.True(
            warnings.Exists(warning => warning.Id == bug.Id && warning.Text().Contains(bug.Says, StringComparison.Ordinal)),
            $"Expected {bug.Id} with \"{bug.Says}\", got:\n{string.Join('\n', warnings)}");
    }

    [Fact]
    public void ABugIsReportedOnlyInItsOwnMember() => Assert.Equal(Bugs.Select(bug => bug.Member).Order(), Broken.Warnings.Select(MemberOf).Distinct().Order());

    private static string? MemberOf(Diagnostic warning) =>
        warning.Location.SourceTree!.GetRoot().FindNode(warning.Location.SourceSpan).FirstAncestorOrSelf<MethodDeclarationSyntax>()?.Identifier.Text;

    private sealed record Bug(string Member, string Right, string Wrong, string Id, string Says);
}
