namespace VerifyAnalyzer.Prover.Theories.Arithmetic;

/// <summary>An immutable sum of multiples of variables, by increasing id and with no zero coefficient, plus a constant.</summary>
internal sealed class LinearForm(Variable[] variables, Rational[] coefficients, in Rational constant) : IEquatable<LinearForm>
{
    public readonly Rational Constant = constant;

    public Variable[] Variables { get; } = variables;

    public Rational[] Coefficients { get; } = coefficients;

    public int Count => Variables.Length;

    public bool IsInteger => Array.TrueForAll(Variables, static variable => variable.IsInteger);

    /// <summary>The steps that one operation on it takes.</summary>
    public long Cost
    {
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

    public static LinearForm Of(Variable variable) => new([variable], [1], default);

    public static LinearForm Of(in Rational constant) => new([], [], constant);

    /// <summary>The sum of many forms, by halves so that a long sum takes less than quadratic time. Overwrites its argument.</summary>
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

    public LinearForm WithConstant(in Rational value) => value == Constant ? this : new(Variables, Coefficients, value);

    public LinearForm Times(in Rational factor) => factor.IsOne ? this : Of(0).Plus(factor, this);

    public LinearForm Minus(LinearForm other) => Plus(-1, other);

    /// <summary>This plus a multiple of another.</summary>
    [MethodImpl(Hot.Path)]
    public LinearForm Plus(in Rational factor, LinearForm other)
    {
        var sumOfConstants = Constant + factor * other.Constant;
        if (other.Count == 0 || factor.IsZero)
        {
            return WithConstant(sumOfConstants);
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

    /// <summary>Collects summands, which must come by increasing id.</summary>
    public struct Builder(int capacity)
    {
        private Variable[] _variables = new Variable[capacity];
        private Rational[] _coefficients = new Rational[capacity];
        private int _count;

        public void Add(Variable variable, in Rational coefficient)
        {
            if (!coefficient.IsZero)
            {
                _variables[_count] = variable;
                _coefficients[_count++] = coefficient;
            }
        }

        public LinearForm Build(in Rational constant)
        {
            Array.Resize(ref _variables, _count);
            Array.Resize(ref _coefficients, _count);
            return new(_variables, _coefficients, constant);
        }
    }
}
