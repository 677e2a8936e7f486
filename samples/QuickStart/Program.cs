using QuickStart;

// A ticket desk. It runs correctly on these inputs, as it would in its tests. The build shows the inputs on which it does not.
int[] soldSeats = [3, 8, 21, 34, 55];
Console.WriteLine($"Seat 21 is {(Seats.IsSold(soldSeats, 21) ? "sold" : "free")}.");
Console.WriteLine($"Customer 1042 goes to counter {Counters.For(1042)}.");
Console.WriteLine($"Three tickets cost {Prices.ForGroup(1500, 3)} cents.");
Console.WriteLine($"A member of four years pays {Prices.ForMember(1500, 4)} cents.");
Console.WriteLine($"The last seat sold is {Seats.LastSold(soldSeats)}.");
