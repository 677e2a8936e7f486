namespace VerifyAnalyzer.Analyzer.Ir;

/// <summary>Total operations on Booleans and unbounded integers.</summary>
internal enum Op
{
    Not,
    And,
    Or,

    /// <summary>Condition, then, else. The arms are both Boolean or both not.</summary>
    Ite,

    /// <summary>The operands are both Boolean or both not.</summary>
    Equal,
    Less,
    LessOrEqual,
    Add,
    Subtract,
    Multiply,

    /// <summary>Truncates, as in C#. By zero it is some value, the same each time.</summary>
    Divide,
    Remainder,

    /// <summary>On two's complement of unbounded width, like the next two.</summary>
    BitAnd,
    BitOr,
    BitXor,

    /// <summary>Times two to a count from 0 to 63.</summary>
    ShiftLeft,

    /// <summary>Divided by two to a count from 0 to 63, rounded down.</summary>
    ShiftRight,

    /// <summary>Wrapped into the operation's domain, which is an integer one whose size is a power of two.</summary>
    Wrap,

    /// <summary>The struct or span of the operation's domain with these fields, Boolean ones given as 0 or 1.</summary>
    Construct,

    /// <summary>A field of a struct or span of the operation's domain, a Boolean one as 0 or 1.</summary>
    Project,

    /// <summary>Whether two strings are both null or hold the same characters.</summary>
    SameText,

    /// <summary>No operands: whether native integers have 64 bits. A replay takes it to be true.</summary>
    Is64Bit,
}
