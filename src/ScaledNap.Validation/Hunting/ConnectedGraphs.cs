using System.Numerics;

namespace ScaledNap.Validation;

/// <summary>
/// Every connected unweighted graph, once for each isomorphism class. A graph is coded by the bits of its adjacency
/// matrix below the diagonal, row after row, under the numbering that makes that code largest.
/// </summary>
internal static class ConnectedGraphs
{
    /// <summary>There are 261,080 graphs of this size, and 11.7 million of the next.</summary>
    public const int MaxNodes = 9;

    /// <summary>The graphs of 2 nodes, those of 3, and so on, each size by its number of edges.</summary>
    public static IEnumerable<(int Nodes, IEnumerable<Graph> Graphs)> BySize(int most, CancellationToken cancellation)
    {
        ulong[] codes = [0];
        for (int nodes = 2; nodes <= most; nodes++)
        {
            int size = nodes;
            codes = WithOneMoreNode(codes, size - 1, cancellation);
            yield return (size, codes.Select(code => ToGraph(Decode(code, size))));
        }
    }

    // Every connected graph has a node without which it stays connected.
    private static ulong[] WithOneMoreNode(ulong[] codes, int nodes, CancellationToken cancellation)
    {
        HashSet<ulong> larger = [];
        foreach (ulong code in codes)
        {
            cancellation.ThrowIfCancellationRequested();
            for (ulong neighbours = 1; neighbours < 1UL << nodes; neighbours++)
            {
                larger.Add(Canonical(Decode((code << nodes) | neighbours, nodes + 1)));
            }
        }

        return [.. larger.OrderBy(BitOperations.PopCount).ThenBy(code => code)];
    }

    /// <summary>Each node's neighbours as a set of bits.</summary>
    private static int[] Decode(ulong code, int nodes)
    {
        var rows = new int[nodes];
        for (int node = nodes - 1; node > 0; node--)
        {
            for (int other = node - 1; other >= 0; other--)
            {
                rows[node] |= (int)(code & 1) << other;
                rows[other] |= (int)(code & 1) << node;
                code >>= 1;
            }
        }

        return rows;
    }

    /// <summary>Only numberings that sort the nodes by a rank which no numbering changes need to be compared.</summary>
    private static ulong Canonical(int[] rows)
    {
        int nodes = rows.Length;
        int[] ranks = [.. rows.Select(row => Rank(row, rows))];
        int[] sortedRanks = [.. ranks.OrderDescending()];
        var order = new int[nodes];
        var bestPrefixes = new ulong[nodes];
        void Place(int position, int placed, ulong prefix)
        {
            for (int node = 0; node < nodes && position < nodes; node++)
            {
                if ((placed >> node & 1) == 1 || ranks[node] != sortedRanks[position])
                {
                    continue;
                }

                ulong code = prefix;
                foreach (int earlier in order.AsSpan(0, position))
                {
                    code = (code << 1) | (uint)(rows[node] >> earlier & 1);
                }

                if (code >= bestPrefixes[position])
                {
                    bestPrefixes[position] = code;
                    order[position] = node;
                    Place(position + 1, placed | (1 << node), code);
                }
            }
        }

        Place(0, 0, 0);
        return bestPrefixes[^1];
    }

    // The degree, and then the sum of the neighbours' squared degrees, which is at most 512.
    private static int Rank(int row, int[] rows)
    {
        int rank = 1024 * int.PopCount(row);
        for (; row != 0; row &= row - 1)
        {
            int degree = int.PopCount(rows[int.TrailingZeroCount(row)]);
            rank += degree * degree;
        }

        return rank;
    }

    private static Graph ToGraph(int[] rows) =>
        FileOrder.Numbered(
            from node in Enumerable.Range(0, rows.Length)
            from other in Enumerable.Range(0, node)
            where (rows[node] >> other & 1) == 1
            select new Edge(other, node)
        );
}
