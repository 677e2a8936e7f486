using System.Numerics;
using VerifyAnalyzer.Analyzer.Ir;

namespace VerifyAnalyzer.Analyzer.Tests.Conditions;

/// <summary>Runs a <see cref="RandomProcedure"/>, playing its caller and its unknown code at random, and notes the checks that fail.</summary>
internal sealed class Adversary(Procedure procedure, Random random, HashSet<Claim> failed)
{
    /// <summary>Marks the choice to enter a block that holds a check and ends. Both ways are taken.</summary>
    public static readonly Cause DeadEnd = new(CauseKind.Inputs);

    private readonly BigInteger[] _variables = new BigInteger[procedure.VariableCount], _temporaries = new BigInteger[procedure.TemporaryCount];
    private readonly List<BigInteger> _escaped = [];
    private readonly Dictionary<(int Region, BigInteger Owner, BigInteger Index), BigInteger> _heap = [];
    private Dictionary<(int Region, BigInteger Owner, BigInteger Index), BigInteger> _saved;
    private int _allocations;

    public void Run()
    {
        _escaped.AddRange([1, 2]);
        _escaped.ForEach(Fill);
        Block block = procedure.Blocks[0];
        for (int steps = 0; block is not null && steps < 300 && Execute(block); steps++)
        {
            if (block.Condition is Temporary { Definition: Unknown unknown } && unknown.Cause == DeadEnd)
            {
                Execute(block.Next);
                block = block.Otherwise;
            }
            else
            {
                block = block.Condition is null || !Evaluate(block.Condition).IsZero ? block.Next : block.Otherwise;
            }
        }
    }

    private bool Execute(Block block) => block.Statements.TrueForAll(Execute);

    private bool Execute(Statement statement)
    {
        switch (statement)
        {
            case Define define:
                _temporaries[define.Temporary.Id] = Evaluate(define.Temporary.Definition);
                break;
            case Assign assign:
                _variables[assign.Variable.Id] = Evaluate(assign.Value);
                break;
            case Store store:
                for (int i = 0; i < (store.Count is null ? 1 : Evaluate(store.Count)); i++)
                {
                    _heap[(store.Region.Id, Evaluate(store.Owner), Evaluate(store.Index) + i)] = Evaluate(store.Value);
                }

                Leak(store.Region.Domain.Kind == DomainKind.Reference ? Evaluate(store.Value) : 0);
                break;
            case Escape escape:
                Leak(Evaluate(escape.Value));
                break;
            case Forget forget:
                Some(Domain.AnyReference);
                foreach (var place in _heap.Keys.Where(place => forget.Regions(procedure.Regions[place.Region]) && random.Next(2) == 0).ToList())
                {
                    if (forget.Owner is null ? _escaped.Contains(place.Owner) : place.Owner == Evaluate(forget.Owner))
                    {
                        _heap[place] = Some(procedure.Regions[place.Region].Domain);
                    }
                }

                break;
            case Save:
                _saved = new(_heap);
                break;
            case Check check when Evaluate(check.Condition).IsZero:
                failed.Add(check.Claim);
                break;
        }

        return statement is not Assume assume || !Evaluate(assume.Condition).IsZero;
    }

    private void Leak(BigInteger reference)
    {
        if (!reference.IsZero)
        {
            _escaped.Add(reference);
        }
    }

    private void Fill(BigInteger owner)
    {
        foreach (Region region in procedure.Regions)
        {
            _heap[(region.Id, owner, 0)] = Some(region.Domain, mayAllocate: false);
            _heap[(region.Id, owner, 1)] = Some(region.Domain, mayAllocate: false);
        }
    }

    private BigInteger Some(Domain domain, bool mayAllocate = true)
    {
        if (domain.Kind != DomainKind.Reference)
        {
            return random.Next(12) == 0 ? domain.Max - random.Next(2) : BigInteger.Max(domain.Min, random.Next(-1, 5));
        }

        if (mayAllocate && _escaped.Count < 20 && random.Next(6) == 0)
        {
            _escaped.Add(--_allocations);
            Fill(_allocations);
        }

        return _escaped[random.Next(_escaped.Count)];
    }

    private BigInteger Evaluate(Expr expr) => expr switch
    {
        Constant constant => constant.Value,
        Temporary temporary => _temporaries[temporary.Id],
        Load load => _variables[load.Variable.Id],
        Read read => (read.Region.Id, Evaluate(read.Owner), Evaluate(read.Index)) is var place && read.At is not null ? _saved.GetValueOrDefault(place) : _heap[place],
        Input input => input.Domain.Kind == DomainKind.Reference ? random.Next(1, 3) : Some(input.Domain),
        Unknown unknown => unknown.IsBoolean ? 0 : Some(unknown.Domain),
        Allocation => --_allocations,
        ForAll all => Enumerable.Range(0, (int)Evaluate(all.To)).All(index => Holds(all, index)) ? 1 : 0,
        _ => Operate((Operation)expr, Array.ConvertAll(((Operation)expr).Operands, Evaluate)),
    };

    private bool Holds(ForAll all, int index)
    {
        _variables[all.Index.Id] = index;
        return Execute(all.Body.Single()) && !Evaluate(all.Holds).IsZero;
    }

    private static BigInteger Operate(Operation operation, BigInteger[] x) => operation.Op switch
    {
        Op.Not => 1 - x[0],
        Op.Or => x[0] | x[1],
        Op.Equal => x[0] == x[1] ? 1 : 0,
        Op.Less => x[0] < x[1] ? 1 : 0,
        Op.LessOrEqual => x[0] <= x[1] ? 1 : 0,
        Op.Wrap => operation.Domain.Wrap(x[0]),
        _ => IntegerOps.Compute(operation.Op, x[0], x[1]).Value,
    };
}
