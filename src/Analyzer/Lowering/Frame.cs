using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Clauses;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Lowering;

/// <summary>One activation being lowered: the member itself, a callee seen through, a lambda's body, or a clause.</summary>
internal sealed class Frame(ISymbol owner, TypeMap types, Frame? caller)
{
    /// <summary>A method's definition, the member that an initializer sets, or the type of an invariant.</summary>
    public ISymbol Owner { get; } = owner;

    public TypeMap Types { get; } = types;

    public Frame? Caller { get; } = caller;

    /// <summary>How many callees have been entered to get here.</summary>
    public int Depth => (CallSite is null ? 0 : 1) + (Caller?.Depth ?? 0);

    /// <summary>The frame whose variables this one can name.</summary>
    public Frame? Outer { get; init; }

    /// <summary>It runs at some later time, when the variables that it captures may have changed.</summary>
    public bool IsDeferred { get; init; }

    public Body? Body { get; init; }

    public MemberContract Contract { get; init; } = MemberContract.None;

    /// <summary>Whether its obligations are to be proved here. A callee's are proved where it is declared.</summary>
    public bool Checks { get; init; }

    /// <summary>Whether indexes, divisions and overflow are obligations too.</summary>
    public bool ChecksSafety { get; init; }

    /// <summary>Its place in the request's chain of callers, if it is on it.</summary>
    public int? Link { get; init; }

    /// <summary>The call that it stands for.</summary>
    public SyntaxNode? CallSite { get; init; }

    /// <summary>For a clause: the code that brings it in.</summary>
    public SyntaxNode? Site { get; set; }

    public Place? This { get; set; }

    public Place[] Parameters { get; set; } = [];

    /// <summary>The receiver and the parameters as they were on entry.</summary>
    public Place? ThisOnEntry { get; set; }

    public Place[] ParametersOnEntry { get; set; } = [];

    public Snapshot? Entry { get; set; }

    /// <summary>The returned value, in a postcondition.</summary>
    public Place? Result { get; set; }

    public Variable? ResultVariable { get; set; }

    /// <summary>Each return, and where it goes once its <c>finally</c> blocks have run.</summary>
    public List<(Location Location, Target Target)> Returns { get; } = [];

    /// <summary>How many <c>try</c> scopes were open on entry.</summary>
    public int ScopeDepth { get; init; }

    /// <summary>The value of its <c>Proof.Decreases</c> on entry.</summary>
    public (Expr Value, Microsoft.CodeAnalysis.Operations.IInvocationOperation Decreases)? Measure { get; set; }

    public Dictionary<ISymbol, Place> Variables { get; } = new(SymbolEqualityComparer.Default);

    public Dictionary<ILabelSymbol, Target> Labels { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>The variables of the quantifiers around the part of a clause being lowered, outermost first.</summary>
    public List<Expr> Indexes { get; } = [];

    /// <summary>Of the outermost member, which covers the functions nested in it.</summary>
    public VariableUsage? Usage => (Owner is IMethodSymbol ? Outer?.Usage : null) ?? Body?.Usage;
}

/// <summary>Where a jump goes, and how many <c>try</c> scopes are open there.</summary>
internal sealed record Target(Block Block, int ScopeDepth);
