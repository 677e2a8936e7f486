namespace VerifyAnalyzer.Analyzer.Ir;

/// <summary>What one pass over a procedure shows: where values are defined and used, and which regions are read.</summary>
internal sealed class Survey
{
    private int _position;
    private int _lastQuestion;

    [MethodImpl(Hot.Path)]
    public Survey(Procedure procedure)
    {
        Procedure = procedure;
        Flow = new ControlFlow(procedure.Blocks);
        DefinedAt = new int[procedure.TemporaryCount];
        LastUsedAt = new int[procedure.TemporaryCount];
        Variables = new Variable?[procedure.VariableCount];
        Assignments = new List<Expr>?[procedure.VariableCount];
        AssignedAt = new int[procedure.VariableCount];
        IsRead = new bool[procedure.Regions.Count];
        Action<Statement> onStatement = Note;
        Action<Expr> onExpr = Note;
        foreach (Block block in procedure.Blocks)
        {
            _position = Flow.Start(block.Index) + 1;
            foreach (Statement statement in block.Statements)
            {
                IrWalk.Visit(statement, onStatement, onExpr);
                _position++;
            }

            IrWalk.Visit(block.Condition, onStatement, onExpr);
        }

        Horizon = Flow.BlockAt(_lastQuestion);
        for (Loop? loop = Flow.Innermost(Horizon); loop is not null; loop = loop.Outer)
        {
            Horizon = loop.Last;
        }
    }

    public Procedure Procedure { get; }

    public ControlFlow Flow { get; }

    /// <summary>No block after this one leads to a check, a probe or an assumption of the user's.</summary>
    public int Horizon { get; }

    /// <summary>A position, by temporary.</summary>
    public int[] DefinedAt { get; }

    public int[] LastUsedAt { get; }

    /// <summary>By id; null for a variable that is never mentioned.</summary>
    public Variable?[] Variables { get; }

    /// <summary>The values assigned, by variable.</summary>
    public List<Expr>?[] Assignments { get; }

    /// <summary>The position of the last assignment, by variable.</summary>
    public int[] AssignedAt { get; }

    /// <summary>By region.</summary>
    public bool[] IsRead { get; }

    public List<Stamp> Stamps { get; } = [];

    public List<Temporary> Allocations { get; } = [];

    /// <summary>The values that other code may get hold of, in order of position.</summary>
    public List<Leak> Leaks { get; } = [];

    [MethodImpl(Hot.Path)]
    private void Note(Statement statement)
    {
        switch (statement)
        {
            case Define { Temporary: var temporary }:
                DefinedAt[temporary.Id] = _position;
                if (temporary.Definition is Allocation)
                {
                    Allocations.Add(temporary);
                }

                break;
            case Assign { Variable: var variable } assign:
                Variables[variable.Id] = variable;
                (Assignments[variable.Id] ??= []).Add(assign.Value);
                AssignedAt[variable.Id] = _position;
                break;
            case Store store:
                NoteLeak(store.Value);
                NoteLeak(store.Index);
                break;
            case Check or Probe or Assume { Site: not null }:
                _lastQuestion = _position;
                break;
            case Escape escape:
                NoteLeak(escape.Value);
                break;
        }
    }

    [MethodImpl(Hot.Path)]
    private void Note(Expr expr)
    {
        switch (expr)
        {
            case Temporary temporary:
                LastUsedAt[temporary.Id] = _position;
                break;
            case Load load:
                Variables[load.Variable.Id] = load.Variable;
                break;
            case Read read:
                IsRead[read.Region.Id] = true;
                break;
            case Operation { Op: Op.SameText }:
                IsRead[Procedure.Lengths] = IsRead[Procedure.Characters] = true;
                break;
            case Stamp stamp:
                Stamps.Add(stamp);
                break;
            case Application application when IrWalk.MayHoldReferences(application.Function.Result):
                // The result may be an argument, and results are taken to have escaped.
                Array.ForEach(application.Arguments, NoteLeak);
                break;
        }
    }

    private void NoteLeak(Expr value)
    {
        if (!value.IsBoolean && value is not Constant)
        {
            Leaks.Add(new Leak(value, _position));
        }
    }

    internal sealed record Leak(Expr Value, int Position);
}
