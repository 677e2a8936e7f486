using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Inference;

/// <summary>Something that a loop changes: its value on entry, at the start of a round, and at the start of the next.</summary>
internal sealed record Quantity(Domain Domain, Term Entry, Term Head, Term Back)
{
    public bool IsNumber => Domain.IsIntegral || Domain.IsBoolean;

    /// <summary>Objects are numbered anew in each round, so only their identity and freshness carry over.</summary>
    public bool IsIdentity => Domain.Kind is DomainKind.Reference or DomainKind.Opaque;

    [MethodImpl(Hot.Path)]
    public static Quantity? WithHead(List<Quantity> quantities, Term head)
    {
        foreach (Quantity quantity in quantities)
        {
            if (quantity.Head == head)
            {
                return quantity;
            }
        }

        return null;
    }
}
