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

    public static readonly DiagnosticDescriptor Assertion = new(
        "VA0001", "Assertion not proved", Text, Correctness, DiagnosticSeverity.Warning, true, helpLinkUri: PageOf("VA0001"));
    public static readonly DiagnosticDescriptor Precondition = new(
        "VA0002", "Precondition not proved", Text, Correctness, DiagnosticSeverity.Warning, true, helpLinkUri: PageOf("VA0002"));
    public static readonly DiagnosticDescriptor Postcondition = new(
        "VA0003", "Postcondition not proved", Text, Correctness, DiagnosticSeverity.Warning, true, helpLinkUri: PageOf("VA0003"));
    public static readonly DiagnosticDescriptor LoopInvariant = new(
        "VA0004", "Loop invariant not established, or not kept", Text, Correctness, DiagnosticSeverity.Warning, true, helpLinkUri: PageOf("VA0004"));
    public static readonly DiagnosticDescriptor ObjectInvariant = new(
        "VA0005", "Object invariant not restored", Text, Correctness, DiagnosticSeverity.Warning, true, helpLinkUri: PageOf("VA0005"));
    public static readonly DiagnosticDescriptor Frame = new(
        "VA0006", "Breaks [Pure] or [Modifies]", Text, Correctness, DiagnosticSeverity.Warning, true, helpLinkUri: PageOf("VA0006"));
    public static readonly DiagnosticDescriptor Termination = new(
        "VA0007", "Termination not proved", Text, Correctness, DiagnosticSeverity.Warning, true, helpLinkUri: PageOf("VA0007"));
    public static readonly DiagnosticDescriptor Range = new(
        "VA0101", "Index, slice or array size out of range", Text, Safety, DiagnosticSeverity.Warning, true, helpLinkUri: PageOf("VA0101"));
    public static readonly DiagnosticDescriptor Division = new(
        "VA0102", "Division by zero", Text, Safety, DiagnosticSeverity.Warning, true, helpLinkUri: PageOf("VA0102"));
    public static readonly DiagnosticDescriptor Overflow = new(
        "VA0103", "Integer overflow, or a cast that loses value", Text, Safety, DiagnosticSeverity.Warning, true, helpLinkUri: PageOf("VA0103"));
    public static readonly DiagnosticDescriptor ConstantCondition = new(
        "VA0201", "Condition is always true, or always false", Text, Simplification, DiagnosticSeverity.Info, true, helpLinkUri: PageOf("VA0201"), customTags: WellKnownDiagnosticTags.Unnecessary);
    public static readonly DiagnosticDescriptor SimplerCondition = new(
        "VA0202", "Condition has a simpler equivalent", Text, Simplification, DiagnosticSeverity.Info, true, helpLinkUri: PageOf("VA0202"), customTags: WellKnownDiagnosticTags.Unnecessary);
    public static readonly DiagnosticDescriptor Proved = new(
        "VA0203", "Assertion proved", Text, Simplification, DiagnosticSeverity.Hidden, true, helpLinkUri: PageOf("VA0203"));
    public static readonly DiagnosticDescriptor InvalidContract = new(
        "VA0301", "Contract is not valid", Text, Usage, DiagnosticSeverity.Warning, true, helpLinkUri: PageOf("VA0301"));
    public static readonly DiagnosticDescriptor Contradiction = new(
        "VA0302", "Assumptions contradict each other", Text, Usage, DiagnosticSeverity.Warning, true, helpLinkUri: PageOf("VA0302"));
    public static readonly DiagnosticDescriptor NotAnalysed = new(
        "VA0303", "Member not analysed", Text, Usage, DiagnosticSeverity.Warning, true, helpLinkUri: PageOf("VA0303"));
    public static readonly DiagnosticDescriptor InvalidSetting = new(
        "VA0304", "Setting is not valid", Text, Usage, DiagnosticSeverity.Warning, true, helpLinkUri: PageOf("VA0304"), customTags: WellKnownDiagnosticTags.CompilationEnd);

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

    private static string PageOf(string id) => $"docs/rules/{id}.md";
}
