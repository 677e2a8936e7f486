using VerifyAnalyzer.Prover.SmtLib.Syntax;

namespace VerifyAnalyzer.Prover.SmtLib.Reading;

/// <summary>
/// Turns s-expressions into terms without recursion. Each compound <see cref="Form"/> says which part it needs
/// next, finds that part's term in <see cref="_last"/> when it resumes, and leaves its own term there when it ends.
/// </summary>
internal sealed partial class TermReader(TermFactory terms, SymbolTable symbols, SortReader sorts, TheoryOperators operators)
{
    private readonly OverloadResolver _overloads = new(sorts);
    private readonly LocalScope _locals = new();
    private Form? _innermost;
    private Term _last = terms.True;

    /// <summary>When set, receives each name and application outside all binders, whose text therefore means the same anywhere.</summary>
    public Action<SExpression, Term>? Applied { get; set; }

    private bool ChecksSortsOnly
    {
        get => operators.Arithmetic.ChecksSortsOnly;
        set => operators.Arithmetic.ChecksSortsOnly = value;
    }

    public Term Read(SExpression node, Sort sort) => Application.Coerce(Read(node), sort, node);

    [MethodImpl(Hot.Path)]
    public Term Read(SExpression node)
    {
        try
        {
            Begin(node);
            while (_innermost is { } form)
            {
                if (form is Application call)
                {
                    Resume(call);
                }
                else if (((Binder)form).NextPart() is { } part)
                {
                    Begin(part);
                }
                else
                {
                    _innermost = form.Outer;
                }
            }

            return _last;
        }
        finally
        {
            _innermost = null;
            _locals.Clear();
        }
    }

    /// <summary>Reports the faults of a definition that do not depend on its arguments.</summary>
    public void CheckSorts(Macro macro, Sort[] parameters, Sort result)
    {
        _locals.Bind(macro.Parameters, [.. parameters.Select((sort, i) => terms.Variable(macro.Parameters[i], sort))]);
        ChecksSortsOnly = true;
        try
        {
            Read(macro.Body, result);
        }
        finally
        {
            ChecksSortsOnly = false;
        }
    }

    [MethodImpl(Hot.Path)]
    private void Begin(SExpression node)
    {
        switch (node.Kind)
        {
            case SyntaxKind.Symbol or SyntaxKind.QuotedSymbol:
                _last = _locals.Find(node.Text)
                    ?? (symbols.FindFunction(node.Text, _locals.VisibleSymbols) is { Overload: null, Constant: { } constant } ? constant : null)
                    ?? Apply(new Application(node, node, [], null), out _)!;
                Report(node);
                break;
            case SyntaxKind.Numeral or SyntaxKind.Decimal:
                _last = operators.Arithmetic.Number(node.Text);
                break;
            case SyntaxKind.List when node.Items.Length > 0:
                Enter(Open(node));
                break;
            case SyntaxKind.BitVector:
                throw Unsupported.Theory(node, Unsupported.BitVectors);
            case SyntaxKind.String:
                throw Unsupported.Theory(node, Unsupported.Strings);
            default:
                throw node.Expected("a term");
        }
    }

    private void Enter(Form form) => (form.Outer, _innermost) = (_innermost, form);

    [MethodImpl(Hot.Path)]
    private Form Open(SExpression node) => (node.Items[0].Kind == SyntaxKind.Symbol ? node.Items[0].Text : "") switch
    {
        "let" => new Binder(ReadLet(node)),
        "match" => new Binder(ReadMatch(node)),
        "!" => new Binder(ReadAnnotated(node)),
        "as" or "_" => OpenApplication(node, node, 0),
        "forall" or "exists" => throw node.Error($"quantifiers are not supported: {node.Excerpt()}"),
        "lambda" when symbols.FindFunction("lambda") is null => throw Unsupported.Theory(node, "higher-order functions"),
        _ => OpenApplication(node, node.Items[0], node.Items.Length - 1),
    };

    [MethodImpl(Hot.Path)]
    private Application OpenApplication(SExpression node, SExpression head, int count)
    {
        var qualified = head.StartsWith("as") ? head.AsList(3, "(as name sort)") : null;
        var identifier = qualified?[1] ?? head;
        var result = qualified is null ? null : sorts.Read(qualified[2]);
        if (!identifier.IsSymbol && !(identifier.StartsWith("_") && identifier.Items.Length > 2))
        {
            throw identifier.Expected("the name of a function");
        }

        return new(node, identifier, new Term[count], result);
    }

    /// <summary>Reads arguments until one is compound. After the last, applies the name.</summary>
    [MethodImpl(Hot.Path)]
    private void Resume(Application call)
    {
        while (_innermost == call)
        {
            if (call.Begun > 0)
            {
                call.Arguments[call.Begun - 1] = _last;
            }

            if (call.Begun < call.Arguments.Length)
            {
                Begin(call.Node.Items[++call.Begun]);
                continue;
            }

            _innermost = call.Outer;
            if (Apply(call, out var defined) is { } term)
            {
                Finish(call, term);
            }
            else
            {
                Enter(new Binder(Expand(call, defined!)));
            }
        }
    }

    private IEnumerator<SExpression> Expand(Application call, FunctionSymbol defined)
    {
        var macro = defined.Macro!;
        var caller = _locals.EnterDefinition(defined.Serial);
        _locals.Bind(macro.Parameters, call.Arguments);
        yield return macro.Body;
        _locals.Unbind(macro.Parameters);
        _locals.LeaveDefinition(caller);
        Finish(call, macro.Expansions[call.Arguments] = Application.Coerce(_last, defined.Result, macro.Body));
    }

    private void Finish(Application call, Term term)
    {
        _last = call.Result is null ? term : Application.Coerce(term, call.Result, call.Node);
        Report(call.Node);
    }

    private void Report(SExpression node)
    {
        if (Applied is not null && _locals.IsEmpty)
        {
            Applied(node, _last);
        }
    }

    /// <summary>Null if the name is that of a definition, <paramref name="symbol"/>, whose body has to be read.</summary>
    [MethodImpl(Hot.Path)]
    private Term? Apply(Application call, out FunctionSymbol? symbol)
    {
        symbol = null;
        if (call.Identifier.IsList)
        {
            return ApplyIndexed(call, call.Identifier.Items[1], call.Identifier.Items[2]);
        }

        if (call.Arguments.Length == 0 && _locals.Find(call.Name) is { } local)
        {
            return local;
        }

        var declared = symbols.FindFunction(call.Name, _locals.VisibleSymbols);
        symbol = declared is null ? null : _overloads.Resolve(declared, call);
        if (symbol is null)
        {
            return operators.Apply(call) ?? ApplyLegacyTester(call) ?? throw (
                declared is not null ? OverloadResolver.Mismatch(declared, call)
                : _locals.Find(call.Name) is not null ? call.Node.Error($"'{call.Name}' is a variable, and takes no arguments")
                : Unsupported.Function(call.Identifier));
        }

        if (symbol.Function is not null)
        {
            var function = _overloads.Instantiate(symbol, call);
            return terms.Apply(function, call.Fit(function.ParameterArray));
        }

        return symbol.Macro is null ? symbol.Constant
            : ChecksSortsOnly ? terms.Variable(symbol.Name, symbol.Result)
            : symbol.Macro.Expansions.TryGetValue(call.Fit(symbol.Parameters), out var expansion) ? expansion
            : null;
    }

    // Z3 writes a tester's constructor with its signature: (_ is (cons (Int List) List)).
    private Term ApplyIndexed(Application call, SExpression name, SExpression index) => name.Text switch
    {
        "is" => Test(call, (index.Items.FirstOrDefault() ?? index).AsSymbol("a constructor")),
        "divisible" => operators.Arithmetic.Divisible(call, index),
        _ => throw Unsupported.Function(name),
    };

    private Term? ApplyLegacyTester(Application call) =>
        call.Name.StartsWith("is-", StringComparison.Ordinal) && symbols.FindFunction(call.Name.Substring(3)) is not null
            ? Test(call, call.Name.Substring(3))
            : null;

    private Term Test(Application call, string constructor)
    {
        var value = call.Exactly(1).Arguments[0];
        return terms.Apply(RequireConstructor(value.Sort, constructor, call.Node).Tester!, value);
    }

    private static Function? FindConstructor(Sort sort, string name) => Array.Find(sort.ConstructorArray, constructor => constructor.Name == name);

    private static Function RequireConstructor(Sort sort, string name, SExpression where) =>
        FindConstructor(sort, name) ?? throw where.Error($"'{name}' is not a constructor of {sort}");
}
