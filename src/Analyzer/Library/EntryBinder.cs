using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VerifyAnalyzer.Analyzer.Clauses;
using VerifyAnalyzer.Analyzer.Clauses.Binding;
using VerifyAnalyzer.Analyzer.Clauses.Reading;

namespace VerifyAnalyzer.Analyzer.Library;

/// <summary>Binds one line of the table for one method. A line that names what this framework lacks throws a <see cref="ClauseException"/>.</summary>
internal sealed class EntryBinder
{
    private readonly EntryLine _line;
    private readonly IMethodSymbol _called;
    private readonly IMethodSymbol _method;
    private readonly Binder _binder;

    public EntryBinder(Compilation compilation, EntryLine line, IMethodSymbol called)
    {
        _line = line;
        _called = called;

        // Over the definition, == on a T is identity. A discrete T has no other equality, and has the order that some lines need.
        bool isDiscrete = called.TypeArguments.Concat(called.ContainingType.TypeArguments).All(Signatures.IsDiscrete);
        _method = isDiscrete ? called : called.OriginalDefinition;
        _binder = new Binder(new ClauseScope(compilation, ClauseKind.Library, _method, _ => true)
        {
            ParameterNames = Signatures.NamesIn(line.Parameters),
            TypeOf = parameter => line.IsOverArray && Signatures.ElementOfSequence(parameter.Type) is { } element ? compilation.CreateArrayTypeSymbol(element) : parameter.Type,
        });
    }

    public LibraryEntry Bind()
    {
        LibraryEntry entry = _line.Facts.Select(Expand).Aggregate(new LibraryEntry(), With);
        return entry.CallsBack ? entry with { IsFunction = false, IsExact = false } : entry;
    }

    private static (string Before, string? After) Cut(string text, string separator) =>
        text.IndexOf(separator, StringComparison.Ordinal) is >= 0 and int at ? (text.Substring(0, at), text.Substring(at + separator.Length)) : (text, null);

    private string Expand(string fact)
    {
        if (fact.IndexOf('$') < 0)
        {
            return fact;
        }

        fact = fact.Replace("$value", "(Numerics.BigInteger)").Replace("$bits", "(8 * sizeof($0))").Replace("$result", Signatures.KeywordOf(_method.ReturnType));
        return _method.Parameters.Aggregate(fact, (text, parameter) => text.Replace($"${parameter.Ordinal}", Signatures.KeywordOf(parameter.Type)));
    }

    private LibraryEntry With(LibraryEntry entry, string fact)
    {
        (fact, string? unless) = Cut(fact, " unless ");
        bool? isWaived = unless is null ? false : Signatures.Holds(unless, _called);
        return Cut(fact, " ") switch
        {
            _ when isWaived == true => entry,
            ("calls", null) => entry with { CallsBack = true, CallsBackUnless = isWaived is null ? Value(unless!) : null },
            _ when isWaived is null => throw new ClauseException(default, $"Only 'calls' can depend on '{unless}'"),
            ("state", null) => entry with { State = LibraryState.Mutable },
            ("fixed", null) => entry with { State = LibraryState.Immutable },
            ("function", null) => entry with { IsFunction = true },
            ("fresh", null) => entry with { ReturnsFresh = true },
            ("exact", null) => entry with { IsExact = true },
            ("replays", null) => entry with { Replays = true },
            ("view", null) => entry with { IsView = true },
            ("steady", null) => entry with { IsSteady = true },
            ("clears", { } state) => entry with { Clears = _called.ContainingType.GetMembers(state).OfType<IMethodSymbol>().First() },
            ("fits", { } condition) => entry with { Fits = Value(condition) },
            ("notnull", { } name) => Conversions.CanBeNull(_called.Parameters[((ParameterNode)Value(name)).Ordinal].Type)
                ? Guarded(entry, $"{name} != null else ArgumentNullException", isRange: false)
                : entry,
            ("needs", { } guard) => Guarded(entry, guard, isRange: false),
            ("range", { } guard) => Guarded(entry, guard, isRange: true),
            ("returns", { } value) => entry with { Returns = Value(value, _method.ReturnType) },
            ("sets", { } assignment) => entry with { Sets = entry.Sets.Add(Assignment(assignment)) },
            ("modifies", { } target) => entry with { Modifies = entry.Modifies.Add(Frame(target)) },
            ("ensures", { } clause) => entry with
            {
                Ensures = entry.Ensures.AddRange(_binder.BindClause(new ClauseText(clause, null), _method.OriginalDefinition, ClauseOrigin.Library, Location.None)),
            },
            _ => throw new ClauseException(default, $"Unknown fact '{fact}'"),
        };
    }

    private ClauseNode Value(string text, ITypeSymbol? type = null) => _binder.BindResult(ClauseParser.Parse(text), type);

    private LibraryEntry Guarded(LibraryEntry entry, string guard, bool isRange)
    {
        (string text, string? thrown) = Cut(guard, " else ");
        var condition = new Clause(_method.OriginalDefinition, text, Location.None, new WrittenClause(text, Location.None, ClauseOrigin.Library)) { Node = Value(text) };
        ITypeSymbol? exception = thrown == "?" ? null : _binder.BindType(SyntaxFactory.IdentifierName(thrown ?? nameof(ArgumentOutOfRangeException)));
        GuardKind kind = thrown switch
        {
            _ when isRange => GuardKind.Range,
            nameof(DivideByZeroException) => GuardKind.Division,
            nameof(OverflowException) => GuardKind.Overflow,
            _ => GuardKind.None,
        };
        return entry with { Guards = entry.Guards.Add(new LibraryGuard(condition, exception as INamedTypeSymbol, kind)) };
    }

    private LibraryAssignment Assignment(string text)
    {
        (string left, string? right) = Cut(text, " = ");
        ClauseNode target = Value(left);

        // A type that the line names is over the definition, so its conversion to an interface is left to the call.
        return new LibraryAssignment(target, Value(right ?? "", target.Type.TypeKind == TypeKind.Interface ? null : target.Type));
    }

    private FrameEntry Frame(string text)
    {
        (ExpressionSyntax target, bool isElements) = Frames.Parse(text);
        return new FrameEntry(_method.OriginalDefinition, isElements ? FrameKind.Elements : FrameKind.Place, _binder.BindWhole(target), text);
    }
}
