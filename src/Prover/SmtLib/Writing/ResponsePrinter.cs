using VerifyAnalyzer.Prover.SmtLib.Reading;
using VerifyAnalyzer.Prover.SmtLib.Syntax;

namespace VerifyAnalyzer.Prover.SmtLib.Writing;

/// <summary>Writes terms and models with a script's own names.</summary>
internal class ResponsePrinter(Vocabulary vocabulary, TextWriter output) : TermPrinter
{
    /// <summary>A repeated subterm with more symbols than this is bound by a <c>let</c>.</summary>
    private const int MaxRepeatedSize = 20;

    public virtual void Write(Term root)
    {
        var sizes = new Dictionary<Term, int>();
        var bound = new List<Term>();
        foreach (var term in Subterms([root], out var uses))
        {
            var size = 1 + Arguments(term).Sum(argument => sizes[argument]);
            var repeats = size > MaxRepeatedSize && uses[term] > 1;
            sizes[term] = repeats ? 1 : Math.Min(size, MaxRepeatedSize);
            if (repeats)
            {
                var name = UnusedName($"t!{bound.Count + 1}");
                output.Write($"(let (({name} ");
                Write(output, term);
                output.Write(")) ");
                Bound.Add(term, name);
                bound.Add(term);
            }
        }

        Write(output, root);
        output.Write(new string(')', bound.Count));
        bound.ForEach(term => Bound.Remove(term));
    }

    public void Write(Model model)
    {
        output.WriteLine("(");
        foreach (var symbol in vocabulary.Symbols.Functions.Where(static symbol => symbol.IsUninterpreted))
        {
            WriteDefinition(symbol.Name, symbol.Parameters, symbol.Function is null ? new([], model.Evaluate(symbol.Constant!)) : model.Table(symbol.Function));
        }

        foreach (var function in vocabulary.Operators.Arithmetic.DivisionsByZero)
        {
            WriteDefinition(UnusedName(function.Name), function.ParameterArray, model.Table(function));
        }

        output.WriteLine(")");
    }

    protected override string DeclaredName(Sort sort) => sort.Name;

    protected override string Name(Function function)
    {
        var name = Spelling.Symbol(function.Name);
        var isAmbiguous = function.Kind == TermKind.Constructor
            && (vocabulary.Symbols.FindFunction(function.Name)?.Overload is not null || !FieldsShowSort(function));
        return isAmbiguous ? $"(as {name} {Name(function.Result)})" : name;
    }

    protected override string Tester(Function constructor) => $"(_ is {Spelling.Symbol(constructor.Name)})";

    protected override string Name(Term leaf) => leaf.Kind == TermKind.Variable
        ? Spelling.Symbol(leaf.Name!)
        : $"(as {Spelling.Symbol($"@{leaf.Sort.Name.Replace("|", "")}_{leaf.Value}")} {Name(leaf.Sort)})";

    /// <summary>Whether each parameter of the constructor's datatype is the sort of one of its fields.</summary>
    private bool FieldsShowSort(Function constructor)
    {
        var datatype = vocabulary.Sorts.Origin(constructor.Result)!.Symbol;
        var fields = datatype.Constructors![constructor.Position].Items.Skip(1);
        return datatype.Parameters.All(parameter => fields.Any(field => field.Items[1].Text == parameter));
    }

    private void WriteDefinition(string name, Sort[] parameters, FunctionTable table)
    {
        var names = parameters.Select((_, i) => UnusedName($"x!{i}")).ToArray();
        var declared = string.Join(" ", parameters.Select((sort, i) => $"({names[i]} {Name(sort)})"));
        output.Write($"  (define-fun {Spelling.Symbol(name)} ({declared}) {Name(table.Otherwise.Sort)} ");
        foreach (var (arguments, value) in table.Entries)
        {
            output.Write(names.Length > 1 ? "(ite (and " : "(ite ");
            for (var i = 0; i < names.Length; i++)
            {
                output.Write(i == 0 ? $"(= {names[i]} " : $" (= {names[i]} ");
                Write(arguments[i]);
                output.Write(')');
            }

            output.Write(names.Length > 1 ? ") " : " ");
            Write(value);
            output.Write(' ');
        }

        Write(table.Otherwise);
        output.WriteLine(new string(')', table.Entries.Count + 1));
    }

    private string UnusedName(string name)
    {
        while (vocabulary.Symbols.FindFunction(name) is not null)
        {
            name += "!";
        }

        return name;
    }
}
