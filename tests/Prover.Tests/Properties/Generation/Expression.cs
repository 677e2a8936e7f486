namespace VerifyAnalyzer.Prover.Tests.Properties.Generation;

internal enum Role
{
    /// <summary>Its meaning is fixed by a theory.</summary>
    Interpreted,
    Declared,
    Constructor,
    Selector,
    Tester,
}

/// <summary>A symbol with its sorts, each as SMT-LIB spells it.</summary>
internal sealed record Operator(string Name, string Result, string[] Parameters, Role Role = Role.Interpreted, int Weight = 2)
{
    /// <summary>The constructor of a selector or tester.</summary>
    public string? Constructor { get; init; }

    /// <summary>The place of a selector's field.</summary>
    public int Field { get; init; }
}

/// <summary>A term that owes nothing to the prover's own, so that the prover's rewriting is tested too.</summary>
internal sealed record Expression(Operator Operator, params Expression[] Arguments)
{
    public string Sort => Operator.Result;

    /// <summary>This term and all inside it, outermost first.</summary>
    public IEnumerable<Expression> Subterms => Arguments.SelectMany(argument => argument.Subterms).Prepend(this);

    public static Expression Of(string name, string sort, params Expression[] arguments) =>
        new(new Operator(name, sort, [.. arguments.Select(argument => argument.Sort)]), arguments);

    public override string ToString() => Arguments.Length == 0 ? Operator.Name : $"({Operator.Name} {string.Join<Expression>(' ', Arguments)})";
}
