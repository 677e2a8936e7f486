using System.Globalization;
using System.Numerics;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VerifyAnalyzer.Analyzer.Simplification;

namespace VerifyAnalyzer.CodeFixes.Preconditions;

/// <summary>Gathers the numbers of a comparison of sums, and cancels like terms: <c>n - 1 &lt; a.Length</c> becomes <c>n &lt;= a.Length</c>.</summary>
internal sealed class LinearComparison
{
    private readonly List<(string Text, int Sign)> _terms = [];
    private BigInteger _constant;
    private int _parts;

    /// <summary>Null where there is nothing to gain.</summary>
    public static string? Fold(BinaryExpressionSyntax comparison)
    {
        var difference = new LinearComparison();
        difference.Add(comparison.Left, 1);
        difference.Add(comparison.Right, -1);
        return difference.Write(comparison.OperatorToken.Text);
    }

    private static string Number(BigInteger value) => value.ToString(CultureInfo.InvariantCulture);

    private static string Plus(string sum, BigInteger value) => value.IsZero ? sum : $"{sum} {(value.Sign > 0 ? "+" : "-")} {Number(BigInteger.Abs(value))}";

    private void Add(ExpressionSyntax sum, int sign)
    {
        switch (Condition.Bare(sum))
        {
            case BinaryExpressionSyntax { OperatorToken.Text: "+" or "-" } binary:
                Add(binary.Left, sign);
                Add(binary.Right, binary.OperatorToken.Text == "+" ? sign : -sign);
                return;
            case PrefixUnaryExpressionSyntax { OperatorToken.Text: "-" } negated:
                Add(negated.Operand, -sign);
                return;
            case LiteralExpressionSyntax { Token.Value: int or long or uint } number:
                _constant += sign * new BigInteger(Convert.ToInt64(number.Token.Value, CultureInfo.InvariantCulture));
                break;
            case var _ when !_terms.Remove((sum.ToString(), -sign)):
                _terms.Add((sum.ToString(), sign));
                break;
        }

        _parts++;
    }

    // The sum of the terms and the constant is compared with zero.
    private string? Write(string relation)
    {
        if (_terms.Count == 0)
        {
            int sign = _constant.Sign;
            return (sign == 0 ? relation is "<=" or ">=" or "==" : relation == "!=" || relation[0] == (sign < 0 ? '<' : '>')) ? "true" : "false";
        }

        string left = Side(1), right = Side(-1);
        BigInteger constant = _constant;
        if (left.Length == 0)
        {
            (left, right, constant) = (right, left, -constant);
            relation = relation[0] switch { '<' => ">", '>' => "<", var same => same.ToString() } + relation.Substring(1);
        }

        (relation, constant) = (relation, (int)BigInteger.Max(-2, BigInteger.Min(2, constant))) switch
        {
            ("<", -1) => ("<=", 0),
            ("<=", 1) => ("<", 0),
            (">", 1) => (">=", 0),
            (">=", -1) => (">", 0),
            _ => (relation, constant),
        };
        return _terms.Count + (constant.IsZero && right.Length > 0 ? 0 : 1) >= _parts ? null : $"{left} {relation} {(right.Length == 0 ? Number(-constant) : Plus(right, -constant))}";
    }

    private string Side(int sign) => string.Join(" + ", _terms.Where(term => term.Sign == sign).Select(term => term.Text));
}
