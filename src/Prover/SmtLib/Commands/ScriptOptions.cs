using System.Globalization;
using VerifyAnalyzer.Prover.SmtLib.Syntax;

namespace VerifyAnalyzer.Prover.SmtLib.Commands;

/// <summary>What <c>set-option</c> has set. Any option is accepted; models and cores need none.</summary>
internal sealed class ScriptOptions
{
    private readonly Dictionary<string, SExpression> _values = [];

    public bool PrintsSuccess { get; private set; }

    public bool KeepsDeclarations { get; private set; }

    public long Budget { get; private set; } = long.MaxValue;

    public void Set(SExpression keyword, SExpression value)
    {
        switch (keyword.Text)
        {
            case ":print-success":
                PrintsSuccess = ReadFlag(value);
                break;
            case ":global-declarations" or ":global-decls":
                KeepsDeclarations = ReadFlag(value);
                break;
            case ":reproducible-resource-limit":
                var limit = value.Kind == SyntaxKind.Numeral ? value.Text : throw value.Expected("a number of steps");
                Budget = long.TryParse(limit, NumberStyles.None, CultureInfo.InvariantCulture, out var steps) && steps > 0 ? steps : long.MaxValue;
                break;
        }

        _values[keyword.Text] = value;
    }

    public string Get(string keyword) => _values.TryGetValue(keyword, out var value) ? value.ToString() : keyword switch
    {
        ":print-success" or ":global-declarations" or ":produce-proofs" => "false",
        ":produce-models" or ":produce-assignments" or ":produce-assertions" or ":produce-unsat-cores" or ":produce-unsat-assumptions" => "true",
        ":random-seed" or ":verbosity" or ":reproducible-resource-limit" => "0",
        ":regular-output-channel" => "\"stdout\"",
        ":diagnostic-output-channel" => "\"stderr\"",
        _ => "unsupported",
    };

    private static bool ReadFlag(SExpression value) => value.IsWord("true") || (value.IsWord("false") ? false : throw value.Expected("true or false"));
}
