using System.Diagnostics.CodeAnalysis;
using VerifyAnalyzer.Prover.SmtLib.Reading;
using VerifyAnalyzer.Prover.SmtLib.Syntax;

namespace VerifyAnalyzer.Prover.SmtLib.Commands;

/// <summary>The state of a script from its start, or from a <c>reset</c>, and the commands that change it.</summary>
internal sealed partial class Session
{
    private readonly ScriptOptions _scriptOptions = new();
    private readonly InterpreterOptions _options;
    private readonly TextWriter _output;
    private Vocabulary _vocabulary;
    private AssertionStack _stack;
    private Checker _checker;
    private CheckResult? _result;

    public Session(TextWriter output, InterpreterOptions options)
    {
        _output = output;
        _options = options;
        StartAfresh();
    }

    /// <summary>Carries out a command whole, or throws and changes nothing. True if it has printed something.</summary>
    public bool Execute(SExpression command)
    {
        var before = _vocabulary.Symbols.Now;
        try
        {
            if (TryChange(command))
            {
                return Acknowledge();
            }

            Respond(command);
            return true;
        }
        catch (SmtLibException)
        {
            _vocabulary.Symbols.Restore(before);
            throw;
        }
    }

    /// <summary>Prints <c>success</c> if the script has asked for that, and says whether it did.</summary>
    public bool Acknowledge()
    {
        if (_scriptOptions.PrintsSuccess)
        {
            _output.WriteLine("success");
        }

        return _scriptOptions.PrintsSuccess;
    }

    private static int LevelCount(SExpression command) =>
        command.Items.Length == 1 ? 1 : command.AsList(2, $"({command.Items[0].Text} levels)")[1].AsCount("a number of levels");

    private static SExpression Keyword(SExpression command) =>
        command.Items is [_, { Kind: SyntaxKind.Keyword } keyword, ..] ? keyword : throw command.Expected($"({command.Items[0].Text} :keyword ...)");

    private static bool HasOnlyReals(string logic) =>
        logic.EndsWith("LRA", StringComparison.Ordinal) || logic.EndsWith("NRA", StringComparison.Ordinal) || logic.EndsWith("RDL", StringComparison.Ordinal);

    [MemberNotNull(nameof(_vocabulary), nameof(_stack), nameof(_checker))]
    private void StartAfresh()
    {
        var numeralsAreReal = _vocabulary?.Operators.Arithmetic.NumeralsAreReal == true;
        _vocabulary = new Vocabulary();
        _vocabulary.Operators.Arithmetic.NumeralsAreReal = numeralsAreReal;
        _stack = new AssertionStack(_vocabulary, _options.Combination);
        _checker = new Checker(_stack, _options, _scriptOptions);
    }

    private bool TryChange(SExpression command)
    {
        switch (command.Items[0].Text)
        {
            case "assert":
                Assert(command.AsList(2, "(assert term)")[1]);
                break;
            case "push":
                _stack.Push(LevelCount(command));
                break;
            case "pop":
                Pop(command);
                break;
            case "reset-assertions":
                command.AsList(1, "(reset-assertions)");
                _stack.Clear(_scriptOptions.KeepsDeclarations);
                break;
            case "set-logic":
                _vocabulary.Operators.Arithmetic.NumeralsAreReal = HasOnlyReals(command.AsList(2, "(set-logic name)")[1].AsSymbol("the name of a logic"));
                return true;
            case "set-option":
                _scriptOptions.Set(Keyword(command), command.Items[command.Items.Length - 1]);
                return true;
            case "set-info":
                Keyword(command);
                return true;
            default:
                return _vocabulary.Declarations.TryRead(command);
        }

        _result = null;
        return true;
    }

    private void Assert(SExpression written)
    {
        var formula = ReadFormula(written);
        var label = written.StartsWith("!") ? TermReader.Labels(written).FirstOrDefault() : null;
        _stack.Add(new Assertion(formula, label?.ToString()));
    }

    private void Pop(SExpression command)
    {
        var count = LevelCount(command);
        _stack.Pop(count <= _stack.Depth ? count : throw command.Error($"cannot pop {count} of {_stack.Depth} pushed levels"), _scriptOptions.KeepsDeclarations);

        // A factory keeps every term that it has made, so a long series of separate queries gets a new one for each.
        if (_stack is { Depth: 0, Assertions.Count: 0 } && _vocabulary.Symbols.IsEmpty)
        {
            StartAfresh();
        }
    }

    private Term ReadFormula(SExpression written) => _vocabulary.Reader.Read(written, _vocabulary.Terms.BoolSort);
}
