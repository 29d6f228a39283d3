using ScaledNap.Exact.Columns;
using ScaledNap.Exact.Scheduling;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.BranchAndPrice.Rounding;

/// <summary>Keeps the columns that an LP uses whole, and solves each connected region of the rest exactly.</summary>
internal static class RegionRounding
{
    /// <summary>The search is given at most so many columns for each node of a region, the tightest first.</summary>
    private const int ColumnsPerNode = 8;

    /// <summary>A partition of the candidates' nodes, which must each be a candidate alone too.</summary>
    public static List<Column> Round(
        IReadOnlyList<Column> whole,
        IEnumerable<Column> candidates,
        Prices prices,
        WorkMeter meter
    )
    {
        HashSet<int> covered = [.. whole.SelectMany(column => column.Nodes)];
        List<Column> partition = [.. whole];
        long work = 0;
        foreach (List<Column> region in Regions.Of([.. candidates.Where(column => !covered.Overlaps(column.Nodes))]))
        {
            meter.Stop.ThrowIfCancellationRequested();
            List<Column> singles = region.FindAll(column => column.Nodes.Length == 1);
            IEnumerable<Column> tightest = region
                .OrderByDescending(column => column.Gain(prices))
                .Take(ColumnsPerNode * singles.Count);
            var cover = new ExactCover(tightest.Union(singles), prices, CutCapacity(singles, prices));
            cover.Solve();
            partition.AddRange(cover.Best.Length > 0 ? cover.Best : singles);
            work += cover.Work + 500L * region.Count;
        }

        meter.Spend(work);
        return partition;
    }

    private static double CutCapacity(List<Column> singles, Prices prices) =>
        prices.OfSets([.. singles.Select(single => single.Nodes[0])]);
}
