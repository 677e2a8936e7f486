namespace VerifyAnalyzer.Analyzer.Ir;

/// <summary>Visits the parts of statements and expressions. A temporary is a leaf: its definition is visited at its <see cref="Define"/>.</summary>
internal static class IrWalk
{
    public static bool MayHoldReferences(Domain domain) =>
        domain.Kind is DomainKind.Reference or DomainKind.Opaque || (domain.Fields.Length > 0 && Array.Exists(domain.Fields, MayHoldReferences));

    /// <summary>Visits a statement and all that it holds, the bodies of quantifiers included.</summary>
    [MethodImpl(Hot.Path)]
    public static void Visit(Statement statement, Action<Statement> onStatement, Action<Expr> onExpr)
    {
        onStatement(statement);
        switch (statement)
        {
            case Define define:
                Visit(define.Temporary.Definition, onStatement, onExpr);
                break;
            case Assign assign:
                Visit(assign.Value, onStatement, onExpr);
                break;
            case Assume assume:
                Visit(assume.Condition, onStatement, onExpr);
                break;
            default:
                VisitEach(Operands(statement), onStatement, onExpr);
                break;
        }
    }

    [MethodImpl(Hot.Path)]
    public static void Visit(Expr? expr, Action<Statement> onStatement, Action<Expr> onExpr)
    {
        if (expr is null)
        {
            return;
        }

        onExpr(expr);
        switch (expr)
        {
            case Operation operation:
                VisitEach(operation.Operands, onStatement, onExpr);
                break;
            case Application application:
                VisitEach(application.Arguments, onStatement, onExpr);
                break;
            case Read read:
                Visit(read.Owner, onStatement, onExpr);
                Visit(read.Index, onStatement, onExpr);
                break;
            case Stamp stamp:
                Visit(stamp.Owner, onStatement, onExpr);
                break;
            case ForAll all:
                VisitEach([all.From, all.To, all.Holds], onStatement, onExpr);
                foreach (Block block in all.Body)
                {
                    foreach (Statement statement in block.Statements)
                    {
                        Visit(statement, onStatement, onExpr);
                    }

                    Visit(block.Condition, onStatement, onExpr);
                }

                break;
        }
    }

    [MethodImpl(Hot.Path)]
    private static void VisitEach(Expr?[] operands, Action<Statement> onStatement, Action<Expr> onExpr)
    {
        foreach (Expr? operand in operands)
        {
            Visit(operand, onStatement, onExpr);
        }
    }

    private static Expr?[] Operands(Statement statement) => statement switch
    {
        Store store => (Expr?[])[store.Owner, store.Index, store.Value, store.Count],
        Copy copy => [copy.Owner, copy.Index, copy.Count, copy.Source],
        Forget forget => (Expr?[])[forget.Owner, forget.Index, forget.Count],
        Escape escape => [escape.Value],
        Check check => [check.Condition],
        Exact exact => [exact.Condition],
        Enter enter => enter.Arguments,
        Probe probe => probe.Values,
        _ => [],
    };
}
