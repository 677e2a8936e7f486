using VerifyAnalyzer.Analyzer.Conditions;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Replay;

namespace VerifyAnalyzer.Analyzer.Tests.Conditions;

/// <summary>Writes a procedure directly, with the verdict that each check should get.</summary>
internal sealed class Sketch
{
    public static readonly ProofOptions Options = new(Budget: 2_000_000, KeepsQueries: false, CancellationToken.None);
    public static readonly Cause Call = new(CauseKind.CallEffect);

    private readonly List<Region> _regions = [];
    private readonly List<Expectation> _claims = [];
    private readonly List<Expr> _inputs = [];

    public Sketch()
    {
        Lengths = NewRegion(RegionKind.Field, Domain.Length);
        NewRegion(RegionKind.Elements, Domain.Char);
        Elements = NewRegion(RegionKind.Elements, Domain.Int32);
    }

    public IrBuilder Builder { get; } = new(CancellationToken.None);

    public Region Lengths { get; }

    public Region Elements { get; }

    public Domain ArrayType { get; } = Domain.Reference();

    public Procedure Procedure => field ??= Builder.Finish(_regions);

    public Region NewRegion(RegionKind kind, Domain domain)
    {
        _regions.Add(new Region(_regions.Count, $"region{_regions.Count}", kind, domain));
        return _regions[^1];
    }

    public Code Define(Expr definition)
    {
        Expr temporary = Builder.Define(definition);
        return new Code(() => temporary);
    }

    public Code Input(Domain domain = null)
    {
        Code input = Define(new Input($"input{_inputs.Count}", domain ?? Domain.Int32));
        _inputs.Add(input.Emit());
        return input;
    }

    public Code Array()
    {
        Code array = Input(ArrayType);
        Assume(array != 0);
        return array;
    }

    public Code New(Code length)
    {
        Code array = Define(new Allocation());
        Builder.Emit(new Store(Lengths, array.Emit(), Exprs.Zero, length.Emit()) { Initializes = true });
        Builder.Emit(new Store(Elements, array.Emit(), Exprs.Zero, Exprs.Zero) { Count = length.Emit(), Initializes = true });
        return array;
    }

    public Local Local(Code value, Domain domain = null)
    {
        var local = new Local(Builder, Builder.NewVariable("local", domain ?? Domain.Int32));
        local.Set(value);
        return local;
    }

    public Code Read(Region region, Code owner, Code index = null, Snapshot at = null) =>
        new(() => Builder.Define(new Read(region, owner.Emit(), index?.Emit() ?? Exprs.Zero, at)));

    public Code Length(Code array) => Read(Lengths, array);

    public Code At(Code array, Code index, Snapshot at = null) => Read(Elements, array, index, at);

    public void Store(Region region, Code owner, Code index, Code value) => Builder.Emit(new Store(region, owner.Emit(), index.Emit(), value.Emit()));

    public void Set(Code array, Code index, Code value) => Store(Elements, array, index, value);

    public void ForgetAll() => Builder.Emit(new Forget(_ => true, Call));

    public Snapshot Save()
    {
        var snapshot = new Snapshot();
        Builder.Emit(new Save(snapshot));
        return snapshot;
    }

    public Code ForAll(Code from, Code to, Func<Code, Code> body) => new(() =>
    {
        Variable index = Builder.NewVariable("index", Domain.Unbounded);
        Expr first = from.Emit(), end = to.Emit();
        (IReadOnlyList<Block> blocks, Expr holds) = Builder.Fragment(() => body(Define(new Load(index))).Emit());
        return Builder.Define(new ForAll(index, first, end, blocks, holds));
    });

    public void Assume(Code condition) => Builder.Assume(condition.Emit());

    public void If(Code condition, Action then, Action otherwise = null) => Builder.If(condition.Emit(), then, otherwise);

    public void While(Code condition, Action body, params Code[] invariants)
    {
        Block head = new(), inside = new(), exit = new();
        System.Array.ForEach(invariants, Proved);
        Builder.Start(head);
        System.Array.ForEach(invariants, Assume);
        Builder.Branch(condition.Emit(), inside, exit);
        Builder.Start(inside);
        body();
        System.Array.ForEach(invariants, Proved);
        Builder.Goto(head);
        Builder.Start(exit);
    }

    public void For(Code from, Code to, Action<Local> body, Func<Code, Code[]> invariants = null)
    {
        Local index = Local(from);
        While(index < to, () => { body(index); index.Set(index + 1); }, invariants?.Invoke(index) ?? []);
    }

    public void Proved(Code condition) => Check(condition, "proved");

    public void Refuted(Code condition) => Check(condition, "refuted");

    public void Unproved(Code condition) => Check(condition, "unproved");

    /// <summary>Checks the verdicts, and returns the failures.</summary>
    public List<Failure> Verify()
    {
        ProofOutcome outcome = Verifier.Prove(Procedure, Options);
        var failures = new List<Failure>();
        FailureSearch.Find(Procedure, outcome.Open.Keys, Options, failure => { failures.Add(failure); return true; });
        Assert.Equal(
            string.Join(" ", _claims.Select(claim => claim.Verdict)),
            string.Join(" ", _claims.Select(claim => failures.Exists(failure => failure.Claim == claim) ? "refuted" : outcome.Open.ContainsKey(claim) ? "unproved" : "proved")));
        return failures;
    }

    /// <summary>Marks the inputs so far as the member's arguments.</summary>
    public void Enter() => Builder.Emit(new Enter([.. _inputs]));

    private void Check(Code condition, string verdict)
    {
        _claims.Add(new Expectation(verdict));
        Builder.Emit(new Check(_claims[^1], condition.Emit()));
    }

    private sealed class Expectation(string verdict) : Claim
    {
        public string Verdict => verdict;
    }
}
