using System.Collections;
using System.Text;
using Microsoft.CodeAnalysis;
using VerifyAnalyzer.Analyzer.Clauses;
using VerifyAnalyzer.Analyzer.Library;

namespace VerifyAnalyzer.Analyzer.Tests.Library;

/// <summary>One real call, compared with what its entry says. An untouched twin of the inputs stands for the state on entry.</summary>
internal sealed class Trial
{
    private readonly IMethodSymbol _method;
    private readonly LibraryEntry _entry;
    private readonly Runtime _runtime;
    private readonly object[] _inputs;
    private readonly object[] _twins;

    public Trial(IMethodSymbol method, LibraryEntry entry, Runtime runtime, int seed, bool hasSubclasses, bool isOverArray = false)
    {
        (_method, _entry, _runtime) = (method, entry, runtime);
        _inputs = Generate(new Inputs(seed, hasSubclasses), isOverArray);
        _twins = Generate(new Inputs(seed, hasSubclasses), isOverArray);
    }

    public bool HasReturned { get; private set; }

    private bool IsConstructor => _method.MethodKind == MethodKind.Constructor;

    public override string ToString() => string.Join(", ", _twins.Select(Show));

    /// <summary>What the entry got wrong, or null.</summary>
    public string Run()
    {
        object receiver = _inputs[0];
        if (receiver is null && !_method.IsStatic && !IsConstructor)
        {
            return null;
        }

        var before = new ClauseInterpreter(_runtime, receiver, _inputs[1..]);
        LibraryGuard broken = _entry.Guards.FirstOrDefault(guard => !before.Holds(guard.Condition));
        bool mayCallBack = _entry.CallsBack && !(_entry.CallsBackUnless is { } waiver && (bool)before.Evaluate(waiver));
        object expected = broken is null && _entry.Returns is { } returns ? before.Evaluate(returns) : null;
        List<(ClauseNode Target, object[] Index, object Value)> sets = broken is not null
            ? []
            : [.. _entry.Sets.Select(set => (set.Target, (set.Target as CallNode)?.Arguments.Select(before.Value).ToArray(), before.Evaluate(set.Value)))];
        Dictionary<(string, object), object>[] states = [.. _inputs.Select(StateOf)];
        object[] arguments = _inputs[1..];
        int calls = Probe.Calls;
        Exception thrown = Attempt(receiver, arguments, out object result);
        if (!mayCallBack && Probe.Calls != calls)
        {
            return "runs the user's code";
        }

        if (thrown is not null || broken is not null)
        {
            return broken is null ? (_entry.IsExact || _entry.Replays ? $"throws {thrown.GetType().Name}, though exact" : null)
                : thrown is null ? $"returns, though '{broken.Condition.Text}' fails"
                : broken.Exception is { } type && _runtime.TypeOf(type) != thrown.GetType() ? $"throws {thrown.GetType().Name}, not {type.Name}"
                : null;
        }

        HasReturned = true;
        receiver = IsConstructor ? result : receiver;
        var after = new ClauseInterpreter(_runtime, receiver, arguments, result, new ClauseInterpreter(_runtime, _twins[0], _twins[1..]));
        return (_entry.Returns is null || ClauseInterpreter.AreIdentical(expected, Runtime.Widen(result)) ? null : $"returns {Show(result)}, not {Show(expected)}")
            ?? sets.Where(set => !ClauseInterpreter.AreIdentical(set.Value, set.Target is CallNode state ? after.Call(state.Method, receiver, set.Index) : after.Evaluate(set.Target)))
                .Select(set => $"does not set {Show(set.Value)}").FirstOrDefault()
            ?? _entry.Ensures.Where(clause => !after.Holds(clause)).Select(clause => $"returns {Show(result)}, breaking '{clause.Text}'").FirstOrDefault()
            ?? (mayCallBack ? null : UnlistedWrite(states, before, sets.Select(set => (set.Target, set.Index?.FirstOrDefault()))))
            ?? OtherResult(receiver, arguments, result)
            ?? Repeat(result);
    }

    private static string Show(object value) => value switch
    {
        null => "null",
        string or char => $"'{string.Concat(value.ToString().Select(c => c is >= ' ' and <= '~' ? $"{c}" : $"\\u{(int)c:X4}"))}'",
        IEnumerable items when value.GetType().Name != "ImmutableArray`1" => $"[{string.Join(", ", items.Cast<object>().Select(Show))}]",
        _ => value.ToString(),
    };

    /// <summary>All that the table's state getters, and indexing an array, can see of an object.</summary>
    private static Dictionary<(string Getter, object Index), object> StateOf(object value)
    {
        var state = new Dictionary<(string, object), object>();
        string type = value?.GetType().Name;
        if (value is Array or StringBuilder || type is "List`1" or "Stack`1" or "Queue`1" or "HashSet`1" or "Dictionary`2")
        {
            object[] items = [.. (value as IEnumerable ?? value.ToString()).Cast<object>()];
            state[(value is StringBuilder ? "get_Length" : "get_Count", null)] = items.Length;
            foreach ((int at, object item) in items.Index())
            {
                object key = value is IDictionary ? ((dynamic)item).Key : null;
                _ = type switch
                {
                    "Dictionary`2" => state.TryAdd(("ContainsKey", key), true) & state.TryAdd(("get_Item", key), ((dynamic)item).Value),
                    "HashSet`1" => state.TryAdd(("Contains", item), true),
                    "Stack`1" or "Queue`1" => state.TryAdd(("Peek", null), item),
                    _ => state.TryAdd((value is StringBuilder ? "get_Chars" : "get_Item", at), item),
                };
            }
        }

        return state;
    }

    private object[] Generate(Inputs inputs, bool isOverArray)
    {
        bool allocates = IsConstructor || _method.Name is "Pow" or "PadLeft" or "PadRight" or "Append" or "set_Length" or "Resize" or "Rent" or "EnsureCapacity";
        return
        [
            _method.IsStatic || IsConstructor ? null : inputs.Of(_runtime.TypeOf(_method.ContainingType)),
            .. _method.Parameters.Select(parameter => inputs.Of(
                isOverArray && Signatures.ElementOfSequence(parameter.Type) is { } element ? _runtime.TypeOf(element).MakeArrayType() : _runtime.TypeOf(parameter.Type), allocates)),
        ];
    }

    private Exception Attempt(object receiver, object[] arguments, out object result)
    {
        object returned = null;
        Exception thrown = Record.Exception(() => returned = _runtime.Invoke(_method, receiver, arguments));
        result = returned;
        return thrown;
    }

    private string UnlistedWrite(Dictionary<(string, object), object>[] states, ClauseInterpreter before, IEnumerable<(ClauseNode Target, object Index)> sets)
    {
        HashSet<(string, object)> listed =
        [
            .. sets.Concat(_entry.Modifies.Where(frame => frame.Kind == FrameKind.Place).Select(frame => (frame.Target, Index: (object)null)))
                .Where(write => write.Target is CallNode).Select(write => (((CallNode)write.Target).Method.Name, write.Index)),
        ];
        foreach ((int at, object input) in _inputs.Index())
        {
            if (!_entry.Modifies.Any(frame => frame.Kind == FrameKind.Elements && ReferenceEquals(before.Evaluate(frame.Target), input)))
            {
                Dictionary<(string Getter, object), object> now = StateOf(input);

                // An element past the end has no value to keep, but a key that is gone has changed its answer.
                foreach ((string, object) place in now.Keys.Concat(states[at].Keys.Where(key => key.Item1.StartsWith("Contains", StringComparison.Ordinal))))
                {
                    if (!ClauseInterpreter.AreIdentical(now.GetValueOrDefault(place), states[at].GetValueOrDefault(place)) && !(at == 0 && listed.Contains(place)))
                    {
                        return $"writes {place} of input {at}";
                    }
                }
            }
        }

        return null;
    }

    /// <summary>A replay takes any result that the postconditions allow, so they must rule out those nearby.</summary>
    private string OtherResult(object receiver, object[] arguments, object result)
    {
        IEnumerable<object> others = _entry is not { Replays: true, Returns: null } ? [] : Runtime.Widen(result) switch
        {
            bool answer => [!answer],
            System.Numerics.BigInteger number => Enumerable.Range(-6, 13).Where(step => step != 0).Select(step => (object)(number + step)),
            _ => _method.ReturnsVoid ? [] : throw new NotSupportedException("no other result to try"),
        };
        return others.Where(other => _entry.Ensures.All(new ClauseInterpreter(_runtime, receiver, arguments, other).Holds)).Select(other => $"also allows {other}").FirstOrDefault();
    }

    /// <summary>Checks the claims that take a second call.</summary>
    private string Repeat(object first)
    {
        bool isState = _entry.State != LibraryState.None;
        if ((!isState && !_entry.IsFunction && !_entry.ReturnsFresh) || Attempt(_inputs[0], _inputs[1..], out object second) is not null)
        {
            return null;
        }

        return _entry.ReturnsFresh ? (first is null || ReferenceEquals(first, second) ? "returns nothing new" : null)
            : (isState ? ClauseInterpreter.AreIdentical(first, second) : Show(first) == Show(second)) ? null
            : "answers differently the second time";
    }
}
