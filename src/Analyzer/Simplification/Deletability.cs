using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace VerifyAnalyzer.Analyzer.Simplification;

/// <summary>The operands that must stay whatever their values: those already pinned, switches, and declarations that are still used.</summary>
internal sealed class Deletability
{
    private readonly List<(ulong Declaration, ulong Uses)> _declarations = [];

    public Deletability(Condition condition, ulong pinned = 0)
    {
        Pinned = pinned;
        IOperation member = condition.Operation;
        while (member.Parent is not null)
        {
            member = member.Parent;
        }

        foreach (Operand operand in condition.Operands)
        {
            Pinned |= Sites.IsSwitch(operand.Operation) ? operand.Mask : 0;
            if (!operand.Syntax.DescendantNodes().OfType<SingleVariableDesignationSyntax>().Any())
            {
                continue;
            }

            foreach (ILocalReferenceOperation use in member.Descendants().OfType<ILocalReferenceOperation>().Where(use => operand.Syntax.Span.Contains(use.Local.Locations[0].SourceSpan)))
            {
                Operand? user = condition.Operands.FirstOrDefault(other => other.Syntax.Span.Contains(use.Syntax.Span));
                Pinned |= user is null ? operand.Mask : 0;
                _declarations.Add((operand.Mask, user?.Mask ?? 0));
            }
        }
    }

    public ulong Pinned { get; }

    public bool Allows(ulong kept) => (kept & Pinned) == Pinned && _declarations.TrueForAll(pair => (kept & pair.Uses) == 0 || (kept & pair.Declaration) != 0);
}
