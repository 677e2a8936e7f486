using Spectre.Console;
using VerifyAnalyzer.Prover;
using VerifyAnalyzer.Prover.SmtLib.Commands;

namespace VerifyAnalyzer.Cli.Solve;

/// <summary>Prints the run of each check as a table, with a column for each theory and a row for each step.</summary>
internal sealed class Explanation(TextWriter output) : IRunListener
{
    private const int MaxEventsOfAKind = 200;
    private const int Width = 120;
    private const string Boolean = "Boolean search";

    private readonly List<RunEvent> _shared = [];
    private readonly List<RunEvent> _parts = [];
    private readonly List<RunEvent> _steps = [];
    private long _omitted;

    public void Observe(RunEvent step)
    {
        var events = step.Kind switch
        {
            RunEventKind.Shared => _shared,
            RunEventKind.Part => _parts,
            _ => _steps,
        };
        if (events.Count < MaxEventsOfAKind)
        {
            events.Add(step);
        }
        else
        {
            _omitted++;
        }
    }

    public void Finish(Answer answer)
    {
        WriteShared();
        if (_parts.Count + _steps.Count > 0)
        {
            WriteTable();
        }

        if (_omitted > 0)
        {
            output.WriteLine($"{_omitted} more variables, parts and steps are not shown.");
        }

        output.WriteLine(Conclusion(answer));
        _shared.Clear();
        _parts.Clear();
        _steps.Clear();
        _omitted = 0;
    }

    private static string Column(RunEvent step) => step.Theory ?? Boolean;

    private static string List(IEnumerable<Term> terms, string separator) => string.Join(separator, terms.Select(Infix.Of));

    private static (string Action, string Text) Describe(RunEvent step) => step.Kind switch
    {
        RunEventKind.Equality => ("passes on", List(step.Terms, " = ")),
        RunEventKind.Split => ("splits", List(step.Terms, " or ")),
        RunEventKind.Case => ("tries", List(step.Terms, ", ")),
        _ => ("conflict", step.Terms.Count == 0 ? "false" : List(step.Terms, "\n")),
    };

    // Text, unlike a string, is never read as markup.
    private static void AddRow(Table table, string label, IEnumerable<string> cells) => table.AddRow(cells.Prepend(label).Select(static cell => new Text(cell)));

    private string Conclusion(Answer answer) => answer switch
    {
        Answer.Sat => "Each theory can satisfy its part, and they agree on which shared variables are equal.",
        Answer.Unsat when _steps.Exists(static step => step.Depth > 0) => "Every case ends in a conflict, so the assertions cannot all hold.",
        Answer.Unsat => "The conflict rests on no guess, so the assertions cannot all hold.",
        _ => "The search stopped before it reached an answer.",
    };

    private void WriteShared()
    {
        output.WriteLine("Shared variables: " + (_shared.Count == 0 ? "none" : List(_shared.Select(static step => step.Terms[0]), ", ")));
        foreach (var step in _shared.Where(static step => step.Terms.Count > 1))
        {
            output.WriteLine("  " + List(step.Terms, " names "));
        }
    }

    private void WriteTable()
    {
        var columns = _parts.Concat(_steps).Select(Column).Distinct().OrderBy(static column => column == Boolean).ThenBy(static column => column, StringComparer.Ordinal).ToArray();
        var table = new Table().Border(TableBorder.Ascii).ShowRowSeparators().AddColumn(new TableColumn("step").NoWrap()).AddColumns(columns);
        AddRow(table, "parts", columns.Select(column => List(_parts.Where(part => Column(part) == column).SelectMany(static part => part.Terms), "\n")));
        var number = 0;
        foreach (var step in _steps)
        {
            var (action, text) = Describe(step);
            var indent = step.Depth <= 6 ? string.Concat(Enumerable.Repeat("> ", step.Depth)) : $"{step.Depth}> ";
            AddRow(table, $"{++number}. {indent}{action}", columns.Select(column => column == Column(step) ? text : ""));
        }

        // The same plain text on every terminal and in every pipe.
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(output),
            Ansi = AnsiSupport.No,
            ColorSystem = ColorSystemSupport.NoColors,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = Width;
        console.Write(table);
    }
}
