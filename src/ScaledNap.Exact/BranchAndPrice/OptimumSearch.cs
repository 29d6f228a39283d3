using ScaledNap.Exact.Bounds;
using ScaledNap.Exact.BranchAndPrice.Masters;
using ScaledNap.Exact.BranchAndPrice.Tracing;
using ScaledNap.Exact.BranchAndPrice.Windows;
using ScaledNap.Exact.Columns;

namespace ScaledNap.Exact.BranchAndPrice;

/// <summary>
/// The proof of one component's optimum: on the masters that scale if it suits them, and then by a tree.
/// </summary>
internal sealed class OptimumSearch(bool startsSmoothed, int[][] firstSets, TreeTrace? trace)
{
    /// <summary>
    /// The passes here serve to find columns. Dear bounds are left to the search that runs beside this one.
    /// </summary>
    private const double MaxPaidShare = 0.02;

    private const int ColumnsHandedOverPerNode = 4;

    private InteriorPointMaster? root;
    private WindowMaster? windows;

    /// <summary>The sets that came closest to their price, which make good first columns at a nearby α.</summary>
    public int[][] TightSets(int count)
    {
        IEnumerable<Column> tightest = root?.Tightest(count) ?? windows?.Tightest(count) ?? [];
        return [.. tightest.Select(column => column.Nodes)];
    }

    public void Run(SearchContext context)
    {
        if (startsSmoothed)
        {
            var pass = new PayingPass(context) { MaxShare = MaxPaidShare };
            SmoothedMaster smoothed = new SmoothedGeneration(pass, context).Run(firstSets);
            windows = new WindowMaster(smoothed.Relaxation!.Prices.Duals, smoothed.Columns, context);
            new WindowSearch(windows, pass, context).Run();
        }

        if (!context.Findings.IsSettled)
        {
            root = new InteriorPointMaster(context);
            root.Add(windows?.Tightest(ColumnsHandedOverPerNode * context.Network.NodeCount) ?? []);
            root.AddCuts(windows?.Relaxation!.Prices.Sets ?? []);
            Array.ForEach(firstSets, root.AddSet);
            new TreeSearch(context, trace).Run(root);
        }
    }
}
