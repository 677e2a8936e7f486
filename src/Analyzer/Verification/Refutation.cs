using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Conditions;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Lowering;
using VerifyAnalyzer.Analyzer.Replay;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Verification;

/// <summary>
/// Finds failing inputs. Where they hold a private field's value or a private member's arguments, the failure counts only once it has also
/// been reached from a constructor or from a caller that other types can call.
/// </summary>
internal sealed class Refutation(Code code, LoweringRequest request, ProofOptions options, CallerChains callers)
{
    private const int MaxWays = 6;

    private readonly Dictionary<Claim, Counterexample> _found = [];
    private readonly Dictionary<ITypeSymbol, bool> _spellable = new(SymbolEqualityComparer.Default);

    public Dictionary<Claim, Counterexample> Find(List<Conjunct> open)
    {
        if (open.Count == 0)
        {
            return _found;
        }

        LoweringRequest replay = request with { ForReplay = true, CanSpell = CanSpell };
        bool isPrivate = CallSites.AreInside(request.Member.Symbol) && request.Member.Symbol is IMethodSymbol method
            && !code.Contracts.Of(method, options.Cancellation).Requires.Any(clause => clause.Whole.Origin != Clauses.ClauseOrigin.OpeningAssertion);
        Search(replay, open, (claim, failure) => _found[claim] = failure with { IsConfirmed = !failure.RestsOnPrivateState && !(isPrivate && failure.HasArguments) });
        IEnumerable<LoweringRequest> ways = CallSites.AreInside(request.Member.Symbol)
            ? callers.FromOutside().Select(chain => replay with { Callers = chain, ShowsCaller = true })
            : Histories().Select(history => replay with { History = history, ShowsCaller = true });
        using IEnumerator<LoweringRequest> way = ways.Take(MaxWays).GetEnumerator();
        while (open.FindAll(claim => _found.TryGetValue(claim, out Counterexample? failure) && !failure.IsConfirmed) is { Count: > 0 } doubtful && way.MoveNext())
        {
            Confirm(way.Current, doubtful);
        }

        return _found;
    }

    private bool CanSpell(ITypeSymbol type) =>
        _spellable.TryGetValue(type, out bool can) ? can
        : _spellable[type] = type is IArrayTypeSymbol || type.IsString() || Construction.Spell(code, type, _ => "", isForReading: true, options.Cancellation) is not null;

    private void Confirm(LoweringRequest way, List<Conjunct> doubtful)
    {
        // A local function with no parameters reads as part of the member around it, so its inputs are that member's.
        bool isPartOfCaller = request.Member.Symbol is IMethodSymbol { MethodKind: MethodKind.LocalFunction, Parameters.IsEmpty: true } function
            && way.Callers.Count > 0 && way.Callers[0].Symbol.Same(function.ContainingSymbol);
        var reached = new List<Conjunct>();
        Search(way, doubtful, (claim, failure) =>
        {
            if (!failure.RestsOnPrivateState)
            {
                _found[claim] = (isPartOfCaller ? failure : _found[claim]) with { IsConfirmed = true };
                reached.Add((Conjunct)claim);
            }
        });

        // A caller's run may fail only because of where a reference points, which values alone do not show.
        if (reached.Count > 0 && !isPartOfCaller && (request.Member.Symbol as IMethodSymbol)?.Parameters.Any(parameter => parameter.RefKind != RefKind.None || parameter.Type.IsRefLikeType) != true)
        {
            Search(way with { ShowsCaller = false }, reached, (claim, failure) => _found[claim] = failure with { IsConfirmed = true });
        }
    }

    private void Search(LoweringRequest way, List<Conjunct> claims, Action<Claim, Counterexample> use)
    {
        try
        {
            LoweredMember lowered = Lowerer.Lower(code, way, options.Cancellation);
            ISymbol entered = way is { ShowsCaller: true, Callers.Count: > 0 } ? way.Callers[0].Symbol : way.Member.Symbol;
            FailureSearch.Find(lowered.Procedure, claims.FindAll(lowered.Claims.Contains), options, failure =>
            {
                Counterexample? written = CounterexampleWriter.Write(code, lowered, entered, failure, options.Cancellation);
                if (written is not null)
                {
                    use(failure.Claim, written);
                }

                return written is not null;
            }, claim => ((Conjunct)claim).Obligation.Kind == ObligationKind.Overflow);
        }
        catch (LimitException)
        {
            // Too large to run: the claims stay unproved.
        }
    }

    /// <summary>Each constructor alone, and then followed by one method that writes a field on which a failure rests.</summary>
    private IEnumerable<IMethodSymbol[]> Histories()
    {
        if (request.Member is not { Body: not null, Symbol: IMethodSymbol { IsStatic: false, MethodKind: not MethodKind.Constructor, ContainingType: { IsAbstract: false } type } })
        {
            yield break;
        }

        List<IMethodSymbol> constructors = [.. type.InstanceConstructors.Where(constructor => IsUsable(constructor) && code.SeesConstructor(constructor, options.Cancellation))];
        foreach (IMethodSymbol constructor in constructors)
        {
            yield return [constructor];
        }

        List<ISymbol> fields = [.. _found.Values.SelectMany(failure => failure.PrivateMembers)];
        foreach (IMethodSymbol writer in type.GetMembers().OfType<IMethodSymbol>().Where(other => other.MethodKind is MethodKind.Ordinary or MethodKind.PropertySet && IsUsable(other)))
        {
            if (constructors.Count > 0 && (type.IsValueType ? Access.MayMutate(writer) : code.Effects.Of(writer, false, options.Cancellation).OwnMembers.Overlaps(fields)))
            {
                yield return [constructors[0], writer];
            }
        }

        static bool IsUsable(IMethodSymbol method) => method is { IsStatic: false, IsGenericMethod: false } && !method.IsPrivate();
    }
}
