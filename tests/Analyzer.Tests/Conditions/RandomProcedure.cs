using VerifyAnalyzer.Analyzer.Ir;

namespace VerifyAnalyzer.Analyzer.Tests.Conditions;

/// <summary>A random procedure with loops, jumps, allocation and unknown code. Each check is on a dead end, so that none hides another.</summary>
internal sealed class RandomProcedure
{
    private readonly Random _random;
    private readonly Sketch s = new();
    private readonly Region _links;
    private readonly List<Local> _numbers = [], _objects = [];
    private readonly List<Block> _labels = [];
    private readonly Snapshot _entry;
    private readonly bool _jumps;

    public RandomProcedure(int seed)
    {
        _random = new Random(seed);
        _links = s.NewRegion(RegionKind.Field, s.ArrayType);
        _jumps = _random.Next(6) == 0;
        for (int i = 0; i < 3; i++)
        {
            _numbers.Add(s.Local(_random.Next(3) == 0 ? s.Input() : _random.Next(3)));
            _objects.Add(s.Local(_random.Next(2) == 0 ? s.Array() : NewObject(), s.ArrayType));
        }

        _entry = s.Save();
        Statements(depth: 0);
        _labels.FindAll(label => label.Index < 0).ForEach(label => s.Builder.Start(label));
        Checks();
    }

    public Procedure Procedure => s.Procedure;

    private T Any<T>(List<T> items) => items[_random.Next(items.Count)];

    private Code NewObject()
    {
        Code made = s.New(2);
        s.Builder.Emit(new Store(_links, made.Emit(), Exprs.Zero, Exprs.Null) { Initializes = true });
        return made;
    }

    private Code Number(int depth = 0) => _random.Next(depth > 1 ? 5 : 12) switch
    {
        < 3 => Any(_numbers),
        < 5 => _random.Next(-1, 4),
        < 7 => s.At(Any(_objects), _random.Next(2), _random.Next(5) == 0 ? _entry : null),
        < 9 => Number(depth + 1) + Number(depth + 1),
        9 => Number(depth + 1) - Number(depth + 1),
        10 => s.Length(Any(_objects)),
        _ => Code.Wrapped(Any<Op>([Op.Multiply, Op.BitAnd, Op.BitXor]), Number(depth + 1), Number(depth + 1)),
    };

    private Code Condition(int depth = 0) => _random.Next(depth > 0 ? 9 : 12) switch
    {
        < 3 => Number(1) <= Number(1),
        < 5 => Number(1) == Number(1),
        5 => Number() != Number(1),
        6 => Any(_objects) == Any(_objects),
        7 => Any(_objects) != (_random.Next(2) == 0 ? Any(_objects) : s.Read(_links, Any(_objects))),
        8 => Any(_objects) < 0,
        9 => Every(Any(_objects), Number(2)),
        10 => !Condition(1),
        _ => Condition(1) | Condition(1),
    };

    private Code Every(Code array, Code bound) => s.ForAll(0, 2, i => s.At(array, i) <= bound);

    private void Checks()
    {
        for (int i = 0; i < 4; i++)
        {
            s.If(s.Define(new Unknown(Domain.Boolean, Adversary.DeadEnd)), () =>
            {
                s.Unproved(Condition());
                s.Builder.Stop();
            });
        }
    }

    private void Statements(int depth)
    {
        for (int count = _random.Next(2, 6); count > 0; count--)
        {
            Statement(depth);
        }
    }

    private void Statement(int depth)
    {
        Local number = Any(_numbers), target = Any(_objects);
        Action[] choices =
        [
            () => number.Set(Number()),
            () => number.Set(number + _random.Next(-1, 3)),
            () => number.Set(number + 1),
            () => s.Set(target, _random.Next(2), Number()),
            () => s.Set(target, 0, s.At(target, 0) + 1),
            () => s.Store(_links, target, 0, Any(_objects)),
            () => target.Set(_random.Next(2) == 0 ? Any(_objects) : NewObject()),
            () => Adopt(target, _random.Next(2) == 0 ? s.Read(_links, Any(_objects)) : s.Define(new Unknown(s.ArrayType, Sketch.Call))),
            () => s.Builder.Emit(_random.Next(2) == 0 ? new Escape(target.Emit()) : new Forget(Filter(), Sketch.Call) { Owner = _random.Next(3) == 0 ? target.Emit() : null }),
            Checks,
            Jump,
            () => s.If(Condition(), () => Statements(depth + 1), _random.Next(2) == 0 ? null : () => Statements(depth + 1)),
            () => s.For(0, Number(2), _ => Statements(depth + 1)),
            () => s.While(number < Number(2), () => { Statements(depth + 1); number.Set(number + 1); }),
        ];
        choices[_random.Next(depth < 2 ? choices.Length : choices.Length - 3)]();
    }

    private RegionFilter Filter() => _random.Next(2) == 0 ? region => region == s.Elements : region => region == s.Elements || region == _links;

    private void Adopt(Local target, Code value) => s.If(value != 0, () => target.Set(value));

    private void Jump()
    {
        if (!_jumps)
        {
            return;
        }

        if (_labels.Count == 0 || _random.Next(3) == 0)
        {
            _labels.Add(new Block());
        }

        Block label = Any(_labels);
        if (label.Index < 0 && _random.Next(2) == 0)
        {
            s.Builder.Start(label);
        }
        else
        {
            s.If(Condition(), () => s.Builder.Goto(label));
        }
    }
}
