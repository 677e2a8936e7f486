using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.Regressions.RecordMemberContractUnchecked;

public interface ISized
{
    [Ensures("result >= 0")]
    int Size { get; }
}

public record Box(int Size) : ISized; // expect: VA0003

public readonly record struct Crate(int Size) : ISized; // expect: VA0003

public interface IParts
{
    [Ensures("A >= 0")]
    void Deconstruct(out int A);
}

public record Parts(int A) : IParts; // expect: VA0003
