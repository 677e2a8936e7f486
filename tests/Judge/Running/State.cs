using System.Collections;
using System.Reflection;

namespace VerifyAnalyzer.Judge.Running;

/// <summary>Writes values and all that they reach as text. An object that was met before appears as its number.</summary>
internal sealed class State
{
    private readonly Dictionary<object, int> _numbers = new(ReferenceEqualityComparer.Instance);

    public static string After(Run run)
    {
        var state = new State();
        return $"{string.Join(", ", run.Outcomes)}; {state.Fields(null, Inputs.FieldsOf(run.Inputs.Statics))}; {string.Join(", ", run.Inputs.Objects.Select(state.Show))}";
    }

    public string Show(object? value) => value switch
    {
        null => "null",
        string text => $"\"{text}\"",
        IConvertible or IFormattable or Delegate => $"{value}",
        not ValueType when !_numbers.TryAdd(value, _numbers.Count) => $"#{_numbers[value]}",
        IEnumerable items => $"[{string.Join(", ", items.Cast<object>().Select(Show))}]",
        _ => $"{value.GetType().Name} {{ {Fields(value, Inputs.FieldsOf(value.GetType()).Union(value.GetType().GetFields(BindingFlags.NonPublic | BindingFlags.Instance)))} }}",
    };

    private string Fields(object? owner, IEnumerable<FieldInfo> fields) => string.Join(", ", fields.Select(field => $"{field.Name} = {Show(field.GetValue(owner))}"));
}
