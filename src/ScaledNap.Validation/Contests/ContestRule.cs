namespace ScaledNap.Validation;

/// <summary>
/// The interval for a change in mean gap: all shifts that a permutation test does not reject, at 2% on each side.
/// A dealing of the runs looks as extreme as the real one exactly when the shift is the mean difference between the
/// runs that changed sides, so the interval's ends are quantiles of that difference.
/// </summary>
internal static class ContestRule
{
    public const double Confidence = 1 - RegressionRule.Level;

    private const int Draws = 10_000;

    // The real dealing must be rarer than one side's 2%, with some room for the sampling.
    private const double FewestDealings = 2.5 / RegressionRule.Level;

    /// <summary>Null if the runs can be dealt in too few ways.</summary>
    public static (double Low, double High)? Interval(IReadOnlyList<ContestCell> cells, bool sameSeeds)
    {
        int firstRuns = cells[0].First.Gaps.Length;
        int secondRuns = cells[0].Second.Gaps.Length;

        // Whole runs need no assumption. Runs on single graphs need a seed's luck on one graph not to carry to another.
        Block[] whole = [Block.Of(cells)];
        Block[] byGraph = [.. cells.GroupBy(cell => cell.GraphName).Select(graph => Block.Of([.. graph]))];
        foreach (Block[] blocks in (Block[][])[whole, byGraph])
        {
            if (sameSeeds && firstRuns == secondRuns && Math.Pow(2, firstRuns * blocks.Length) >= FewestDealings)
            {
                return Quantiles(blocks, SwapPairs);
            }

            if (Math.Pow(RegressionRule.Splits(firstRuns, secondRuns), blocks.Length) >= FewestDealings)
            {
                return Quantiles(blocks, SwapAny);
            }
        }

        return null;
    }

    private static (double Low, double High)? Quantiles(Block[] blocks, Func<Block, SeededRandom, Swap> deal)
    {
        var random = new SeededRandom(0);
        var shifts = new List<double>(Draws);
        for (int draw = 1; draw < Draws; draw++)
        {
            double difference = 0;
            double cells = 0;
            foreach (Block block in blocks)
            {
                Swap swap = deal(block, random);
                difference += swap.Difference;
                cells += swap.Runs * block.Cells;
            }

            if (cells > 0)
            {
                shifts.Add(difference / cells);
            }
        }

        // The real dealing, and each draw that repeats it, is as extreme at every shift, and so is part of both tails.
        int beyond = (int)(Draws * RegressionRule.Level / 2) - (Draws - shifts.Count);
        shifts.Sort();
        return beyond < 0 ? null : (shifts[beyond], shifts[^(beyond + 1)]);
    }

    /// <summary>Runs with one seed change sides with each other, or do not.</summary>
    private static Swap SwapPairs(Block block, SeededRandom random)
    {
        var swap = new Swap();
        for (int run = 0; run < block.First.Length; run++)
        {
            if (random.Next(2) == 1)
            {
                swap = new Swap(swap.Runs + 1, swap.Difference + block.First[run] - block.Second[run]);
            }
        }

        return swap;
    }

    /// <summary>The first side gets a random choice of all the runs.</summary>
    private static Swap SwapAny(Block block, SeededRandom random)
    {
        int places = block.First.Length;
        int undealt = block.First.Length + block.Second.Length;
        bool GoesFirst()
        {
            bool goesFirst = random.Next(undealt--) < places;
            places -= goesFirst ? 1 : 0;
            return goesFirst;
        }

        var swap = new Swap();
        foreach (double gap in block.First)
        {
            if (!GoesFirst())
            {
                swap = new Swap(swap.Runs + 1, swap.Difference + gap);
            }
        }

        foreach (double gap in block.Second)
        {
            if (GoesFirst())
            {
                swap = swap with { Difference = swap.Difference - gap };
            }
        }

        return swap;
    }

    /// <summary>How many runs left the first side, and their gaps less those of the runs that came in.</summary>
    private readonly record struct Swap(int Runs, double Difference);

    /// <summary>Cells whose runs change sides together, with each run's gaps summed over them.</summary>
    private sealed record Block(int Cells, double[] First, double[] Second)
    {
        public static Block Of(IReadOnlyList<ContestCell> cells)
        {
            double[] Sums(Func<ContestCell, double[]> gaps) =>
                [.. gaps(cells[0]).Select((_, run) => cells.Sum(cell => gaps(cell)[run]))];
            return new Block(cells.Count, Sums(cell => cell.First.Gaps), Sums(cell => cell.Second.Gaps));
        }
    }
}
