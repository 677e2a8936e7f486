using VerifyAnalyzer.Prover.SmtLib.Syntax;

namespace VerifyAnalyzer.Prover.SmtLib.Reading;

/// <summary>Carries out the commands that declare or define a name.</summary>
internal sealed class DeclarationReader(TermFactory terms, SymbolTable symbols, SortReader sorts, TermReader reader)
{
    private readonly Dictionary<string, Term> _variables = [];

    /// <summary>False if the command is of another kind.</summary>
    public bool TryRead(SExpression command)
    {
        SExpression[] parts;
        switch (command.Items[0].Text)
        {
            case "declare-const":
                parts = command.AsList(3, "(declare-const name sort)");
                DeclareFunction(parts[1], [], parts[2]);
                return true;
            case "declare-fun":
                parts = command.AsList(4, "(declare-fun name (sort ...) sort)");
                DeclareFunction(parts[1], parts[2].AsList("a list of sorts"), parts[3]);
                return true;
            case "define-const":
                parts = command.AsList(4, "(define-const name sort term)");
                DefineFunction(parts[1], [], parts[2], parts[3]);
                return true;
            case "define-fun":
                parts = command.AsList(5, "(define-fun name ((name sort) ...) sort term)");
                DefineFunction(parts[1], parts[2].AsList("a list of parameters"), parts[3], parts[4]);
                return true;
            case "declare-sort":
                parts = command.Items.Length == 2 ? command.Items : command.AsList(3, "(declare-sort name arity)");
                symbols.Add(new SortSymbol(sorts.RequireNewName(parts[1]), parts.Length == 2 ? 0 : parts[2].AsCount("an arity")));
                return true;
            case "define-sort":
                DefineSort(command.AsList(4, "(define-sort name (name ...) sort)"));
                return true;
            case "declare-datatype":
                parts = command.AsList(3, "(declare-datatype name (constructor ...))");
                DeclareMembers([BeginDatatype(parts[1], parts[2])], command);
                return true;
            case "declare-datatypes":
                DeclareDatatypes(command);
                return true;
            case "define-fun-rec" or "define-funs-rec":
                throw Unsupported.Theory(command.Items[0], "recursive functions");
            case "declare-codatatypes":
                throw Unsupported.Theory(command.Items[0], "codatatypes");
            default:
                return false;
        }
    }

    private static string[] ReadSortParameters(SExpression list) => SExpression.DistinctSymbols(list.AsList("a list of sort parameters"));

    private void DeclareFunction(SExpression name, SExpression[] parameterSorts, SExpression resultSort)
    {
        var text = name.AsSymbol("a name");
        var parameters = parameterSorts.Length == 0 ? [] : Array.ConvertAll(parameterSorts, sorts.Read);
        var result = sorts.Read(resultSort);
        var symbol = new FunctionSymbol(text, parameters, result)
        {
            Constant = parameters.Length == 0 ? Variable(text, result) : null,
            Function = parameters.Length > 0 ? terms.DeclareFunction(text, parameters, result) : null,
            IsUninterpreted = true,
        };
        symbols.Add(symbol, name);
    }

    // Nothing refers to a popped constant. Using it again lets a long series of like queries share terms, not pile them up.
    private Term Variable(string name, Sort sort) =>
        _variables.TryGetValue(name, out var popped) && popped.Sort == sort ? popped : _variables[name] = terms.Variable(name, sort);

    private void DefineFunction(SExpression name, SExpression[] parameters, SExpression resultSort, SExpression body)
    {
        var text = name.AsSymbol("a name");
        var names = SExpression.DistinctSymbols(Array.ConvertAll(parameters, static parameter => parameter.AsList(2, "(name sort)")[0]));
        var parameterSorts = Array.ConvertAll(parameters, parameter => sorts.Read(parameter.Items[1]));
        var result = sorts.Read(resultSort);
        if (parameters.Length == 0)
        {
            symbols.Add(new FunctionSymbol(text, [], result) { Constant = reader.Read(body, result) }, name);
            return;
        }

        var macro = new Macro(names, body);
        reader.CheckSorts(macro, parameterSorts, result);
        symbols.Add(new FunctionSymbol(text, parameterSorts, result) { Macro = macro }, name);
    }

    private void DefineSort(SExpression[] parts)
    {
        var parameters = ReadSortParameters(parts[2]);
        var symbol = new SortSymbol(parts[1].AsSymbol("the name of a sort"), parameters.Length) { Parameters = parameters, Alias = parts[3] };
        sorts.InstantiateGenerically(symbol, parts[3]);
        sorts.RequireNewName(parts[1]);
        symbols.Add(symbol);
    }

    private void DeclareDatatypes(SExpression command)
    {
        var parts = command.AsList(3, "(declare-datatypes ((name arity) ...) ((constructor ...) ...))");
        var heads = parts[1].AsList("a list of (name arity)");
        var bodies = parts[2].AsList("a list of datatypes");
        if (!Array.Exists(heads, static head => head.IsList))
        {
            DeclareLegacyDatatypes(ReadSortParameters(parts[1]), bodies, command);
            return;
        }

        if (heads.Length != bodies.Length)
        {
            throw parts[2].Error($"expected one list of constructors for each of the {heads.Length} names, found {bodies.Length}");
        }

        var group = new SortSymbol[heads.Length];
        for (var i = 0; i < group.Length; i++)
        {
            var head = heads[i].AsList(2, "(name arity)");
            group[i] = BeginDatatype(head[0], bodies[i]);
            if (head[1].AsCount("an arity") != group[i].Arity)
            {
                throw head[1].Error($"the arity of '{group[i].Name}' differs from the number of its parameters, {group[i].Arity}");
            }
        }

        DeclareMembers(group, command);
    }

    // (declare-datatypes (T) ((List nil (cons (head T) (tail List)))))
    private void DeclareLegacyDatatypes(string[] parameters, SExpression[] bodies, SExpression command)
    {
        var group = Array.ConvertAll(bodies, body => body.Items.Length > 0
            ? BeginDatatype(body.Items[0], parameters, [.. body.Items.Skip(1)])
            : throw body.Expected("(name constructor ...)"));
        Array.ForEach(group, symbol => symbol.LegacyGroup = group);
        DeclareMembers(group, command);
    }

    private SortSymbol BeginDatatype(SExpression name, SExpression body)
    {
        var parts = body.StartsWith("par") ? body.AsList(3, "(par (name ...) (constructor ...))") : null;
        return BeginDatatype(name, parts is null ? [] : ReadSortParameters(parts[1]), (parts?[2] ?? body).AsList("a list of constructors"));
    }

    private SortSymbol BeginDatatype(SExpression name, string[] parameters, SExpression[] constructors)
    {
        var symbol = new SortSymbol(sorts.RequireNewName(name), parameters.Length) { Parameters = parameters, Constructors = constructors };
        symbols.Add(symbol);
        return symbol;
    }

    private void DeclareMembers(SortSymbol[] group, SExpression command)
    {
        foreach (var datatype in group)
        {
            foreach (var constructor in sorts.InstantiateGenerically(datatype, command).Constructors)
            {
                var written = datatype.Constructors![constructor.Position];
                DeclareMember(constructor, datatype, written);
                foreach (var selector in constructor.Selectors)
                {
                    DeclareMember(selector, datatype, written.Items[selector.Position + 1]);
                }
            }
        }
    }

    private void DeclareMember(Function member, SortSymbol datatype, SExpression where) =>
        symbols.Add(new FunctionSymbol(member.Name, member.ParameterArray, member.Result) { Function = member, Datatype = datatype }, where);
}
