using System.Text;
using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Cli.Solve;

/// <summary>Writes a term as a textbook would: <c>f(x) != y - 1</c>. A long term is cut off, which also bounds the recursion.</summary>
internal sealed class Infix
{
    private const int MaxLength = 200;

    private readonly StringBuilder _text = new();
    private int _depth;

    private enum Binding
    {
        Loosest,
        Connective,
        Relation,
        Sum,
        Product,
        Tightest,
    }

    public static string Of(Term term)
    {
        var infix = new Infix();
        infix.Write(term, Binding.Loosest);
        return infix._text.Length > MaxLength ? infix._text.ToString(0, MaxLength) + "..." : infix._text.ToString();
    }

    private static Binding BindingOf(Term term) => term.Kind switch
    {
        TermKind.Ite => Binding.Loosest,
        TermKind.And or TermKind.Or => Binding.Connective,
        TermKind.Not or TermKind.Equal or TermKind.Less or TermKind.LessOrEqual or TermKind.Tester => Binding.Relation,
        TermKind.Add => Binding.Sum,
        TermKind.Multiply or TermKind.Div or TermKind.Mod => Binding.Product,
        _ => Binding.Tightest,
    };

    private static bool IsNegative(Term summand) => (summand.Kind == TermKind.Multiply ? summand.Args[0] : summand) is { Kind: TermKind.Number, Value.Sign: < 0 };

    private void Write(Term term, Binding context)
    {
        if (_text.Length > MaxLength || _depth > MaxLength)
        {
            _text.Append("...");
            return;
        }

        var parenthesised = BindingOf(term) < context;
        _text.Append(parenthesised ? "(" : "");
        _depth++;
        WriteBare(term);
        _depth--;
        _text.Append(parenthesised ? ")" : "");
    }

    private void WriteBare(Term term)
    {
        var arguments = term.Args;
        switch (term.Kind)
        {
            case TermKind.Not when arguments[0].Kind is TermKind.Equal or TermKind.Less or TermKind.LessOrEqual or TermKind.Tester:
                WriteRelation(arguments[0], holds: false);
                break;
            case TermKind.Not:
                Join("not ", arguments, "", "", Binding.Sum);
                break;
            case TermKind.Equal or TermKind.Less or TermKind.LessOrEqual or TermKind.Tester:
                WriteRelation(term, holds: true);
                break;
            case TermKind.And or TermKind.Or:
                Join("", arguments, term.Kind == TermKind.And ? " and " : " or ", "", Binding.Relation);
                break;
            case TermKind.Ite:
                Join("if ", arguments[..2], " then ", " else ", Binding.Connective);
                Write(arguments[2], Binding.Loosest);
                break;
            case TermKind.Add or TermKind.Multiply:
                WriteSum(term.Kind == TermKind.Add ? arguments : [term]);
                break;
            case TermKind.Div or TermKind.Mod:
                Join("", arguments, term.Kind == TermKind.Div ? " div " : " mod ", "", Binding.Tightest);
                break;
            case TermKind.Select or TermKind.Store:
                Write(arguments[0], Binding.Tightest);
                Join("[", arguments[1..], " := ", "]", Binding.Loosest);
                break;
            default:
                _text.Append(NameOf(term));
                Join(arguments.Length > 0 ? "(" : "", arguments, ", ", arguments.Length > 0 ? ")" : "", Binding.Loosest);
                break;
        }
    }

    private static string NameOf(Term term) => term.Kind switch
    {
        TermKind.True => "true",
        TermKind.False => "false",
        TermKind.ToReal => "real",
        TermKind.ToInt => "floor",
        TermKind.ConstantArray => "const",
        _ => (term.Name ?? term.ToString()).ReplaceLineEndings(" "),
    };

    private void WriteRelation(Term atom, bool holds)
    {
        if (atom.Kind == TermKind.Tester)
        {
            Join("", atom.Args, "", (holds ? " is " : " is not ") + atom.Function!.Constructor!.Name, Binding.Sum);
            return;
        }

        var relation = atom.Kind switch
        {
            TermKind.Equal => holds ? " = " : " != ",
            TermKind.Less => holds ? " < " : " >= ",
            _ => holds ? " <= " : " > ",
        };
        Join("", atom.Args, relation, "", Binding.Sum);
    }

    private void WriteSum(Term[] summands)
    {
        var first = true;
        foreach (var summand in summands.OrderBy(IsNegative).Take(MaxLength))
        {
            _text.Append(IsNegative(summand) ? (first ? "-" : " - ") : (first ? "" : " + "));
            first = false;
            if (summand.Kind == TermKind.Number)
            {
                _text.Append(summand.Value.Abs());
            }
            else if (summand.Kind == TermKind.Multiply)
            {
                var factor = summand.Args[0].Value.Abs();
                Join(factor.IsOne ? "" : $"{factor}*", summand.Args[1..], "", "", Binding.Tightest);
            }
            else
            {
                Write(summand, Binding.Sum);
            }
        }
    }

    private void Join(string before, Term[] terms, string between, string after, Binding context)
    {
        _text.Append(before);
        for (var i = 0; i < terms.Length && _text.Length <= MaxLength; i++)
        {
            _text.Append(i > 0 ? between : "");
            Write(terms[i], context);
        }

        _text.Append(after);
    }
}
