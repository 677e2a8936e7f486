using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Conditions;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Lowering;
using VerifyAnalyzer.Analyzer.Reuse;
using VerifyAnalyzer.Analyzer.Summaries;
using VerifyAnalyzer.Analyzer.Verification;

namespace VerifyAnalyzer.Analyzer.Simplification;

/// <summary>Which members keep their promises in every build: those proved with no help from an assertion or an assumption.</summary>
internal sealed class Trust
{
    private readonly Code _code;
    private readonly FileSettings _settings;
    private readonly Termination _termination;
    private readonly Memo<IMethodSymbol, Attempt> _attempts;
    private readonly Memo<IMethodSymbol, bool> _trusted;

    public Trust(Code code, FileSettings settings)
    {
        (_code, _settings) = (code, settings);
        _termination = new Termination(code);
        _attempts = new(Try, SymbolEqualityComparer.Default);
        _trusted = new(Decide, SymbolEqualityComparer.Default);
    }

    public bool Keeps(IMethodSymbol method, CancellationToken cancellation) => _trusted.Get(method, cancellation);

    public LoweredMember Lower(Member member, Doubt doubt, CancellationToken cancellation) =>
        Lowerer.Lower(_code, new LoweringRequest(member, new ObligationTable(), false, method => _termination.Ends(method, cancellation)) { Doubt = doubt }, cancellation);

    /// <summary>Whether all of a member's postconditions, loop invariants and limits on writing hold.</summary>
    public bool Proves(Member member, Func<IMethodSymbol, bool> trusts, CancellationToken cancellation)
    {
        if (member.Body is { } body && (body.HasErrors || Sites.HoldsConditionalCode(Outline.MemberAround(body.Outermost.Syntax) ?? body.Outermost.Syntax)))
        {
            return false;
        }

        try
        {
            var options = new ProofOptions(_settings.Of(member.Symbol.Locations[0].SourceTree!).Budget, false, cancellation);
            return Verifier.Prove(Lower(member, new Doubt(trusts), cancellation).Procedure, options).Open.Count == 0;
        }
        catch (LimitException)
        {
            return false;
        }
    }

    /// <summary>A member that calls a doubtful one gets a second try without that one's promises.</summary>
    private bool Decide(IMethodSymbol method, CancellationToken cancellation) => KeepsWithCallees(method, cancellation)
        || Implementations(method).All(implementation => Proves(implementation, callee => KeepsWithCallees(callee, cancellation), cancellation));

    private bool Proves(IMethodSymbol method, Func<IMethodSymbol, bool> trusts, CancellationToken cancellation) =>
        _code.BodyOf(method, cancellation) is var body && (body is not null || method.AutoField() is not null || _code.SeesConstructor(method, cancellation))
        && Proves(new Member(method, body), trusts, cancellation);

    // Each member is tried on the word of all its callees. If all that it can reach succeed, all are right, by induction on the depth of calls.
    private bool KeepsWithCallees(IMethodSymbol method, CancellationToken cancellation)
    {
        List<IMethodSymbol> reached = [method];
        var seen = new HashSet<IMethodSymbol>(reached, SymbolEqualityComparer.Default);
        for (int i = 0; i < reached.Count; i++)
        {
            Attempt attempt = _attempts.Get(reached[i], cancellation);
            if (!attempt.Succeeds)
            {
                return false;
            }

            reached.AddRange(attempt.Callees.Where(seen.Add));
        }

        return true;
    }

    private Attempt Try(IMethodSymbol method, CancellationToken cancellation)
    {
        var callees = new List<IMethodSymbol>();
        return new Attempt(Implementations(method).All(implementation => Proves(implementation, Note, cancellation)), callees);

        bool Note(IMethodSymbol callee)
        {
            callees.Add(callee);
            return true;
        }
    }

    /// <summary>The code of this compilation that a call may run.</summary>
    private IEnumerable<IMethodSymbol> Implementations(IMethodSymbol method)
    {
        List<IMethodSymbol> found = [method];
        if (method.ContainingType is { TypeKind: TypeKind.Interface } declaring)
        {
            found.AddRange(
                from type in _code.Dispatch.Types
                from implemented in type.AllInterfaces
                where implemented.OriginalDefinition.Same(declaring)
                from member in implemented.GetMembers(method.Name)
                where member.OriginalDefinition.Same(method)
                let implementation = type.FindImplementationForInterfaceMember(member) as IMethodSymbol
                where implementation is not null
                select implementation.OriginalDefinition);
        }

        foreach (IMethodSymbol open in found.FindAll(candidate => candidate.IsOverridable()))
        {
            found.AddRange(_code.Dispatch.Types.SelectMany(type => type.GetMembers(open.Name)).OfType<IMethodSymbol>().Where(other => Dispatch.Overrides(other, open)));
        }

        return found.Where(candidate => !candidate.IsAbstract && candidate.ContainingAssembly.Same(_code.Compilation.Assembly)).Distinct<IMethodSymbol>(SymbolEqualityComparer.Default);
    }

    private sealed record Attempt(bool Succeeds, List<IMethodSymbol> Callees);
}
