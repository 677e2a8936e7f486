using VerifyAnalyzer.Analyzer.Ir;

namespace VerifyAnalyzer.Analyzer.Tests.Conditions;

public class ArithmeticTests
{
    private readonly Sketch s = new();

    [Fact]
    public void RemaindersAndQuotientsOfVariables()
    {
        Code x = s.Input(), n = s.Input();
        s.Assume(n > 0);
        s.Proved(x % n < n);
        s.Proved((x / n * n) + (x % n) == x);
        s.Refuted(x % n >= 0);
        s.Proved((x < 0) | (x / n <= x));
        s.Refuted((x <= 0) | (x / n > 0));
        s.Verify();
    }

    [Fact]
    public void ProductsKeepSignAndOrder()
    {
        Code row = s.Input(), column = s.Input(), rows = s.Input(), columns = s.Input();
        s.Proved(Code.Exact(Op.Multiply, row, row) >= 0);
        s.Assume((row >= 0) & (row < rows) & (column >= 0) & (column < columns));
        s.Proved(Code.Exact(Op.Add, Code.Exact(Op.Multiply, row, columns), column) < Code.Exact(Op.Multiply, rows, columns));
        s.Refuted(rows * columns > 0);
        s.Verify();
    }

    [Fact]
    public void BoundedFactorsDoNotWrap()
    {
        Code a = s.Input(), b = s.Input();
        s.Assume((a >= 0) & (a <= 1000) & (b >= 0) & (b <= 1000));
        s.Proved((a * b >= 0) & (a * b <= 1_000_000));
        s.Refuted(a * b < 1_000_000);
        s.Verify();
    }

    [Fact]
    public void MasksAndShifts()
    {
        Code hash = s.Input(), size = s.Input(), count = Code.Exact(Op.BitAnd, s.Input(), 31);
        s.Assume(size > 0);
        s.Proved(Code.Exact(Op.BitAnd, hash, size - 1) < size);
        s.Proved(Code.Exact(Op.BitAnd, Code.Exact(Op.BitOr, hash, 4), 4) == 4);
        s.Proved(Code.Exact(Op.BitXor, Code.Exact(Op.BitXor, hash, size), size) == hash);
        s.Proved(Code.Exact(Op.ShiftRight, size, count) <= size);
        s.Proved(Code.Wrapped(Op.ShiftLeft, 1, count) != 0);
        s.Refuted(Code.Wrapped(Op.ShiftLeft, 1, count) > 0);
        s.Refuted(Code.Exact(Op.BitOr, hash, size) >= size);
        s.Verify();
    }

    [Fact]
    public void StructsAreEqualExactlyIfTheirFieldsAre()
    {
        Domain pair = Domain.Struct([Domain.Int32, Domain.Byte]);
        Region field = s.NewRegion(RegionKind.Field, pair);
        Code owner = s.Array(), given = s.Input(pair), stored = s.Define(s.Read(field, owner).Emit());
        Code Part(Code value, int index) => new(() => Exprs.Project(pair, value.Emit(), index));
        s.Proved(Part(stored, 1) <= 255);
        s.Proved((stored != given) | (Part(stored, 0) == Part(given, 0)));
        s.Proved((stored == given) | (Part(stored, 0) != Part(given, 0)) | (Part(stored, 1) != Part(given, 1)));
        s.Refuted((stored == given) | (Part(stored, 0) != Part(given, 0)));
        s.Verify();
    }

    [Fact]
    public void TextIsComparedByContent()
    {
        Code text = s.Input(Domain.Reference());
        Code Is(string literal) => new(() => new Operation(Op.SameText, true, text.Emit(), new Text(literal)));
        s.Proved(!Is("yes") | ((text != 0) & (s.Length(text) == 3) & !Is("yep")));
        s.Proved((text == 0) | (s.Length(text) > 0) | Is(""));
        s.Refuted(!Is("no"));
        s.Verify();
    }
}
