using System.Globalization;
using System.Numerics;

namespace VerifyAnalyzer.Prover.SmtLib.Writing;

/// <summary>Writes terms in SMT-LIB's syntax, without recursion. A subclass chooses the names.</summary>
internal abstract class TermPrinter
{
    /// <summary>The names that enclosing <c>let</c> forms have given to terms.</summary>
    protected Dictionary<Term, string> Bound { get; } = [];

    public string Name(Sort sort) => sort.Kind switch
    {
        SortKind.Array => $"(Array {Name(sort.Index!)} {Name(sort.Element!)})",
        SortKind.Uninterpreted or SortKind.Datatype => DeclaredName(sort),
        _ => sort.Name,
    };

    /// <summary>Each distinct subterm after its arguments, and how often it occurs as a root or an argument.</summary>
    protected List<Term> Subterms(IEnumerable<Term> roots, out Dictionary<Term, int> uses)
    {
        uses = [];
        var pending = new Stack<Term>(roots);
        while (pending.Count > 0)
        {
            var term = pending.Pop();
            uses[term] = uses.TryGetValue(term, out var count) ? count + 1 : 1;
            foreach (var argument in count == 0 ? Arguments(term) : [])
            {
                pending.Push(argument);
            }
        }

        var subterms = new List<Term>(uses.Keys);
        subterms.Sort(static (a, b) => a.Id - b.Id);
        return subterms;
    }

    protected abstract string DeclaredName(Sort sort);

    protected abstract string Name(Function function);

    /// <summary>The name of a variable, or of a value of an uninterpreted sort.</summary>
    protected abstract string Name(Term leaf);

    protected virtual string Tester(Function constructor) => $"(_ is {Name(constructor)})";

    /// <summary>What is written after the term's <see cref="Operator"/>.</summary>
    protected virtual Term[] Arguments(Term term) => term.Args;

    protected void Write(TextWriter output, Term root)
    {
        // Null closes a parenthesis.
        var pending = new Stack<Term?>([root]);
        for (var first = true; pending.Count > 0; first = false)
        {
            var term = pending.Pop();
            output.Write(term is null ? ")" : first ? "" : " ");
            if (term is null)
            {
                continue;
            }

            var arguments = Arguments(term);
            if (Bound.TryGetValue(term, out var text) || arguments.Length == 0)
            {
                output.Write(text ?? Operator(term));
                continue;
            }

            output.Write('(');
            output.Write(Operator(term));
            pending.Push(null);
            for (var i = arguments.Length - 1; i >= 0; i--)
            {
                pending.Push(arguments[i]);
            }
        }
    }

    private static string Number(Term number)
    {
        var suffix = number.Sort.Kind == SortKind.Real ? ".0" : "";
        var size = BigInteger.Abs(number.Value.Numerator).ToString(CultureInfo.InvariantCulture) + suffix;
        var text = number.Value.IsInteger ? size : $"(/ {size} {number.Value.Denominator.ToString(CultureInfo.InvariantCulture)}.0)";
        return number.Value.Sign < 0 ? $"(- {text})" : text;
    }

    protected virtual string Operator(Term term) => term.Kind switch
    {
        TermKind.True => "true",
        TermKind.False => "false",
        TermKind.Number => Number(term),
        TermKind.Variable or TermKind.Element => Name(term),
        TermKind.Not => "not",
        TermKind.And => "and",
        TermKind.Or => "or",
        TermKind.Ite => "ite",
        TermKind.Equal => "=",
        TermKind.LessOrEqual => "<=",
        TermKind.Less => "<",
        TermKind.Add => "+",
        TermKind.Multiply => "*",
        TermKind.Div => "div",
        TermKind.Mod => "mod",
        TermKind.ToReal => "to_real",
        TermKind.ToInt => "to_int",
        TermKind.Select => "select",
        TermKind.Store => "store",
        TermKind.ConstantArray => $"(as const {Name(term.Sort)})",
        TermKind.Tester => Tester(term.Function!.Constructor!),
        _ => Name(term.Function ?? throw new NotSupportedException($"A term of kind {term.Kind} has no SMT-LIB form.")),
    };
}
