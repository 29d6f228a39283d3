using ScaledNap.Exact.Bounds;
using ScaledNap.Exact.BranchAndPrice.Masters;
using ScaledNap.Exact.Columns;

namespace ScaledNap.Exact.BranchAndPrice.Rounding;

/// <summary>Makes partitions out of a master's columns, and offers them to the findings.</summary>
internal static class MasterRounding
{
    /// <summary>Each node goes to the column with the largest share that holds it.</summary>
    public static void Round(InteriorPointMaster master, Findings findings) =>
        Offer(master, master.Relaxation!.Support.Select(use => use.Column), findings);

    /// <summary>
    /// Solves the fractional part exactly, on the known columns. Returns whether that gave a better partition.
    /// </summary>
    public static bool SolveFractionalPart(InteriorPointMaster master, SearchContext context)
    {
        context.Findings.Phase = "rounding";
        Relaxation relaxation = master.Relaxation!;
        Column[] whole =
        [
            .. relaxation.Support.Where(use => use.Share > 1 - Relaxation.ShareTolerance).Select(use => use.Column),
        ];

        // A column that loses more than the gap is in no better partition.
        double gap = relaxation.Value - context.Findings.Incumbent.Value;
        IEnumerable<Column> candidates = master.Columns.Where(column =>
            column.Nodes.Length == 1 || column.Gain(relaxation.Prices) >= -gap
        );
        return Offer(
            master,
            RegionRounding.Round(whole, candidates, relaxation.Prices, context.Meter),
            context.Findings
        );
    }

    private static bool Offer(InteriorPointMaster master, IEnumerable<Column> columns, Findings findings)
    {
        int[] community = Groups.FirstHolders(columns, master.Network.NodeCount);
        return findings.Offer(Array.ConvertAll(master.NodeOf, node => community[node]));
    }
}
