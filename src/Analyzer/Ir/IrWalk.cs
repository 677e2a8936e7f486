namespace VerifyAnalyzer.Analyzer.Ir;

/// <summary>Visits the parts of statements and expressions. A temporary is a leaf: its definition is visited at its <see cref="Define"/>.</summary>
internal static class IrWalk
{
    public static bool MayHoldReferences(Domain domain) =>
        domain.Kind is DomainKind.Reference or DomainKind.Opaque || Array.Exists(domain.Fields, MayHoldReferences);

    /// <summary>Visits a statement and all that it holds, the bodies of quantifiers included.</summary>
    public static void Visit(Statement statement, Action<Statement> onStatement, Action<Expr> onExpr)
    {
        onStatement(statement);
        foreach (Expr? operand in Operands(statement))
        {
            Visit(operand, onStatement, onExpr);
        }
    }

    public static void Visit(Expr? expr, Action<Statement> onStatement, Action<Expr> onExpr)
    {
        if (expr is null)
        {
            return;
        }

        onExpr(expr);
        foreach (Expr? operand in Operands(expr))
        {
            Visit(operand, onStatement, onExpr);
        }

        if (expr is ForAll all)
        {
            foreach (Block block in all.Body)
            {
                block.Statements.ForEach(statement => Visit(statement, onStatement, onExpr));
                Visit(block.Condition, onStatement, onExpr);
            }
        }
    }

    private static Expr?[] Operands(Statement statement) => statement switch
    {
        Define define => [define.Temporary.Definition],
        Assign assign => [assign.Value],
        Store store => (Expr?[])[store.Owner, store.Index, store.Value, store.Count],
        Copy copy => [copy.Owner, copy.Index, copy.Count, copy.Source],
        Forget forget => (Expr?[])[forget.Owner, forget.Index, forget.Count],
        Escape escape => [escape.Value],
        Assume assume => [assume.Condition],
        Check check => [check.Condition],
        Exact exact => [exact.Condition],
        Enter enter => enter.Arguments,
        Probe probe => probe.Values,
        _ => [],
    };

    private static Expr?[] Operands(Expr expr) => expr switch
    {
        Operation operation => operation.Operands,
        Application application => application.Arguments,
        Read read => [read.Owner, read.Index],
        Stamp stamp => (Expr?[])[stamp.Owner],
        ForAll all => [all.From, all.To, all.Holds],
        _ => [],
    };
}
