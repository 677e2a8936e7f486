using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VerifyAnalyzer.Analyzer.Summaries;

namespace VerifyAnalyzer.Analyzer.Clauses.Binding;

/// <summary>Simple names and members.</summary>
internal sealed partial class Binder
{
    /// <summary>The variables of quantifiers and patterns. A pattern's variable stands for the expression that it matched.</summary>
    private readonly List<(string Name, ClauseNode Value, bool IsOld, int Quantifiers)> _variables = [];

    private bool _isOld;
    private int _quantifiers;

    /// <summary>Methods that wait for their arguments. The holder is a node, a type, or null for a simple name.</summary>
    private sealed record MethodGroup(object? Holder, SimpleNameSyntax Name, List<IMethodSymbol> Methods);

    private bool IsOnEntry => _isOld || _scope.Kind is ClauseKind.Requires or ClauseKind.Modifies;

    private IReadOnlyList<string> ParameterNames =>
        _scope.ParameterNames ?? (_scope is { Kind: not ClauseKind.Proof, Method: { } method } ? [.. method.Parameters.Select(parameter => parameter.Name)] : []);

    private ITypeSymbol? ResultType => _scope.Kind == ClauseKind.Library ? _scope.Method!.ReturnType : _scope.Method?.ClauseResultType();

    private static ClauseException Unknown(SimpleNameSyntax name, string message, IEnumerable<string> names) =>
        new(name.Span, Spelling.Nearest(name.Identifier.ValueText, names) is { } nearest ? $"{message}; did you mean '{nearest}'?" : message) { IsUnknownName = true };

    private object ResolveName(SimpleNameSyntax name)
    {
        string text = name.Identifier.ValueText;
        bool isResult = name.Identifier.Text == "result";
        bool hasResult = _scope.Kind is ClauseKind.Ensures or ClauseKind.Library && ResultType is not null;
        if (isResult && hasResult && !_variables.Exists(variable => variable.Name == text))
        {
            return _isOld ? throw Fault(name, "'result' has no value on entry, so it cannot stand inside 'Old'") : new ResultNode(ResultType!);
        }

        if (name.Arity == 0 && ResolveVariable(name) is { } value)
        {
            return value;
        }

        if (_lookup.Locals(text).OfType<IMethodSymbol>().ToList() is [_] functions)
        {
            return new MethodGroup(null, name, functions);
        }

        foreach (ISymbol owner in _scope.Owner.SelfAndContainers())
        {
            if (name.Arity == 0 && NameLookup.TypeParameter(owner, text) is { } parameter)
            {
                return parameter;
            }

            if (owner is INamedTypeSymbol type && _lookup.Members(type, text) is [var nearest, ..] members)
            {
                bool isOwn = type.Same(_scope.Type);
                return Use(nearest is IMethodSymbol && isOwn ? null : nearest.IsStatic || nearest is ITypeSymbol || !isOwn ? type : This(name), name, members);
            }
        }

        if (_lookup.TypeOrNamespace(text, name.Arity) is { } found)
        {
            return UseType(found, name);
        }

        throw isResult
            ? Fault(name, _scope.Kind == ClauseKind.Ensures ? "This member returns no value, so it has no 'result'" : "'result' can stand only in an Ensures")
            : Unknown(name, $"Unknown name '{text}'", _variables.Select(variable => variable.Name).Concat(ParameterNames).Concat(_lookup.NamesInScope()).Concat(["result", "Old", "ForAll", "Exists"]));
    }

    private ClauseNode? ResolveVariable(SimpleNameSyntax name)
    {
        string text = name.Identifier.ValueText;
        if (_variables.FindLast(variable => variable.Name == text) is { Value: { } value } declared)
        {
            bool wouldChange = (declared.IsOld != _isOld && value is not IndexNode)
                || (declared.Quantifiers != _quantifiers && value.Parts().Take(MaxNodes).Any(part => part is QuantifierNode));
            return wouldChange ? throw Fault(name, $"'{text}' is declared by a pattern outside this 'Old' or quantifier; write out what it stands for") : value;
        }

        if (ParameterNames.ToList().IndexOf(text) is >= 0 and int ordinal)
        {
            IParameterSymbol parameter = _scope.Method!.Parameters[ordinal];
            return parameter.RefKind == RefKind.Out && IsOnEntry && _scope.Kind != ClauseKind.Modifies
                ? throw Fault(name, $"'{text}' is an out parameter, so it has no value on entry")
                : new ParameterNode(_scope.TypeOf?.Invoke(parameter) ?? parameter.Type, ordinal);
        }

        if (_scope.Kind != ClauseKind.Proof && _scope.Method?.ExtensionReceiver() is { } receiver && receiver.Name == text)
        {
            return receiver.RefKind != RefKind.None ? throw Fault(name, $"A clause cannot name '{text}', since this extension takes it by reference; write a static extension method")
                : new LocalNode(receiver.Type, receiver) { IsReceiver = true };
        }

        return _lookup.Locals(text).FirstOrDefault() switch
        {
            ILocalSymbol { HasConstantValue: true } constant => new ConstantNode(constant.Type, constant.ConstantValue),
            ILocalSymbol local when _scope.Kind == ClauseKind.Proof && local.Locations[0].SourceSpan.Start > _scope.Site!.Value.Position =>
                throw Fault(name, $"'{text}' is not declared until later"),
            ILocalSymbol local => new LocalNode(local.Type, local),
            IParameterSymbol parameter => new LocalNode(parameter.Type, parameter),
            _ => null,
        };
    }

    private ThisNode This(SyntaxNode syntax) =>
        _scope.IsStatic ? throw Fault(syntax, $"'{Brief(syntax)}' needs an object, and this member is static")
        : _scope.Owner.IsExtensionMember() ? throw Fault(syntax, $"'{Brief(syntax)}' needs an object, and a clause of an extension member can only name its receiver")
        : _scope.Method?.MethodKind == MethodKind.Constructor && IsOnEntry && _scope.Kind != ClauseKind.Modifies
            ? throw Fault(syntax, $"'{Brief(syntax)}' has no value on entry to a constructor")
        : new ThisNode(_scope.Type);

    private object ResolveAccess(ExpressionSyntax left, SimpleNameSyntax name) => ResolveMember(
        TypeWithNameOfValue(left, name) ?? Resolve(left) switch
        {
            INamespaceOrTypeSymbol holder => holder,
            ClauseNode node when !_conversions.IsTypeless(node) => (object)node,
            _ => Typed(left),
        },
        name);

    /// <summary>In <c>Color.Red</c>, a variable <c>Color</c> of type <c>Color</c> gives way to its type.</summary>
    private ITypeSymbol? TypeWithNameOfValue(ExpressionSyntax left, SimpleNameSyntax member)
    {
        if (left is not IdentifierNameSyntax { Identifier.ValueText: var text })
        {
            return null;
        }

        ITypeSymbol? type = _scope.Method?.Parameters.FirstOrDefault(parameter => parameter.Name == text)?.Type
            ?? _lookup.Members(_scope.Type, text).Select(symbol => (symbol as IPropertySymbol)?.Type ?? (symbol as IFieldSymbol)?.Type).FirstOrDefault();
        return type?.Name == text && _lookup.Members(type, member.Identifier.ValueText) is [{ IsStatic: true }, ..] ? type : null;
    }

    private object ResolveMember(object holder, SimpleNameSyntax name)
    {
        string text = name.Identifier.ValueText;
        if (holder is INamespaceSymbol space)
        {
            return UseType(_lookup.InNamespace(space, text, name.Arity) ?? throw Unknown(name, $"'{space.ToDisplayString()}' has no type '{text}'", _lookup.MemberNames(space)), name);
        }

        ITypeSymbol type = holder as ITypeSymbol ?? ((ClauseNode)holder).Type;
        List<ISymbol> members = _lookup.Members(type, text);
        if (members.Count > 0 || (holder is ClauseNode && name.Parent?.Parent is InvocationExpressionSyntax && _lookup.ExtensionMethods(text).Count > 0))
        {
            return Use(holder, name, members);
        }

        throw _lookup.Ancestors(type).Any(ancestor => !ancestor.GetMembers(text).IsEmpty)
            ? Unknown(name, $"'{type.Shown()}.{text}' is not accessible here", [])
            : Unknown(name, $"'{type.Shown()}' has no member '{text}'", _lookup.MemberNames(type));
    }

    private object Use(object? holder, SimpleNameSyntax name, List<ISymbol> members)
    {
        ISymbol? member = members.FirstOrDefault();
        var receiver = holder as ClauseNode;
        switch (member)
        {
            case null or IMethodSymbol:
                return new MethodGroup(holder, name, [.. members.OfType<IMethodSymbol>()]);
            case INamedTypeSymbol when receiver is null && members.OfType<INamedTypeSymbol>().FirstOrDefault(type => type.Arity == name.Arity) is { } nested:
                return UseType(nested, name);
            case IFieldSymbol or IPropertySymbol when member.IsStatic != (receiver is null):
                throw Fault(name, member.IsStatic ? $"'{member.Name}' is static; name it through its type" : $"'{member.Name}' needs an object");
            case IFieldSymbol { HasConstantValue: true } constant when name.Arity == 0:
                Uses.Add((constant, null, name.Span));
                return new ConstantNode(constant.Type, constant.ConstantValue);
            case IFieldSymbol { Name: "Empty", ContainingType.SpecialType: SpecialType.System_String }:
                return Constant("");
            case IFieldSymbol field when name.Arity == 0:
                var read = new FieldNode(receiver, field.CorrespondingTupleField ?? field);
                Uses.Add((field, read, name.Span));
                return read;
            case IPropertySymbol { Parameters.IsEmpty: true } property when name.Arity == 0:
                return Admit(ClauseTrees.Call(receiver, _lookup.GetterOf(property) ?? throw Unknown(name, $"'{property.Name}' has no accessible getter", [])), name);
            default:
                throw Unsupported(name);
        }
    }
}
