using Client;
using VerifyAnalyzer.Contracts;

[assembly: Verified]

Leaderboard.Print([.. Enumerable.Range(0, 45).Select(player => player % 17)], new LowestWins());
