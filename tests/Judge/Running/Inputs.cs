using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace VerifyAnalyzer.Judge.Running;

/// <summary>The arguments, objects and statics of one trial. References are often to an object made earlier.</summary>
internal sealed class Inputs
{
    private const int MaxDepth = 3;

    private static readonly ConditionalWeakTable<Type, FieldInfo[]> OpenFields = [];
    private static readonly ConditionalWeakTable<Type, Type[]> Kinds = [];

    private readonly Assembly _assembly;
    private readonly List<object> _objects = [];
    private readonly List<object?> _arguments = [];
    private readonly int _trial;
    private Random _random;
    private int _asked;

    public Inputs(Type subject, int trial, int pick)
    {
        (_assembly, _trial, Pick, _random) = (subject.Assembly, trial, pick, Seeds.RandomOf(trial));
        Fill(null, Statics, depth: 2);
    }

    public int Pick { get; }

    /// <summary>Whether callbacks, and the consumer of an iterator, write to what they can reach.</summary>
    public bool Disturbs { get; init; } = true;

    public IReadOnlyList<object> Objects => _objects;

    public string Arguments => new State().Show(_arguments);

    public Type Statics => _assembly.GetType("Shared");

    /// <summary>Those that any code may set: public fields, and the fields behind auto-properties.</summary>
    public static FieldInfo[] FieldsOf(Type type) => OpenFields.GetValue(type, _ =>
    [
        .. type.BaseType is null ? [] : FieldsOf(type.BaseType),
        .. type.GetFields(BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly | (type.IsAbstract && type.IsSealed ? BindingFlags.Static : BindingFlags.Instance))
            .Where(field => (field.IsPublic && !field.IsInitOnly) || (field.Name.Split('<', '>') is ["", var name, _] && type.GetProperty(name)?.SetMethod?.IsPublic == true)),
    ]);

    /// <summary>A parameter's value depends on its name, so that it survives the removal of the others.</summary>
    public Inputs For(string parameter)
    {
        _random = Seeds.RandomOf([_trial, _asked, .. parameter.Select(letter => (int)letter)]);
        return this;
    }

    public void NextCall() => _asked++;

    public int Below(int limit) => _random.Next(limit);

    public T Any<T>()
    {
        object? same = typeof(T).IsValueType || _random.Next(3) > 0 ? null : _arguments.FindLast(argument => argument is T);
        _arguments.Add(same ?? Make(typeof(T), 0));
        return (T)_arguments[^1];
    }

    public T NotNull<T>() => Any<T>() ?? (T)Create(typeof(T));

    public object Create(Type type, int depth = 0)
    {
        if (type.IsArray)
        {
            var array = Array.CreateInstanceFromArrayType(type, [.. Enumerable.Range(0, type.GetArrayRank()).Select(_ => _random.Next(8) == 0 ? _random.Next(2) : _random.Next(2, 6))]);
            _objects.Add(array);
            for (int i = 0; i < array.Length; i++)
            {
                array.SetValue(Make(type.GetElementType(), depth + 1), array.Rank == 1 ? new[] { i } : [i / array.GetLength(1), i % array.GetLength(1)]);
            }

            return array;
        }

        object made = type.GetConstructor([]) is not null ? Activator.CreateInstance(type) : RuntimeHelpers.GetUninitializedObject(type);
        if (!type.IsValueType)
        {
            _objects.Add(made);
        }

        Fill(made, type, depth + 1);
        MethodInfo? add = made is IEnumerable ? type.GetMethod("TryAdd") ?? type.GetMethod("Add") ?? type.GetMethod("Push") ?? type.GetMethod("Enqueue") : null;
        for (int count = add is null ? 0 : _random.Next(5); count > 0; count--)
        {
            add.Invoke(made, [.. add.GetParameters().Select(parameter => Make(parameter.ParameterType, depth + 1))]);
        }

        return made;
    }

    /// <summary>Does what unknown code may do.</summary>
    public int Disturb()
    {
        foreach (object? target in _objects.Append(null).Where(_ => Disturbs && _random.Next(2) == 0))
        {
            if (target is IList<int> { Count: > 0 } items)
            {
                items[_random.Next(items.Count)]++;
            }

            foreach (FieldInfo field in FieldsOf(target?.GetType() ?? Statics).Where(field => field.FieldType == typeof(int) && !field.IsInitOnly))
            {
                field.SetValue(target, _random.Next(9));
            }
        }

        return _random.Next(4);
    }

    private void Fill(object? target, Type type, int depth)
    {
        foreach (FieldInfo field in FieldsOf(type))
        {
            field.SetValue(target, Make(field.FieldType, depth));
        }
    }

    private object? Make(Type type, int depth)
    {
        if (Scalars.TryMake(type, _random, out object? scalar))
        {
            return scalar;
        }

        if (type.IsValueType)
        {
            return Nullable.GetUnderlyingType(type) is not { } inner ? Create(type, depth) : _random.Next(3) == 0 ? null : Make(inner, depth);
        }

        List<object> earlier = _objects.FindAll(type.IsInstanceOfType);
        return _random.Next(14) == 0 ? null
            : earlier.Count > 0 && type != typeof(object) && (depth >= MaxDepth || _random.Next(5) < 2) ? earlier[_random.Next(earlier.Count)]
            : depth >= MaxDepth ? null
            : type == typeof(Action) ? new Action(() => Disturb())
            : type == typeof(Func<int, int>) ? new Func<int, int>(_ => Disturb())
            : Concrete(type) is var concrete && concrete != type && (concrete.IsValueType || type == typeof(object)) ? Make(concrete, depth) : Create(concrete, depth);
    }

    private Type Concrete(Type type)
    {
        Type[] choices = type == typeof(object) ? [typeof(int), typeof(int), typeof(long), typeof(string), typeof(int[]), _assembly.GetType("Node"), _assembly.GetType("Hue")]
            : type.IsInterface && type.IsGenericType ? [typeof(List<int>), typeof(int[])]
            : type == typeof(object[]) ? [type, typeof(string[])]
            : Kinds.GetValue(type, _ => [.. type.Assembly != _assembly || type.IsArray || type.IsGenericType || type.IsSealed || type.Name == "Subject" ? [type] : _assembly.GetExportedTypes().Where(kind => !kind.IsAbstract && kind.IsAssignableTo(type))]);
        return choices[_random.Next(choices.Length)];
    }
}
