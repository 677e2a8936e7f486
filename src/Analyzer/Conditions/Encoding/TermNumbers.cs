using VerifyAnalyzer.Prover;

namespace VerifyAnalyzer.Analyzer.Conditions.Encoding;

/// <summary>A number for each term, zero until it is set. Pages are made on demand, so a few terms of a long procedure cost little.</summary>
internal sealed class TermNumbers
{
    private const int PageBits = 5;
    private const int PageSize = 1 << PageBits;

    private int[]?[] _pages = [];

    public int this[Term term]
    {
        [MethodImpl(Hot.Path)]
        get => term.Id >> PageBits is var page && page < _pages.Length && _pages[page] is { } numbers ? numbers[term.Id % PageSize] : 0;

        [MethodImpl(Hot.Path)]
        set
        {
            int page = term.Id >> PageBits;
            if (page >= _pages.Length)
            {
                Array.Resize(ref _pages, page + (page / 2) + 4);
            }

            (_pages[page] ??= new int[PageSize])[term.Id % PageSize] = value;
        }
    }
}
