namespace VerifyAnalyzer.Prover.SmtLib.Writing;

/// <summary>The order in which sorts can be declared.</summary>
internal static class SortOrder
{
    /// <summary>
    /// The sorts reachable from <paramref name="roots"/>, in groups that refer to each other, each group after those that it
    /// uses. This is Gabow's path-based search for strongly connected components.
    /// </summary>
    public static IEnumerable<List<Sort>> Groups(IEnumerable<Sort> roots, Func<Sort, IEnumerable<Sort>> parts)
    {
        const int Grouped = -1;
        var places = new Dictionary<Sort, int>();
        var ungrouped = new List<Sort>();
        var groupStarts = new Stack<int>();
        var path = new Stack<(int Place, IEnumerator<Sort> Parts)>([(Grouped, roots.GetEnumerator())]);
        while (path.Count > 0)
        {
            var (place, remaining) = path.Peek();
            if (!remaining.MoveNext())
            {
                path.Pop();
                if (place != Grouped && groupStarts.Peek() == place)
                {
                    var group = ungrouped.GetRange(groupStarts.Pop(), ungrouped.Count - place);
                    ungrouped.RemoveRange(place, group.Count);
                    group.ForEach(sort => places[sort] = Grouped);
                    yield return group;
                }
            }
            else if (places.TryGetValue(remaining.Current, out var earlier))
            {
                while (earlier != Grouped && groupStarts.Peek() > earlier)
                {
                    groupStarts.Pop();
                }
            }
            else
            {
                places.Add(remaining.Current, ungrouped.Count);
                groupStarts.Push(ungrouped.Count);
                path.Push((ungrouped.Count, parts(remaining.Current).GetEnumerator()));
                ungrouped.Add(remaining.Current);
            }
        }
    }
}
