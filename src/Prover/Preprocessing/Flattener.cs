namespace VerifyAnalyzer.Prover.Preprocessing;

/// <summary>Merges each conjunction or disjunction into the one around it, unless it is used elsewhere too.</summary>
internal static class Flattener
{
    public static List<Term> Flatten(List<Term> formulas, TermFactory terms, Budget budget)
    {
        var parts = new Subterms(budget).Add(formulas).All;
        var uses = new TermMap<int>();
        var parents = new TermMap<Term>();
        formulas.ForEach(formula => uses[formula] = 2);
        foreach (var part in parts)
        {
            foreach (var argument in part.Args)
            {
                uses[argument]++;
                parents[argument] = part;
            }
        }

        var results = new TermMap<Term>();
        foreach (var part in parts)
        {
            budget.Spend(4 + 2 * part.Args.Length);
            if (!IsMerged(part))
            {
                results[part] = terms.Rebuild(part, part.Kind is TermKind.And or TermKind.Or ? Operands(part) : Array.ConvertAll(part.Args, argument => results[argument]!));
            }
        }

        return formulas.ConvertAll(formula => results[formula]!);

        bool IsMerged(Term part) => part.Kind is TermKind.And or TermKind.Or && uses[part] == 1 && parents[part]!.Kind == part.Kind;

        List<Term> Operands(Term junction)
        {
            var operands = new List<Term>();
            for (var pending = new List<Term>(junction.Args); pending.Count > 0;)
            {
                var operand = pending.Pop();
                if (IsMerged(operand))
                {
                    pending.AddRange(operand.Args);
                }
                else
                {
                    operands.Add(results[operand]!);
                }
            }

            operands.Reverse();
            return operands;
        }
    }
}
