using VerifyAnalyzer.Prover.SmtLib.Syntax;
using VerifyAnalyzer.Prover.SmtLib.Writing;

namespace VerifyAnalyzer.Prover.SmtLib.Commands;

// The commands that print something, and leave the assertions as they are.
internal sealed partial class Session
{
    private void Respond(SExpression command)
    {
        switch (command.Items[0].Text)
        {
            case "check-sat":
                Check(command.Items.Length == 1 ? [] : [.. command.Items.Skip(1)]);
                break;
            case "check-sat-assuming":
                Check(command.AsList(2, "(check-sat-assuming (term ...))")[1].AsList("a list of assumptions"));
                break;
            case "simplify":
                Simplify(command.Items.Length > 2 && command.Items[2].Kind == SyntaxKind.Keyword ? command.Items[1] : command.AsList(2, "(simplify term)")[1]);
                break;
            case "get-model":
                NewPrinter().Write(Last(Answer.Sat, command).Model!);
                break;
            case "get-value":
                WriteValues(command.AsList(2, "(get-value (term ...))")[1].AsList("a list of terms"), command);
                break;
            case "get-assignment":
                WriteAssignment(Last(Answer.Sat, command).Model!);
                break;
            case "get-unsat-core":
                WriteNames(_checker.UnsatCore(Last(Answer.Unsat, command)));
                break;
            case "get-unsat-assumptions":
                WriteNames(Checker.Among(Last(Answer.Unsat, command).Assumptions, _result!.FailedAssumptions));
                break;
            case "get-assertions":
                WriteList(_stack.Assertions, assertion => NewPrinter().Write(assertion.Formula));
                break;
            case "get-info":
                _output.WriteLine(Info(Keyword(command).Text, command) is { } info ? $"({info})" : "unsupported");
                break;
            case "get-option":
                _output.WriteLine(_scriptOptions.Get(Keyword(command).Text));
                break;
            case "echo":
                _output.WriteLine(command.Items is [_, { Kind: SyntaxKind.String } text] ? text : throw command.Expected("(echo \"text\")"));
                break;
            case "get-proof":
                _output.WriteLine("unsupported");
                break;
            default:
                throw command.Items[0].Error($"unknown command '{command.Items[0].Excerpt()}'");
        }
    }

    private ResponsePrinter NewPrinter() => new(_vocabulary, _output);

    private CheckResult Last(Answer answer, SExpression command) => _result?.Answer == answer ? _result : throw command.Error(
        $"{command.Items[0].Text} needs a check-sat that answered {Spelling.Of(answer)}, but "
        + (_result is null ? "the current assertions have not been checked" : $"the last answer was {Spelling.Of(_result.Answer)}"));

    private void Check(SExpression[] assumptions)
    {
        _result = _checker.Check(Array.ConvertAll(assumptions, written => new Assertion(ReadFormula(written), written.ToString())));
        _output.WriteLine(Spelling.Of(_result.Answer));
    }

    private void Simplify(SExpression written)
    {
        var printer = new QuotingPrinter(_vocabulary, _output);
        _vocabulary.Reader.Applied = printer.Remember;
        try
        {
            var term = _vocabulary.Reader.Read(written);
            printer.Write(term.IsBool ? _checker.Simplify(term) : term);
            _output.WriteLine();
        }
        finally
        {
            _vocabulary.Reader.Applied = null;
        }
    }

    private void WriteValues(SExpression[] written, SExpression command)
    {
        var model = Last(Answer.Sat, command).Model!;
        var values = Array.ConvertAll(written, term => model.Evaluate(_vocabulary.Reader.Read(term)));
        WritePairs(written.Select((term, i) => (term.ToString(), values[i])));
    }

    private void WriteAssignment(Model model) => WritePairs(_vocabulary.Symbols.Functions
        .Where(static symbol => symbol.IsLabel && symbol.Constant!.IsBool)
        .Select(label => (Spelling.Symbol(label.Name), model.Evaluate(label.Constant!))));

    private void WritePairs(IEnumerable<(string Text, Term Value)> pairs) => WriteList(pairs, pair =>
    {
        _output.Write($"({pair.Text} ");
        NewPrinter().Write(pair.Value);
        _output.Write(')');
    });

    private void WriteNames(IEnumerable<Assertion> assertions) => WriteList(assertions, assertion => _output.Write(assertion.Name));

    private void WriteList<T>(IEnumerable<T> items, Action<T> write)
    {
        var separator = "";
        _output.Write('(');
        foreach (var item in items)
        {
            _output.Write(separator);
            write(item);
            separator = " ";
        }

        _output.WriteLine(')');
    }

    private string? Info(string keyword, SExpression command) => keyword switch
    {
        ":name" => ":name \"VerifyAnalyzer\"",
        ":authors" => ":authors \"VerifyAnalyzer maintainers\"",
        ":version" => $":version \"{typeof(Session).Assembly.GetName().Version.ToString(3)}\"",
        ":error-behavior" => ":error-behavior " + (_options.ContinuesAfterErrors ? "continued-execution" : "immediate-exit"),
        ":assertion-stack-levels" => $":assertion-stack-levels {_stack.Depth}",
        ":all-statistics" => $":steps {_result?.Steps ?? 0}",
        ":reason-unknown" => ":reason-unknown " + (Last(Answer.Unknown, command).TimedOut ? "timeout" : "incomplete"),
        _ => null,
    };
}
