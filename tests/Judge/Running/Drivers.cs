using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace VerifyAnalyzer.Judge.Running;

/// <summary>Writes the methods that call a subject's own. They are source, because reflection can pass neither a span nor an aliased <c>ref</c>.</summary>
internal static class Drivers
{
    public static IEnumerable<string> ForTrials(SyntaxNode root) =>
        root.DescendantNodes(node => node is not MethodDeclarationSyntax).OfType<MethodDeclarationSyntax>().Where(method => method.Modifiers.Any(SyntaxKind.PublicKeyword))
            .Select(method => Driver($"Drive{method.Identifier}", method, "inputs.NextCall();\n" + string.Concat(method.ParameterList.Parameters.Select(Draw))));

    /// <summary>Each entry of the counterexample becomes a statement, with its C# as it stands.</summary>
    public static string ForCounterexample(int index, MethodDeclarationSyntax method, string json)
    {
        var code = new StringBuilder();
        List<ParameterSyntax> unset = [.. method.ParameterList.Parameters];
        using var document = JsonDocument.Parse(json);

        // A local function gets its arguments from its call.
        HashSet<string> passed = [.. method.DescendantNodes().OfType<LocalFunctionStatementSyntax>().SelectMany(function => function.ParameterList.Parameters).Select(parameter => parameter.Identifier.Text)];
        foreach (JsonProperty input in document.RootElement.EnumerateObject().Where(input => !passed.Contains(input.Name)))
        {
            ParameterSyntax? parameter = unset.Find(parameter => parameter.Identifier.Text == input.Name);
            unset.Remove(parameter);
            code.AppendLine(parameter is not null ? $"{parameter.Type} {input.Name} = {input.Value};"
                : SyntaxFactory.ParseExpression(input.Name) is MemberAccessExpressionSyntax member && member.Expression.ToString() != "Shared"
                    ? $"{{ var value = {member}; value = {input.Value}; Drivers.Set({member.Expression}, \"{member.Name}\", value); }}"
                    : $"{input.Name} = {input.Value};");
        }

        return Driver($"Replay{index}", method, code + string.Concat(unset.Select(Draw)));
    }

    /// <summary>Sets a field or auto-property, even one that only a constructor could.</summary>
    public static void Set<T>(in T owner, string name, object? value)
    {
        const BindingFlags Any = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance;
        object boxed = owner;
        FieldInfo? field = null;
        for (Type type = boxed.GetType(); field is null; type = type.BaseType)
        {
            field = type.GetField(name, Any) ?? type.GetField($"<{name}>k__BackingField", Any);
        }

        field.SetValue(boxed, value);
        Unsafe.AsRef(in owner) = (T)boxed;
    }

    private static string Driver(string name, MethodDeclarationSyntax method, string arguments) =>
        $"public object {name}(object source)\n{{\nvar inputs = (Inputs)source;\n{arguments}return {method.Identifier}({string.Join(", ", method.ParameterList.Parameters.Select(parameter => $"{parameter.Modifiers} {parameter.Identifier}"))});\n}}\n";

    private static string Draw(ParameterSyntax parameter)
    {
        (string type, string name) = (parameter.Type.ToString(), parameter.Identifier.Text);
        string inputs = $"inputs.For(\"{name}\")";
        return name == "pick" ? "int pick = inputs.Pick;\n"
            : parameter.Modifiers.Count > 0 ? $"ref {type} {name} = ref Harness.Cell<{type}>({inputs});\n"
            : type.EndsWith("Span<int>", StringComparison.Ordinal) ? $"{type} {name} = Harness.Span({inputs});\n"
            : $"{type} {name} = {inputs}.Any<{type}>();\n";
    }
}
