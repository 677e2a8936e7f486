using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace VerifyAnalyzer.CodeFixes.Editing;

/// <summary>Asks the compiler whether a change to one member has done harm.</summary>
internal static class Recompilation
{
    private const string UnreachableCode = "CS0162";

    /// <summary>The draft with the changes made inside the given node; null if there is a new error or warning, or the code around it binds otherwise.</summary>
    public static async Task<Draft?> TryAsync(Draft before, SyntaxNode changed, IEnumerable<TextChange>? changes, bool dropsUnreachable = false)
    {
        List<TextChange> all = [.. changes ?? []];
        if (all.Count == 0 || all.Exists(change => LosesDirective(before, change)))
        {
            return null;
        }

        TextSpan member = ScopeOf(changed);
        List<Diagnostic> known = Complaints(before, member);
        Draft after = await before.WithAsync(all).ConfigureAwait(false);
        if (dropsUnreachable && !known.Exists(complaint => complaint.Id == UnreachableCode) && after.Find(member, before) is { } moved)
        {
            List<TextChange> cuts = [.. Complaints(after, moved).Where(complaint => complaint.Id == UnreachableCode).SelectMany(complaint => DeadCode(after, complaint))];
            bool canCut = cuts.Count > 0 && !cuts.Exists(cut => LosesDirective(after, cut) || cuts.Count(other => other.Span.OverlapsWith(cut.Span)) > 1);
            after = canCut ? await after.WithAsync(cuts).ConfigureAwait(false) : after;
        }

        return after.Find(member, before) is { } span && HasNoMore(Complaints(after, span), known) && BindsAlike(before, after, changed)
            && (!MayOrphanField(before, after, member) || HasNoMore(Complaints(after), Complaints(before))) ? after : null;
    }

    public static bool FileStillCompiles(Draft before, Draft after) => HasNoMore(Complaints(after, after.Root.FullSpan), Complaints(before, before.Root.FullSpan));

    private static TextSpan ScopeOf(SyntaxNode node) =>
        node.FirstAncestorOrSelf<MemberDeclarationSyntax>() is { } member and not GlobalStatementSyntax ? member.Span : node.SyntaxTree.GetRoot().FullSpan;

    private static List<Diagnostic> Complaints(Draft draft, TextSpan? span = null) =>
        [.. (span is null ? draft.Model.Compilation.GetDiagnostics(draft.Cancellation) : draft.Model.GetDiagnostics(span, draft.Cancellation))
            .Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)];

    private static bool HasNoMore(List<Diagnostic> after, List<Diagnostic> before) => after.GroupBy(Key).All(kind => kind.Count() <= before.Count(old => Key(old) == kind.Key));

    private static string Key(Diagnostic diagnostic) => diagnostic.Id + diagnostic.GetMessage(System.Globalization.CultureInfo.InvariantCulture);

    private static bool LosesDirective(Draft draft, TextChange change) => draft.Root.ContainsDirectives && draft.Root.DescendantTrivia(change.Span)
        .Any(trivia => trivia.IsDirective && change.Span.OverlapsWith(trivia.Span) && !change.NewText!.Contains(trivia.ToString().Trim()));

    // The compiler warns of the first statement only. Those after it are as dead, up to a label, but a local function may be called from anywhere.
    private static IEnumerable<TextChange> DeadCode(Draft draft, Diagnostic warning)
    {
        StatementSyntax? first = draft.Root.FindToken(warning.Location.SourceSpan.Start).Parent!.FirstAncestorOrSelf<StatementSyntax>();
        if (first?.SpanStart != warning.Location.SourceSpan.Start || first.Parent is not (BlockSyntax or SwitchSectionSyntax))
        {
            return [];
        }

        StatementSyntax last = first.Parent.ChildNodes().OfType<StatementSyntax>().SkipWhile(statement => statement != first)
            .TakeWhile(statement => statement == first || statement is not (LabeledStatementSyntax or LocalFunctionStatementSyntax)).Last();
        return [Layout.Remove(draft, TextSpan.FromBounds(first.SpanStart, last.Span.End), [])];
    }

    // Less code can mean another overload, another inferred type, or a method that is no longer an iterator, all without a word from the compiler.
    private static bool BindsAlike(Draft before, Draft after, SyntaxNode changed)
    {
        foreach (SyntaxNode outer in changed.Ancestors().Where(node => node is (ExpressionSyntax and not ParenthesizedExpressionSyntax) or BaseMethodDeclarationSyntax or AccessorDeclarationSyntax
            or LocalFunctionStatementSyntax or ConstructorInitializerSyntax or VariableDeclarationSyntax))
        {
            TextSpan? span = after.Find(outer.Span, before);
            SyntaxNode? now = after.NodeAt<SyntaxNode>(span)?.AncestorsAndSelf().FirstOrDefault(node => node.RawKind == outer.RawKind && node.Span == span);
            if (now is null || Meaning(before, outer) != Meaning(after, now))
            {
                return false;
            }
        }

        return true;
    }

    private static string Meaning(Draft draft, SyntaxNode node)
    {
        if (node is BaseMethodDeclarationSyntax or AccessorDeclarationSyntax or LocalFunctionStatementSyntax)
        {
            return node.DescendantNodes(inner => inner == node || inner is not LocalFunctionStatementSyntax).OfType<YieldStatementSyntax>().Any() ? "iterator" : "";
        }

        node = (node as VariableDeclarationSyntax)?.Type ?? node;
        TypeInfo type = draft.Model.GetTypeInfo(node, draft.Cancellation);
        ISymbol?[] symbols = [draft.Model.GetSymbolInfo(node, draft.Cancellation).Symbol, type.Type, type.ConvertedType];
        return string.Join(";", symbols.Select(symbol => symbol?.ToDisplayString().Replace("?", symbol is ITypeSymbol { IsValueType: true } ? "?" : "")));
    }

    // Only a whole compilation reports a field that is never read or never set. That is slow, so it is asked only if the file loses the last such use.
    private static bool MayOrphanField(Draft before, Draft after, TextSpan member)
    {
        HashSet<(string, bool)> left = [.. after.Root.DescendantNodes().OfType<IdentifierNameSyntax>().Select(Use)];
        return before.Root.DescendantNodes(member).OfType<IdentifierNameSyntax>().Any(name => !left.Contains(Use(name))
            && before.Model.GetSymbolInfo(name, before.Cancellation).Symbol is { Locations: [{ IsInSource: true }, ..] } symbol
            && symbol is IFieldSymbol { IsConst: false } or IEventSymbol or IParameterSymbol { ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.Constructor } });

        static (string, bool) Use(IdentifierNameSyntax name)
        {
            SyntaxNode whole = name.Parent is MemberAccessExpressionSyntax access && access.Name == name ? access : name;
            return (name.Identifier.ValueText, (whole.Parent as AssignmentExpressionSyntax)?.Left == whole || whole.Parent is ArgumentSyntax { RefKindKeyword.RawKind: not 0 }
                || whole.Parent!.Kind() is SyntaxKind.PreIncrementExpression or SyntaxKind.PostIncrementExpression or SyntaxKind.PreDecrementExpression or SyntaxKind.PostDecrementExpression);
        }
    }
}
