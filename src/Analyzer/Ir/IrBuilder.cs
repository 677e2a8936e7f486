namespace VerifyAnalyzer.Analyzer.Ir;

/// <summary>Appends statements and blocks in source order. What follows a jump goes into a block that nothing reaches.</summary>
internal sealed class IrBuilder(CancellationToken cancellation)
{
    public const int MaxStatements = 400_000;

    // Larger trees get a name, which bounds recursion over them and the cost of using one twice.
    private const int MaxTreeSize = 12;

    private List<Block> _blocks = [];
    private Block? _current;
    private int _variables;
    private int _temporaries;
    private int _statements;

    /// <summary>Counts the statements that change the heap.</summary>
    public int Writes { get; private set; }

    /// <summary>Counts the values and writes that are not known exactly.</summary>
    public int Unknowns { get; private set; }

    /// <summary>Whether any span comes from elsewhere, and so may point at something other than an array.</summary>
    public bool HasForeignSpans { get; private set; }

    public bool HasEnded => _current is null;

    /// <summary>Whether a way through the code so far leads here on which every step is known exactly.</summary>
    public bool IsReachedExactly { get; private set; } = true;

    /// <summary>The code that branches and assumptions are put down to.</summary>
    public object? Source { get; set; }

    private Block Current => _current ?? Start(new Block());

    public Procedure Finish(IReadOnlyList<Region> regions)
    {
        Start(new Block());
        return new Procedure(_blocks, regions, _variables, _temporaries);
    }

    public List<Block> BlocksBetween(Block first, Block end) => _blocks.GetRange(first.Index, end.Index - first.Index);

    public Variable NewVariable(string name, Domain domain) => new(_variables++, name, domain);

    [MethodImpl(Hot.Path)]
    public void Emit(Statement statement)
    {
        cancellation.ThrowIfCancellationRequested();
        if (++_statements > MaxStatements)
        {
            throw new LimitException($"it is longer than {MaxStatements} steps");
        }

        Writes += statement is Store { Initializes: false } or Copy or Forget ? 1 : 0;
        Unknowns += statement is Forget or Define { Temporary.Definition: Unknown } ? 1 : 0;
        Current.Statements.Add(statement);
        IsReachedExactly &= !(statement is Forget or Define { Temporary.Definition: Unknown } || (statement as Exact)?.Condition == Exprs.False);
    }

    [MethodImpl(Hot.Path)]
    public Expr Define(Expr definition)
    {
        HasForeignSpans |= HoldsSpan((definition as Input)?.Domain ?? (definition as Unknown)?.Domain ?? (definition as Read)?.Region.Domain ?? (definition as Application)?.Function.Result);
        var temporary = new Temporary(_temporaries++, definition);
        Emit(new Define(temporary));
        return temporary;
    }

    public Expr Bounded(Expr e) => e.Size > MaxTreeSize ? Define(e) : e;

    public Expr Load(Variable variable) => Define(new Load(variable));

    public void Assign(Variable variable, Expr value) => Emit(new Assign(variable, Exprs.As(variable.Domain, value)));

    public void Assume(Expr condition)
    {
        if (condition != Exprs.True)
        {
            Emit(new Assume(Exprs.AsBool(condition)) { Source = Source });
        }
    }

    /// <summary>Places a block here; the block before falls into it.</summary>
    public Block Start(Block block)
    {
        _current?.Next = block;
        IsReachedExactly |= block.IsReachedExactly;
        block.Index = _blocks.Count;
        _blocks.Add(block);
        return _current = block;
    }

    public void Goto(Block? target)
    {
        _current?.Next = target;
        target?.IsReachedExactly |= IsReachedExactly;
        (_current, IsReachedExactly) = (null, false);
    }

    public void Stop() => Goto(null);

    public void Branch(Expr condition, Block whenTrue, Block whenFalse)
    {
        condition = Exprs.AsBool(condition);
        if (condition is Constant constant)
        {
            Goto(constant.Value.IsZero ? whenFalse : whenTrue);
            return;
        }

        Current.Condition = condition;
        Current.Source = Source;
        Current.Otherwise = whenFalse;
        whenFalse.IsReachedExactly |= IsReachedExactly;
        Goto(whenTrue);
    }

    public void If(Expr condition, Action then, Action? otherwise = null)
    {
        Block whenTrue = new(), join = new();
        Block whenFalse = otherwise is null ? join : new();
        Branch(condition, whenTrue, whenFalse);
        Start(whenTrue);
        then();
        if (otherwise is not null)
        {
            Goto(join);
            Start(whenFalse);
            otherwise();
        }

        Start(join);
    }

    /// <summary>Runs one of two computations. Where both only read, and <paramref name="mayReadEarly"/>, there is no branch.</summary>
    public Expr Choose(Expr condition, Func<Expr> then, Func<Expr> otherwise, Domain domain, bool mayReadEarly)
    {
        Block before = Current, whenTrue = new(), whenFalse = new(), join = new();
        Branch(condition, whenTrue, whenFalse);
        Start(whenTrue);
        Expr first = then();
        Block? afterTrue = _current;
        Goto(join);
        Start(whenFalse);
        Expr second = otherwise();
        Block? afterFalse = _current;
        Goto(join);
        if (afterTrue == whenTrue && afterFalse == whenFalse && mayReadEarly && OnlyReads(whenTrue) && OnlyReads(whenFalse))
        {
            before.Statements.AddRange(whenTrue.Statements);
            before.Statements.AddRange(whenFalse.Statements);
            before.Condition = null;
            before.Next = before.Otherwise = null;
            _blocks.RemoveRange(whenTrue.Index, 2);
            (_current, IsReachedExactly) = (before, join.IsReachedExactly);
            return Bounded(Exprs.As(domain, Exprs.Ite(condition, first, second)));
        }

        Variable result = NewVariable("choice", domain);
        afterTrue?.Statements.Add(new Assign(result, Exprs.As(domain, first)));
        afterFalse?.Statements.Add(new Assign(result, Exprs.As(domain, second)));
        Start(join);
        return Load(result);
    }

    /// <summary>Builds the body of a quantifier.</summary>
    public (IReadOnlyList<Block> Body, Expr Value) Fragment(Func<Expr> build)
    {
        (List<Block> outer, Block resume, bool isReached) = (_blocks, Current, IsReachedExactly);
        _blocks = [];
        _current = null;
        Start(new Block());
        Expr value = build();
        _ = Current;
        List<Block> body = _blocks;
        (_blocks, _current, IsReachedExactly) = (outer, resume, isReached);
        return (body, value);
    }

    private static bool HoldsSpan(Domain? domain) => domain is not null && (domain.Kind == DomainKind.Span || Array.Exists(domain.Fields, HoldsSpan));

    private static bool OnlyReads(Block block) =>
        block.Statements.TrueForAll(statement => statement is Define { Temporary.Definition: Ir.Load or Read or not Sampled });
}
