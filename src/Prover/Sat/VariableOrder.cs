namespace VerifyAnalyzer.Prover.Sat;

/// <summary>A heap of variables: most active first, and among equals the oldest.</summary>
internal sealed class VariableOrder
{
    private const double Decay = 0.95;
    private const double Ceiling = 1e100;

    private readonly IntList _heap = new();
    private double[] _activity = [];

    // One more than the place in the heap; zero when absent.
    private int[] _place = [];
    private double _increment = 1;

    public bool IsEmpty => _heap.Count == 0;

    [MethodImpl(Hot.Path)]
    public void Insert(int variable)
    {
        Reserve(variable);
        if (_place[variable] == 0)
        {
            _heap.Add(variable);
            Raise(variable, _heap.Count - 1);
        }
    }

    [MethodImpl(Hot.Path)]
    public int RemoveFirst()
    {
        var heap = _heap.Items;
        int first = heap[0], last = _heap.Pop(), at = 0;
        for (var child = 1; child < _heap.Count; child = 2 * at + 1)
        {
            child += child + 1 < _heap.Count && Precedes(heap[child + 1], heap[child]) ? 1 : 0;
            if (!Precedes(heap[child], last))
            {
                break;
            }

            Put(heap[child], at);
            at = child;
        }

        Put(last, at);
        _place[first] = 0;
        return first;
    }

    public void Bump(int variable)
    {
        Reserve(variable);
        _activity[variable] += _increment;
        if (_place[variable] != 0)
        {
            Raise(variable, _place[variable] - 1);
        }
    }

    /// <summary>Makes later bumps count for more than earlier ones.</summary>
    public void Age()
    {
        _increment /= Decay;
        if (_increment > Ceiling)
        {
            _increment /= Ceiling;
            for (var i = 0; i < _activity.Length; i++)
            {
                _activity[i] /= Ceiling;
            }
        }
    }

    private void Grow(int variable)
    {
        Array.Resize(ref _place, Growth.After(variable + 4));
        Array.Resize(ref _activity, _place.Length);
    }

    [MethodImpl(Hot.Inline)]
    private void Reserve(int variable)
    {
        if (variable >= _place.Length)
        {
            Grow(variable);
        }
    }

    [MethodImpl(Hot.Inline)]
    private bool Precedes(int a, int b) => _activity[a] > _activity[b] || (_activity[a] == _activity[b] && a < b);

    [MethodImpl(Hot.Path)]
    private void Raise(int variable, int at)
    {
        for (; at > 0 && Precedes(variable, _heap[(at - 1) / 2]); at = (at - 1) / 2)
        {
            Put(_heap[(at - 1) / 2], at);
        }

        Put(variable, at);
    }

    [MethodImpl(Hot.Inline)]
    private void Put(int variable, int at)
    {
        _heap[at] = variable;
        _place[variable] = at + 1;
    }
}
