using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VerifyAnalyzer.Judge.Generation;
using VerifyAnalyzer.Judge.Judging;

namespace VerifyAnalyzer.Judge.Shrinking;

/// <summary>A fault as a file that compiles alone, marked as the analyzer's own test cases are.</summary>
internal static class FaultFile
{
    public static string Write(Fault fault)
    {
        string[] lines = fault.Subject.Text.Split('\n');
        lines[fault.Line] += fault.Kind.Split('-') is ["proved", var rule] ? $" // expect: {rule}" : " // here";
        string directive = fault.Subject.IsRelease ? Subject.Release : "";
        return $"// {fault.Detail.Replace("\n", "\n// ", StringComparison.Ordinal)}\n{directive}using System.Diagnostics;\nusing System.Numerics;\nusing VerifyAnalyzer.Contracts;\n\n"
            + string.Join('\n', lines)[directive.Length..] + string.Concat(TypesUsedBy(fault.Subject.Text).Select(type => $"\n{type}\n"));
    }

    private static List<string> TypesUsedBy(string code)
    {
        List<BaseTypeDeclarationSyntax> types = [.. Compiler.Parse(Compiler.World).GetRoot().ChildNodes().OfType<BaseTypeDeclarationSyntax>()];
        List<string> used = [];
        for (int length = -1; length < used.Sum(type => type.Length);)
        {
            length = used.Sum(type => type.Length);
            HashSet<string> words = [.. used.Append(code).SelectMany(Words.In)];
            used = [.. types.Where(type => words.Contains(type.Identifier.Text) || type.BaseList?.Types.Any(parent => words.Contains(parent.Type.ToString())) == true)
                .Select(type => type.RemoveNodes(type.ChildNodes().Where(member => IsUnused(member, words)), SyntaxRemoveOptions.KeepNoTrivia).ToString())];
        }

        return used;
    }

    private static bool IsUnused(SyntaxNode member, HashSet<string> words) => member switch
    {
        MethodDeclarationSyntax { Identifier.Text: not ("Dispose" or "Deconstruct" or "GetEnumerator" or "MoveNext" or "Add" or "Slice") } method => !words.Contains(method.Identifier.Text),
        PropertyDeclarationSyntax { Identifier.Text: not ("Current" or "Length") } property => !words.Contains(property.Identifier.Text),
        FieldDeclarationSyntax field => !field.Declaration.Variables.Any(variable => words.Contains(variable.Identifier.Text)),
        _ => false,
    };
}
