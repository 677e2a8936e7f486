using Library;

namespace Client;

public static class Leaderboard
{
    // The analyzer sees only the compiled library. Its postconditions prove each precondition and index here.
    public static void Print(int[] scores, IRanking ranking)
    {
        int pages = Page.Count(scores.Length);
        for (int page = 0; page < pages; page++)
        {
            int start = Page.Start(scores.Length, page);
            int best = ranking.Best(scores, start, Page.End(scores.Length, start));
            Console.WriteLine($"Page {page + 1}: player {best} with {scores[best]}");
        }
    }
}
