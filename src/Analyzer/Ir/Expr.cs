using System.Numerics;

namespace VerifyAnalyzer.Analyzer.Ir;

/// <summary>
/// A Boolean or an integer. Constants, temporaries, operations and applications of them do not depend on the state, so they mean
/// the same wherever they are used. A <see cref="Sampled"/> expression does, and stands only as a temporary's definition.
/// </summary>
internal abstract class Expr(bool isBoolean, int size = 1)
{
    public bool IsBoolean { get; } = isBoolean;

    /// <summary>Nodes in the tree, a temporary counting one. Large trees are named by temporaries, so recursion over one is safe.</summary>
    public int Size { get; } = size;

    protected static int SizeOver(Expr[] operands)
    {
        int size = 1;
        foreach (Expr operand in operands)
        {
            size += operand.Size;
        }

        return size;
    }
}

/// <summary>An integer, or a Boolean as 0 or 1.</summary>
internal sealed class Constant(BigInteger value, bool isBoolean = false) : Expr(isBoolean)
{
    public BigInteger Value { get; } = value;
}

/// <summary>The interned string with this text: a positive reference whose length and characters are known.</summary>
internal sealed class Text(string value) : Expr(false)
{
    public string Value { get; } = value;
}

/// <summary>The value that its definition had at its <see cref="Define"/>, which dominates every use and is in each loop that a use is in, or before it.</summary>
internal sealed class Temporary(int id, Expr definition) : Expr(definition.IsBoolean)
{
    /// <summary>Dense within a procedure.</summary>
    public int Id { get; } = id;

    public Expr Definition { get; } = definition;
}

internal sealed class Operation(Op op, bool isBoolean, params Expr[] operands) : Expr(isBoolean, SizeOver(operands))
{
    public Op Op { get; } = op;

    public Expr[] Operands { get; } = operands;

    public Domain? Domain { get; init; }

    public int Field { get; init; }

    /// <summary>The C# text of an arithmetic operation, for a message such as "'lo + hi' overflows".</summary>
    public object? Source { get; init; }
}

/// <summary>An uninterpreted function at integer arguments.</summary>
internal sealed class Application(Function function, params Expr[] arguments) : Expr(function.Result.IsBoolean, SizeOver(arguments))
{
    public Function Function { get; } = function;

    public Expr[] Arguments { get; } = arguments;
}

/// <summary>
/// Equal arguments give equal results, in the result's domain. A reference among the results may be any object that has escaped.
/// </summary>
internal sealed class Function(string name, Domain result, Cause cause)
{
    public string Name { get; } = name;

    public Domain Result { get; } = result;

    public Cause Cause { get; } = cause;

    /// <summary>The true value, or null where it is not known. A replay stops at an application that has none.</summary>
    public Func<BigInteger[], BigInteger?>? Compute { get; init; }
}
