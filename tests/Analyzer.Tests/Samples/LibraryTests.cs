using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Emit;

namespace VerifyAnalyzer.Analyzer.Tests.Samples;

public sealed class LibraryTests
{
    private static readonly Sample Library = Sample.Read("Library");
    private static readonly Sample Client = Sample.Read("Client", Compiled(Library));

    [Fact]
    public void TheLibraryAndItsClientAreProved()
    {
        Assert.Empty(Library.Messages);
        Assert.Empty(Client.Messages);
    }

    [Theory]
    [InlineData("page < pages", "page <= pages", "VA0002", "'page < Count(items)' of 'Start'")]
    [InlineData("return best;", "return best + 1;", "VA0003", "'result < limit'")]
    public void TheClientIsHeldToTheCompiledContracts(string right, string wrong, string id, string clause)
    {
        string message = Assert.Single(Client.With((right, wrong)).Messages, message => message.Contains(id, StringComparison.Ordinal));

        Assert.Contains(clause, message, StringComparison.Ordinal);
    }

    [Fact]
    public void TheClientsProofRestsOnThePostconditions()
    {
        Sample weaker = Library.With(("[Ensures(\"start <= result && result < limit\")]", ""));

        Assert.Equal("VA0101", Assert.Single(Sample.Read("Client", Compiled(weaker)).Warnings).Id);
    }

    // A build compiles against the reference assembly, which has no code.
    private static PortableExecutableReference Compiled(Sample sample)
    {
        using var image = new MemoryStream();
        Assert.True(sample.Compilation.WithAssemblyName("Library").Emit(image, options: new EmitOptions(metadataOnly: true, includePrivateMembers: false)).Success);
        return MetadataReference.CreateFromImage(image.ToArray());
    }
}
