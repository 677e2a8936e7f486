using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Clauses.Binding;
using VerifyAnalyzer.Analyzer.Library;
using VerifyAnalyzer.Analyzer.Reuse;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Clauses.Reading;

/// <summary>Decides what a condition may call. It binds no clause, so clauses may call each other's members in a cycle.</summary>
internal sealed class Purities
{
    private readonly SourceBodies _bodies;
    private readonly LibraryTable _library;
    private readonly Assertions _assertions;
    private readonly Memo<IMethodSymbol, ReadScan?> _getters;

    public Purities(SourceBodies bodies, LibraryTable library, Assertions assertions)
    {
        (_bodies, _library, _assertions) = (bodies, library, assertions);
        _getters = new(Scan, SymbolEqualityComparer.Default);
    }

    /// <summary>What the method's own attributes and its property's say.</summary>
    public static Purity Declared(IMethodSymbol method)
    {
        ISymbol? property = method.MethodKind == MethodKind.PropertyGet ? method.AssociatedSymbol : null;
        return Has(Names.Pure) ? Purity.Function
            : Has(Names.CodeContractsPure) || Has(Names.JetBrainsPure)
                || (method is { MethodKind: MethodKind.Ordinary or MethodKind.PropertyGet, ContainingType: { } type } && type.Carries(Names.CodeContractsPure))
                ? Purity.WritesNothing
            : Purity.None;

        bool Has(string attribute) => method.Carries(attribute) || property?.Carries(attribute) == true;
    }

    /// <summary>The getter of an auto-property, in source or compiled.</summary>
    public static bool IsAutoGetter(IMethodSymbol method)
    {
        method = Lineage.Definition(method);
        if (method is not { MethodKind: MethodKind.PropertyGet, IsAbstract: false, IsExtern: false, Parameters.IsEmpty: true })
        {
            return false;
        }

        return (method.PartialImplementationPart ?? method).DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() switch
        {
            AccessorDeclarationSyntax { Body: null, ExpressionBody: null, Parent.Parent: PropertyDeclarationSyntax property } =>
                method.PartialImplementationPart is not null || !property.Modifiers.Any(SyntaxKind.PartialKeyword),
            ParameterSyntax => true,
            null => method.Carries(Names.CompilerGenerated) || method.AssociatedSymbol?.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() is ParameterSyntax,
            _ => false,
        };
    }

    public bool IsLibraryFunction(IMethodSymbol method) =>
        BuiltIns.OnlyReads(method) || _library.Find(method) is { IsFunction: true } or { State: not LibraryState.None };

    public bool CanCall(IMethodSymbol method, CancellationToken cancellation) => CanCallAll([method], cancellation);

    public bool HasNoEffects(ReadScan scan, CancellationToken cancellation) => scan.OnlyReads && CanCallAll(scan.Calls, cancellation);

    private bool CanCallAll(IEnumerable<IMethodSymbol> methods, CancellationToken cancellation)
    {
        var seen = new HashSet<IMethodSymbol>(SymbolEqualityComparer.Default);
        var pending = new Queue<IMethodSymbol>(methods);
        while (pending.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            IMethodSymbol method = pending.Dequeue();
            IMethodSymbol definition = Lineage.Definition(method);
            if (IsLibraryFunction(method) || Lineage.Ancestors(definition).Prepend(definition).Any(declaration => Declared(declaration) != Purity.None))
            {
                continue;
            }

            if (method.MethodKind != MethodKind.PropertyGet || method.IsOverridable())
            {
                return false;
            }

            if (!IsAutoGetter(method) && seen.Add(definition))
            {
                if (_getters.Get(definition, cancellation) is not { OnlyReads: true } scan)
                {
                    return false;
                }

                scan.Calls.ForEach(pending.Enqueue);
            }
        }

        return true;
    }

    private ReadScan? Scan(IMethodSymbol getter, CancellationToken cancellation) => _bodies.BodyOf(getter, cancellation) is { } body ? new ReadScan(body, IsClaim) : null;

    private bool IsClaim(IInvocationOperation call) =>
        call.TargetMethod.ContainingType.HasFullName(Names.Contract) || call.TargetMethod.ContainingType.HasFullName(Names.Proof)
        || (_assertions.Of(call.TargetMethod) is not null && call.Arguments.All(argument => new ReadScan(argument) is { OnlyReads: true } scan && scan.Calls.TrueForAll(IsLibraryFunction)));
}
