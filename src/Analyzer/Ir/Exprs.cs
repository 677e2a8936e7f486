using System.Numerics;

namespace VerifyAnalyzer.Analyzer.Ir;

/// <summary>Builds expressions, folding constants and converting between Booleans and 0 or 1 where an operand needs it.</summary>
internal static class Exprs
{
    public static readonly Expr True = new Constant(1, isBoolean: true);
    public static readonly Expr False = new Constant(0, isBoolean: true);
    public static readonly Expr Zero = new Constant(0);
    public static readonly Expr One = new Constant(1);
    public static readonly Expr Is64Bit = new Operation(Op.Is64Bit, true);

    public static Expr Null => Zero;

    public static Expr Bool(bool value) => value ? True : False;

    public static Expr Int(BigInteger value) => value.IsZero ? Zero : value.IsOne ? One : new Constant(value);

    public static Expr AsInt(Expr e) => e.IsBoolean ? Ite(e, One, Zero) : e;

    public static Expr AsBool(Expr e) => e switch
    {
        { IsBoolean: true } => e,
        Operation { Op: Op.Ite } ite when ite.Operands[1] == One && ite.Operands[2] == Zero => ite.Operands[0],
        _ => NotEqual(e, Zero),
    };

    public static Expr As(Domain domain, Expr e) => domain.IsBoolean ? AsBool(e) : AsInt(e);

    public static Expr Not(Expr e) => AsBool(e) switch
    {
        Constant c => Bool(c.Value.IsZero),
        Operation { Op: Op.Not } not => not.Operands[0],
        var other => new Operation(Op.Not, true, other),
    };

    public static Expr And(Expr a, Expr b) =>
        a == False || b == False ? False : a == True ? AsBool(b) : b == True ? AsBool(a) : new Operation(Op.And, true, AsBool(a), AsBool(b));

    public static Expr Or(Expr a, Expr b) =>
        a == True || b == True ? True : a == False ? AsBool(b) : b == False ? AsBool(a) : new Operation(Op.Or, true, AsBool(a), AsBool(b));

    public static Expr Implies(Expr a, Expr b) => Or(Not(a), b);

    public static Expr Ite(Expr condition, Expr a, Expr b)
    {
        condition = AsBool(condition);
        if (a.IsBoolean != b.IsBoolean)
        {
            (a, b) = (AsInt(a), AsInt(b));
        }

        return condition == True || a == b ? a
            : condition == False ? b
            : b == False ? And(condition, a)
            : a == True ? Or(condition, b)
            : new Operation(Op.Ite, a.IsBoolean, condition, a, b);
    }

    public static Expr Equal(Expr a, Expr b) =>
        a is Constant x && b is Constant y ? Bool(x.Value == y.Value)
        : a == b ? True
        : a.IsBoolean == b.IsBoolean ? new Operation(Op.Equal, true, a, b)
        : new Operation(Op.Equal, true, AsBool(a), AsBool(b));

    public static Expr NotEqual(Expr a, Expr b) => Not(Equal(a, b));

    public static Expr Less(Expr a, Expr b) =>
        a is Constant x && b is Constant y ? Bool(x.Value < y.Value) : new Operation(Op.Less, true, AsInt(a), AsInt(b));

    public static Expr LessOrEqual(Expr a, Expr b) =>
        a is Constant x && b is Constant y ? Bool(x.Value <= y.Value) : new Operation(Op.LessOrEqual, true, AsInt(a), AsInt(b));

    /// <summary>Both ends included.</summary>
    public static Expr Between(Expr low, Expr e, Expr high) => And(LessOrEqual(low, e), LessOrEqual(e, high));

    public static Expr IsIndex(Expr index, Expr length) => And(LessOrEqual(Zero, index), Less(index, length));

    /// <summary>Whether a reference is to an object allocated since entry.</summary>
    public static Expr IsFresh(Expr reference) => Less(reference, Zero);

    public static Expr Add(Expr a, Expr b) =>
        a is Constant x && b is Constant y ? Int(x.Value + y.Value) : a == Zero ? b : b == Zero ? a : Arithmetic(Op.Add, a, b);

    public static Expr Subtract(Expr a, Expr b) =>
        a is Constant x && b is Constant y ? Int(x.Value - y.Value) : b == Zero ? a : Arithmetic(Op.Subtract, a, b);

    public static Expr Arithmetic(Op op, Expr a, Expr b, object? source = null) => new Operation(op, false, AsInt(a), AsInt(b)) { Source = source };

    public static Expr Wrap(Expr e, Domain domain, object? source = null) =>
        e is Constant c && domain.Kind == DomainKind.Integer ? Int(domain.Wrap(c.Value))
        : new Operation(Op.Wrap, false, AsInt(e)) { Domain = domain, Source = source };

    public static Expr InRange(Expr e, Domain domain) => domain.Kind switch
    {
        DomainKind.Unbounded => True,
        DomainKind.NativeInteger => Ite(
            Is64Bit, Between(Int(domain.Min), e, Int(domain.Max)), InRange(e, domain.Min.IsZero ? Domain.UInt32 : Domain.Int32)),
        _ => Between(Int(domain.Min), e, Int(domain.Max)),
    };

    public static Expr Construct(Domain domain, params Expr[] fields) =>
        new Operation(Op.Construct, false, Array.ConvertAll(fields, AsInt)) { Domain = domain };

    public static Expr Project(Domain domain, Expr e, int field) => As(
        domain.Fields[field],
        e is Operation { Op: Op.Construct } made && made.Domain == domain ? made.Operands[field]
        : new Operation(Op.Project, false, e) { Domain = domain, Field = field });

    public static Expr Apply(Function function, params Expr[] arguments) => new Application(function, Array.ConvertAll(arguments, AsInt));
}
