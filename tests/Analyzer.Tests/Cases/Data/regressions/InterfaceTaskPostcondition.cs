using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.Regressions.InterfaceTaskPostcondition;

public class Node { public int Value; }

public interface ILoader
{
    [Ensures("node.Value == 1")]
    Task Load(Node node);
}

public class Loader : ILoader
{
    public async Task Load(Node node)
    {
        await Task.Delay(100);
        node.Value = 1;
    }
}

public static class Client
{
    public static void DoesNotWait(ILoader loader, Node node)
    {
        _ = loader.Load(node);
        Debug.Assert(node.Value == 1); // expect: VA0001
    }
}
