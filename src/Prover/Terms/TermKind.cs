namespace VerifyAnalyzer.Prover;

/// <summary>The operator at the root of a term.</summary>
public enum TermKind
{
    True,
    False,

    /// <summary>An integer or real constant, held in <see cref="Term.Value"/>.</summary>
    Number,
    Variable,

    /// <summary>The uninterpreted <see cref="Term.Function"/> applied to the arguments.</summary>
    Apply,
    Not,
    And,
    Or,

    /// <summary>Arguments: condition, then, else.</summary>
    Ite,
    Equal,
    LessOrEqual,
    Less,

    /// <summary>Two or more summands; a constant comes last.</summary>
    Add,

    /// <summary>Arguments: number, term.</summary>
    Multiply,

    /// <summary>Arguments: term, positive number. The quotient is rounded down.</summary>
    Div,

    /// <summary>Arguments: term, positive number. The remainder is never negative.</summary>
    Mod,
    ToReal,

    /// <summary>Rounds down.</summary>
    ToInt,

    /// <summary>Arguments: array, index.</summary>
    Select,

    /// <summary>Arguments: array, index, element.</summary>
    Store,

    /// <summary>The array that holds its one argument everywhere.</summary>
    ConstantArray,

    /// <summary>A value of an uninterpreted sort in a model, numbered by <see cref="Term.Value"/>.</summary>
    Element,

    /// <summary>A datatype value built by <see cref="Term.Function"/>.</summary>
    Constructor,

    /// <summary>A field of a datatype value; unconstrained if another constructor built the value.</summary>
    Selector,

    /// <summary>Whether a given constructor built the argument.</summary>
    Tester,
}
