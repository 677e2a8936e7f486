using System.Diagnostics;
using System.Text.Json;
using StreamJsonRpc;
using VerifyAnalyzer.Package.Tests;

namespace VerifyAnalyzer.Editor.Tests;

/// <summary>A diagnostic with the text under it.</summary>
internal sealed record Squiggle(string Code, string Text, string Message);

/// <summary>The <c>csharp-ls</c> of the repository's tool manifest, with one open file.</summary>
internal sealed class LanguageServer : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly Process _process;
    private readonly JsonRpc _rpc;
    private readonly string _uri;
    private string _text = "";
    private int _version;

    private LanguageServer(string file)
    {
        _uri = new Uri(file).AbsoluteUri;
        _process = Process.Start(new ProcessStartInfo("dotnet", ["tool", "run", "csharp-ls"])
        {
            WorkingDirectory = PackageFeed.RepositoryRoot,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        })!;
        _rpc = new JsonRpc(new HeaderDelimitedMessageHandler(_process.StandardInput.BaseStream, _process.StandardOutput.BaseStream, new SystemTextJsonFormatter()));
        Answer("workspace/configuration", new[] { new { analyzersEnabled = true } });
        Answer("client/registerCapability", null);
        Answer("window/workDoneProgress/create", null);
        _rpc.StartListening();
    }

    public static async Task<LanguageServer> Open(string file)
    {
        var server = new LanguageServer(file);
        try
        {
            await server.Start(file);
            return server;
        }
        catch
        {
            server.Dispose();
            throw;
        }
    }

    public Task Edit(string text) => _rpc.NotifyWithParameterObjectAsync(
        "textDocument/didChange", new { textDocument = new { uri = _uri, version = ++_version }, contentChanges = new[] { new { text = _text = text } } });

    /// <summary>Asks until the given diagnostic shows, since the server loads and edits in the background, and returns all of ours.</summary>
    public async Task<List<Squiggle>> SquigglesOnce(string code)
    {
        for (var waited = Stopwatch.StartNew(); ; await Task.Delay(500))
        {
            JsonElement report = await Ask("textDocument/diagnostic", new { textDocument = new { uri = _uri } });
            List<Squiggle> found = [.. report.GetProperty("items").EnumerateArray().Select(Read).Where(squiggle => squiggle.Code.StartsWith("VA", StringComparison.Ordinal))];
            if (found.Exists(squiggle => squiggle.Code == code) || waited.Elapsed > Patience)
            {
                return found;
            }
        }
    }

    public void Dispose()
    {
        _rpc.Dispose();
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
    }

    private async Task Start(string file)
    {
        string root = new Uri(Path.GetDirectoryName(file)!).AbsoluteUri;
        await Ask("initialize", new
        {
            processId = Environment.ProcessId,
            rootUri = root,
            workspaceFolders = new[] { new { uri = root, name = "scratch" } },
            capabilities = new { workspace = new { configuration = true }, textDocument = new { diagnostic = new { } } },
        });
        await _rpc.NotifyWithParameterObjectAsync("initialized", new { });
        _text = await File.ReadAllTextAsync(file);
        await _rpc.NotifyWithParameterObjectAsync("textDocument/didOpen", new { textDocument = new { uri = _uri, languageId = "csharp", version = ++_version, text = _text } });
    }

    private Task<JsonElement> Ask(string method, object parameters) => _rpc.InvokeWithParameterObjectAsync<JsonElement>(method, parameters).WaitAsync(Patience);

    private void Answer(string method, object? answer)
    {
        Func<JsonElement, object?> reply = _ => answer;
        _rpc.AddLocalRpcMethod(reply.Method, reply.Target, new JsonRpcMethodAttribute(method) { UseSingleObjectParameterDeserialization = true });
    }

    private Squiggle Read(JsonElement diagnostic)
    {
        return new Squiggle(diagnostic.GetProperty("code").ToString(), _text[Offset("start")..Offset("end")], diagnostic.GetProperty("message").ToString());

        int Offset(string end) => diagnostic.GetProperty("range").GetProperty(end) is var position
            ? Math.Min(_text.Length, _text.Split('\n').Take(position.GetProperty("line").GetInt32()).Sum(line => line.Length + 1) + position.GetProperty("character").GetInt32()) : 0;
    }
}
