using System.Runtime.InteropServices;
using ScaledNap.Exact.Pricing;
using ScaledNap.Solvers;

namespace ScaledNap.Exact.BranchAndPrice;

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
        IReadOnlyList<int[]> oddSets,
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
        AddOddSets(model, columns, oddSets, anchorOf.Length);
        AddRows(model, Array.FindAll(anchorRows, row => row.Count > 0), 0);
        return model;
    }

    /// <summary>The best partition that these columns can make of the nodes in them.</summary>
    public static LinearModel Integer(IReadOnlyList<Column> columns, int nodeCount)
    {
        var model = new LinearModel();
        List<Term>[] nodeRows = Rows(nodeCount);
        foreach (Column column in columns)
        {
            int variable = model.AddVariable(0, 1, column.Value, isInteger: true);
            Array.ForEach(column.Nodes, node => nodeRows[node].Add(new Term(variable, 1)));
        }

        AddRows(model, Array.FindAll(nodeRows, row => row.Count > 0), 1);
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

    private static void AddOddSets(
        LinearModel model,
        IReadOnlyList<Column> columns,
        IReadOnlyList<int[]> oddSets,
        int nodeCount
    )
    {
        if (oddSets.Count == 0)
        {
            return;
        }

        List<Term>[] rows = Rows(oddSets.Count);
        var payments = new OddSetPayments(oddSets, nodeCount);
        for (int variable = 0; variable < columns.Count; variable++)
        {
            foreach ((int set, int times) in payments.Of(columns[variable]))
            {
                rows[set].Add(new Term(variable, times));
            }
        }

        for (int set = 0; set < rows.Length; set++)
        {
            model.AddRow(double.NegativeInfinity, oddSets[set].Length / 2, CollectionsMarshal.AsSpan(rows[set]));
        }
    }
}
