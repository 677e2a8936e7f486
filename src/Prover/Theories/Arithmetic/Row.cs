namespace VerifyAnalyzer.Prover.Theories.Arithmetic;

/// <summary>A nonzero coefficient of the tableau, linked into its variable's column.</summary>
internal sealed class Entry(Row row, Variable variable, Rational coefficient)
{
    public Rational Coefficient = coefficient;

    public readonly Row Row = row;

    public readonly Variable Variable = variable;

    public Entry? Next { get; private set; }

    private Entry? Previous { get; set; }

    [MethodImpl(Hot.Path)]
    public void Link()
    {
        Next = Variable.Column;
        Next?.Previous = this;
        Variable.Column = this;
        Variable.ColumnSize++;
    }

    [MethodImpl(Hot.Path)]
    public void Unlink()
    {
        if (Previous is null)
        {
            Variable.Column = Next;
        }
        else
        {
            Previous.Next = Next;
        }

        Next?.Previous = Previous;
        Variable.ColumnSize--;
    }
}

/// <summary>
/// The equation <c>Scale * Basic = sum of entries</c> over nonbasic variables. All numbers are whole and the scale is
/// positive, which spares a greatest common divisor for each operation.
/// </summary>
internal sealed class Row(Variable basic, int capacity)
{
    public Rational Scale = 1;

    public Variable Basic { get; private set; } = basic;

    public Entry[] Entries { get; private set; } = new Entry[capacity];

    public int Count { get; private set; }

    [MethodImpl(Hot.Path)]
    public void Add(Variable variable, Rational coefficient)
    {
        if (Count == Entries.Length)
        {
            var grown = new Entry[2 * Count + 2];
            Array.Copy(Entries, grown, Count);
            Entries = grown;
        }

        var entry = Entries[Count++] = new(this, variable, coefficient);
        entry.Link();
    }

    public void Delete()
    {
        for (var i = 0; i < Count; i++)
        {
            Entries[i].Unlink();
        }

        Basic.Row = null;
    }

    /// <summary>Makes the variable of an entry basic in place of the present one.</summary>
    [MethodImpl(Hot.Path)]
    public void SolveFor(Entry entry)
    {
        var (leaving, scale, coefficient) = (Basic, Scale, entry.Coefficient);
        entry.Coefficient = default;
        DropZeros();
        for (var i = 0; coefficient.Sign > 0 && i < Count; i++)
        {
            Entries[i].Coefficient = -Entries[i].Coefficient;
        }

        Add(leaving, coefficient.Sign > 0 ? scale : -scale);
        Scale = coefficient.Abs();
        leaving.Row = null;
        Basic = entry.Variable;
        Basic.Row = this;
    }

    /// <summary>Replaces an entry whose variable is basic by that variable's row. Returns the steps taken.</summary>
    [MethodImpl(Hot.Path)]
    public long Eliminate(Entry entry)
    {
        var source = entry.Variable.Row!;
        Rational factor = entry.Coefficient, own = source.Scale;
        entry.Coefficient = default;
        if (!own.IsOne && Rational.Gcd(factor, own) is { IsOne: false } common)
        {
            factor = factor.DivideExactly(common);
            own = own.DivideExactly(common);
        }

        var rescales = !own.IsOne;
        Scale *= own;
        for (var i = 0; i < Count; i++)
        {
            Entries[i].Variable.Place = i + 1;
            if (rescales)
            {
                Entries[i].Coefficient *= own;
            }
        }

        long steps = Count * (rescales ? Scale.Cost : 1) / 2;
        for (var i = 0; i < source.Count; i++)
        {
            var added = source.Entries[i];
            var product = added.Coefficient * factor;
            steps += 2 * product.Cost;
            if (added.Variable.Place == 0)
            {
                Add(added.Variable, product);
            }
            else
            {
                Entries[added.Variable.Place - 1].Coefficient += product;
            }
        }

        DropZeros();
        return steps + Reduce();
    }

    [MethodImpl(Hot.Path)]
    private void DropZeros()
    {
        var entries = Entries;
        for (var i = Count - 1; i >= 0; i--)
        {
            entries[i].Variable.Place = 0;
            if (entries[i].Coefficient.IsZero)
            {
                entries[i].Unlink();
                entries[i] = entries[--Count];
            }
        }
    }

    [MethodImpl(Hot.Path)]
    private long Reduce()
    {
        var common = Scale;
        long steps = 0;
        for (var i = 0; i < Count && !common.IsOne; i++)
        {
            steps += 2 * common.Cost;
            common = Rational.Gcd(common, Entries[i].Coefficient);
        }

        if (!common.IsOne)
        {
            Scale = Scale.DivideExactly(common);
            for (var i = 0; i < Count; i++)
            {
                Entries[i].Coefficient = Entries[i].Coefficient.DivideExactly(common);
            }
        }

        return steps;
    }
}
