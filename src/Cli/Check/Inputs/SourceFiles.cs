using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace VerifyAnalyzer.Cli.Check.Inputs;

internal static class SourceFiles
{
    /// <summary>The full paths of the files named and of the C# files under the folders named, each once, in ordinal order.</summary>
    public static List<string> In(IEnumerable<string> paths)
    {
        var files = new List<FileSystemInfo>();
        foreach (var path in paths)
        {
            var before = files.Count;
            files.AddRange(Directory.Exists(path) ? Under(new DirectoryInfo(path), []) : [new FileInfo(path)]);
            if (files.Count == before)
            {
                throw new BadInputException($"'{path}' holds no .cs file outside bin, obj and hidden folders");
            }
        }

        return [.. files.OrderBy(file => file.FullName, StringComparer.Ordinal).DistinctBy(Target).Select(file => file.FullName)];
    }

    /// <summary>Decodes with the compiler's own reader: by the byte-order mark, else as UTF-8, else in the system's code page.</summary>
    public static SourceText Read(string path)
    {
        var loader = new FileTextLoader(path, defaultEncoding: null);
        var text = loader.LoadTextAndVersionAsync(new LoadTextOptions(SourceHashAlgorithm.Sha256), CancellationToken.None).GetAwaiter().GetResult().Text;

        // Otherwise each of its characters would get a syntax error.
        return text.Length > 1 && (text[0] == 0 || text[1] == 0 || text.ToString().Contains("\0\0", StringComparison.Ordinal))
            ? throw new InvalidDataException("it is a binary file, or UTF-16 without a byte-order mark")
            : text;
    }

    // A project's default items leave out the same folders. Links to folders come last, so that a file keeps its plain name.
    private static List<FileSystemInfo> Under(DirectoryInfo folder, HashSet<string> seen) => !seen.Add(Target(folder)) ? [] :
    [
        .. folder.EnumerateFiles().Where(file => file.Extension.Equals(".cs", StringComparison.OrdinalIgnoreCase) && !file.Name.StartsWith('.')),
        .. folder.EnumerateDirectories()
            .Where(child => child.Name is not ("bin" or "obj" or ['.', ..]))
            .OrderBy(child => child.LinkTarget is not null).ThenBy(child => child.Name, StringComparer.Ordinal)
            .SelectMany(child => Under(child, seen)),
    ];

    /// <summary>The path with every link in it resolved.</summary>
    private static string Target(FileSystemInfo entry)
    {
        var path = Path.TrimEndingDirectorySeparator(entry.FullName);
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        var direct = new FileInfo(Path.Combine(Target(new DirectoryInfo(parent)), Path.GetFileName(path)));
        return direct.LinkTarget is null ? direct.FullName : Target(direct.ResolveLinkTarget(returnFinalTarget: true)!);
    }
}
