using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VerifyAnalyzer.Analyzer.Conditions.Execution;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Lowering;
using VerifyAnalyzer.Analyzer.Rules;

namespace VerifyAnalyzer.Analyzer.Simplification;

/// <summary>Traces the steps of a path back to the code that they come from.</summary>
internal static class Reasons
{
    public static List<Reason> Of(List<PathCondition> steps, Procedure procedure)
    {
        var reasons = new List<Reason>();
        foreach (PathCondition step in steps)
        {
            // Where paths met, what tells them apart stands for all that happened on them.
            PathCondition first = step;
            while (first.Origin is PathCondition.Junction junction && junction.First.Since(first.Parent).Concat(junction.Second.Since(first.Parent)).FirstOrDefault() is { } inner)
            {
                first = inner;
            }

            Reason? reason = first.Origin switch
            {
                Assume { Site: AssumptionSite site } => new Reason(site.Location, $"the precondition {Messages.Quote(site.Conjunct)}"),
                Assume assume => Describe(assume.Source),
                Block block => Describe(block.Source),
                Loop loop => Describe(procedure.Blocks[loop.Head].Loop?.Source),
                _ => null,
            };
            if (reason is not null && !reasons.Contains(reason))
            {
                reasons.Add(reason);
            }
        }

        return reasons;
    }

    private static Reason? Describe(object? source) => source switch
    {
        ConditionalExpressionSyntax choice => Describe(choice.Condition),
        WhileStatementSyntax or DoStatementSyntax or ForStatementSyntax or CommonForEachStatementSyntax => new Reason(((SyntaxNode)source).GetFirstToken().GetLocation(), "the loop"),
        SwitchStatementSyntax choice => new Reason(choice.SwitchKeyword.GetLocation(), "the switch"),
        SwitchExpressionSyntax choice => new Reason(choice.SwitchKeyword.GetLocation(), "the switch"),
        LocalDeclarationStatementSyntax declaration => Describe(declaration.Declaration),
        ExpressionSyntax or PatternSyntax or VariableDeclarationSyntax or VariableDeclaratorSyntax => new Reason(((SyntaxNode)source).GetLocation(), Messages.Quote(source)),
        _ => null,
    };
}
