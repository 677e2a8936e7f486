namespace VerifyAnalyzer.Prover.SmtLib.Syntax;

/// <summary>How text is written so that it reads back as one token.</summary>
internal static class Spelling
{
    private const string SymbolPunctuation = "~!@$%^&*_-+=<>.?/";

    public static bool IsDigit(char c) => c is >= '0' and <= '9';

    public static bool IsSymbolCharacter(char c) =>
        c is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') || IsDigit(c) || SymbolPunctuation.Contains(c);

    public static bool IsReservedWord(string name) => name is "!" or "_" or "as" or "exists" or "forall" or "let" or "match"
        or "par" or "lambda" or "BINARY" or "DECIMAL" or "HEXADECIMAL" or "NUMERAL" or "STRING"
        or "assert" or "check-sat" or "check-sat-assuming" or "declare-const" or "declare-datatype" or "declare-datatypes"
        or "declare-fun" or "declare-sort" or "define-fun" or "define-fun-rec" or "define-funs-rec" or "define-sort"
        or "echo" or "exit" or "get-assertions" or "get-assignment" or "get-info" or "get-model" or "get-option"
        or "get-proof" or "get-unsat-assumptions" or "get-unsat-core" or "get-value" or "pop" or "push" or "reset"
        or "reset-assertions" or "set-info" or "set-logic" or "set-option";

    /// <summary>The name, between bars if it needs them. It must hold no bar itself.</summary>
    public static string Symbol(string name) => NeedsBars(name) ? $"|{name}|" : name;

    public static string String(string text) => "\"" + text.Replace("\"", "\"\"") + "\"";

    public static string Of(Answer answer) => answer switch
    {
        Answer.Sat => "sat",
        Answer.Unsat => "unsat",
        _ => "unknown",
    };

    // Some solvers read -1 as a number.
    private static bool NeedsBars(string name) =>
        name.Length == 0 || IsDigit(name[0]) || (name.Length > 1 && name[0] == '-' && IsDigit(name[1]))
        || !name.All(IsSymbolCharacter) || IsReservedWord(name);
}
