using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace VerifyAnalyzer.CodeFixes.Preconditions;

/// <summary>Something that must hold, unless one of the conditions under which its place is never reached does.</summary>
internal sealed record Need(string Goal, IReadOnlyList<string> Excuses)
{
    public Need Map(Func<string, string> change) => new(change(Goal), [.. Excuses.Select(change)]);
}

/// <summary>Carries needs from their place back to the member's entry, as a weakest precondition would, through what the syntax plainly shows.</summary>
internal sealed class Backtrack(SemanticModel model, SyntaxNode member)
{
    // Repeated substitution can double a formula at each step.
    private const int MaxLength = 400;

    private List<Need> _needs = [];

    public List<Need> From(SyntaxNode site, IEnumerable<string> goals)
    {
        _needs = [.. goals.Select(goal => new Need(goal, []))];
        Include(site);
        for (SyntaxNode node = site; node != member && node.Parent is { } parent; node = parent)
        {
            Leave(node, parent);
        }

        HashSet<string> locals = [.. member.DescendantNodes().Where(node => node is VariableDeclaratorSyntax or SingleVariableDesignationSyntax or ForEachStatementSyntax)
            .SelectMany(node => node.ChildTokens()).Where(token => token.IsKind(SyntaxKind.IdentifierToken)).Select(token => token.ValueText)];
        return [.. _needs.Where(need => IsOnEntry(need.Goal)).Select(need => need with { Excuses = [.. need.Excuses.Where(IsOnEntry)] })];

        bool IsOnEntry(string formula) => !Formulas.NamesIn(Formulas.Parse(formula)).Any(name => locals.Contains(name.Identifier.ValueText)
            && !name.Ancestors().OfType<SimpleLambdaExpressionSyntax>().Any(lambda => lambda.Parameter.Identifier.ValueText == name.Identifier.ValueText));
    }

    private static bool Leaves(StatementSyntax statement) =>
        ((statement as BlockSyntax)?.Statements.LastOrDefault() ?? statement) is ReturnStatementSyntax or ContinueStatementSyntax or BreakStatementSyntax;

    private void Leave(SyntaxNode node, SyntaxNode parent)
    {
        switch (parent)
        {
            case BlockSyntax or SwitchSectionSyntax:
                parent.ChildNodes().TakeWhile(earlier => earlier != node).Reverse().ToList().ForEach(Undo);
                break;
            case IfStatementSyntax choice when node != choice.Condition:
                Excuse(choice.Condition, isReachedWhen: node == choice.Statement);
                break;
            case ConditionalExpressionSyntax choice when node != choice.Condition:
                Excuse(choice.Condition, isReachedWhen: node == choice.WhenTrue);
                break;
            case BinaryExpressionSyntax { OperatorToken.Text: "&&" or "||" } logic when node == logic.Right:
                Excuse(logic.Left, isReachedWhen: logic.OperatorToken.Text == "&&");
                break;
            case ForStatementSyntax { Declaration.Variables: [{ Initializer.Value: var first } counter], Condition: BinaryExpressionSyntax { Right: var bound } test } when test.Left.ToString() == counter.Identifier.Text:
                (string low, string end) = test.OperatorToken.Text switch
                {
                    "<=" => ($"{first}", $"({bound}) + 1"),
                    ">=" => ($"{bound}", $"({first}) + 1"),
                    ">" => ($"({bound}) + 1", $"({first}) + 1"),
                    _ => ($"{first}", $"{bound}"),
                };
                Quantify(counter.Identifier.ValueText, low, end);
                break;
            case ForEachStatementSyntax loop when node == loop.Statement:
                string index = "ijkmn".Select(letter => letter.ToString()).FirstOrDefault(name => model.LookupSymbols(loop.Statement.SpanStart, name: name).IsEmpty) ?? "index";
                _needs = _needs.ConvertAll(need => need.Map(formula => Formulas.Substitute(formula, loop.Identifier.ValueText, $"({loop.Expression})[{index}]")));
                Quantify(index, "0", Needs.LengthOf(loop.Expression.ToString(), model.GetTypeInfo(loop.Expression).Type));
                break;
        }
    }

    private void Undo(SyntaxNode statement)
    {
        switch (statement)
        {
            case LocalDeclarationStatementSyntax declaration:
                foreach (VariableDeclaratorSyntax variable in declaration.Declaration.Variables.Reverse().Where(variable => variable.Initializer is not null))
                {
                    Assign(variable.Identifier.ValueText, variable.Initializer!.Value.ToString(), variable.Initializer.Value);
                }

                break;
            case ExpressionStatementSyntax { Expression: var write } when Needs.NewValue(write) is (IdentifierNameSyntax target, var value):
                Assign(target.Identifier.ValueText, value, write);
                break;
            case IfStatementSyntax { Else: null } exit when Leaves(exit.Statement):
                Excuse(exit.Condition, isReachedWhen: false);
                break;
        }
    }

    private void Assign(string name, string value, SyntaxNode code)
    {
        bool matters = _needs.Exists(need => Formulas.Mentions(need.Goal, name));
        _needs = [.. _needs.Select(need => need.Map(formula => Formulas.Substitute(formula, name, value))).Where(need => need.Excuses.Append(need.Goal).All(formula => formula.Length < MaxLength))];
        if (matters)
        {
            Include(code);
        }
    }

    // A clause does not wrap, so it says the same as the code only if the code does not either.
    private void Include(SyntaxNode code) =>
        _needs.AddRange(code.DescendantNodesAndSelf().Select(node => model.GetOperation(node)).OfType<IOperation>().SelectMany(Needs.Fits).Select(goal => new Need(goal, [])));

    private void Excuse(ExpressionSyntax condition, bool isReachedWhen)
    {
        string excuse = isReachedWhen ? Formulas.Negate(condition.ToString()) : condition.ToString();
        _needs = _needs.ConvertAll(need => need with { Excuses = [excuse, .. need.Excuses] });
    }

    // What is only compared with the counter is likely to be hardest at one of its ends.
    private void Quantify(string counter, string low, string end) => _needs = [.. _needs.SelectMany(IEnumerable<Need> (need) =>
    {
        List<string> inner = [.. need.Excuses.Where(excuse => Formulas.Mentions(excuse, counter))], outer = [.. need.Excuses.Except(inner)];
        ExpressionSyntax goal = Formulas.Parse(need.Goal);
        bool isBound = goal is BinaryExpressionSyntax { OperatorToken.Text: "<" or "<=" or ">" or ">=" } && !goal.DescendantNodes().Any(node => node is ArgumentSyntax && Formulas.Mentions(node.ToString(), counter));
        return !Formulas.Mentions(need.Goal, counter) && need.Goal != "false" ? [need with { Excuses = outer }]
            : isBound ? new[] { low, $"({end}) - 1" }.Select(value => new Need(Formulas.Substitute(need.Goal, counter, value), outer))
            : [new Need($"ForAll({low}, {end}, {counter} => {string.Join(" || ", inner.Append(need.Goal).Where(part => part != "false").DefaultIfEmpty("false").Select(part => $"({part})"))})", outer)];
    })];
}
