using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Clauses;
using VerifyAnalyzer.Analyzer.Reuse;

namespace VerifyAnalyzer.Analyzer.Summaries;

/// <summary>The effects of a call, as the union over every body that it can reach.</summary>
internal sealed class EffectSummaries
{
    // Past this many methods a call is taken to write anything, so that one question cannot bind a whole program.
    private const int MaxMethods = 100;

    private readonly Code _code;
    private readonly Memo<IMethodSymbol, Effects> _direct;
    private readonly Memo<IMethodSymbol, Effects> _exact;
    private readonly Memo<IMethodSymbol, Effects> _virtual;

    public EffectSummaries(Code code)
    {
        _code = code;
        _direct = Remember(Scan);
        _exact = Remember((method, cancellation) => Close(method, false, cancellation));
        _virtual = Remember((method, cancellation) => Close(method, true, cancellation));
    }

    public Effects Of(IMethodSymbol method, bool isVirtual, CancellationToken cancellation) => (isVirtual ? _virtual : _exact).Get(method.OriginalDefinition, cancellation);

    private static Memo<IMethodSymbol, Effects> Remember(Func<IMethodSymbol, CancellationToken, Effects> find) => new(find, SymbolEqualityComparer.Default) { IsSame = static (old, found) => old.IsSameAs(found) };

    private Effects Close(IMethodSymbol root, bool isRootVirtual, CancellationToken cancellation)
    {
        var total = new Effects();
        bool isRecursive = false;
        var seen = new Dictionary<IMethodSymbol, int>(SymbolEqualityComparer.Default);
        var pending = new Queue<(IMethodSymbol Method, bool IsVirtual, Receiver Receiver)>();
        pending.Enqueue((root, isRootVirtual, Receiver.Own));
        while (pending.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            (IMethodSymbol method, bool isVirtual, Receiver receiver) = pending.Dequeue();
            int way = 1 << ((2 * (int)receiver) + (isVirtual ? 1 : 0));
            seen.TryGetValue(method, out int ways);
            if ((ways & way) != 0)
            {
                continue;
            }

            seen[method] = ways | way;
            IReadOnlyList<IMethodSymbol>? targets = isVirtual ? _code.Dispatch.TargetsOf(method) : null;
            foreach (IMethodSymbol target in targets ?? [])
            {
                pending.Enqueue((target, false, receiver));
            }

            if (targets is not null)
            {
                continue;
            }

            Effects direct = isVirtual ? Effects.Unknown : _direct.Get(method, cancellation);
            Purity purity = _code.DoubtsEffects && method.ContainingAssembly.Same(_code.Compilation.Assembly) ? Purity.None : _code.Contracts.Of(method, cancellation).Purity;
            if (purity != Purity.None && (direct.WritesAnything || !method.Same(root)))
            {
                total.ReadsAnything |= !method.Same(root) || direct.WritesAnything;
                total.IsErratic |= purity != Purity.Function;
                total.Allocates |= !method.ReturnType.IsPrimitive();
                continue;
            }

            total.Add(direct, receiver);

            // Only the call itself has arguments that its caller can name.
            bool isCall = method.Same(root) && !isRootVirtual && seen.Count == 1 && ways == 0;
            total.Arguments.AddRange(isCall ? direct.Arguments.Distinct<IParameterSymbol>(SymbolEqualityComparer.Default) : []);
            total.Elements.UnionWith(direct.Arguments.Where(_ => !isCall).Select(parameter => parameter.Type.ElementType()!));
            isRecursive |= direct.Calls.Exists(call => call.Method.Same(root));
            if (total.WritesAnything || seen.Count > MaxMethods)
            {
                return Effects.Unknown;
            }

            foreach ((IMethodSymbol callee, bool isCalleeVirtual, Receiver on) in direct.Calls)
            {
                pending.Enqueue((callee, isCalleeVirtual, on == Receiver.Own ? receiver : on));
            }
        }

        total.Elements.UnionWith(total.Arguments.Where(_ => isRecursive).Select(parameter => parameter.Type.ElementType()!));
        return total is { Catches: true, WritesAnythingToThrow: true } ? Effects.Unknown : total;
    }

    private Effects Scan(IMethodSymbol method, CancellationToken cancellation)
    {
        var effects = new Effects();
        if (method.AutoField() is { } field)
        {
            effects.IsErratic = field is { IsStatic: true, IsReadOnly: false } || (field.IsStatic && !field.Type.FormatsItself());
            effects.MembersUsed.Add(field);
            if (method.MethodKind == MethodKind.PropertySet && (field.IsStatic || field.ContainingType.IsReferenceType))
            {
                (field.IsStatic ? effects.Members : effects.OwnMembers).Add(field);
            }

            return effects;
        }

        Body? body = _code.BodyOf(method, cancellation);
        if (method.MethodKind == MethodKind.Constructor && (_code.SeesConstructor(method, cancellation) || method.ContainingType.SpecialType == SpecialType.System_Object))
        {
            ScanConstruction(method, body, effects, cancellation);
        }
        else if (body is null or { HasErrors: true } || method.IsAsync)
        {
            return Effects.Unknown;
        }

        if (body is { IsIterator: true })
        {
            effects.Allocates = true;
        }
        else if (body is not null)
        {
            new EffectScan(_code, effects, body).Run();
        }

        return effects;
    }

    private void ScanConstruction(IMethodSymbol constructor, Body? body, Effects effects, CancellationToken cancellation)
    {
        INamedTypeSymbol type = constructor.ContainingType;
        foreach (Body initializer in _code.InitializersOf(type, cancellation))
        {
            new EffectScan(_code, effects, initializer).Run();
        }

        if (Code.ChainedCall(body) is null && type is { IsReferenceType: true, BaseType: not null })
        {
            if (_code.ImplicitBase(type) is { } inherited)
            {
                effects.Calls.Add((inherited.OriginalDefinition, false, Receiver.Own));
            }
            else
            {
                effects.WritesAnything = true;
            }
        }
    }
}
