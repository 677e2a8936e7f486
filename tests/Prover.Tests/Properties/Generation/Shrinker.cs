namespace VerifyAnalyzer.Prover.Tests.Properties.Generation;

/// <summary>Cuts a failing problem down by edits. CsCheck shrinks by drawing afresh, which seldom meets a rare fault again.</summary>
internal static class Shrinker
{
    private const int MaxAttempts = 2000;

    public static Problem Shrink(Problem problem, Func<Problem, bool> fails)
    {
        // After an edit that keeps the fault, go on from the same place: those before it have just failed.
        var (attempts, place) = (0, 0);
        while (attempts < MaxAttempts)
        {
            var (index, smaller) = Smaller(problem).Index().Skip(place).Take(MaxAttempts - attempts)
                .FirstOrDefault(candidate => Try(candidate.Item));
            if (smaller is null && place == 0)
            {
                break;
            }

            (problem, place) = (smaller ?? problem, index);
        }

        return problem;

        bool Try(Problem candidate)
        {
            attempts++;
            return candidate.IsBalanced && fails(candidate);
        }
    }

    private static IEnumerable<Problem> Smaller(Problem problem) =>
        WithoutOne(problem.Commands).Concat(WithOneReplaced(problem.Commands, Smaller)).Select(commands => new Problem(commands));

    private static IEnumerable<Command> Smaller(Command command) =>
        (command.IsCheck ? WithoutOne(command.Terms) : []).Concat(WithOneReplaced(command.Terms, Smaller)).Select(terms => command with { Terms = terms });

    private static IEnumerable<Expression> Smaller(Expression term)
    {
        var leaves = Signature.Operators.Where(symbol => term.Arguments.Length > 0 && symbol.Result == term.Sort && symbol.Parameters.Length == 0);
        return term.Subterms.Skip(1).Where(inner => inner.Sort == term.Sort)
            .Concat(leaves.Select(leaf => new Expression(leaf)))
            .Concat(WithOneReplaced(term.Arguments, Smaller).Select(arguments => term with { Arguments = arguments }));
    }

    private static IEnumerable<T[]> WithoutOne<T>(T[] items) => items.Select((_, i) => (T[])[.. items[..i], .. items[(i + 1)..]]);

    private static IEnumerable<T[]> WithOneReplaced<T>(T[] items, Func<T, IEnumerable<T>> replacements) =>
        items.SelectMany((item, i) => replacements(item).Select(replacement => (T[])[.. items[..i], replacement, .. items[(i + 1)..]]));
}
