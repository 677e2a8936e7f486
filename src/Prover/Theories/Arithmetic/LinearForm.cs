namespace VerifyAnalyzer.Prover.Theories.Arithmetic;

/// <summary>An immutable sum of multiples of variables, by increasing id and with no zero coefficient, plus a constant.</summary>
internal sealed class LinearForm(Variable[] variables, Rational[] coefficients, Rational constant) : IEquatable<LinearForm>
{
    // Forms share their arrays wherever they can.
    private static readonly Rational[] One = [1];
    private static readonly Rational[] MinusOne = [-1];

    public readonly Rational Constant = constant;

    public readonly Variable[] Variables = variables;

    public readonly Rational[] Coefficients = coefficients;

    public readonly int Count = variables.Length;

    public bool IsInteger
    {
        [MethodImpl(Hot.Path)]
        get
        {
            var isInteger = true;
            foreach (var variable in Variables)
            {
                isInteger &= variable.IsInteger;
            }

            return isInteger;
        }
    }

    /// <summary>The steps that one operation on it takes.</summary>
    public long Cost
    {
        [MethodImpl(Hot.Path)]
        get
        {
            long cost = Constant.Cost;
            foreach (var coefficient in Coefficients)
            {
                cost += coefficient.Cost;
            }

            return cost;
        }
    }

    [MethodImpl(Hot.Path)]
    public static LinearForm Of(Variable variable) => new([variable], One, default);

    [MethodImpl(Hot.Path)]
    public static LinearForm Of(Rational constant) => new([], [], constant);

    /// <summary>The sum of many forms, by halves so that a long sum takes less than quadratic time. Overwrites its argument.</summary>
    [MethodImpl(Hot.Path)]
    public static LinearForm Sum(LinearForm[] forms)
    {
        for (var stride = 1; stride < forms.Length; stride *= 2)
        {
            for (var i = 0; i + stride < forms.Length; i += 2 * stride)
            {
                forms[i] = forms[i].Plus(1, forms[i + stride]);
            }
        }

        return forms.Length == 0 ? Of(0) : forms[0];
    }

    [MethodImpl(Hot.Path)]
    public LinearForm WithConstant(Rational value) => value == Constant ? this : new(Variables, Coefficients, value);

    [MethodImpl(Hot.Path)]
    public LinearForm Times(Rational factor) => factor.IsOne ? this : factor.IsZero ? Of(0) : Scaled(factor, factor * Constant);

    [MethodImpl(Hot.Path)]
    public LinearForm Minus(LinearForm other) => Plus(-1, other);

    /// <summary>This plus a multiple of another.</summary>
    [MethodImpl(Hot.Path)]
    public LinearForm Plus(Rational factor, LinearForm other)
    {
        var sumOfConstants = Constant + factor * other.Constant;
        if (other.Count == 0 || factor.IsZero)
        {
            return WithConstant(sumOfConstants);
        }

        if (Count == 0)
        {
            return other.Scaled(factor, sumOfConstants);
        }

        var sum = new Builder(Count + other.Count);
        for (int i = 0, j = 0; i < Count || j < other.Count;)
        {
            var order = i == Count ? 1 : j == other.Count ? -1 : Variables[i].Id - other.Variables[j].Id;
            if (order < 0)
            {
                sum.Add(Variables[i], Coefficients[i++]);
            }
            else
            {
                var added = factor * other.Coefficients[j];
                sum.Add(other.Variables[j++], order == 0 ? Coefficients[i++] + added : added);
            }
        }

        return sum.Build(sumOfConstants);
    }

    [MethodImpl(Hot.Path)]
    public Rational CoefficientOf(Variable variable)
    {
        for (int low = 0, high = Count - 1; low <= high;)
        {
            var middle = (low + high) / 2;
            if (Variables[middle] == variable)
            {
                return Coefficients[middle];
            }

            (low, high) = Variables[middle].Id < variable.Id ? (middle + 1, high) : (low, middle - 1);
        }

        return default;
    }

    /// <summary>The greatest number of which all coefficients are whole multiples; zero if there are none.</summary>
    [MethodImpl(Hot.Path)]
    public Rational Content()
    {
        Rational content = default;
        foreach (var coefficient in Coefficients)
        {
            content = Rational.Gcd(content, coefficient);
        }

        return content;
    }

    [MethodImpl(Hot.Path)]
    public Delta Evaluate()
    {
        Delta sum = Constant;
        for (var i = 0; i < Count; i++)
        {
            if (!Variables[i].Value.IsZero)
            {
                sum += Variables[i].Value * Coefficients[i];
            }
        }

        return sum;
    }

    [MethodImpl(Hot.Path)]
    public bool Equals(LinearForm? other)
    {
        if (other is null || other.Count != Count || other.Constant != Constant)
        {
            return false;
        }

        for (var i = 0; i < Count; i++)
        {
            if (Variables[i] != other.Variables[i] || Coefficients[i] != other.Coefficients[i])
            {
                return false;
            }
        }

        return true;
    }

    public override bool Equals(object? obj) => Equals(obj as LinearForm);

    [MethodImpl(Hot.Path)]
    public override int GetHashCode()
    {
        var hash = Constant.GetHashCode();
        for (var i = 0; i < Count; i++)
        {
            hash = Hashing.Combine(hash + Variables[i].Id, Coefficients[i].GetHashCode());
        }

        return hash;
    }

    /// <summary>A multiple, not zero, of the variables, with a new constant.</summary>
    [MethodImpl(Hot.Path)]
    public LinearForm Scaled(Rational factor, Rational constant)
    {
        if (factor.IsOne || Count == 0)
        {
            return new(Variables, Coefficients, constant);
        }

        if (Count == 1 && Coefficients[0].IsOne && factor.Equals(-1))
        {
            return new(Variables, MinusOne, constant);
        }

        var scaled = new Rational[Count];
        for (var i = 0; i < scaled.Length; i++)
        {
            scaled[i] = factor * Coefficients[i];
        }

        return new(Variables, scaled, constant);
    }

    /// <summary>Collects summands, which must come by increasing id.</summary>
    public struct Builder(int capacity)
    {
        private Variable[]? _variables;
        private Rational[]? _coefficients;
        private int _count;

        [MethodImpl(Hot.Path)]
        public void Add(Variable variable, Rational coefficient)
        {
            if (!coefficient.IsZero)
            {
                (_variables ??= new Variable[capacity])[_count] = variable;
                (_coefficients ??= new Rational[capacity])[_count++] = coefficient;
            }
        }

        [MethodImpl(Hot.Path)]
        public readonly LinearForm Build(Rational constant)
        {
            if (_count == 0)
            {
                return Of(constant);
            }

            if (_count == capacity)
            {
                return new(_variables!, _coefficients!, constant);
            }

            var form = new LinearForm(new Variable[_count], new Rational[_count], constant);
            for (var i = 0; i < _count; i++)
            {
                (form.Variables[i], form.Coefficients[i]) = (_variables![i], _coefficients![i]);
            }

            return form;
        }
    }
}
