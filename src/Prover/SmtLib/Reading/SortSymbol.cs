using VerifyAnalyzer.Prover.SmtLib.Syntax;

namespace VerifyAnalyzer.Prover.SmtLib.Reading;

/// <summary>A name that makes a sort from zero or more others. The prover knows only the instances.</summary>
internal sealed class SortSymbol(string name, int arity)
{
    public string Name { get; } = name;

    public int Arity { get; } = arity;

    /// <summary>The names that <see cref="Alias"/> or <see cref="Constructors"/> use for the arguments.</summary>
    public string[] Parameters { get; set; } = [];

    /// <summary>The body of a <c>define-sort</c>.</summary>
    public SExpression? Alias { get; set; }

    /// <summary>The constructors of a datatype, as written.</summary>
    public SExpression[]? Constructors { get; set; }

    /// <summary>Before SMT-LIB 2.6, the datatypes of one declaration named each other without their common parameters.</summary>
    public SortSymbol[] LegacyGroup { get; set; } = [];

    /// <summary>Uninterpreted sorts that stand for a datatype's parameters in the signatures of its members.</summary>
    public Sort[] Placeholders { get; set; } = [];

    /// <summary>By the <see cref="Key"/> of their arguments.</summary>
    public Dictionary<string, SortInstance> Instances { get; } = [];

    public static string Key(Sort[] arguments) => arguments.Length == 0 ? "" : string.Join(" ", arguments.Select(static argument => argument.Id));
}

/// <summary>A sort symbol applied to arguments. It is generic if a placeholder occurs in it.</summary>
internal sealed record SortInstance(SortSymbol Symbol, Sort[] Arguments, Sort Sort, bool IsGeneric);
