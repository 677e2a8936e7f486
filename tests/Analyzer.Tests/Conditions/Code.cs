using VerifyAnalyzer.Analyzer.Ir;

namespace VerifyAnalyzer.Analyzer.Tests.Conditions;

#pragma warning disable CS0660, CS0661 // The operators build expressions; they do not compare objects.

/// <summary>An expression of a <see cref="Sketch"/>, evaluated wherever it is used. Arithmetic wraps like <c>int</c>.</summary>
internal class Code(Func<Expr> emit)
{
    public Expr Emit() => emit();

    public static implicit operator Code(int value) => new(() => Exprs.Int(value));

    public static implicit operator Code(bool value) => new(() => Exprs.Bool(value));

    public static Code operator +(Code a, Code b) => Wrapped(Op.Add, a, b);

    public static Code operator -(Code a, Code b) => Wrapped(Op.Subtract, a, b);

    public static Code operator *(Code a, Code b) => Wrapped(Op.Multiply, a, b);

    public static Code operator /(Code a, Code b) => Wrapped(Op.Divide, a, b);

    public static Code operator %(Code a, Code b) => Exact(Op.Remainder, a, b);

    public static Code operator <(Code a, Code b) => new(() => Exprs.Less(a.Emit(), b.Emit()));

    public static Code operator <=(Code a, Code b) => new(() => Exprs.LessOrEqual(a.Emit(), b.Emit()));

    public static Code operator >(Code a, Code b) => b < a;

    public static Code operator >=(Code a, Code b) => b <= a;

    public static Code operator ==(Code a, Code b) => new(() => Exprs.Equal(a.Emit(), b.Emit()));

    public static Code operator !=(Code a, Code b) => !(a == b);

    public static Code operator !(Code a) => new(() => Exprs.Not(a.Emit()));

    public static Code operator &(Code a, Code b) => new(() => Exprs.And(a.Emit(), b.Emit()));

    public static Code operator |(Code a, Code b) => new(() => Exprs.Or(a.Emit(), b.Emit()));

    public static Code Exact(Op op, Code a, Code b) => new(() => Exprs.Arithmetic(op, a.Emit(), b.Emit()));

    public static Code Wrapped(Op op, Code a, Code b) => new(() => Exprs.Wrap(Exact(op, a, b).Emit(), Domain.Int32, op));
}

internal sealed class Local(IrBuilder builder, Variable variable) : Code(() => builder.Load(variable))
{
    public void Set(Code value) => builder.Assign(variable, value.Emit());
}
