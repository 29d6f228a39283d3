using System.Collections;
using ScaledNap.Exact.Columns;

namespace ScaledNap.Exact.BranchAndPrice.Cuts;

/// <summary>
/// Finds odd sets U whose row Σ ⌊|C ∩ U|/2⌋·x_C ≤ ⌊|U|/2⌋ the LP breaks. It does so by (1 − Σ x_C)/2, summed over the
/// columns that meet U an odd number of times. Unlike branches, such rows mend fractions in far-apart places without
/// multiplying the proofs.
/// </summary>
internal static class OddSetSeparation
{
    private const double MaxOddShare = 0.9;
    private static readonly int MaxSize = (int)Knob.Get("OMS", 9),
        MaxUsesOfNode = 2;

    public static List<int[]> Find((Column Column, double Share)[] fractional, double[] strengths)
    {
        var columnsOf = new List<int>?[strengths.Length];
        for (int index = 0; index < fractional.Length; index++)
        {
            Array.ForEach(fractional[index].Column.Nodes, node => (columnsOf[node] ??= []).Add(index));
        }

        // Nodes in the same columns are alike here. The heaviest stands for them, as a column cannot cheaply evade the
        // row by dropping it.
        int[] nodes =
        [
            .. Enumerable
                .Range(0, columnsOf.Length)
                .Where(node => columnsOf[node] is not null)
                .OrderByDescending(node => strengths[node])
                .DistinctBy(node => new Column([.. columnsOf[node]!], 0)),
        ];
        double OddShare(int[] set) =>
            set.SelectMany(node => columnsOf[node]!)
                .CountBy(index => index)
                .Sum(count => count.Value % 2 * fractional[count.Key].Share);
        var uses = new int[columnsOf.Length];
        var chosen = new List<int[]>();
        foreach (
            (int[] set, _) in Triples(nodes, columnsOf!, fractional)
                .Concat(
                    ByElimination(nodes, columnsOf!, fractional.Length)
                        .Select(set => (Set: set, OddShare: OddShare(set)))
                )
                .Where(candidate => candidate.OddShare < MaxOddShare)
                .OrderBy(candidate => Math.Round(candidate.OddShare, 2) + 0.05 * candidate.Set.Length)
                .DistinctBy(candidate => new Column([.. candidate.Set.Order()], 0))
        )
        {
            if (Array.TrueForAll(set, node => uses[node] < MaxUsesOfNode))
            {
                Array.ForEach(set, node => uses[node]++);
                chosen.Add([.. set.Order()]);
            }
        }

        return chosen;
    }

    /// <summary>The broken triples in which a heaviest node shares columns with both others.</summary>
    private static IEnumerable<(int[] Set, double OddShare)> Triples(
        int[] nodes,
        List<int>[] columnsOf,
        (Column Column, double Share)[] fractional
    )
    {
        const int MaxPartners = 30;
        Dictionary<int, int> rank = nodes.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        int[][] ranksIn = Array.ConvertAll(fractional, use =>
            use.Column.Nodes.Where(rank.ContainsKey).Select(node => rank[node]).ToArray()
        );
        var together = new double[nodes.Length];
        var parity = new bool[fractional.Length];
        void Toggle(int node) => columnsOf[node].ForEach(index => parity[index] ^= true);
        for (int first = 0; first < nodes.Length; first++)
        {
            Array.Clear(together);
            columnsOf[nodes[first]]
                .ForEach(index => Array.ForEach(ranksIn[index], other => together[other] += fractional[index].Share));
            int[] partners =
            [
                .. Enumerable
                    .Range(first + 1, nodes.Length - first - 1)
                    .Where(other => together[other] is > 0.1 and < 0.9)
                    .Take(MaxPartners)
                    .Select(other => nodes[other]),
            ];
            Toggle(nodes[first]);
            for (int second = 0; second < partners.Length; second++)
            {
                Toggle(partners[second]);
                double pairShare = 2 - 2 * together[rank[partners[second]]];
                for (int third = second + 1; third < partners.Length; third++)
                {
                    double oddShare = pairShare;
                    foreach (int index in columnsOf[partners[third]])
                    {
                        oddShare += parity[index] ? -fractional[index].Share : fractional[index].Share;
                    }

                    if (oddShare < MaxOddShare)
                    {
                        yield return ([nodes[first], partners[second], partners[third]], oddShare);
                    }
                }

                Toggle(partners[second]);
            }

            Toggle(nodes[first]);
        }
    }

    /// <summary>
    /// Gaussian elimination modulo 2, the largest shares first, finds longer sets that those columns all meet evenly.
    /// </summary>
    private static IEnumerable<int[]> ByElimination(int[] nodes, List<int>[] columnsOf, int columnCount)
    {
        var rows = new List<(BitArray Columns, HashSet<int> Nodes)>();
        foreach (int node in nodes)
        {
            var columns = new BitArray(columnCount);
            columnsOf[node].ForEach(index => columns[index] = true);
            rows.Add((columns, [node]));
        }

        for (int column = 0; column < columnCount; column++)
        {
            List<(BitArray Columns, HashSet<int> Nodes)> odd = rows.FindAll(row => row.Columns[column]);
            if (odd.Count == 0)
            {
                continue;
            }

            (BitArray Columns, HashSet<int> Nodes) pivot = odd.MinBy(row => row.Nodes.Count);
            foreach ((BitArray columns, HashSet<int> members) in odd.Where(row => row.Nodes != pivot.Nodes))
            {
                columns.Xor(pivot.Columns);
                members.SymmetricExceptWith(pivot.Nodes);
                if (members.Count > 1 && members.Count <= MaxSize && members.Count % 2 == 1)
                {
                    yield return [.. members];
                }
            }

            rows.RemoveAll(row => row.Nodes == pivot.Nodes);
        }
    }
}
