using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VerifyAnalyzer.Analyzer.Conditions;
using VerifyAnalyzer.Analyzer.Conditions.Execution;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Lowering;
using VerifyAnalyzer.Analyzer.Rules;

namespace VerifyAnalyzer.Analyzer.Simplification;

/// <summary>Traces the steps of a path back to the code that they come from.</summary>
internal static class Reasons
{
    /// <summary>Null if this inquiry cannot show that the candidate is right.</summary>
    public static List<Reason>? Of(Inquiry inquiry, Condition condition, Candidate candidate) =>
        inquiry.Observations.FirstOrDefault(observation => ((Condition)observation.Site).Operation == condition.Operation) is { } at
        && inquiry.At(at) is var scene && scene.Refute(Search.Difference(condition, candidate, scene)) is { } steps ? Of(steps, inquiry.Procedure) : null;

    private static List<Reason> Of(List<PathCondition> steps, Procedure procedure)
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
