using Library;

namespace Client;

public sealed class LowestWins : IRanking
{
    // Assumes the interface's precondition, and must meet its postcondition.
    public int Best(int[] scores, int start, int limit)
    {
        int best = start;
        for (int player = start + 1; player < limit; player++)
        {
            if (scores[player] < scores[best])
            {
                best = player;
            }
        }

        return best;
    }
}
