using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using VerifyAnalyzer.Analyzer.Ir;
using VerifyAnalyzer.Analyzer.Summaries;
using static VerifyAnalyzer.Analyzer.Ir.Exprs;

namespace VerifyAnalyzer.Analyzer.Lowering;

// Inferred facts. One about a field holds at every moment, apart from two stretches that no other code can observe:
// a constructor until it lets 'this' out, and a run of plain assignments to the fields of 'this'.
internal sealed partial class Lowerer
{
    private readonly List<IFieldSymbol> _fieldsRead = [];
    private readonly HashSet<ISymbol> _fieldsSeen = new(SymbolEqualityComparer.Default);
    private readonly HashSet<SyntaxNode> _checkedSites = [];
    private bool _factsAreSuspended;
    private bool _isUnderConstruction;

    private bool ProvesFacts => _request.Candidates is not null;

    private void AssumeFieldFacts(ISymbol? member, Place holder)
    {
        if (member is not IFieldSymbol field || _factsAreSuspended || !field.IsSource())
        {
            return;
        }

        if (_fieldsSeen.Add(field.OriginalDefinition))
        {
            _fieldsRead.Add(field.OriginalDefinition);
        }

        foreach (Fact fact in _request.Facts?.About(field) ?? [])
        {
            // A replay needs no other field's value, and would have to show it.
            if (!ForReplay || fact.Fields.Count == 1)
            {
                _ir.Assume(Implies(IsConstructed(field, holder), HoldsOf(fact, holder)));
            }
        }
    }

    private void AssumeDefaultComparer(HeapPlace place)
    {
        if (!Doubts && !ForReplay && _heap[place.Region].Member is IFieldSymbol field && place.Type is INamedTypeSymbol { TypeArguments: [var key, ..] } type
            && key.FormatsItself() && _code.DefaultComparers.AreAlwaysIn(field)
            && _code.Compilation.GetTypeByMetadataName("System.Collections.Generic.EqualityComparer`1")?.Construct(key) is { } comparers)
        {
            var collection = new ValuePlace(type, ReadHeap(place.Region, place.Owner, place.Index));
            using Context fact = In(_mode.AsFact);
            Expr comparer = Read(Invoke(new Call(Getter(type, "Comparer"), collection, [], ClauseSite)));
            _ir.Assume(Or(Equal(collection.Value, Null), Equal(comparer, Read(Invoke(new Call(Getter(comparers, "Default"), null, [], ClauseSite))))));
        }
    }

    private Expr IsConstructed(IFieldSymbol field, Place holder)
    {
        Expr isConstructed = True;
        for (Frame? frame = _frame; frame is not null; frame = frame.Caller)
        {
            if (field.IsStatic ? frame.Owner is IMethodSymbol { MethodKind: MethodKind.StaticConstructor } or (not IMethodSymbol and { IsStatic: true })
                : frame.Owner is IMethodSymbol { MethodKind: MethodKind.Constructor })
            {
                isConstructed = And(isConstructed, (frame.This, holder) is (ValuePlace self, ValuePlace { Type.IsReferenceType: true } owner) ? NotEqual(self.Value, owner.Value)
                    : Bool(!field.IsStatic && !frame.Owner.ContainingType.OriginalDefinition.Same(field.ContainingType.OriginalDefinition)));
            }
        }

        return isConstructed;
    }

    private Expr HoldsOf(Fact fact, Place holder)
    {
        (bool wasSuspended, _factsAreSuspended) = (_factsAreSuspended, true);
        Expr holds = fact.Condition is { } condition ? Evaluate(condition) : Holds(fact, Sample(fact.Subject), fact.Other is null ? null : Sample(fact.Other));
        _factsAreSuspended = wasSuspended;
        return holds;

        Expr Evaluate(IOperation condition)
        {
            INamedTypeSymbol type = fact.Subject.ContainingType;
            using Context inside = In(new Frame(type, _frame.Types.Inside(holder.Type!, type), _frame) { This = holder }, _mode with { InClause = true, IsUnbounded = false });
            return Value(condition);
        }

        ValuePlace Sample(ISymbol member)
        {
            ITypeSymbol type = holder.Type!;
            while (!type.OriginalDefinition.Same(member.ContainingType) && type.BaseType is not null)
            {
                type = type.BaseType;
            }

            var field = type.GetMembers(member.Name).FirstOrDefault(candidate => candidate.OriginalDefinition.Same(member)) as IFieldSymbol ?? (IFieldSymbol)member;
            ITypeSymbol fieldType = Erased(field.Type);
            return new ValuePlace(fieldType, holder.Type!.IsValueType && !field.IsStatic ? Read(MemberPlace(holder, field, fieldType, ClauseSite))
                : ReadHeap(_heap.Member(field, fieldType, type), field.IsStatic ? Zero : Read(holder), Zero));
        }
    }

    private Expr Holds(Fact fact, ValuePlace subject, ValuePlace? other)
    {
        if (fact.Kind == FactKind.NotNull)
        {
            return NotEqual(subject.Value, Null);
        }

        Expr limit = other is null ? Int(fact.Bound) : Add(Size(other), Int(fact.Bound));
        Expr holds = fact.Kind == FactKind.AtLeast ? LessOrEqual(limit, Size(subject)) : LessOrEqual(Size(subject), limit);
        return _ir.Bounded(Or(Or(IsMissing(subject), other is null ? False : IsMissing(other)), holds));

        Expr Size(ValuePlace value) => value.Type.IsPrimitive() ? value.Value : LengthOf(value, ClauseSite);

        static Expr IsMissing(ValuePlace value) => value.Type!.IsReferenceType ? Equal(value.Value, Null) : False;
    }

    // Each candidate is checked on a branch of its own, so that a false one cannot help to prove another.
    private void CheckFact(Fact fact, Func<Expr> holds) => Aside(ClauseSite, () =>
    {
        _claims.Add(fact);
        _ir.Emit(new Check(fact, holds()));
    });

    private void CheckFieldFacts(ISymbol? member, Place holder, SyntaxNode? origin)
    {
        if (!ProvesFacts || member is not IFieldSymbol || _frame.Depth > 0)
        {
            return;
        }

        if (origin is not null)
        {
            _checkedSites.Add(origin);
        }

        bool isExcused = _factsAreSuspended || (_isUnderConstruction && IsOfOwnType(member) && (holder == _root.This || ((holder, _root.This) is (ValuePlace a, ValuePlace b) && a.Value == b.Value)));
        CheckFieldFacts(holder, fact => !isExcused && fact.SpeaksOf(member));
    }

    private void CheckFieldFacts(Place holder, Func<Fact, bool> matters)
    {
        foreach (Fact fact in _request.Candidates!.Where(fact => fact.Subject is IFieldSymbol && matters(fact)))
        {
            CheckFact(fact, () => HoldsOf(fact, holder));
        }
    }

    // A nested class may derive from the class around it and write its private fields, whose construction is over by then.
    private bool IsOfOwnType(ISymbol member) => member.ContainingType.OriginalDefinition.Same(_root.Owner.ContainingType);

    /// <summary>From here on other code may see the object, so its facts must hold.</summary>
    private void FinishConstruction()
    {
        if (_isUnderConstruction && _frame == _root)
        {
            CheckFieldFacts(_root.This!, fact => IsOfOwnType(fact.Subject));
        }
    }

    /// <summary>Another constructor of the type has run, and is checked by itself.</summary>
    private void AssumeFactsOfConstructed()
    {
        _isUnderConstruction = false;
        foreach (Fact fact in _root.Owner.ContainingType.GetMembers().OfType<IFieldSymbol>().Where(field => !field.IsStatic).SelectMany(field => _request.Facts?.About(field) ?? []).Distinct())
        {
            _ir.Assume(HoldsOf(fact, _root.This!));
        }
    }

    private void BeforeTopLevelStatement(IOperation statement)
    {
        if (_isUnderConstruction && _frame == _root && statement.Parent == _root.Body?.Code && Leaks.LetsThisOut(statement))
        {
            FinishConstruction();
            _isUnderConstruction = false;
        }
    }

    /// <summary>
    /// Lowers an assignment to a field of <c>this</c> and the plain ones after it as one step, and returns how many there were.
    /// The first value may be anything, since it is computed before the step starts.
    /// </summary>
    private int AssignTogether(IReadOnlyList<IOperation> statements, int first)
    {
        IOperation? opening = (statements[first] as IExpressionStatementOperation)?.Operation;
        ISimpleAssignmentOperation? computed =
            opening is ISimpleAssignmentOperation { IsRef: false, Target: IFieldReferenceOperation { Instance: IInstanceReferenceOperation, Field.IsVolatile: false } } simple ? simple : null;
        if (_request.Facts is null || _factsAreSuspended || _frame.This is not { Type.IsReferenceType: true } self || (computed is null && !Leaks.IsPlainAssignment(statements[first])))
        {
            return 0;
        }

        List<IOperation> plain = [.. statements.Skip(computed is null ? first : first + 1).TakeWhile(Leaks.IsPlainAssignment)];
        int count = plain.Count + (computed is null ? 0 : 1);
        if (count < 2)
        {
            return 0;
        }

        Expr? value = computed is null ? null : Value(computed.Value);
        foreach (IFieldReferenceOperation read in plain.Prepend(computed?.Target).SelectMany(part => part.DescendantsAndSelf()).OfType<IFieldReferenceOperation>())
        {
            AssumeFieldFacts(read.Instance is IInstanceReferenceOperation ? read.Field : null, self);
        }

        _factsAreSuspended = true;
        if (computed is not null)
        {
            Write(PlaceOf(computed.Target), value!, computed.Syntax);
        }

        plain.ForEach(Statement);
        _factsAreSuspended = false;
        if (ProvesFacts && _frame.Depth == 0)
        {
            CheckFieldFacts(self, fact => self.Type.DerivesFrom(fact.Subject.ContainingType) && !(_isUnderConstruction && IsOfOwnType(fact.Subject)));
        }

        return count;
    }

    private void CheckFactsOnExit(ITypeSymbol? resultType)
    {
        if (!ProvesFacts || _frame != _root)
        {
            return;
        }

        // A return may come before the statement that lets the object out.
        _isUnderConstruction = _root.Owner is IMethodSymbol { MethodKind: MethodKind.Constructor };
        FinishConstruction();
        foreach (Fact fact in _request.Candidates!.Where(fact => fact.Subject is IMethodSymbol))
        {
            CheckFact(fact, () => HoldsOfResult(fact, new ValuePlace(resultType, _ir.Load(_root.ResultVariable!)), _root.ParametersOnEntry));
        }
    }

    private void AssumeArgumentFacts(IMethodSymbol method)
    {
        foreach (IParameterSymbol parameter in Dispatch.FirstDeclaration(method).Parameters)
        {
            foreach (Fact fact in _request.Facts?.About(parameter) ?? [])
            {
                _ir.Assume(Holds(fact, (ValuePlace)_root.ParametersOnEntry[parameter.Ordinal], null));
            }
        }
    }

    private void CheckArgumentFacts(Call call)
    {
        if (_request.Candidates is [{ Subject: IParameterSymbol first }, ..] && _frame.Depth == 0 && !_mode.InClause && Dispatch.FirstDeclaration(call.Method).Same(first.ContainingSymbol))
        {
            _checkedSites.Add(call.Syntax);
            foreach (Fact fact in _request.Candidates)
            {
                CheckFact(fact, () => Holds(fact, (ValuePlace)call.Arguments[((IParameterSymbol)fact.Subject).Ordinal], null));
            }
        }
    }

    private void AssumeResultFacts(Call call, ValuePlace result, Expr isAllowed)
    {
        // A call in a clause may be one that never returns, of which every guess is true.
        foreach (Fact fact in _request.Facts?.About(call.Method).Where(fact => !_mode.InClause || fact is { Other: null, Kind: FactKind.NotNull or FactKind.AtLeast }) ?? [])
        {
            _ir.Assume(Implies(isAllowed, HoldsOfResult(fact, result, call.Arguments)));
        }
    }

    private Expr HoldsOfResult(Fact fact, ValuePlace result, Place[] arguments) =>
        Holds(fact, result, fact.Other is IParameterSymbol parameter ? (ValuePlace)arguments[parameter.Ordinal] : null);
}
