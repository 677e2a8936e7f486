using VerifyAnalyzer.Prover.Tests.Properties.Generation;

namespace VerifyAnalyzer.Prover.Tests.Properties.Oracles;

/// <summary>
/// Z3's answers to random problems. Z3 4.8 is wrong about some constant arrays over a finite index sort, so it is given each
/// as a write to every index.
/// </summary>
internal sealed class Z3Oracle : IDisposable
{
    private static readonly string[] FinitelyIndexed = [.. Signature.Arrays.Keys.Where(sort => Signature.IsFinite(Signature.Arrays[sort].Index))];

    private readonly Z3 _z3 = new(Signature.SortDeclarations + string.Concat(FinitelyIndexed.OrderBy(sort => sort.Length).Select(DefineConstant)));

    public string[] Answers(Problem problem) => [.. problem.Queries.Select(query => Answer(Problem.Of(query)))];

    public void Dispose() => _z3.Dispose();

    private static string DefineConstant(string sort)
    {
        var (index, element) = Signature.Arrays[sort];
        var filled = Values(index).Aggregate($"|any {sort}|", (array, value) => $"(store {array} {value} v)");
        return $"(declare-const |any {sort}| {sort}) (define-fun |const {sort}| ((v {element})) {sort} {filled})\n";
    }

    private static IEnumerable<string> Values(string sort) => sort switch
    {
        "Unit" => ["unit"],
        "Bool" => ["false", "true"],
        "Color" => ["red", "green", "blue"],
        "Pair" => from color in Values("Color") from flag in Values("Bool") select $"(pair {color} {flag})",
        "(Array Bool Bool)" => from a in Values("Bool") from b in Values("Bool") select $"(store (|const {sort}| {a}) true {b})",
        _ => throw new NotSupportedException(sort),
    };

    private string Answer(Problem query)
    {
        var script = FinitelyIndexed.Aggregate(query.Body, (text, sort) => text.Replace($"(as const {sort})", $"|const {sort}|"));
        var lines = _z3.Run($"(push 1)\n{script}(pop 1)") ?? ["unknown"];
        Assert.True(lines is ["sat" or "unsat" or "unknown"], $"z3 responds: {string.Join('\n', lines)}");
        return lines[0];
    }
}
