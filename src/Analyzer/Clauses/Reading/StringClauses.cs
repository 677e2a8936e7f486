using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using VerifyAnalyzer.Analyzer.Clauses.Binding;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Clauses.Reading;

/// <summary>Binds the clauses that are written as strings, and applies the rules on what they may name.</summary>
internal sealed class StringClauses(Compilation compilation, SourceBodies bodies, Purities purities)
{
    public bool IsCompiled(ISymbol symbol) => !symbol.ContainingAssembly.Same(compilation.Assembly);

    public ClauseScope ScopeOf(ClauseKind kind, ISymbol owner, CancellationToken cancellation)
    {
        // Only the author's compilation could see that a getter just reads, and a dropped Requires would go unchecked.
        Func<IMethodSymbol, bool> canCall = !IsCompiled(owner) ? method => purities.CanCall(method, cancellation)
            : kind == ClauseKind.Requires ? _ => true
            : method => (method.MethodKind == MethodKind.PropertyGet && !method.IsOverridable()) || purities.CanCall(method, cancellation);
        var scope = new ClauseScope(compilation, kind, owner, canCall);
        return owner is IMethodSymbol function && function.MethodKind == MethodKind.LocalFunction && bodies.DeclarationOf(function) is LocalFunctionStatementSyntax syntax
            ? scope with { Site = (bodies.ModelOf(syntax), syntax.SpanStart) }
            : scope;
    }

    /// <summary>The conjuncts of a clause, or none if it is at fault.</summary>
    /// <param name="scope">What it may name.</param>
    /// <param name="text">The clause.</param>
    /// <param name="whole">The attribute or call.</param>
    /// <param name="errors">Receives its fault.</param>
    /// <param name="objection">Says why it may not read what a node reads, or null.</param>
    public ImmutableArray<Clause> Bind(ClauseScope scope, ClauseText text, Location whole, List<ClauseError> errors, Func<ClauseNode, string?>? objection = null)
    {
        try
        {
            var binder = new Binder(scope);
            ImmutableArray<Clause> clauses = binder.BindClause(text, scope.Owner, ClauseOrigin.Attribute, whole);
            foreach ((ISymbol symbol, ClauseNode? read, TextSpan span) in binder.Uses)
            {
                string? message = scope.Kind == ClauseKind.Requires && !Visibility.IsSeenByCallers(symbol, scope.Owner)
                    ? $"A Requires may name only what all its callers can see, and '{((symbol as IMethodSymbol)?.AssociatedSymbol ?? symbol).Name}' is less accessible than this member"
                    : read is null ? null : objection?.Invoke(read);
                if (message is not null)
                {
                    throw new ClauseException(span, message);
                }
            }

            CheckOutsideView(scope, binder, outside => outside.BindClause(text, scope.Owner, ClauseOrigin.Attribute, whole));
            return clauses;
        }
        catch (ClauseException fault)
        {
            errors.Add(new ClauseError(text.LocationOf(fault.Span), fault.Message));
            return ImmutableArray<Clause>.Empty;
        }
    }

    /// <summary>Another assembly drops a clause that names something hidden, unless it finds something else of that name.</summary>
    public void CheckOutsideView(ClauseScope scope, Binder inside, Action<Binder> bind)
    {
        if (scope.Kind == ClauseKind.Proof || IsCompiled(scope.Owner))
        {
            return;
        }

        foreach (Func<ISymbol, bool> isHidden in new Func<ISymbol, bool>[] { Visibility.IsPrivate, Visibility.IsConfinedToAssembly })
        {
            if (!isHidden(scope.Owner) && inside.Uses.Find(use => isHidden(use.Symbol)) is { Symbol: { } hidden } use && Binds(scope with { Overlooks = isHidden }, bind))
            {
                string name = ((hidden as IMethodSymbol)?.AssociatedSymbol ?? hidden).Name;
                throw new ClauseException(use.Span, $"Other assemblies cannot see this '{name}', and would take it for another of the same name; rename one");
            }
        }
    }

    private static bool Binds(ClauseScope scope, Action<Binder> bind)
    {
        try
        {
            bind(new Binder(scope));
            return true;
        }
        catch (ClauseException)
        {
            return false;
        }
    }
}
