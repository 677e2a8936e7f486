using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Lowering;

namespace VerifyAnalyzer.Analyzer.Rules;

internal static class Descriptors
{
    private const string Correctness = "Correctness";
    private const string Safety = "Safety";
    private const string Simplification = "Simplification";
    private const string Usage = "Usage";

    // Every message is made whole by Messages.
    private const string Text = "{0}";

    public static readonly DiagnosticDescriptor Assertion = WithHelp(new(
        "VA0001", "Assertion not proved", Text, Correctness, DiagnosticSeverity.Warning, true));
    public static readonly DiagnosticDescriptor Precondition = WithHelp(new(
        "VA0002", "Precondition not proved", Text, Correctness, DiagnosticSeverity.Warning, true));
    public static readonly DiagnosticDescriptor Postcondition = WithHelp(new(
        "VA0003", "Postcondition not proved", Text, Correctness, DiagnosticSeverity.Warning, true));
    public static readonly DiagnosticDescriptor LoopInvariant = WithHelp(new(
        "VA0004", "Loop invariant not established, or not kept", Text, Correctness, DiagnosticSeverity.Warning, true));
    public static readonly DiagnosticDescriptor ObjectInvariant = WithHelp(new(
        "VA0005", "Object invariant not restored", Text, Correctness, DiagnosticSeverity.Warning, true));
    public static readonly DiagnosticDescriptor Frame = WithHelp(new(
        "VA0006", "Breaks [Pure] or [Modifies]", Text, Correctness, DiagnosticSeverity.Warning, true));
    public static readonly DiagnosticDescriptor Termination = WithHelp(new(
        "VA0007", "Termination not proved", Text, Correctness, DiagnosticSeverity.Warning, true));
    public static readonly DiagnosticDescriptor Range = WithHelp(new(
        "VA0101", "Index, slice or array size out of range", Text, Safety, DiagnosticSeverity.Warning, true));
    public static readonly DiagnosticDescriptor Division = WithHelp(new(
        "VA0102", "Division by zero", Text, Safety, DiagnosticSeverity.Warning, true));
    public static readonly DiagnosticDescriptor Overflow = WithHelp(new(
        "VA0103", "Integer overflow, or a cast that loses value", Text, Safety, DiagnosticSeverity.Warning, true));
    public static readonly DiagnosticDescriptor ConstantCondition = WithHelp(new(
        "VA0201", "Condition is always true, or always false", Text, Simplification, DiagnosticSeverity.Info, true, customTags: WellKnownDiagnosticTags.Unnecessary));
    public static readonly DiagnosticDescriptor SimplerCondition = WithHelp(new(
        "VA0202", "Condition has a simpler equivalent", Text, Simplification, DiagnosticSeverity.Info, true, customTags: WellKnownDiagnosticTags.Unnecessary));
    public static readonly DiagnosticDescriptor Proved = WithHelp(new(
        "VA0203", "Assertion proved", Text, Simplification, DiagnosticSeverity.Hidden, true));
    public static readonly DiagnosticDescriptor InvalidContract = WithHelp(new(
        "VA0301", "Contract is not valid", Text, Usage, DiagnosticSeverity.Warning, true));
    public static readonly DiagnosticDescriptor Contradiction = WithHelp(new(
        "VA0302", "Assumptions contradict each other", Text, Usage, DiagnosticSeverity.Warning, true));
    public static readonly DiagnosticDescriptor NotAnalysed = WithHelp(new(
        "VA0303", "Member not analysed", Text, Usage, DiagnosticSeverity.Warning, true));
    public static readonly DiagnosticDescriptor InvalidSetting = WithHelp(new(
        "VA0304", "Setting is not valid", Text, Usage, DiagnosticSeverity.Warning, true, customTags: WellKnownDiagnosticTags.CompilationEnd));

    public static DiagnosticDescriptor Of(ObligationKind kind) => kind switch
    {
        ObligationKind.Assertion or ObligationKind.Unreachable => Assertion,
        ObligationKind.Precondition => Precondition,
        ObligationKind.Postcondition => Postcondition,
        ObligationKind.LoopInvariant => LoopInvariant,
        ObligationKind.ObjectInvariant => ObjectInvariant,
        ObligationKind.Frame => Frame,
        ObligationKind.Termination => Termination,
        ObligationKind.Range => Range,
        ObligationKind.Division => Division,
        _ => Overflow,
    };

    private static DiagnosticDescriptor WithHelp(DiagnosticDescriptor rule) => new(
        rule.Id, rule.Title, rule.MessageFormat, rule.Category, rule.DefaultSeverity, rule.IsEnabledByDefault, helpLinkUri: $"docs/rules/{rule.Id}.md", customTags: [.. rule.CustomTags]);
}
