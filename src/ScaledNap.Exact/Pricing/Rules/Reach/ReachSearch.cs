using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Pricing.Rules.Reach;

/// <summary>
/// Finds the least volume of a path from the inside nodes to each free node, for the kernel's reach rule.
/// </summary>
internal sealed class ReachSearch(CaseTerms terms, FreeGraph graph)
{
    private readonly ReachRule rule = new(terms);
    private readonly double[] distance = new double[terms.Network.NodeCount];
    private readonly int[] queue = new int[terms.Network.NodeCount + 1];
    private readonly bool[] queued = new bool[terms.Network.NodeCount];

    /// <summary>The case without the nodes that are out of reach, or null if there are none.</summary>
    public Case? Narrow()
    {
        (double[] volume, int size) = (terms.Volume, terms.Size);

        // Distances are capped a little beyond what fits, which keeps the search near the inside nodes.
        double beyond = terms.Case.High * (1 + 1e-8) - terms.InsideVolume;
        int first = 0,
            last = 0;
        for (int node = 0; node < size; node++)
        {
            queued[node] = terms.TouchesInside[node] && volume[node] < beyond;
            distance[node] = queued[node] ? volume[node] : beyond;
            queue[last] = node;
            last += queued[node] ? 1 : 0;
        }

        int reached = last;
        while (first != last && reached < size)
        {
            int node = queue[first];
            first = first == size ? 0 : first + 1;
            queued[node] = false;
            for (int arc = graph.Offsets[node]; arc < graph.Offsets[node + 1]; arc++)
            {
                int head = graph.Heads[arc];
                if (distance[node] + volume[head] < distance[head])
                {
                    reached += distance[head] == beyond ? 1 : 0;
                    distance[head] = distance[node] + volume[head];
                    if (!queued[head])
                    {
                        (queued[head], queue[last]) = (true, head);
                        last = last == size ? 0 : last + 1;
                    }
                }
            }
        }

        return reached < size && rule.Apply(distance) is Case narrowed && narrowed.Free.Length < size ? narrowed : null;
    }
}
