namespace VerifyAnalyzer.Prover.Tests.Properties.Generation;

/// <summary>An <c>assert</c>, <c>push</c>, <c>pop</c> or <c>check-sat</c>, whose terms are assumptions.</summary>
internal sealed record Command(string Name, params Expression[] Terms)
{
    public bool IsCheck => Name == "check-sat";

    public override string ToString() => Name switch
    {
        "push" or "pop" => $"({Name} 1)",
        "check-sat" when Terms.Length > 0 => $"(check-sat-assuming ({string.Join<Expression>(' ', Terms)}))",
        _ => $"({string.Join(' ', Terms.Select(term => term.ToString()).Prepend(Name))})",
    };
}

/// <summary>A random script over the <see cref="Signature"/>.</summary>
internal sealed record Problem(Command[] Commands)
{
    public IEnumerable<Expression> Subterms => Commands.SelectMany(command => command.Terms).SelectMany(term => term.Subterms);

    /// <summary>The formulas that each check is about.</summary>
    public IEnumerable<Expression[]> Queries
    {
        get
        {
            var levels = new Stack<Expression[]>([[]]);
            foreach (var command in Commands)
            {
                switch (command.Name)
                {
                    case "push":
                        levels.Push(levels.Peek());
                        break;
                    case "pop":
                        levels.Pop();
                        break;
                    case "assert":
                        levels.Push([.. levels.Pop(), .. command.Terms]);
                        break;
                    default:
                        yield return [.. levels.Peek(), .. command.Terms];
                        break;
                }
            }
        }
    }

    public bool IsBalanced
    {
        get
        {
            var depth = 0;
            return Commands.All(command => (depth += command.Name == "push" ? 1 : command.Name == "pop" ? -1 : 0) >= 0);
        }
    }

    /// <summary>The declarations of the variables and functions that occur.</summary>
    public string Declarations => string.Concat(Subterms.Select(term => term.Operator).Where(symbol => symbol.Role == Role.Declared).Distinct()
        .Select(symbol => $"(declare-fun {symbol.Name} ({string.Join(' ', symbol.Parameters)}) {symbol.Result})\n"));

    /// <summary>The script without its sort declarations.</summary>
    public string Body => Declarations + string.Join<Command>('\n', Commands) + "\n";

    public static Problem Of(IEnumerable<Expression> formulas) => new([.. formulas.Select(formula => new Command("assert", formula)), new("check-sat")]);

    public override string ToString() => Signature.SortDeclarations + Body;
}
