using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace VerifyAnalyzer.Judge.Running;

/// <summary>Rewrites a subject so that it reports each obligation to <see cref="Watch"/>, and no loop runs for ever.</summary>
/// <param name="subject">What to rewrite.</param>
/// <param name="sites">Receives the obligations.</param>
/// <param name="compilation">Holds the subject. Without it, safety is not watched.</param>
/// <param name="watchesDropped">Whether to evaluate what the compiler drops, other than preconditions.</param>
internal sealed class Instrumenter(Subject subject, Sites sites, Compilation? compilation, bool watchesDropped) : CSharpSyntaxRewriter
{
    private MethodDeclarationSyntax? _method;
    private SafetyRewriter? _safety;

    public override SyntaxNode? Visit(SyntaxNode? node)
    {
        SyntaxNode? rewritten = base.Visit(node);
        return node is ExpressionSyntax expression && _safety?.Rewrite(expression, rewritten) is { } text ? ParseExpression(text).WithTriviaFrom(node) : rewritten;
    }

    public override SyntaxNode VisitClassDeclaration(ClassDeclarationSyntax node) => node.WithMembers(List(node.Members.SelectMany(member => member is MethodDeclarationSyntax method ? Method(method) : [member])));

    public override SyntaxNode VisitInvocationExpression(InvocationExpressionSyntax node)
    {
        string name = node.Expression.ToString();
        if (name.StartsWith("Proof.", StringComparison.Ordinal))
        {
            return name == "Proof.Assert" && watchesDropped ? ParseExpression(Clause("VA0001", node)) : node;
        }

        var call = (InvocationExpressionSyntax)base.VisitInvocationExpression(node);
        if (name is "Debug.Assert" or "Trace.Assert")
        {
            ExpressionSyntax condition = call.ArgumentList.Arguments[0].Expression;
            bool isDropped = subject.IsRelease && name == "Debug.Assert";
            return isDropped && (!watchesDropped || condition.DescendantNodes().Any(part => part is AssignmentExpressionSyntax { Parent: not InitializerExpressionSyntax })) ? node
                : OpeningAssertions(_method).Contains(node.Parent) ? ParseExpression($"Watch.Requires({(isDropped ? "Watch.Begin(Watch.Caller) || " : "")}({condition}))")
                : ParseExpression(isDropped ? Dropped(sites.Add("VA0001", node), condition) : $"Watch.Check({sites.Add("VA0001", node)}, {condition})");
        }

        MethodDeclarationSyntax? callee = _method.Parent.ChildNodes().OfType<MethodDeclarationSyntax>().FirstOrDefault(method => method.Identifier.Text == name);
        string? rule = callee is null ? null : callee.KeepsInvariant() ? "VA0005" : callee.Has("Requires") || OpeningAssertions(callee).Any() ? "VA0002" : null;
        return rule is not null && call.ArgumentList.Arguments is [.., var last]
            ? call.ReplaceNode(last.Expression, ParseExpression($"Watch.Calling({last.Expression}, {sites.Add(rule, node)})")) : call;
    }

    public override SyntaxNode VisitReturnStatement(ReturnStatementSyntax node)
    {
        var exit = (ReturnStatementSyntax)base.VisitReturnStatement(node);
        string? rule = _method.KeepsInvariant() ? "VA0005" : _method.Has("Ensures") ? "VA0003" : null;
        return rule is not null && !node.Ancestors().Any(outer => outer is LocalFunctionStatementSyntax or AnonymousFunctionExpressionSyntax)
            ? exit.WithExpression(ParseExpression($" Watch.Leaving<int>({exit.Expression}, out exit, {sites.Add(rule, node)})")) : exit;
    }

    public override SyntaxNode VisitWhileStatement(WhileStatementSyntax node) =>
        base.VisitWhileStatement(node) is WhileStatementSyntax loop ? loop.WithStatement(Metered(loop.Statement)).WithCondition(Tested(node.Statement, loop.Condition)) : null;

    public override SyntaxNode VisitForStatement(ForStatementSyntax node) =>
        base.VisitForStatement(node) is ForStatementSyntax loop ? loop.WithStatement(Metered(loop.Statement)).WithCondition(Tested(node.Statement, loop.Condition)) : null;

    public override SyntaxNode VisitDoStatement(DoStatementSyntax node) =>
        base.VisitDoStatement(node) is DoStatementSyntax loop ? loop.WithStatement(Metered(loop.Statement)) : null;

    public override SyntaxNode VisitBlock(BlockSyntax node) => node.Parent is AnonymousFunctionExpressionSyntax ? Metered((BlockSyntax)base.VisitBlock(node)) : base.VisitBlock(node);

    public override SyntaxNode VisitGotoStatement(GotoStatementSyntax node) => Metered(node);

    private static BlockSyntax Metered(StatementSyntax body) => Block(ParseStatement("Watch.Tick();"), body);

    private static string Dropped(object site, object condition) => $"Watch.End({site}, Watch.Begin({site}) || ({condition}))";

    /// <summary>They are preconditions.</summary>
    private static IEnumerable<SyntaxNode> OpeningAssertions(MethodDeclarationSyntax method) =>
        method.Body.Statements.TakeWhile(statement => method.Modifiers.Any(SyntaxKind.PrivateKeyword) && statement.GetFirstToken().Text is "Debug" or "Trace");

    private string Clause(string rule, InvocationExpressionSyntax call) => Dropped(sites.Add(rule, call), Clauses.Unbounded(call.ArgumentList.Arguments[0].Expression));

    private ExpressionSyntax? Tested(StatementSyntax body, ExpressionSyntax? condition)
    {
        List<string> invariants = [.. body.ChildNodes().OfType<ExpressionStatementSyntax>().Select(statement => statement.Expression).OfType<InvocationExpressionSyntax>()
            .Where(call => watchesDropped && call.Expression.ToString() == "Proof.Invariant").Select(call => Clause("VA0004", call))];
        return invariants.Count == 0 ? condition : ParseExpression($"{string.Join(" && ", invariants)} && ({condition ?? ParseExpression("true")})");
    }

    // The body becomes a method of its own: postconditions then come after its finally blocks, and see the arguments as they were passed.
    private MemberDeclarationSyntax[] Method(MethodDeclarationSyntax method)
    {
        _method = method;
        _safety = compilation is not null && method.Has("Verified") ? new SafetyRewriter(compilation.GetSemanticModel(method.SyntaxTree), sites) : null;
        var body = (BlockSyntax)Visit(method.Body);
        List<string> olds = [];
        string? invariant = method.KeepsInvariant() ? Clauses.Of((MemberDeclarationSyntax)method.Parent, "Invariant", olds) : null;
        (string? requires, string? ensures) = (invariant ?? Clauses.Of(method, "Requires", olds), invariant ?? Clauses.Of(method, "Ensures", olds));
        if (requires is null && ensures is null)
        {
            return [method.WithBody(body)];
        }

        string name = method.Identifier.Text;
        SeparatedSyntaxList<ParameterSyntax> parameters = method.ParameterList.Parameters;
        var wrapper = (BlockSyntax)ParseStatement($$"""
            {
                {{(requires is null ? "" : $"Watch.Requires(Watch.Begin(Watch.Caller) || {requires});")}}
                {{string.Concat(olds.Select((old, i) => $"var old{i} = {old};"))}}
                int exit = 0, result = BodyOf{{name}}({{string.Concat(parameters.Select(parameter => $"{parameter.Modifiers} {parameter.Identifier}, "))}}ref exit);
                {{(ensures is null || !watchesDropped ? "" : $"{Dropped("exit", ensures)};")}}
                return result;
            }
            """);
        return [method.WithBody(wrapper), ParseMemberDeclaration($"int BodyOf{name}({string.Concat(parameters.Select(parameter => $"{parameter}, "))}ref int exit) {body}")];
    }
}
