using System.Globalization;
using Microsoft.CodeAnalysis;
using Spectre.Console;
using VerifyAnalyzer.Cli.Check.Results;

namespace VerifyAnalyzer.Cli.Check.Output;

/// <summary>One line for each warning, in the form that editors link to the source, then the closing tables.</summary>
internal static class TextReport
{
    private const int MaxListed = 20;
    private const int MaxCauses = 5;

    public static void Write(CheckResult result, TextWriter output, bool isTerminal)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(output),
            Ansi = isTerminal ? AnsiSupport.Detect : AnsiSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });

        // A wrapped line would no longer be one warning.
        console.Profile.Width = 1_000_000;
        var warnings = result.Findings.Where(finding => finding.Severity is not null)
            .Select(finding => new Remark(finding.Location, finding.Id, finding.Severity!.Value, finding.Message))
            .Concat(result.Remarks).OrderBy(remark => remark.Place).ToList();
        foreach (var warning in warnings)
        {
            var (place, label, message) = Parts(warning);
            var colour = warning.Severity switch { DiagnosticSeverity.Error => Color.Red, DiagnosticSeverity.Warning => Color.Olive, _ => Color.Default };
            console.Write(new Paragraph(place).Append(label, new Style(colour)).Append(message + "\n"));
        }

        if (warnings.Count > 0)
        {
            console.WriteLine();
        }

        WriteSummary(console, result);
    }

    /// <summary>Why some code has no verdicts.</summary>
    public static void WriteProblems(CheckResult result, TextWriter output)
    {
        result.Problems.ForEach(problem => output.WriteLine(Printable($"error: {problem}")));
        result.Notes.ForEach(note => output.WriteLine(Printable($"note: {note}")));
        WriteSome(output, result.CompilerErrors.ConvertAll(Line), "compiler error");
        WriteSome(output, result.NotCompiling.ConvertAll(member => Printable($"{Place.Of(member.Locations[0])}: {Wording.NotCompiling(member)}")), "such member");
    }

    /// <summary>Source text must not reach a terminal as commands.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) && c is not ('\n' or '\t') ? $"\\u{(int)c:x4}" : c.ToString()));

    private static void WriteSome(TextWriter output, List<string> lines, string noun)
    {
        lines.Take(MaxListed).ToList().ForEach(output.WriteLine);
        if (lines.Count > MaxListed)
        {
            output.WriteLine($"... and {Wording.Count(lines.Count - MaxListed, $"more {noun}")}; --format json lists them all");
        }
    }

    private static (string Place, string Label, string Message) Parts(Remark remark) =>
        (remark.Place is { } place ? Printable($"{place}: ") : "", $"{Wording.Name(remark.Severity)} {remark.Id}", Printable($": {remark.Message}"));

    private static string Line(Remark remark) => Parts(remark) is var (place, label, message) ? place + label + message : "";

    private static void WriteSummary(IAnsiConsole console, CheckResult result)
    {
        if (result.Findings.Count == 0)
        {
            console.WriteLine(result.HasBadInput || !result.IsAllProved ? "No obligations were verified." : "No obligations: the code has no assertion or contract to verify. --safety checks indexes, divisions and overflow.");
        }
        else
        {
            WriteVerdicts(console, result);
        }

        if (result.Causes.Any())
        {
            console.WriteLine("\nCommonest causes of unproved:");
            foreach (var (kind, count) in result.Causes.Take(MaxCauses))
            {
                console.WriteLine($"{count,6}  {Wording.Cause(kind)}");
            }
        }

        if (Wording.Caveats(result).Any())
        {
            console.WriteLine("\n" + string.Join('\n', Wording.Caveats(result)));
        }
    }

    private static void WriteVerdicts(IAnsiConsole console, CheckResult result)
    {
        var table = new Grid().AddColumn();
        string[] headings = ["proved", "refuted", "unproved", "total", "% proved"];
        Array.ForEach(headings, _ => table.AddColumn(new GridColumn().RightAligned()));
        table.AddRow([.. headings.Prepend("obligations").Select(heading => $"[bold]{heading}[/]")]);
        foreach (var (name, tally) in result.Kinds.Select(kind => ($"{kind.Id} {Wording.Kind(kind.Id)}", kind.Tally)).Append(("all", result.Total)))
        {
            table.AddRow(name, Cell(tally.Proved, "green"), Cell(tally.Refuted, "red"), Cell(tally.Unproved, "olive"), Cell(tally.Total), Cell(tally.PercentProved));
        }

        console.Write(table);
    }

    private static string Cell(int count, string colour = "default") => count == 0 ? "0" : $"[{colour}]{count.ToString(CultureInfo.InvariantCulture)}[/]";
}
