using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VerifyAnalyzer.Analyzer.Clauses.Binding;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Clauses.Reading;

/// <summary>Binds the entries of <c>[Modifies]</c>.</summary>
internal sealed class Frames(StringClauses strings)
{
    public static bool Covers(ImmutableArray<FrameEntry> frame, FrameEntry entry) =>
        frame.Any(listed => listed.Kind == entry.Kind && ClauseTrees.SaysTheSame(listed.Target, entry.Target));

    /// <summary>Splits <c>x[..]</c> into <c>x</c> and true.</summary>
    public static (ExpressionSyntax Target, bool IsElements) Parse(string entry) => ClauseParser.Parse(entry) switch
    {
        ElementAccessExpressionSyntax { ArgumentList.Arguments: [{ Expression: RangeExpressionSyntax { LeftOperand: null, RightOperand: null } }] } all => (all.Expression, true),
        var other => (other, false),
    };

    /// <summary>Null if any entry is at fault, since the rest would then claim too much.</summary>
    public ImmutableArray<FrameEntry>? Bind(IMethodSymbol method, IEnumerable<ClauseText> texts, List<ClauseError> errors, CancellationToken cancellation)
    {
        ClauseScope scope = strings.ScopeOf(ClauseKind.Modifies, method, cancellation);
        var entries = new List<FrameEntry>();
        bool isValid = true;
        foreach (ClauseText text in texts)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                entries.AddRange(BindEntry(scope, text.Value).Select(entry => entry with { Location = text.Location }));
            }
            catch (ClauseException fault)
            {
                errors.Add(new ClauseError(text.LocationOf(fault.Span), fault.Message));
                isValid = false;
            }
        }

        return isValid ? entries.ToImmutableArray() : null;
    }

    private static bool HasElements(ITypeSymbol type) =>
        type is IArrayTypeSymbol || type.SpanElementType() is not null || type.HasFullName("System.Text.StringBuilder")
        || (type.Name is "List" or "Stack" or "Queue" or "Dictionary" or "HashSet" && type.ContainingNamespace.HasFullName("System.Collections.Generic"));

    private static bool IsPlace(ClauseNode node) =>
        node is FieldNode || (node is CallNode { Method: var getter } && Purities.IsAutoGetter(getter) && !getter.IsOverridable());

    private FrameEntry[] BindEntry(ClauseScope scope, string text)
    {
        (ExpressionSyntax syntax, bool isElements) = Parse(text);
        var binder = new Binder(scope);
        ClauseNode target;
        try
        {
            target = binder.BindWhole(syntax);
        }
        catch (ClauseException fault) when (fault.IsUnknownName && fault.Span.End == syntax.Span.End && strings.IsCompiled(scope.Owner))
        {
            // Only a last name can be let go: what lies beyond a hidden one could be any object's visible field.
            return isElements ? [HiddenElements(scope, syntax, text)] : Hidden(scope, syntax, text);
        }

        strings.CheckOutsideView(scope, binder, outside => outside.BindWhole(syntax));
        IParameterSymbol? parameter = target is ParameterNode { Ordinal: var ordinal } ? scope.Method!.Parameters[ordinal] : null;
        if (parameter is { RefKind: RefKind.Out } || (parameter is { RefKind: RefKind.Ref } && !isElements && !HasElements(target.Type)))
        {
            return [];
        }

        if (isElements || target is ParameterNode or LocalNode)
        {
            return HasElements(target.Type)
                ? [new FrameEntry(scope.Owner, FrameKind.Elements, target, text)]
                : throw new ClauseException(syntax.Span, $"'{syntax}' is not an array, a span or a collection class such as List<T>; list the fields that change");
        }

        return IsPlace(target)
            ? [new FrameEntry(scope.Owner, FrameKind.Place, target, text)]
            : throw new ClauseException(syntax.Span, $"'{syntax}' is not a field, an auto-property, an array, span or list parameter, or the elements 'field[..]'");
    }

    private static FrameEntry HiddenElements(ClauseScope scope, ExpressionSyntax syntax, string text) => Hidden(scope, syntax, text)[0] with { Kind = FrameKind.HiddenElements };

    private static FrameEntry[] Hidden(ClauseScope scope, ExpressionSyntax syntax, string text)
    {
        var statics = new FrameEntry(scope.Owner, FrameKind.HiddenStatics, null, text);
        if (syntax is not MemberAccessExpressionSyntax access)
        {
            return scope.IsStatic ? [statics] : [StateOf(new ThisNode(scope.Type)), statics];
        }

        return new Binder(scope).BindHolder(access.Expression) is { } holder ? [StateOf(holder)] : [statics];

        FrameEntry StateOf(ClauseNode holder) => new(scope.Owner, FrameKind.HiddenState, holder, text);
    }
}
