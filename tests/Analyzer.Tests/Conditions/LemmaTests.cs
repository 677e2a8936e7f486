using System.Numerics;
using VerifyAnalyzer.Analyzer.Conditions.Encoding;
using VerifyAnalyzer.Analyzer.Conditions.Execution;
using VerifyAnalyzer.Analyzer.Conditions.Solving;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Tests.Conditions;

/// <summary>Every encoding, range and lemma must allow what real arithmetic gives.</summary>
public class LemmaTests
{
    private static readonly long[] Edges = [0, 1, -1, 2, -2, 3, 7, -8, 31, 63, 64, 255, -256, 0x5555, 46341, int.MaxValue, int.MinValue];

    [Theory]
    [InlineData("Multiply")]
    [InlineData("Divide")]
    [InlineData("Remainder")]
    [InlineData("BitAnd")]
    [InlineData("BitOr")]
    [InlineData("BitXor")]
    [InlineData("ShiftLeft")]
    [InlineData("ShiftRight")]
    public void TheTrueResultIsAlwaysPossible(string name)
    {
        Op op = Enum.Parse<Op>(name);
        var random = new Random(1);
        for (int i = 0; i < 300; i++)
        {
            BigInteger a = Pick(random), b = op is Op.ShiftLeft or Op.ShiftRight ? random.Next(64) : random.Next(8) == 0 ? a : Pick(random);
            if (IntegerOps.Compute(op, a, b) is not { } expected)
            {
                continue;
            }

            var execution = new ProofExecutor(new Survey(new Sketch().Procedure), new Meter(long.MaxValue, default));
            var question = new Question(execution, new Allowance(long.MaxValue));
            TermFactory terms = execution.Terms;
            Term x = Operand(a), y = Operand(b);
            Term result = execution.Arithmetic.Apply(op, x, y, PathCondition.Start(terms));
            question.Include(execution.Arithmetic.Apply(op, x, Operand(b + 1)));
            question.Assert(terms.Equal(result, terms.Int(expected)));
            Assert.True(question.Check() == Answer.Sat, $"{a} {op} {b}");

            Term Operand(BigInteger value)
            {
                if (random.Next(4) == 0)
                {
                    return terms.Int(value);
                }

                int offset = random.Next(3) == 0 ? random.Next(-2, 3) : 0;
                Term atom = execution.Logic.Atom("x", isBoolean: false);
                execution.Logic.SetRange(atom, new Interval(value - offset - Slack(), value - offset + Slack()));
                question.Assert(terms.Equal(atom, terms.Int(value - offset)));
                return terms.Add(atom, terms.Int(offset));
            }

            BigInteger? Slack() => random.Next(4) switch { 0 => null, 1 => 0, 2 => 3, _ => 1000 };
        }
    }

    [Fact]
    public void WrapsAgreeWithTheirDomain()
    {
        var random = new Random(2);
        Domain[] domains = [Domain.SByte, Domain.Byte, Domain.Int16, Domain.Int32, Domain.UInt32, Domain.UInt64];
        for (int i = 0; i < 300; i++)
        {
            var s = new Sketch();
            Domain type = domains[random.Next(domains.Length)];
            BigInteger value = type.Wrap(Pick(random));
            Code x = s.Input(type);
            s.Assume(x == new Code(() => Exprs.Int(value)));
            Expr result = x.Emit();
            for (int step = 0; step < 3; step++)
            {
                Op op = random.Next(3) == 0 ? Op.Multiply : Op.Add;
                long operand = Pick(random);
                type = domains[random.Next(domains.Length)];
                result = Exprs.Wrap(Exprs.Arithmetic(op, result, Exprs.Int(operand)), type);
                value = type.Wrap(IntegerOps.Compute(op, value, operand).Value);
            }

            s.Proved(new Code(() => Exprs.Equal(result, Exprs.Int(value))));
            s.Refuted(false);
            s.Verify();
        }
    }

    private static long Pick(Random random) => random.Next(2) == 0 ? Edges[random.Next(Edges.Length)] : random.Next(-40, 40);
}
