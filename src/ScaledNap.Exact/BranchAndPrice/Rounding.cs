using ScaledNap.Exact.Pricing;
using ScaledNap.Solvers;

namespace ScaledNap.Exact.BranchAndPrice;

/// <summary>Makes partitions out of a master's columns, and offers them to the incumbent.</summary>
internal static class Rounding
{
    private const int SpareColumns = 300,
        NodeLimit = 50;

    /// <summary>
    /// Each node goes to the column with the largest share that holds it. An integral LP gives its own partition.
    /// </summary>
    public static void Round(Master master, Incumbent incumbent, CancellationToken stop) =>
        Offer(master, master.Relaxation!.Support.Select(use => use.Column), incumbent, stop);

    /// <summary>
    /// Keeps the columns that the LP uses whole, and solves the rest as a MIP, on the columns whose loss against their
    /// price leaves room for a better partition. Returns the work that this is taken to be.
    /// </summary>
    public static long SolveInteger(Master master, Incumbent incumbent, SearchContext context)
    {
        Relaxation relaxation = master.Relaxation!;
        Column[] whole =
        [
            .. relaxation.Support.Where(use => use.Share > 1 - Relaxation.ShareTolerance).Select(use => use.Column),
        ];
        HashSet<int> covered = [.. whole.SelectMany(column => column.Nodes)];
        double[] gains = master.Pool.Gains(relaxation.Prices);
        Column[] columns =
        [
            .. Enumerable
                .Range(0, gains.Length)
                .Where(index =>
                    gains[index] >= incumbent.Value - relaxation.Value && !covered.Overlaps(master.Columns[index].Nodes)
                )
                .OrderByDescending(index => gains[index])
                .Take(relaxation.Support.Count + SpareColumns)
                .Select(index => master.Columns[index])
                .Union(
                    master.Columns.Take(master.Network.NodeCount).Where(single => !covered.Contains(single.Nodes[0]))
                ),
        ];
        LinearModel model = MasterModel.Integer(columns, master.Network.NodeCount);
        if (context.Solver.Solve(model, new SolverOptions { NodeLimit = NodeLimit }, context.Stop).Values is { } values)
        {
            Offer(master, [.. whole, .. columns.Where((_, index) => values[index] > 0.5)], incumbent, context.Stop);
        }

        context.Stop.ThrowIfCancellationRequested();
        return 5_000_000 + 3000L * model.TermCount;
    }

    private static void Offer(Master master, IEnumerable<Column> columns, Incumbent incumbent, CancellationToken stop)
    {
        int[] community = [.. Enumerable.Range(0, master.Network.NodeCount).Select(node => ~node)];
        foreach ((int index, Column column) in columns.Index())
        {
            Array.ForEach(column.Nodes, node => community[node] = community[node] < 0 ? index : community[node]);
        }

        if (incumbent.Offer(Array.ConvertAll(master.NodeOf, node => community[node])) && master.Branch.Depth == 0)
        {
            master.Pool.Add(SeedColumns.Around(incumbent.Communities, master.Network, master.Maker, stop));
        }
    }
}
