using ScaledNap.Exact.Pricing;
using ScaledNap.Solvers;

namespace ScaledNap.Exact.BranchAndPrice;

/// <summary>Makes partitions out of a master's columns, and offers them to the incumbent.</summary>
internal static class Rounding
{
    private const int ColumnsPerNode = 4, NodeLimit = 200;

    /// <summary>Each node goes to the column with the largest share that holds it. An integral LP gives its own partition.</summary>
    public static void Round(Master master, Incumbent incumbent, CancellationToken stop) =>
        Offer(master, master.Relaxation!.Support.Select(use => use.Column), incumbent, stop);

    /// <summary>Solves the master as a MIP, on the columns whose loss against their price leaves room for a better partition.</summary>
    public static long SolveInteger(Master master, Incumbent incumbent, SearchContext context)
    {
        Relaxation relaxation = master.Relaxation!;
        double[] gains = master.Gains(relaxation.Prices);
        Column[] columns = [.. Enumerable.Range(0, gains.Length)
            .Where(index => gains[index] >= incumbent.Value - relaxation.Value)
            .OrderByDescending(index => gains[index])
            .Take(ColumnsPerNode * master.Network.NodeCount)
            .Select(index => master.Columns[index])];
        LinearModel model = MasterModel.Integer(columns, master.Network.NodeCount);
        if (context.Solver.Solve(model, new SolverOptions { NodeLimit = NodeLimit }, context.Stop).Values is { } values)
        {
            Offer(master, columns.Where((_, index) => values[index] > 0.5), incumbent, context.Stop);
        }

        context.Stop.ThrowIfCancellationRequested();
        return 5_000_000 + 10_000L * model.TermCount;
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
            master.Add(SeedColumns.Around(incumbent.Communities, master.Network, master.Maker, stop));
        }
    }
}
