using System.Runtime.InteropServices;
using ScaledNap.Exact.Columns;
using ScaledNap.Exact.Numerics;
using ScaledNap.Proofs.Kernel;
using ScaledNap.Solvers;

namespace ScaledNap.Exact.BranchAndPrice.Masters;

/// <summary>
/// The set-partitioning master: max Σ f(C)·x_C, with Σ_{C ∋ j} x_C = 1 for each node and Σ ⌊|C ∩ U|/2⌋·x_C ≤ ⌊|U|/2⌋
/// for each odd set U. Variable i is column i; the rows are the nodes, then the odd sets.
/// </summary>
internal static class MasterModel
{
    private const int MinAnchorSize = 6;

    /// <summary>
    /// Most columns differ little from a community of the incumbent, its anchor. Such a column is written as that
    /// difference, and one more variable per anchor sums the columns that use it. The LP is the same, with a fraction
    /// of the nonzeros.
    /// </summary>
    public static LinearModel Relaxation(
        IReadOnlyList<Column> columns,
        IReadOnlyList<PricedSet> cuts,
        int[] anchorOf,
        double scale
    )
    {
        var model = new LinearModel();
        List<List<int>> anchors = Groups.Of(anchorOf);
        var anchorIndex = new int[anchorOf.Length];
        for (int anchor = 0; anchor < anchors.Count; anchor++)
        {
            anchors[anchor].ForEach(node => anchorIndex[node] = anchor);
        }

        List<Term>[] nodeRows = Rows(anchorOf.Length),
            anchorRows = Rows(anchors.Count);
        var overlap = new int[anchors.Count];
        var holder = new int[anchorOf.Length];
        foreach (Column column in columns)
        {
            int variable = model.AddVariable(0, double.PositiveInfinity, scale * column.Value);
            foreach (int node in column.Nodes)
            {
                overlap[anchorIndex[node]]++;
                holder[node] = variable + 1;
            }

            foreach (int node in column.Nodes)
            {
                List<int> anchor = anchors[anchorIndex[node]];
                ref int shared = ref overlap[anchorIndex[node]];
                if (shared >= 0 && (anchor.Count < MinAnchorSize || 2 * shared <= anchor.Count + 1))
                {
                    nodeRows[node].Add(new Term(variable, 1));
                }
                else if (shared >= 0)
                {
                    shared = -1;
                    anchorRows[anchorIndex[node]].Add(new Term(variable, 1));
                    foreach (int other in anchor)
                    {
                        if (holder[other] != variable + 1)
                        {
                            nodeRows[other].Add(new Term(variable, -1));
                        }
                    }
                }
            }

            foreach (int node in column.Nodes)
            {
                overlap[anchorIndex[node]] = 0;
            }
        }

        for (int anchor = 0; anchor < anchors.Count; anchor++)
        {
            if (anchorRows[anchor].Count > 0)
            {
                // The sum cannot be negative. A bound that is never reached spares the interior point method a free
                // variable.
                int sum = model.AddVariable(-1, double.PositiveInfinity);
                anchorRows[anchor].Add(new Term(sum, -1));
                anchors[anchor].ForEach(node => nodeRows[node].Add(new Term(sum, 1)));
            }
        }

        AddRows(model, nodeRows, 1);
        AddCuts(model, columns, cuts, anchorOf.Length);
        AddRows(model, Array.FindAll(anchorRows, row => row.Count > 0), 0);
        return model;
    }

    private static List<Term>[] Rows(int count) => [.. Enumerable.Range(0, count).Select(_ => new List<Term>())];

    private static void AddRows(LinearModel model, List<Term>[] rows, double total)
    {
        foreach (List<Term> row in rows)
        {
            model.AddRow(total, total, CollectionsMarshal.AsSpan(row));
        }
    }

    private static void AddCuts(
        LinearModel model,
        IReadOnlyList<Column> columns,
        IReadOnlyList<PricedSet> cuts,
        int nodeCount
    )
    {
        if (cuts.Count == 0)
        {
            return;
        }

        List<Term>[] rows = Rows(cuts.Count);
        var prices = new Prices(new double[nodeCount], cuts);
        for (int variable = 0; variable < columns.Count; variable++)
        {
            foreach ((int set, int times) in prices.Payments(columns[variable].Nodes))
            {
                rows[set].Add(new Term(variable, times));
            }
        }

        for (int set = 0; set < rows.Length; set++)
        {
            model.AddRow(double.NegativeInfinity, cuts[set].Capacity, CollectionsMarshal.AsSpan(rows[set]));
        }
    }
}
