namespace VerifyAnalyzer.Analyzer.Ir;

/// <summary>A value that only this procedure can change. Before its first assignment it is any value of its domain.</summary>
internal sealed class Variable(int id, string name, Domain domain)
{
    /// <summary>Dense within a procedure.</summary>
    public int Id { get; } = id;

    public string Name { get; } = name;

    public Domain Domain { get; } = domain;
}
