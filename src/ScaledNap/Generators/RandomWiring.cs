using System.Runtime.InteropServices;

namespace ScaledNap.Generators;

/// <summary>
/// The configuration model without loops or repeats: ends are paired at random, and those that clash are placed by
/// rewiring.
/// </summary>
internal sealed class RandomWiring(List<Edge> edges, int nodeCount, SeededRandom random, CancellationToken cancellation)
{
    private const int TriesPerLooseEnd = 100;

    /// <summary>
    /// Adds edges among the nodes, and returns how many their degrees asked for. Ends that find no place are dropped.
    /// </summary>
    public int Join(int[] nodes, int[] degrees, Func<int, int, bool> mayJoin)
    {
        List<int> ends = [.. nodes.SelectMany(node => Enumerable.Repeat(node, degrees[node]))];
        random.Shuffle(CollectionsMarshal.AsSpan(ends));
        var joined = new HashSet<long>(ends.Count / 2);
        bool TryClaim(int node, int other)
        {
            cancellation.ThrowIfCancellationRequested();
            return mayJoin(node, other) && joined.Add(Key(node, other));
        }

        int first = edges.Count;
        List<int> loose = ends.Count % 2 == 1 ? [ends[^1]] : [];
        bool JoinOrLoosen(int node, int other)
        {
            if (!TryClaim(node, other))
            {
                loose.AddRange(node, other);
                return false;
            }

            edges.Add(new Edge(node, other));
            return true;
        }

        for (int position = 1; position < ends.Count; position += 2)
        {
            JoinOrLoosen(ends[position - 1], ends[position]);
        }

        for (long tries = (long)TriesPerLooseEnd * loose.Count; tries > 0 && loose.Count >= 2; tries--)
        {
            if (!JoinOrLoosen(random.TakeFrom(loose), random.TakeFrom(loose)) && edges.Count > first)
            {
                // A loose end takes over one end of a random edge, and the end that it ousts is loose instead.
                int index = first + random.Next(edges.Count - first);
                (int kept, int ousted) =
                    random.Next(2) == 0
                        ? (edges[index].Source, edges[index].Target)
                        : (edges[index].Target, edges[index].Source);
                if (TryClaim(loose[^1], kept))
                {
                    joined.Remove(Key(kept, ousted));
                    (edges[index], loose[^1]) = (new Edge(loose[^1], kept), ousted);
                }
            }
        }

        return ends.Count / 2;
    }

    private long Key(int node, int other) => (long)Math.Min(node, other) * nodeCount + Math.Max(node, other);
}
